#include "app/gui/table/heat_map_view.h"

#include "codec/core/base/wording.h"

#include <QMouseEvent>
#include <QPainter>

namespace cbor {
namespace {

constexpr int barWidth = 12;
constexpr int barGap = 16;
/// The room beyond each end of the colour bar, for the tip that points at values outside the range.
constexpr int barTip = 8;
/// Zooming in ends with cells of about this many pixels.
constexpr double largestCell = 64;

} // namespace

QPointF HeatMapView::Projection::pixelOf(QPointF cell) const
{
    return {frame.left() + ((cell.x() - region.left()) * cellSize().width()),
            frame.top() + ((cell.y() - region.top()) * cellSize().height())};
}

QPointF HeatMapView::Projection::cellOf(QPointF pixel) const
{
    return {region.left() + ((pixel.x() - frame.left()) / cellSize().width()),
            region.top() + ((pixel.y() - frame.top()) / cellSize().height())};
}

HeatMapView::HeatMapView(QWidget* parent) : Chart(parent)
{
    setAccessibleName(Tr::tr("Heat map"));
}

void HeatMapView::setNumbers(std::optional<NumberPlane> numbers)
{
    m_numbers = numbers && !numbers->plane.empty() ? std::move(numbers) : std::nullopt;
    m_raster.reset();
    m_wanted.reset();
    if (m_numbers) {
        const QSizeF extent(static_cast<double>(m_numbers->plane.columns.size),
                            static_cast<double>(m_numbers->plane.rows.size));
        if (std::exchange(m_extent, extent) != extent) {
            fit();
        }
    }
    update();
}

void HeatMapView::setScale(const ColourScale& scale, ValueRange extremes)
{
    m_scale = scale;
    m_extremes = extremes;
    update();
}

void HeatMapView::setPeak(Extreme peak)
{
    m_peak = peak;
    update();
}

void HeatMapView::setRaster(Raster raster)
{
    if (m_wanted == raster.request()) {
        m_wanted.reset();
    }
    m_raster = std::move(raster);
    update();
}

void HeatMapView::closeInOnCurrentCell()
{
    constexpr double distinctCell = 3;
    constexpr double closeCell = 8;
    const QSizeF cell = projection().cellSize();
    if (const double side = std::min(cell.width(), cell.height()); side < distinctCell) {
        m_zoom *= closeCell / side;
        m_centre = {static_cast<double>(m_current.column) + 0.5, static_cast<double>(m_current.row) + 0.5};
        update();
    }
}

void HeatMapView::setCurrentCell(CellPosition cell)
{
    const QPointF middle(static_cast<double>(cell.column) + 0.5, static_cast<double>(cell.row) + 0.5);
    if (std::exchange(m_current, cell) != cell && !projection().region.contains(middle)) {
        m_centre = middle;
    }
    update();
}

void HeatMapView::fit()
{
    m_zoom = 1;
    update();
}

std::vector<Tick> HeatMapView::barTicks(int length) const
{
    const int most = length / (2 * fontMetrics().height());
    const ColourScale& scale = barScale();
    return scale.isLogarithmic() ? logarithmicTicks(scale.range(), most) : linearTicks(scale.range(), most);
}

HeatMapView::Projection HeatMapView::projection() const
{
    const int line = fontMetrics().height();
    QRect area = rect().adjusted(widthOf({{0, QString::number(m_extent.height(), 'f', 0)}}), line * 3 / 4,
                                 -(barGap + barWidth + widthOf(barTicks(height()))), -(line + 8));
    area.setSize(area.size().expandedTo({1, 1}));

    // Cells are square, as in a picture, unless that would leave a thin strip.
    QSizeF cell(area.width() / m_extent.width(), area.height() / m_extent.height());
    constexpr double mostWaste = 6;
    if (const double side = std::min(cell.width(), cell.height());
        side * mostWaste > std::max(cell.width(), cell.height())) {
        cell = {side, side};
    }
    const auto zoomed = [this](double side) { return std::max(side, std::min(side * m_zoom, largestCell)); };
    cell = {zoomed(cell.width()), zoomed(cell.height())};

    const QSizeF seen = QSizeF(area.width() / cell.width(), area.height() / cell.height()).boundedTo(m_extent);
    const QPointF corner(std::clamp(m_centre.x() - (seen.width() / 2), 0.0, m_extent.width() - seen.width()),
                         std::clamp(m_centre.y() - (seen.height() / 2), 0.0, m_extent.height() - seen.height()));
    const QSize size = QSizeF(seen.width() * cell.width(), seen.height() * cell.height()).toSize().expandedTo({1, 1});
    const QPoint margin((area.width() - size.width()) / 2, (area.height() - size.height()) / 2);
    return {{area.topLeft() + margin, size}, {corner, seen}};
}

QRectF HeatMapView::cellRect(CellPosition cell) const
{
    const Projection shown = projection();
    return {shown.pixelOf({static_cast<double>(cell.column), static_cast<double>(cell.row)}), shown.cellSize()};
}

void HeatMapView::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    paintBackground(painter);
    if (!m_numbers) {
        paintPlaceholder(painter);
        return;
    }
    const Projection shown = projection();
    const QRectF& region = shown.region;
    paintCells(painter, shown);

