#pragma once

#include <QStyledItemDelegate>
#include <QTreeView>

namespace cbor {

/// Gives a list's rows the height of the tree's. A ResultList starts with one; derive other delegates for it from this.
class ResultDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override;
};

/// A flat list of results, each of which stands for a place in a document.
class ResultList : public QTreeView {
    Q_OBJECT
public:
    ResultList(QAbstractItemModel* model, const QString& name, QWidget* parent = nullptr);

    /// Shown while there are no rows.
    void setPlaceholder(const QString& text);

    /// -1 if none is.
    [[nodiscard]] int chosenRow() const;
    void choose(int row);
    /// Chooses the next (1) or the previous (-1), around the ends.
    void step(int direction);

signals:
    /// By a click, by the keyboard or by choose(); not by merely gaining the focus.
    void chosen(int row);

protected:
    void selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) override;
    void paintEvent(QPaintEvent* event) override;

private:
    QString m_placeholder;
};

} // namespace cbor
