#pragma once

#include "codec/analysis/arrays/geometry/view.h"

#include <QWidget>

class QLabel;

namespace cbor {

class TableSession;
class TableStatistics;

/// The value of the cell under the mouse, or else of the current cell, and the statistics.
class TableFooter : public QWidget {
    Q_OBJECT

public:
    TableFooter(const TableSession& session, const TableStatistics& statistics, QWidget* parent = nullptr);

    void showCell(CellPosition position);
    void showCurrentCell();

signals:
    /// The index and the value of the current cell, in words for a screen reader.
    void currentCellDescribed(const QString& text);

private:
    void showStatistics();
    /// Which cells the statistics are of.
    [[nodiscard]] QString scopeText() const;

    const TableSession& m_session;
    const TableStatistics& m_statistics;
    QLabel* m_cell;
    QLabel* m_summary;
};

} // namespace cbor
