#pragma once

#include <QTreeView>

namespace cbor {

/// A flat list of results, each of which stands for a place in a document.
class ResultList : public QTreeView {
    Q_OBJECT
public:
    ResultList(QAbstractItemModel* model, const QString& name, QWidget* parent = nullptr);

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
};

} // namespace cbor
