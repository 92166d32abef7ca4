#pragma once

#include <QTreeView>

namespace cbor {

/// What the trees of items have in common, whatever their model: their look, and keys that open only so many rows.
class RowView : public QTreeView {
    Q_OBJECT
public:
    explicit RowView(QWidget* parent = nullptr);

    /// Opens as many rows below the top row as suit a first look.
    void expandTop();
    void expandCurrent();
    void collapseCurrent();

protected:
    /// Whether a row holds nearly all of its parent's bytes. Near the top, such a row opens however long it is.
    [[nodiscard]] virtual bool isBulk(const QModelIndex& index) const = 0;

    void keyPressEvent(QKeyEvent* event) override;
    void drawRow(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override;

private:
    /// Opens a row and those below it, level by level, until about `budget` rows have been added.
    void expandBounded(const QModelIndex& from, int budget);
};

} // namespace cbor
