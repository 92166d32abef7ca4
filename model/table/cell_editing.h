#pragma once

#include "codec/analysis/arrays/input/cell_input.h"
#include "codec/core/findings/findings.h"
#include "codec/editing/planners/replace.h"
#include "model/document/jobs.h"

namespace cbor {

class TableSession;
struct EditStep;

/// What an editor for one cell needs. It is valid until the session's table changes.
struct CellEntry {
    QString text;
    /// What else may be typed; often empty.
    QString hint;
    std::vector<Choice> choices;
    /// Sets the cell at once, or says why not.
    std::function<Status(const QString&)> apply;
};

/// Typing and pasting into the cells of a session's table, each as one undo step.
class CellEditing : public QObject {
    Q_OBJECT

public:
    /// Runs a planner for the item at a route so that references stay intact; it may ask the user.
    using ItemEditor = std::function<Status(const Route&, const EditPlanner&, EditStep)>;

    CellEditing(TableSession& session, ItemEditor editItem, QObject* parent = nullptr);

    /// For the current cell, of which there must be one. Typed elements and one line of text are entered as they are
    /// shown, and all other items as in the tree. Fails if a line of text cannot edit the cell.
    Result<CellEntry> entry(Radix radix);
    /// Puts tab-separated text into the selected cells. A large block is worked out in the background.
    void paste(const QString& text, Radix radix);

signals:
    /// A paste or an entry was taken. The message is empty if there is nothing to say.
    void finished(cbor::Severity severity, const QString& message);
    /// A paste was refused or cancelled.
    void failed(const cbor::Problem& problem);

private:
    Status enterAsShown(const CellInput& input);
    Status enterAsInTree(const Route& route, const QString& text);
    void pasteInPlace(CellInput input, bool isShared);
    /// Gives CellPlan::adjustment.
    Result<QString> applyRouted(const RoutedCellInput& routed, const QString& name);
    Status editItem(const Route& route, const EditPlanner& planner, const QString& name);
    void conclude(const Result<QString>& adjustment);

    TableSession& m_session;
    ItemEditor m_editItem;
    JobPtr m_pasteJob;
};

} // namespace cbor
