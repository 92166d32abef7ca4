#pragma once

#include "codec/analysis/arrays/geometry/view.h"

#include <QPointer>
#include <QTableView>

namespace cbor {

class InlineEditor;
class TableModel;
struct EditRequest;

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
    /// Lays an editor over the current cell. It stays while its text is refused.
    void openEditor(const EditRequest& request);
    /// Closes an open editor, whose cell is about to be another or to change, without taking its text.
    void abandonEdit();
    /// Takes the text of an open editor, and closes it. False if the text was refused, and the editor stays.
    bool finishEdit();
    /// Sets the widths of the columns from the first few cells.
    void fitSections();

signals:
    /// The user has changed the selection or the current cell.
    void selectionMoved();
    /// The user wants to edit the current cell. A key that asked for it goes to the editor that this opens.
    void editWanted();
    /// The columns may have other places or widths in the viewport.
    void columnsPlaced();

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    /// Lets Up and Down leave an editor, as in a spreadsheet.
    bool eventFilter(QObject* watched, QEvent* event) override;
    void updateGeometries() override;
    void scrollContentsBy(int dx, int dy) override;
    void selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) override;
    void currentChanged(const QModelIndex& current, const QModelIndex& previous) override;
    bool edit(const QModelIndex& index, EditTrigger trigger, QEvent* event) override;

private:
    /// The first cell that is in view.
    [[nodiscard]] CellPosition corner() const;
    void scrollToCorner(CellPosition corner);
    /// Moves the window if `position` is near an end of it.
    void keepInWindow(CellPosition position);
    void placeEditor();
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
    QPointer<InlineEditor> m_editor;
    /// The open editor offers choices, which Up and Down step through.
    bool m_editorHasChoices = false;
};

} // namespace cbor
