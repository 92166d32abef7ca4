#include "app/gui/tree/row_view.h"

#include "app/gui/widgets/theme.h"

#include <QHeaderView>
#include <QKeyEvent>

#include <deque>

namespace cbor {
namespace {

constexpr int rowsAtFirstLook = 300;
constexpr int rowsOnRequest = 5000;
constexpr int levelsAtOnce = 12;

} // namespace

RowView::RowView(QWidget* parent) : QTreeView(parent)
{
    setUniformRowHeights(true);
    setAllColumnsShowFocus(true);
    setAlternatingRowColors(true);
    setIndentation(fontMetrics().height());
    setEditTriggers(NoEditTriggers);
    header()->setStretchLastSection(false);
    header()->setSectionsMovable(false);
    header()->setResizeContentsPrecision(0);
}

void RowView::expandTop()
{
    expandBounded(model()->index(0, 0), rowsAtFirstLook);
}

void RowView::expandBounded(const QModelIndex& from, int budget)
{
    // With a layout pending, expand() only takes note.
    scheduleDelayedItemsLayout();
    std::deque<std::pair<QModelIndex, int>> waiting{{from, 0}};
    for (; !waiting.empty(); waiting.pop_front()) {
        const auto [index, level] = waiting.front();
        const int rows = model()->rowCount(index);
        // The way to the bulk of a file opens however long that is, since it is what the user came for.
        const bool leadsToBulk = level < 3 && isBulk(index);
        if (level > 0 && (level >= levelsAtOnce || (rows > budget && !leadsToBulk))) {
            if (rows < rowsAtFirstLook) {
                break;
            }
            continue;
        }
        budget -= rows;
        expand(index);
        for (int row = 0; row < rows; ++row) {
            if (const QModelIndex child = model()->index(row, 0, index); model()->hasChildren(child)) {
                waiting.emplace_back(child, level + 1);
            }
        }
    }
}

void RowView::expandCurrent()
{
    if (currentIndex().isValid()) {
        expandBounded(currentIndex().siblingAtColumn(0), rowsOnRequest);
    }
}

void RowView::collapseCurrent()
{
    scheduleDelayedItemsLayout();
    for (QModelIndexList open{currentIndex().siblingAtColumn(0)}; !open.isEmpty();) {
        const QModelIndex index = open.takeLast();
        for (int row = 0; isExpanded(index) && row < model()->rowCount(index); ++row) {
            open.append(model()->index(row, 0, index));
        }
        collapse(index);
    }
}

void RowView::keyPressEvent(QKeyEvent* event)
{
    // QTreeView's own "expand all" has no bound.
    if (event->key() == Qt::Key_Asterisk) {
        expandCurrent();
    } else if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
        const QModelIndex index = currentIndex().siblingAtColumn(0);
        setExpanded(index, !isExpanded(index));
    } else {
        QTreeView::keyPressEvent(event);
    }
}

/// The selected row is pale while keys go to another pane.
void RowView::drawRow(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const
{
    QStyleOptionViewItem shown = option;
    if (!isAncestorOf(window()->focusWidget())) {
        shown.palette.setColor(QPalette::Highlight,
                               theme::blend(palette().color(QPalette::Active, QPalette::Highlight),
                                            palette().color(QPalette::Base), theme::isDark(palette()) ? 0.55 : 0.3));
        shown.palette.setColor(QPalette::HighlightedText, palette().color(QPalette::Text));
    }
    // The mark for the mouse is the same whichever pane the mouse is in.
    shown.state &= ~QStyle::State_MouseOver;
    QTreeView::drawRow(painter, shown, index);
}

} // namespace cbor