    // An index labels the middle of its cell.
    paintTicks(painter, Qt::BottomEdge, shown.frame,
               indexTicks(region.left() - 0.5, region.right() - 0.5, shown.frame.width(), Qt::Horizontal),
               [&shown](double index) { return shown.pixelOf({index + 0.5, 0}).x(); });
    paintTicks(painter, Qt::LeftEdge, shown.frame,
               indexTicks(region.top() - 0.5, region.bottom() - 0.5, shown.frame.height(), Qt::Vertical),
               [&shown](double index) { return shown.pixelOf({0, index + 0.5}).y(); });
    paintColourBar(painter);
    paintCurrentCell(painter, shown.frame);
}

void HeatMapView::paintCells(QPainter& painter, const Projection& shown)
{
    constexpr double cellsBetweenFrames = 1 << 20;
    // The image goes onto the device pixel for pixel, since scaling it by a fraction would drop rows and columns.
    const QTransform toDevice = painter.deviceTransform();
    const QRectF frame = toDevice.mapRect(QRectF(shown.frame));
    const QSize size(static_cast<int>(frame.width()), static_cast<int>(frame.height()));
    const RasterRequest request{shown.region, size.expandedTo({1, 1}), m_peak};
    const double cells = shown.region.width() * shown.region.height();
    const auto isReady = [&] { return m_raster && m_raster->request() == request; };
    if (!isReady() && cells <= std::max(cellsBetweenFrames, frame.width() * frame.height())) {
        m_raster.emplace(*m_numbers, request);
    }
    if (const auto wanted = isReady() ? std::nullopt : std::optional(request);
        std::exchange(m_wanted, wanted) != wanted) {
        emit rasterWanted();
    }

    painter.fillRect(shown.frame, QBrush(ink(0.3F), Qt::BDiagPattern));
    painter.save();
    painter.setWorldTransform(toDevice.inverted());
    painter.drawImage(frame.topLeft().toPoint(),
                      isReady() ? m_raster->image(m_scale)
                                : Raster(*m_numbers, {request.region, request.size}).image(m_scale));
    painter.restore();
    // The last raster keeps the picture steady while the user pans, or zooms a little.
    if (!isReady() && m_raster && m_raster->request().region.width() <= 4 * shown.region.width()) {
        const QRectF& former = m_raster->request().region;
        painter.setClipRect(shown.frame);
        painter.drawImage(QRectF(shown.pixelOf(former.topLeft()), shown.pixelOf(former.bottomRight())),
                          m_raster->image(m_scale));
        painter.setClipping(false);
    }
}

