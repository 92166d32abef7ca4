#include "app/gui/table/chart.h"

#include "codec/core/base/wording.h"

#include <QApplication>
#include <QKeyEvent>
#include <QPainter>

namespace cbor {
namespace {

constexpr int tickLength = 4;
constexpr int tickGap = 3;

} // namespace

Chart::Chart(QWidget* parent) : QWidget(parent)
{
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setMinimumSize(160, 80);
    setCursor(Qt::CrossCursor);
}

void Chart::describeCurrentCell(const QString& text)
{
    setAccessibleDescription(
        Tr::tr("%1. Arrow keys move between cells, plus and minus zoom, and 0 shows everything.").arg(text));
}

void Chart::setPlaceholder(const QString& text)
{
    m_placeholder = text;
    update();
}

QColor Chart::ink(float strength) const
{
    QColor colour = palette().color(QPalette::Text);
    colour.setAlphaF(strength);
    return colour;
}

void Chart::paintBackground(QPainter& painter) const
{
    painter.fillRect(rect(), palette().base());
    if (hasFocus()) {
        painter.setPen(palette().color(QPalette::Highlight));
        painter.drawRect(rect().adjusted(0, 0, -1, -1));
    }
}

void Chart::paintPlaceholder(QPainter& painter) const
{
    painter.setPen(ink(0.6F));
    painter.drawText(rect().adjusted(16, 0, -16, 0), Qt::AlignCenter | Qt::TextWordWrap, m_placeholder);
}

void Chart::paintTicks(QPainter& painter, Qt::Edge edge, const QRectF& frame, const std::vector<Tick>& ticks,
                       const std::function<double(double)>& pixelOf) const
{
    const QFontMetricsF metrics(font());
    painter.setPen(ink(0.75F));
    for (const Tick& tick : ticks) {
        const double at = pixelOf(tick.value);
        const double length = metrics.horizontalAdvance(tick.label);
        if (edge == Qt::BottomEdge) {
            painter.drawLine(QPointF(at, frame.bottom()), QPointF(at, frame.bottom() + tickLength));
            painter.drawText(QPointF(std::min(at - (length / 2), width() - length - 2),
                                     frame.bottom() + tickLength + metrics.ascent() + 1),
                             tick.label);
            continue;
        }
        const bool left = edge == Qt::LeftEdge;
        const double end = left ? frame.left() - tickLength : frame.right() + tickLength;
        painter.drawLine(QPointF(left ? frame.left() : frame.right(), at), QPointF(end, at));
        painter.drawText(QPointF(left ? end - tickGap - length : end + tickGap, at + (metrics.capHeight() / 2)),
                         tick.label);
    }
}

int Chart::widthOf(const std::vector<Tick>& ticks) const
{
    int widest = 0;
    for (const Tick& tick : ticks) {
        widest = std::max(widest, fontMetrics().horizontalAdvance(tick.label));
    }
    return widest + tickLength + (3 * tickGap);
}

std::vector<Tick> Chart::indexTicks(double low, double high, double length, Qt::Orientation orientation) const
{
    const int room = orientation == Qt::Horizontal ? widthOf({{high, QString::number(high, 'f', 0)}}) + 8
                                                   : 2 * fontMetrics().height();
    const auto most = static_cast<int>(length / room);
    return linearTicks({low, high}, most, 1.0);
}

void Chart::wheelEvent(QWheelEvent* event)
{
    constexpr double anglePerDoubling = 240;
    zoom(std::exp2(event->angleDelta().y() / anglePerDoubling), event->position());
    point(event->position(), false);
}

void Chart::mousePressEvent(QMouseEvent* event)
{
    if (event->button() == Qt::LeftButton) {
        m_grip = event->position();
        m_dragging = false;
    }
}

void Chart::mouseMoveEvent(QMouseEvent* event)
{
    if (!m_grip || !event->buttons().testFlag(Qt::LeftButton)) {
        point(event->position(), false);
        return;
    }
    const QPointF moved = event->position() - *m_grip;
    if (m_dragging || moved.manhattanLength() >= QApplication::startDragDistance()) {
        m_dragging = true;
        m_grip = event->position();
        setCursor(Qt::ClosedHandCursor);
        pan(moved);
    }
}

void Chart::mouseReleaseEvent(QMouseEvent* event)
{
    if (event->button() == Qt::LeftButton && m_grip) {
        m_grip.reset();
        setCursor(Qt::CrossCursor);
        point(event->position(), !m_dragging);
    }
}

void Chart::mouseDoubleClickEvent(QMouseEvent* /*event*/)
{
    fit();
}

void Chart::leaveEvent(QEvent* /*event*/)
{
    emit pointerLeft();
}

void Chart::keyPressEvent(QKeyEvent* event)
{
    switch (event->key()) {
    case Qt::Key_Plus:
    case Qt::Key_Equal:
        zoom(2, focusPoint());
        break;
    case Qt::Key_Minus:
        zoom(0.5, focusPoint());
        break;
    case Qt::Key_0:
        fit();
        break;
    case Qt::Key_Left:
    case Qt::Key_Right:
        step(event->key() == Qt::Key_Right ? 1 : -1, 0);
        break;
    case Qt::Key_Up:
    case Qt::Key_Down:
        step(0, event->key() == Qt::Key_Down ? 1 : -1);
        break;
    default:
        QWidget::keyPressEvent(event);
    }
}

} // namespace cbor
