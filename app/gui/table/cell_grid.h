#pragma once

#include "codec/arrays/view.h"

#include <QTableView>

namespace cbor {

class TableModel;

/// The cells of a plane of any size. It moves the model's window as the user scrolls, and keeps its scroll bars and its
/// selection in positions of the whole plane.
class CellGrid : public QTableView {
    Q_OBJECT

public:
    explicit CellGrid(TableModel* model, QWidget* parent = nullptr);

    /// The bars that span the plane. The owner lays them out beside the grid.
    [[nodiscard]] QScrollBar* planeBar(Qt::Orientation orientation) const;

    [[nodiscard]] CellPosition currentCell() const { return m_current; }
    [[nodiscard]] const CellBlock& selectedBlock() const { return m_selected; }
    /// Scrolls to `current`, which lies in `block`. Does not emit selectionMoved().
    void select(const CellBlock& block, CellPosition current);
    /// Closes an open editor, whose cell is about to be another or to change, without taking its text.
    void abandonEdit();
    /// Takes the text of an open editor, and closes it.
    void finishEdit();
    /// Sets the widths of the columns from the first few cells.
    void fitSections();

signals:
    /// The user has changed the selection or the current cell.
    void selectionMoved();
    /// The user tried to edit a cell that cannot be edited here.
    void editRefused();

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void updateGeometries() override;
    void scrollContentsBy(int dx, int dy) override;
    void selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) override;
    void currentChanged(const QModelIndex& current, const QModelIndex& previous) override;
    void commitData(QWidget* editor) override;
    bool edit(const QModelIndex& index, EditTrigger trigger, QEvent* event) override;

private:
    /// The first cell that is in view.
    [[nodiscard]] CellPosition corner() const;
    void scrollToCorner(CellPosition corner);
    /// Moves the window if `position` is near an end of it.
    void keepInWindow(CellPosition position);
    void showSelection();
    void takeSelection();
    void updatePlaneBars();
    void followPlaneBar(Qt::Orientation orientation);

    TableModel* m_model;
    QScrollBar* m_rowBar;
    QScrollBar* m_columnBar;
    CellBlock m_selected;
    CellPosition m_current;
    /// The grid itself is changing the selection or the scroll position.
    bool m_steering = false;
    bool m_committing = false;
};

} // namespace cbor
