#pragma once

#include <QStyledItemDelegate>

namespace cbor {

/// Paints a TableModel's cell with its meaning beside the value, as the tree does.
class CellDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    /// The width that shows all of a cell.
    static int widthOf(const QModelIndex& index, const QFontMetrics& metrics);

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override;
};

} // namespace cbor
