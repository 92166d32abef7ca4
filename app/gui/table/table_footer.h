#pragma once

#include "codec/arrays/view.h"

#include <QWidget>

class QLabel;

namespace cbor {

class TableSession;

/// The value of the cell under the mouse, or else of the current cell, and the table's statistics.
class TableFooter : public QWidget {
    Q_OBJECT

public:
    explicit TableFooter(const TableSession& session, QWidget* parent = nullptr);

    void showCell(CellPosition position);
    void showCurrentCell();

private:
    void showStatistics();

    const TableSession& m_session;
    QLabel* m_cell;
    QLabel* m_statistics;
};

} // namespace cbor