QRectF HeatMapView::barRect() const
{
    constexpr int shortest = 100;
    const QRect frame = projection().frame;
    const int length = std::max(
        std::max(frame.height(), std::min(shortest, height() - (3 * fontMetrics().height()))) - (2 * barTip), 2);
    return QRect(frame.right() + barGap, frame.center().y() - (length / 2), barWidth, length);
}

double HeatMapView::heightOnBar(double value) const
{
    const QRectF bar = barRect();
    return bar.bottom() - (std::clamp(barScale().position(value), 0.0, 1.0) * (bar.height() - 1)) - 1;
}

bool HeatMapView::isOnBar(QPointF at) const
{
    return m_numbers && barRect().adjusted(-barTip, -barTip, barTip, barTip).contains(at);
}

void HeatMapView::paintColourBar(QPainter& painter) const
{
    const QRectF bar = barRect();
    const ValueRange& range = m_scale.range();
    const bool isPicture = m_numbers->channels.size > 1;
    const auto colourOf = [&](std::size_t level) {
        const auto grey = static_cast<int>(level);
        return QColor(isPicture ? qRgb(grey, grey, grey) : m_scale.colourOfLevel(level));
    };
    for (int row = 0; row < bar.height(); ++row) {
        const double position = 1 - (row / (bar.height() - 1));
        const std::size_t level = m_drag ? m_scale.level(m_drag->scale.valueAt(position))
                                         : static_cast<std::size_t>(position * (colourCount - 1));
        painter.fillRect(QRectF(bar.left(), bar.top() + row, bar.width(), 1), colourOf(level));
    }
    paintTicks(painter, Qt::RightEdge, bar, barTicks(static_cast<int>(bar.height()) + (2 * barTip)),
               [this](double value) { return heightOnBar(value); });

    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    const auto paintTip = [&](double base, double point, std::size_t level) {
        painter.setBrush(colourOf(level));
        painter.drawPolygon(QPolygonF({{bar.left(), base}, {bar.right(), base}, {bar.center().x(), point}}));
    };
    if (m_extremes.high > range.high) {
        paintTip(bar.top() - 1, bar.top() - barTip, colourCount - 1);
    }
    if (m_extremes.low < range.low) {
        paintTip(bar.bottom() + 1, bar.bottom() + barTip, 0);
    }
    painter.setBrush(ink(0.75F));
    for (const double end : {range.low, range.high}) {
        const QPointF handle(bar.left(), heightOnBar(end) + 0.5);
        painter.drawPolygon(QPolygonF({handle, handle + QPointF(-8, -5), handle + QPointF(-8, 5)}));
    }
    painter.restore();
}

void HeatMapView::mousePressEvent(QMouseEvent* event)
{
    if (event->button() == Qt::LeftButton && isOnBar(event->position())) {
        m_drag = Drag{event->position().y() < barRect().center().y() ? Extreme::Maximum : Extreme::Minimum, m_scale};
    } else {
        Chart::mousePressEvent(event);
    }
}

void HeatMapView::mouseMoveEvent(QMouseEvent* event)
{
    if (!m_drag) {
        if (event->buttons() == Qt::NoButton) {
            setCursor(isOnBar(event->position()) ? Qt::SizeVerCursor : Qt::CrossCursor);
        }
        Chart::mouseMoveEvent(event);
        return;
    }
    // An end stops short of the other one. Beyond the bar it gathers speed, since there is little room for the mouse.
    const QRectF bar = barRect();
    const double pixel = 1 / (bar.height() - 1);
    const double along = (bar.bottom() - 1 - event->position().y()) * pixel;
    const double fromOther = std::max(m_drag->end == Extreme::Maximum ? along : 1 - along, pixel);
    const double reach = fromOther > 1 ? std::pow(fromOther, 4) : fromOther;
    const double position = m_drag->end == Extreme::Maximum ? reach : 1 - reach;
    const double value = m_drag->scale.valueAt(position);
    // Digits finer than a pixel would be noise.
    const double unit = std::pow(10, std::floor(std::log10(std::abs(m_drag->scale.valueAt(position + pixel) - value))));
    if (const double rounded = std::round(value / unit) * unit; std::isfinite(rounded)) {
        emit rangeEndDragged(m_drag->end, rounded);
    }
}

