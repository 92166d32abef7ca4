#include "app/gui/table/heat_map_view.h"

#include "codec/core/base/wording.h"

#include <QPainter>

namespace cbor {
namespace {

constexpr int barWidth = 12;
constexpr int barGap = 12;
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
    return m_scale.isLogarithmic() ? logarithmicTicks(m_scale.range(), most) : linearTicks(m_scale.range(), most);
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
    painter.fillRect(shown.frame, QBrush(ink(0.3F), Qt::BDiagPattern));
    painter.drawImage(shown.frame,
                      renderHeatMap(*m_numbers, region, shown.frame.size() * devicePixelRatioF(), m_scale));

    // An index labels the middle of its cell.
    paintTicks(painter, Qt::BottomEdge, shown.frame,
               indexTicks(region.left() - 0.5, region.right() - 0.5, shown.frame.width(), Qt::Horizontal),
               [&shown](double index) { return shown.pixelOf({index + 0.5, 0}).x(); });
    paintTicks(painter, Qt::LeftEdge, shown.frame,
               indexTicks(region.top() - 0.5, region.bottom() - 0.5, shown.frame.height(), Qt::Vertical),
               [&shown](double index) { return shown.pixelOf({0, index + 0.5}).y(); });
    paintColourBar(painter, shown.frame);
    paintCurrentCell(painter, shown.frame);
}

void HeatMapView::paintColourBar(QPainter& painter, const QRect& frame) const
{
    constexpr int tip = 8;
    const QRectF bar(frame.right() + barGap, frame.top() + tip, barWidth, std::max(frame.height() - (2 * tip), 1));
    QImage colours(1, colourCount, QImage::Format_RGB32);
    for (int i = 0; i < colours.height(); ++i) {
        colours.setPixel(0, colours.height() - 1 - i, heatColours().at(static_cast<std::size_t>(i)));
    }
    painter.drawImage(bar, colours);
    paintTicks(painter, Qt::RightEdge, bar, barTicks(frame.height()),
               [&](double value) { return bar.bottom() - (m_scale.position(value) * (bar.height() - 1)) - 1; });

    const auto paintTip = [&](double base, double point, QRgb colour) {
        painter.setPen(Qt::NoPen);
        painter.setBrush(QColor(colour));
        painter.drawPolygon(QPolygonF({{bar.left(), base}, {bar.right(), base}, {bar.center().x(), point}}));
    };
    painter.setRenderHint(QPainter::Antialiasing);
    if (m_extremes.high > m_scale.range().high) {
        paintTip(bar.top() - 1, bar.top() - tip, heatColours().back());
    }
    if (m_extremes.low < m_scale.range().low) {
        paintTip(bar.bottom() + 1, bar.bottom() + tip, heatColours().front());
    }
    painter.setRenderHint(QPainter::Antialiasing, false);
}

void HeatMapView::paintCurrentCell(QPainter& painter, const QRect& frame) const
{
    constexpr double smallestMark = 7;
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
    // The cell that gave this pixel its colour.
    const QPointF exact = shown.cellOf(QPointF(pixel) + QPointF(0.5, 0.5));
    const CellPosition cell{std::min(static_cast<std::uint64_t>(exact.y()), m_numbers->plane.rows.size - 1),
                            std::min(static_cast<std::uint64_t>(exact.x()), m_numbers->plane.columns.size - 1)};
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
