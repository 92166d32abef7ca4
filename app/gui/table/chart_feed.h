#pragma once

#include "model/document/jobs.h"
#include "model/table/value_sample.h"

namespace cbor {

class ColourControls;
class HeatMapView;
class LinePlot;
class TableSession;
class TableStatistics;

/// Keeps a heat map showing a session's plane, while it is enabled.
class HeatMapFeed : public QObject {
    Q_OBJECT

public:
    HeatMapFeed(TableSession& session, const TableStatistics& statistics, ColourControls* controls, HeatMapView* view);

    void setEnabled(bool enabled);

private:
    void release();
    void showPlane();
    void followColouring();
    void updateScale();
    void updateRaster();

    TableSession& m_session;
    const TableStatistics& m_statistics;
    ColourControls* m_controls;
    HeatMapView* m_view;
    JobPtr m_job;
    JobPtr m_rasterJob;
    /// The array and the type that the range in the controls is meant for.
    std::pair<Route, std::optional<ElementType>> m_rangeOwner;
    /// A sample of the whole of a typed array, so that colours mean the same on all its planes.
    std::optional<ValueSample> m_sample;
    bool m_enabled = false;
    bool m_asRgb = false;
};

/// Keeps a plot showing the line through a session's current cell, while it is enabled: its row, or its column in a
/// table of records, of one column, or with an x axis.
class LinePlotFeed : public QObject {
    Q_OBJECT

public:
    LinePlotFeed(TableSession& session, LinePlot* plot);

    void setEnabled(bool enabled);

signals:
    void cellPointed(cbor::CellPosition cell);

private:
    [[nodiscard]] bool showsRecords() const;
    [[nodiscard]] bool runsDown() const;
    /// The column that is chosen as the x axis, if the table has it.
    [[nodiscard]] std::optional<ColumnPath> xAxis() const;
    /// The cell at an index of the plot; the current one if there is none.
    [[nodiscard]] CellPosition cellAt(std::uint64_t index) const;
    [[nodiscard]] QString title() const;
    void release();
    void showLine();
    void measureXAxis(const ColumnPath& column);
    void markCurrentCell();
    void updateEnvelope();

    TableSession& m_session;
    LinePlot* m_plot;
    JobPtr m_job;
    std::optional<CellLine> m_line;
    /// With an x axis, once the plot has its scale: that column and the current one.
    std::optional<Table> m_pair;
    bool m_enabled = false;
};

} // namespace cbor
