#include "app/gui/widgets/result_list.h"

#include <QHeaderView>

namespace cbor {

ResultList::ResultList(QAbstractItemModel* model, const QString& name, QWidget* parent) : QTreeView(parent)
{
    setAccessibleName(name);
    setModel(model);
    setRootIsDecorated(false);
    setUniformRowHeights(true);
    setAllColumnsShowFocus(true);
    setFrameShape(NoFrame);
    header()->setResizeContentsPrecision(20);
    const auto chooseAgain = [this](const QModelIndex& index) { emit chosen(index.row()); };
    connect(this, &QTreeView::clicked, this, chooseAgain);
    connect(this, &QTreeView::activated, this, chooseAgain);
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
