#pragma once

#include "app/gui/tree/inline_editor.h"
#include "app/gui/tree/member_picker.h"
#include "codec/core/base/bytes.h"

#include <QPointer>
#include <QTreeView>

namespace cbor {

class Document;
class DocumentCheck;
class MatchesModel;
class RowDelegate;
class TreeColumns;
class TreeModel;
class UnsavedBytes;

/// The tree of a document's items. The tree follows the selection, and sets it.
class ItemTree : public QTreeView {
    Q_OBJECT
public:
    ItemTree(Document& document, const DocumentCheck& check, Selection& selection, QWidget* parent = nullptr);

    [[nodiscard]] TreeModel& treeModel() const { return *m_model; }
    [[nodiscard]] TreeColumns& columns() const { return *m_columns; }
    [[nodiscard]] const RowDelegate& rowDelegate() const { return *m_delegate; }

    /// The tree follows `unsaved` and `matches` from then on, so they must outlive its painting.
    void markUnsaved(const UnsavedBytes& unsaved);
    void markMatches(const MatchesModel& matches);
    /// Marks the innermost row in sight that holds the byte under the mouse; nothing for none.
    void markRowAt(std::optional<Offset> offset);
    [[nodiscard]] bool isHovered(const QModelIndex& index) const;
    [[nodiscard]] bool isUnsaved(const QModelIndex& index) const;

    /// Opens a row and those below it, level by level, until about `budget` rows have been added.
    void expandBounded(const QModelIndex& from, int budget);
    void expandCurrent();
    void collapseCurrent();
    /// Selects the current row and its siblings.
    void selectAll() override;

    /// Opens an editor over the current row, from a column on. Long text gets a window of its own.
    void openEditor(int column, const EditRequest& request);
    /// Applies what is typed in an open editor. False if that was refused.
    bool finishEditing();

signals:
    /// By a double click on a value or a key.
    void editRequested(bool key);
    /// A click on the badge of a reference, whose row is selected by then.
    void badgeClicked();
    /// The bytes of the row that the mouse is over; an empty range for none.
    void rowHovered(cbor::ByteRange range);

protected:
    void currentChanged(const QModelIndex& current, const QModelIndex& previous) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    bool viewportEvent(QEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void drawRow(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override;
    void resizeEvent(QResizeEvent* event) override;
    void updateGeometries() override;
    void keyboardSearch(const QString& search) override;

private:
    void followDocument();
    void followSelection(QObject* origin);
    void selectRow(const QModelIndex& index);
    /// Empty for a row that has no place in the file.
    [[nodiscard]] ByteRange bytesOf(const QModelIndex& index) const;
    [[nodiscard]] bool isOnBadge(QPoint point) const;
    void setHovered(ByteRange range);
    void placeEditor();
    [[nodiscard]] QString placeholder() const;

    Document& m_document;
    Selection& m_selection;
    TreeModel* m_model;
    RowDelegate* m_delegate;
    MemberPicker m_picker;
    TreeColumns* m_columns = nullptr;
    const UnsavedBytes* m_unsaved = nullptr;
    /// The bytes of the rows that are marked for the mouse, here or in the hex view.
    ByteRange m_hovered;
    bool m_pressedOnBadge = false;
    /// The button that is down has dealt with several rows, so QTreeView must not select one for it.
    bool m_pressedForSeveral = false;
    QPointer<InlineEditor> m_editor;
    int m_editorColumn = 0;
    /// While the current row is set by anything but the user.
    bool m_following = false;
    bool m_loadFailed = false;
    bool m_wantsOpening = true;
    bool m_showedExpanded = true;
    int m_fittedWidth = 0;
};

} // namespace cbor
