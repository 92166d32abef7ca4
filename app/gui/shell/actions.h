#pragma once

#include <QKeySequence>
#include <QObject>

#include <functional>
#include <map>

class QAction;
class QMenu;
class QMenuBar;

namespace cbor {

class DocumentView;

/// The groups of the menus, in their order. Separators stand between them.
enum class Section : std::uint8_t {
    FileNew,
    FileOpen,
    FileSave,
    FileExchange,
    FileClose,
    EditHistory,
    EditClipboard,
    EditValue,
    EditStructure,
    EditEncoding,
    EditFind,
    ViewGo,
    ViewReferences,
    ViewRows,
    ViewReading,
    ViewZoom,
    /// The submenu Panes, at the top of the next group.
    ViewPanes,
    ViewLook,
    ToolsPacking,
    ToolsSchema,
    ToolsSignatures,
    ToolsCompare,
    /// This group and the next are the submenu Older Drafts.
    DraftsConverting,
    DraftsReading,
    ToolsWork,
    Help,
};

using ViewTest = std::function<bool(const DocumentView&)>;

struct ActionSpec {
    /// The object name, by which tests and the tool bar find it: "copy-hex".
    QString name;
    QString text;
    QKeySequence shortcut;
    /// The name of an icon in resources/icons.
    QString icon;
    /// Whether it applies to the current document; by default it always does. Asked after every change, so be quick.
    ViewTest enabled;
    /// Makes it checkable.
    ViewTest checked;
    /// It is also in the tree's context menu.
    bool inContextMenu = false;
    /// It stands first in its section; otherwise commands stand in the order in which they are added.
    bool leadsSection = false;
};

/// The window's menus. Features add their commands here, and this keeps them enabled for the current document.
/// Shortcuts belong to the window; a pane takes one for itself by accepting its QEvent::ShortcutOverride.
class Actions : public QObject {
    Q_OBJECT
public:
    Actions(QMenuBar& menuBar, std::function<DocumentView*()> currentView);

    /// A command on the current document; it is disabled if there is none.
    QAction* add(Section section, const ActionSpec& spec, std::function<void(DocumentView&)> run);
    QAction* add(QMenu& submenu, const ActionSpec& spec, std::function<void(DocumentView&)> run);
    /// A command that needs no document.
    QAction* addGlobal(Section section, const ActionSpec& spec, const std::function<void()>& run);
    /// A submenu that needs a document, unless it is `global`.
    QMenu& addMenu(Section section, const ActionSpec& spec, bool global = false);

    /// Call it when all commands are there.
    void finishMenus();

    /// Null if there is none of that name.
    [[nodiscard]] QAction* find(const QString& name) const;
    void fillContextMenu(QMenu& menu) const;

    /// Asks each command whether it applies. The window calls this after every change of document or selection.
    void refresh();

private:
    struct Entry {
        QAction* action;
        ViewTest enabled;
        ViewTest checked;
    };
    struct Group {
        QMenu* menu;
        /// The separator that ends it, if any.
        QAction* end;
        QList<QAction*> actions;
        QList<QAction*> contextActions;
    };

    QAction* make(const ActionSpec& spec);
    QAction* makeForView(const ActionSpec& spec, std::function<void(DocumentView&)> run);
    void place(Section section, QAction* action, const ActionSpec& spec);

    QMenuBar& m_menuBar;
    std::function<DocumentView*()> m_currentView;
    std::map<Section, Group> m_groups;
    std::vector<Entry> m_entries;
};

/// Tests for ActionSpec::enabled.
bool hasItem(const DocumentView& view);
/// The same, unless the tree's current row is a range of items or the undecoded rest.
bool isOnItem(const DocumentView& view);
/// There is an item, and all of the document has been read.
bool canEditItem(const DocumentView& view);
/// Both of these, and the tree is in sight.
bool canEditSelection(const DocumentView& view);

} // namespace cbor
