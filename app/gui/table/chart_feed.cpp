#include "app/gui/table/chart_feed.h"

#include "app/gui/table/colour_controls.h"
#include "app/gui/table/heat_map_view.h"
#include "app/gui/table/line_plot.h"
#include "app/gui/widgets/plain_text.h"
#include "codec/core/base/wording.h"
#include "model/table/table_session.h"
#include "model/table/table_statistics.h"

#include <cmath>

namespace cbor {

HeatMapFeed::HeatMapFeed(TableSession& session, const TableStatistics& statistics, ColourControls* controls,
                         HeatMapView* view)
    : QObject(view), m_session(session), m_statistics(statistics), m_controls(controls), m_view(view)
{
    connect(&session, &TableSession::released, this, &HeatMapFeed::release);
    connect(&session, &TableSession::tableChanged, this, [this] {
        release();
        showPlane();
    });
    connect(&session, &TableSession::planeChanged, this, &HeatMapFeed::showPlane);
    connect(&statistics, &TableStatistics::changed, this, &HeatMapFeed::updateScale);
    connect(&session, &TableSession::cellsSelected, this, [this] { m_view->setCurrentCell(m_session.currentCell()); });
    connect(&statistics, &TableStatistics::extremeReached, this, [this](bool found) {
        if (found && m_view->numbers()) {
            m_view->closeInOnCurrentCell();
        }
    });
    connect(controls, &ColourControls::changed, this, &HeatMapFeed::followColouring);
    connect(view, &HeatMapView::rangeEndDragged, controls, &ColourControls::setRangeEnd);
    connect(view, &HeatMapView::rasterWanted, this, &HeatMapFeed::updateRaster, Qt::QueuedConnection);
    connect(view, &HeatMapView::cellChosen, this, [this](CellPosition cell) { m_session.selectCells({cell}, cell); });
}

void HeatMapFeed::setEnabled(bool enabled)
{
    m_enabled = enabled;
    release();
    showPlane();
}

void HeatMapFeed::followColouring()
{
    const Colouring& colouring = m_controls->colouring();
    m_view->setPeak(colouring.peak);
    if (std::exchange(m_asRgb, colouring.asRgb) != colouring.asRgb) {
        showPlane();
    }
    updateScale();
}

void HeatMapFeed::release()
{
    TableSession::cancel(m_rasterJob);
    TableSession::cancel(m_job);
    m_sample.reset();
    m_view->setNumbers(std::nullopt);
    m_view->setPlaceholder(Tr::tr("Reading…"));
}

void HeatMapFeed::showPlane()
{
    if (!m_enabled || m_session.plane().empty()) {
        if (m_session.table() && m_session.plane().empty()) {
            m_view->setPlaceholder(Tr::tr("There are no cells here to show."));
        }
        return;
    }
    const Table table = *m_session.table();
    if (const std::pair owner(routeOf(m_session.trail()), table.type()); std::exchange(m_rangeOwner, owner) != owner) {
        m_controls->makeRangeAutomatic();
    }
    Slicing slicing = m_session.slicing();
    const std::optional<Axis> offered = channelsOf(table.shape(), slicing);
    m_controls->offerRgb(offered.has_value());
    Axis channels;
    if (offered && m_asRgb) {
        channels = *offered;
        slicing.indexes.back() = 0;
    }
    const Plane plane = slicing.plane(table.shape());
    m_session.compute(
        m_job, table.type() || m_session.isQuickToRead(plane.view().count()), this,
        [table, plane, channels](Progress& progress) { return NumberPlane::of(table, plane, channels, progress); },
        [this, inPlace = table.type().has_value()](Result<NumberPlane> numbers) {
            if (!numbers) {
                release();
                m_view->setPlaceholder(asSentence(numbers.error().sentence()));
                return;
            }
            if (!m_sample || !inPlace) {
                m_sample.emplace(numbers->table, ArrayView::of(numbers->table.shape()));
            }
            TableSession::cancel(m_rasterJob);
            m_view->setNumbers(std::move(*numbers));
            updateScale();
            m_view->setCurrentCell(m_session.currentCell());
        });
}

void HeatMapFeed::updateScale()
{
    if (!m_sample || !m_view->numbers()) {
        return;
    }
    const NumberPlane& numbers = *m_view->numbers();
    const std::optional<Statistics>& whole = m_statistics.whole();
    const std::optional<ValueRange> extremes =
        whole && m_session.table()->type() ? extremesOf(*whole) : numbers.extremes;
    const ColourScale scale = m_controls->colouring().scaleFor(numbers, *m_sample, extremes);
    m_view->setScale(scale, extremes.value_or(m_sample->fullRange(false)));
    m_controls->showRange(scale.range());
}

void HeatMapFeed::updateRaster()
{
    TableSession::cancel(m_rasterJob);
    if (const std::optional<RasterRequest> wanted = m_view->wantedRaster()) {
        m_rasterJob = m_session.jobs().start(
            {}, this,
            [numbers = *m_view->numbers(), request = *wanted](Progress& progress) {
                return Raster(numbers, request, progress);
            },
            [this](Raster raster) { m_view->setRaster(std::move(raster)); });
    }
}

LinePlotFeed::LinePlotFeed(TableSession& session, LinePlot* plot) : QObject(plot), m_session(session), m_plot(plot)
{
    connect(&session, &TableSession::released, this, &LinePlotFeed::release);
    connect(&session, &TableSession::tableChanged, this, [this] {
        release();
        showLine();
    });
    connect(&session, &TableSession::planeChanged, this, &LinePlotFeed::showLine);
    connect(&session, &TableSession::cellsSelected, this, &LinePlotFeed::showLine);
    connect(plot, &LinePlot::shownRangeChanged, this, &LinePlotFeed::updateEnvelope);
    connect(plot, &LinePlot::indexPointed, this, [this](std::uint64_t index) { emit cellPointed(cellAt(index)); });
    connect(plot, &LinePlot::indexChosen, this,
            [this](std::uint64_t index) { m_session.selectCells({cellAt(index)}, cellAt(index)); });
    connect(plot, &LinePlot::cellStepped, this, [this](int direction) {
        const CellPosition next = m_session.currentCell().moved(runsDown() ? direction : 0, runsDown() ? 0 : direction);
        m_session.selectCells({next}, next);
    });
    connect(plot, &LinePlot::lineStepped, this, [this](int direction) {
        const CellPosition next = m_session.currentCell().moved(runsDown() ? 0 : direction, runsDown() ? direction : 0);
        m_session.selectCells({next}, next);
    });
}

void LinePlotFeed::setEnabled(bool enabled)
{
    m_enabled = enabled;
    release();
    showLine();
}

bool LinePlotFeed::showsRecords() const
{
    return m_session.table() && (m_session.table()->form() == Table::Form::Records || xAxis());
}

std::optional<ColumnPath> LinePlotFeed::xAxis() const
{
    const std::optional<Table>& table = m_session.table();
    const std::optional<ColumnPath>& column = m_session.arrangement().xAxis;
    return column && table && table->isArrangeable() && table->sourceColumnOf(*column) ? column : std::nullopt;
}

bool LinePlotFeed::runsDown() const
{
    const Plane plane = m_session.plane();
    return showsRecords() ? plane.rows.source == 0 : plane.columns.size == 1;
}

CellPosition LinePlotFeed::cellAt(std::uint64_t index) const
{
    const CellPosition current = m_session.currentCell();
    if (xAxis()) {
        const std::optional<std::uint64_t> row = m_plot->envelope() ? m_plot->envelope()->rowNear(index) : std::nullopt;
        if (!row) {
            return current;
        }
        index = *row;
    }
    return runsDown() ? CellPosition{index, current.column} : CellPosition{current.row, index};
}

QString LinePlotFeed::title() const
{
    if (m_pair) {
        const auto titleOf = [this](std::uint64_t column) {
            return printable(m_pair->columnTitle(column, m_session.guide()));
        };
        return Tr::tr("%1 over %2").arg(titleOf(1), titleOf(0));
    }
    if (showsRecords()) {
        return printable(m_session.table()->columnTitle(*m_session.currentField(), m_session.guide()));
    }
    return runsDown() || m_session.plane().rows.size == 1 ? QString()
                                                          : Tr::tr("Row %1").arg(m_session.currentCell().row);
}

void LinePlotFeed::release()
{
    TableSession::cancel(m_job);
    m_line.reset();
    m_pair.reset();
    m_plot->setEnvelope(std::nullopt);
    m_plot->setPlaceholder(Tr::tr("Reading…"));
}

void LinePlotFeed::showLine()
{
    const Plane plane = m_session.plane();
    if (!m_enabled || plane.empty()) {
        if (m_session.table() && plane.empty()) {
            m_plot->setPlaceholder(Tr::tr("There are no numbers here to plot."));
        }
        return;
    }
    const CellPosition current = m_session.currentCell();
    const CellLine line = runsDown() ? plane.column(current.column) : plane.row(current.row);
    if (m_line != line) {
        release();
        m_line = line;
        if (const std::optional<ColumnPath> column = xAxis()) {
            measureXAxis(*column);
        } else {
            m_plot->setLine(line.size(), title());
            updateEnvelope();
        }
    }
    markCurrentCell();
}

void LinePlotFeed::measureXAxis(const ColumnPath& column)
{
    const Table& table = *m_session.table();
    const Table pair = table.withColumns({column, table.columnPath(*m_session.currentField())});
    const CellLine xs = Slicing::initial(pair.shape()).plane(pair.shape()).column(0);
    m_session.compute(
        m_job, m_session.isQuickToRead(xs.size()), this,
        [pair, xs](Progress& progress) { return Envelope::of(pair, xs, 0, xs.size(), progress); },
        [this, pair](const Envelope& all) {
            if (!all.range()) {
                m_plot->setPlaceholder(Tr::tr("The column of the x axis holds no numbers or dates."));
                return;
            }
            m_pair = pair;
            m_plot->setLine(XScale::length, title(), XScale{*all.range(), all.areTimes});
            updateEnvelope();
            markCurrentCell();
        });
}

void LinePlotFeed::markCurrentCell()
{
    const std::uint64_t index = runsDown() ? m_session.currentCell().row : m_session.currentCell().column;
    if (!xAxis()) {
        m_plot->setCurrentIndex(index);
    } else if (m_pair) {
        CellReader reader(*m_pair);
        const XScale& scale = *m_plot->scale();
        if (const double x = scale.areTimes ? reader.time(2 * index) : reader.value(2 * index); !std::isnan(x)) {
            m_plot->setCurrentIndex(scale.indexOf(x));
        }
    }
}

void LinePlotFeed::updateEnvelope()
{
    if (!m_line || (xAxis() && !m_pair)) {
        return;
    }
    const std::uint64_t count = m_plot->countShown();
    m_session.compute(
        m_job, m_session.isQuickToRead(m_pair ? m_line->size() : count), this,
        [table = m_pair.value_or(*m_session.table()), scale = m_plot->scale(), line = *m_line,
         first = m_plot->firstShown(), count](Progress& progress) {
            return scale ? Envelope::over(*scale, table, first, count, progress)
                         : Envelope::of(table, line, first, count, progress);
        },
        [this](Envelope envelope) {
            m_plot->setPlaceholder(Tr::tr("There are no numbers here to plot."));
            m_plot->setEnvelope(std::move(envelope));
        });
}

} // namespace cbor
