#pragma once

#include <QStyledItemDelegate>

class QTreeView;

namespace cbor {

class TreeModel;

/// Paints the tree's cells: values in the colour of their type, with names, meanings, references and findings.
class RowDelegate : public QStyledItemDelegate {
public:
    RowDelegate(const TreeModel& model, QTreeView& view);

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override;
    [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override;

private:
    const TreeModel& m_model;
    const QTreeView& m_view;
};

} // namespace cbor
