#pragma once

#include "model/document/selection.h"

#include <QModelIndex>

class QKeyEvent;
class QTreeView;

namespace cbor {

class TreeModel;

/// Selects several rows of a tree with Shift and Ctrl. The rows are always members of one container. The Selection
/// holds them as runs of indexes, so millions cost no more than two; the view's own selection only shows them.
class MemberPicker {
public:
    MemberPicker(QTreeView& view, const TreeModel& model, Selection& selection);

    /// These return false, and do nothing, if the click or the key is not one that selects several rows.
    bool click(const QModelIndex& row, Qt::KeyboardModifiers modifiers);
    bool press(const QKeyEvent& key);
    /// Selects the current row with its siblings, or for the top row its members.
    void selectSiblings();

    /// Marks the selected rows in the view. Call it when the selection changes, and when a row opens.
    void show();

private:
    void extendTo(QModelIndex row);
    void toggle(const QModelIndex& row);
    /// Makes a row the current one, with these members of its container selected.
    void choose(const QModelIndex& row, const MemberSet& members);
    /// The selected members, if `row` is in the container of the current row; otherwise none.
    [[nodiscard]] MemberSet selectedBeside(const QModelIndex& row) const;
    /// The row of a sibling that a key leads to from the current row; invalid for other keys.
    [[nodiscard]] QModelIndex siblingFor(int key) const;

    QTreeView& m_view;
    const TreeModel& m_model;
    Selection& m_selection;
    /// Where a range starts. It holds only while Selection::members() is set.
    QPersistentModelIndex m_anchor;
    bool m_showsSeveral = false;
};

} // namespace cbor
