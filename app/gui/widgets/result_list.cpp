#include "app/gui/widgets/result_list.h"

#include "app/gui/widgets/plain_text.h"
#include "app/gui/widgets/theme.h"
#include "app/gui/widgets/zoom.h"

#include <QHeaderView>

namespace cbor {

QSize ResultDelegate::sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const
{
    constexpr int columnGap = 8;
    return {QStyledItemDelegate::sizeHint(option, index).width() + columnGap, theme::rowHeight(option.fontMetrics)};
}

ResultList::ResultList(QAbstractItemModel* model, const QString& name, QWidget* parent) : QTreeView(parent)
{
    setAccessibleName(name);
    setModel(model);
    setItemDelegate(new ResultDelegate(this));
    setRootIsDecorated(false);
    setUniformRowHeights(true);
    setAllColumnsShowFocus(true);
    setFrameShape(NoFrame);
    zoom::follow(*this);
    header()->setResizeContentsPrecision(20);
    const auto chooseAgain = [this](const QModelIndex& index) { emit chosen(index.row()); };
    connect(this, &QTreeView::clicked, this, chooseAgain);
    connect(this, &QTreeView::activated, this, chooseAgain);
}

void ResultList::setPlaceholder(const QString& text)
{
    m_placeholder = text;
    viewport()->update();
}

void ResultList::paintEvent(QPaintEvent* event)
{
    QTreeView::paintEvent(event);
    if (model()->rowCount() == 0) {
        paintPlaceholder(*viewport(), m_placeholder);
    }
}

int ResultList::chosenRow() const
{
    return selectionModel()->selectedRows().value(0).row();
}

void ResultList::choose(int row)
{
    if (row == chosenRow()) {
        emit chosen(row);
    } else {
        selectionModel()->setCurrentIndex(model()->index(row, 0),
                                          QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
    }
}

void ResultList::step(int direction)
{
    if (const int count = model()->rowCount(); count > 0) {
        const int from = chosenRow() >= 0 ? chosenRow() : std::min(0, -direction);
        choose((from + direction + count) % count);
    }
}

void ResultList::selectionChanged(const QItemSelection& selected, const QItemSelection& deselected)
{
    QTreeView::selectionChanged(selected, deselected);
    if (const int row = chosenRow(); row >= 0) {
        emit chosen(row);
    }
}

} // namespace cbor
