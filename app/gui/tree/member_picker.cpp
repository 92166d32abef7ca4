#include "app/gui/tree/member_picker.h"

#include "model/tree/tree_model.h"

#include <QKeyEvent>
#include <QTreeView>

#include <algorithm>

namespace cbor {

MemberPicker::MemberPicker(QTreeView& view, const TreeModel& model, Selection& selection)
    : m_view(view), m_model(model), m_selection(selection)
{
}

bool MemberPicker::click(const QModelIndex& row, Qt::KeyboardModifiers modifiers)
{
    if (!row.isValid() || !modifiers.testAnyFlags(Qt::ShiftModifier | Qt::ControlModifier)) {
        return false;
    }
    if (modifiers.testFlag(Qt::ShiftModifier)) {
        extendTo(row.siblingAtColumn(0));
    } else {
        toggle(row.siblingAtColumn(0));
    }
    return true;
}

bool MemberPicker::press(const QKeyEvent& key)
{
    const QModelIndex current = m_view.currentIndex().siblingAtColumn(0);
    const QModelIndex target = siblingFor(key.key());
    const bool withControl = key.modifiers().testFlag(Qt::ControlModifier);
    if (target.isValid() && key.modifiers().testFlag(Qt::ShiftModifier)) {
        extendTo(target);
    } else if (target.isValid() && withControl && (key.key() == Qt::Key_Up || key.key() == Qt::Key_Down)) {
        m_anchor = target;
        choose(target, selectedBeside(target));
    } else if (current.isValid() && withControl && key.key() == Qt::Key_Space) {
        toggle(current);
    } else if (key.matches(QKeySequence::Cancel) && m_selection.members()) {
        choose(current, {});
    } else {
        return false;
    }
    return true;
}

void MemberPicker::selectSiblings()
{
    QModelIndex row = m_view.currentIndex().siblingAtColumn(0);
    if (row.isValid() && !m_model.membersAt(row)) {
        row = m_model.index(0, 0, row);
    }
    if (const auto members = m_model.membersAt(row)) {
        m_anchor = row;
        choose(row, MemberSet({0, members->count}));
    }
}

void MemberPicker::extendTo(QModelIndex row)
{
    if (!m_selection.members() || !m_anchor.isValid()) {
        m_anchor = m_view.currentIndex().siblingAtColumn(0);
    }
    // Rows of different containers stand for the members of the innermost container that holds both.
    for (const QModelIndex clicked = row; row.isValid(); row = row.parent()) {
        const auto last = m_model.membersAt(row);
        for (QModelIndex start = m_anchor; last && start.isValid(); start = start.parent()) {
            if (const auto first = m_model.membersAt(start); first && first->container == last->container) {
                choose(row, MemberSet({std::min(first->run.first, last->run.first),
                                       std::max(first->run.end, last->run.end)}));
                return;
            }
        }
        if (!row.parent().isValid()) {
            choose(clicked, {});
        }
    }
}

void MemberPicker::toggle(const QModelIndex& row)
{
    MemberSet members = selectedBeside(row);
    if (const auto toggled = m_model.membersAt(row); toggled && members.contains(toggled->run)) {
        members.remove(toggled->run);
    } else if (toggled) {
        members.add(toggled->run);
    }
    m_anchor = row;
    choose(row, members);
}

MemberSet MemberPicker::selectedBeside(const QModelIndex& row) const
{
    const auto current = m_model.membersAt(m_view.currentIndex());
    const auto other = m_model.membersAt(row);
    if (!current || !other || current->container != other->container) {
        return {};
    }
    return m_selection.members().value_or(MemberSet(current->run));
}

void MemberPicker::choose(const QModelIndex& row, const MemberSet& members)
{
    m_view.setCurrentIndex(row);
    m_view.scrollTo(row);
    const auto own = m_model.membersAt(row);
    const bool isItem = m_model.isItem(row);
    const auto focus = isItem ? std::nullopt : std::optional(m_model.rangeOf(row));
    if (!own || members.count() == 0 || (isItem && members == MemberSet(own->run))) {
        m_selection.select(m_model.routeOf(row), &m_view, focus);
    } else {
        m_selection.selectMembers(own->container, members, m_model.routeOf(row), &m_view, focus);
    }
}

QModelIndex MemberPicker::siblingFor(int key) const
{
    const QModelIndex current = m_view.currentIndex().siblingAtColumn(0);
    if (!m_model.membersAt(current)) {
        return {};
    }
    const int page = m_view.viewport()->height() / std::max(m_view.visualRect(current).height(), 1);
    const bool toEnd = key == Qt::Key_Home || key == Qt::Key_End;
    int step = toEnd ? m_model.rowCount(current.parent()) : 1;
    if (key == Qt::Key_PageUp || key == Qt::Key_PageDown) {
        step = page;
    }
    if (key == Qt::Key_Up || key == Qt::Key_PageUp || key == Qt::Key_Home) {
        step = -step;
    } else if (key != Qt::Key_Down && key != Qt::Key_PageDown && key != Qt::Key_End) {
        return {};
    }
    // At either end of a group, the way goes on beside that group.
    for (QModelIndex from = current;; from = from.parent()) {
        const QModelIndex parent = from.parent();
        const int last = m_model.rowCount(parent) - 1;
        const int row = toEnd ? (step < 0 ? 0 : last) : std::clamp(from.row() + step, 0, last);
        const bool inGroup = !m_model.isItem(parent);
        if (inGroup && (toEnd || row == from.row())) {
            continue;
        }
        QModelIndex target = from.siblingAtRow(row);
        // The row of a key that is a container comes before the members.
        target = m_model.membersAt(target) ? target : from.siblingAtRow(row + 1);
        if (target == from && from != current && !toEnd) {
            return current;
        }
        while (!m_model.isItem(target) && m_view.isExpanded(target)) {
            target = m_model.index((step < 0) == toEnd ? 0 : m_model.rowCount(target) - 1, 0, target);
        }
        return target;
    }
}

void MemberPicker::show()
{
    const std::optional<MemberSet>& members = m_selection.members();
    const QModelIndex current = m_view.currentIndex();
    if (!std::exchange(m_showsSeveral, members.has_value()) && !members) {
        return;
    }
    QItemSelection rows;
    QModelIndex owner = current.parent();
    while (owner.isValid() && !m_model.isItem(owner)) {
        owner = owner.parent();
    }
    for (QModelIndexList open{owner}; members && !open.isEmpty();) {
        const QModelIndex parent = open.takeLast();
        const int count = m_model.rowCount(parent);
        for (int row = 0, first = 0; row <= count; ++row) {
            const QModelIndex index = m_model.index(row, 0, parent);
            const auto run = m_model.runAt(index);
            if (run && !m_model.isItem(index) && m_view.isExpanded(index)) {
                open.append(index);
            }
            if (!run || !members->contains(*run)) {
                if (first < row) {
                    rows.select(m_model.index(first, 0, parent), m_model.index(row - 1, 0, parent));
                }
                first = row + 1;
            }
        }
    }
    if (!members) {
        rows.select(current, current);
    }
    m_view.selectionModel()->select(rows, QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
}

} // namespace cbor
