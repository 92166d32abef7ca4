#pragma once

#include "codec/editing/planners/replace.h"
#include "model/document/document.h"
#include "model/document/document_check.h"
#include "model/document/selection.h"

#include <QWidget>

class QTabWidget;

namespace cbor {

class Banners;
class DetailsPane;
class FindingsPane;
class HexView;
class ItemTree;
class JumpHistory;
class NotationPane;
class UnsavedBytes;

/// One tab of the window: a document, its selection and its panes. Features add to it through this interface.
class DocumentView : public QWidget {
    Q_OBJECT
public:
    /// The order of the tabs beside the tree.
    enum class Side : std::uint8_t { Notation, Table, Details, Schema, Structure };

    explicit DocumentView(QWidget* parent = nullptr);
    ~DocumentView() override;

    [[nodiscard]] Document& document() const { return *m_document; }
    [[nodiscard]] DocumentCheck& check() const { return *m_check; }
    [[nodiscard]] Selection& selection() const { return *m_selection; }
    [[nodiscard]] JumpHistory& jumps() const { return *m_jumps; }
    [[nodiscard]] const UnsavedBytes& unsavedBytes() const { return *m_unsaved; }

    [[nodiscard]] ItemTree& tree() const { return *m_tree; }
    [[nodiscard]] HexView& hex() const { return *m_hex; }
    [[nodiscard]] NotationPane& notation() const { return *m_notation; }
    [[nodiscard]] DetailsPane& details() const { return *m_details; }
    [[nodiscard]] FindingsPane& findings() const { return *m_findings; }
    [[nodiscard]] Banners& banners() const { return *m_banners; }

    void addSidePane(Side place, QWidget* pane, const QString& title);
    /// A list below the tree. The list has a tab only from showPane() until that tab is closed.
    void addBottomPane(QWidget* pane, const QString& title);
    /// Brings a side or bottom pane forward, without moving the focus.
    void showPane(QWidget* pane);
    void hideBottomPane(QWidget* pane);
    [[nodiscard]] QWidget* currentSidePane() const;
    /// Gives the side pane the room of the tree and the hex view.
    void setSideEnlarged(bool enlarged);
    [[nodiscard]] bool isSideEnlarged() const;

    /// Whether there is an item to act on.
    [[nodiscard]] bool hasItem() const { return !m_document->bytes().empty(); }

    /// The way to change items, as one undo step: `planner` gets the trail of `route`. If that leads through a
    /// reference, it asks which is meant, and it keeps all other references as they are. Cancelling gives
    /// Problem::cancelled(). To add, remove or move members, give the container's route. The planner is as for
    /// planEdit(), and may run on another thread. `step.before` defaults to the selection, and `step.after` to `route`.
    Status edit(const Route& route, const EditPlanner& planner, EditStep step);
    /// Runs a planner: for a large document on another thread, while the window stays painted.
    Result<Edit> plan(const std::function<Result<Edit>()>& planner);

    /// Shows a failure in a banner, until the next edit or report. Problem::cancelled() is not shown.
    /// Returns whether the status is a success.
    bool report(const Status& status);
    /// Shows a message in the status bar for a few seconds.
    void announce(const QString& message) { emit announced(message); }

    /// `settle` deals with typed text that is not applied yet, and returns false if the user wants to stay with it.
    void addPendingInput(std::function<bool()> settle) { m_pendingInputs.push_back(std::move(settle)); }
    /// Comes before saving, closing, reloading and undo.
    bool settlePendingInput();
    /// `mayClose` is asked before the tab or the window closes.
    void addCloseCheck(std::function<bool()> mayClose) { m_closeChecks.push_back(std::move(mayClose)); }
    bool passesCloseChecks();

signals:
    void bottomPaneHidden(const QWidget* pane);
    void announced(const QString& message);
    /// isSideEnlarged() has changed.
    void layoutChanged();

protected:
    /// Esc that no pane has taken closes the list that has the focus, or else returns to the tree, or else dismisses
    /// a banner.
    void keyPressEvent(QKeyEvent* event) override;
    bool focusNextPrevChild(bool next) override;

private:
    void layOut();
    void followFindings();
    void fitBottomPane();

    Document* m_document;
    DocumentCheck* m_check;
    Selection* m_selection;
    JumpHistory* m_jumps;
    UnsavedBytes* m_unsaved;
    Banners* m_banners;
    ItemTree* m_tree;
    HexView* m_hex;
    NotationPane* m_notation;
    DetailsPane* m_details;
    FindingsPane* m_findings;
    QTabWidget* m_sideTabs;
    QTabWidget* m_bottomTabs;
    std::vector<Side> m_sides;
    std::vector<std::function<bool()>> m_pendingInputs;
    std::vector<std::function<bool()>> m_closeChecks;
    bool m_hadFindings = false;
};

} // namespace cbor