void HeatMapView::mouseReleaseEvent(QMouseEvent* event)
{
    m_drag.reset();
    update();
    Chart::mouseReleaseEvent(event);
}

void HeatMapView::paintCurrentCell(QPainter& painter, const QRect& frame) const
{
    constexpr double smallestMark = 11;
    const QRectF cell = cellRect(m_current);
    QRectF mark({}, cell.size().expandedTo({smallestMark, smallestMark}));
    mark.moveCenter(cell.center());
    painter.setClipRect(frame);
    painter.setBrush(Qt::NoBrush);
    // One of the two shows on any colour.
    painter.setPen(Qt::black);
    painter.drawRect(mark.adjusted(-1, -1, 0, 0));
    painter.setPen(Qt::white);
    painter.drawRect(mark.adjusted(0, 0, -1, -1));
}

void HeatMapView::zoom(double factor, QPointF centre)
{
    const Projection before = projection();
    if (factor > 1 && std::min(before.cellSize().width(), before.cellSize().height()) >= largestCell - 1) {
        return;
    }
    m_zoom = std::max(m_zoom * factor, 1.0);
    const Projection after = projection();
    m_centre = after.region.center() + before.cellOf(centre) - after.cellOf(centre);
    update();
}

void HeatMapView::pan(QPointF pixels)
{
    const Projection shown = projection();
    m_centre = shown.cellOf(shown.pixelOf(shown.region.center()) - pixels);
    update();
}

void HeatMapView::point(QPointF at, bool clicked)
{
    const Projection shown = projection();
    const QPoint pixel(static_cast<int>(std::floor(at.x())), static_cast<int>(std::floor(at.y())));
    if (!m_numbers || !shown.frame.contains(pixel)) {
        emit pointerLeft();
        return;
    }
    // The cell that gave this pixel its colour, unless there are too many to look through at each move of the mouse.
    constexpr std::uint64_t mostSearched = 1U << 16U;
    const auto runAt = [](int wanted, const std::vector<PixelRun>& runs) {
        const auto after = std::ranges::upper_bound(runs, wanted, {}, &PixelRun::firstPixel);
        PixelRun run = after != runs.begin() ? *(after - 1) : PixelRun();
        if (run.isCrowded() && after - runs.begin() > 1) {
            run.firstIndex = (after - 2)->firstIndex;
            run.indexes += (after - 2)->indexes;
        }
        return run;
    };
    const QRectF& region = shown.region;
    const PixelRun rows =
        runAt(pixel.y() - shown.frame.top(),
              pixelRuns(region.top(), region.height(), shown.frame.height(), m_numbers->plane.rows.size));
    const PixelRun columns =
        runAt(pixel.x() - shown.frame.left(),
              pixelRuns(region.left(), region.width(), shown.frame.width(), m_numbers->plane.columns.size));
    const CellBlock under{{rows.firstIndex, columns.firstIndex}, rows.indexes, columns.indexes};
    const CellPosition cell =
        under.rows * under.columns <= mostSearched ? m_numbers->peakOf(under, m_peak) : under.first;
    if (clicked) {
        emit cellChosen(cell);
    }
    emit cellPointed(cell);
}

void HeatMapView::step(int right, int down)
{
    const CellPosition next = m_current.moved(down, right);
    if (m_numbers && m_numbers->plane.contains(next)) {
        emit cellChosen(next);
    }
}

} // namespace cbor
