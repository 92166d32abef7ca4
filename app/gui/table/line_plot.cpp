#include "app/gui/table/line_plot.h"

#include "app/gui/widgets/theme.h"
#include "codec/core/base/wording.h"

#include <QPainter>

namespace cbor {
namespace {

constexpr double plotInset = 6;

} // namespace

LinePlot::LinePlot(QWidget* parent) : Chart(parent)
{
    setAccessibleName(Tr::tr("Line plot"));
}

void LinePlot::setLine(std::uint64_t length, const QString& title, const std::optional<XScale>& scale)
{
    m_title = title;
    if (length != m_length || scale != m_scale) {
        m_length = length;
        m_scale = scale;
        m_first = 0;
        m_span = std::max(static_cast<double>(length) - 1, 1.0);
        setEnvelope(std::nullopt);
    }
    update();
}

void LinePlot::setEnvelope(std::optional<Envelope> envelope)
{
    m_envelope = std::move(envelope);
    m_values = m_envelope ? m_envelope->range() : std::nullopt;
    update();
}

void LinePlot::setCurrentIndex(std::uint64_t index)
{
    const auto at = static_cast<double>(index);
    if (std::exchange(m_current, index) != index && (at < m_first || at > m_first + m_span)) {
        showRange(at - (m_span / 2), m_span);
    }
    update();
}

void LinePlot::fit()
{
    showRange(0, static_cast<double>(m_length));
}

std::uint64_t LinePlot::countShown() const
{
    return std::min(static_cast<std::uint64_t>(std::ceil(m_first + m_span)) + 1, m_length) - firstShown();
}

void LinePlot::showRange(double first, double span)
{
    const double whole = std::max(static_cast<double>(m_length) - 1, 1.0);
    span = std::clamp(span, 1.0, whole);
    first = std::clamp(first, 0.0, whole - span);
    if (first != m_first || span != m_span) {
        m_first = first;
        m_span = span;
        update();
        emit shownRangeChanged();
    }
}

std::vector<Tick> LinePlot::valueTicks() const
{
    if (!m_values) {
        return {};
    }
    const int most = (height() / (2 * fontMetrics().height())) - 1;
    return m_envelope->areTimes ? timeTicks(*m_values, most) : linearTicks(*m_values, most);
}

std::vector<Tick> LinePlot::bottomTicks(double width) const
{
    if (!m_scale) {
        return indexTicks(m_first, m_first + m_span, width, Qt::Horizontal);
    }
    const ValueRange shown{m_scale->valueAt(m_first), m_scale->valueAt(m_first + m_span)};
    const auto ticksFor = [&](int most) {
        return m_scale->areTimes ? timeTicks(shown, most) : linearTicks(shown, most);
    };
    std::vector<Tick> ticks;
    for (int most = 12; most >= 2; --most) {
        ticks = ticksFor(most);
        if (static_cast<double>(ticks.size()) * (widthOf(ticks) + 8) <= width) {
            break;
        }
    }
    for (Tick& tick : ticks) {
        tick.value = m_scale->placeOf(tick.value);
    }
    return ticks;
}

QRectF LinePlot::frame() const
{
    const int line = fontMetrics().height();
    return rect().adjusted(widthOf(valueTicks()), line + 8, -12, -(line + 8));
}

double LinePlot::pixelOf(double index, const QRectF& frame) const
{
    return frame.left() + plotInset + ((index - m_first) / m_span * (frame.width() - (2 * plotInset)));
}

double LinePlot::indexAt(double x) const
{
    const QRectF box = frame();
    return m_first + ((x - box.left() - plotInset) / std::max(box.width() - (2 * plotInset), 1.0) * m_span);
}

QPointF LinePlot::focusPoint() const
{
    return {pixelOf(std::clamp(static_cast<double>(m_current), m_first, m_first + m_span), frame()), 0};
}

void LinePlot::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    paintBackground(painter);
    painter.setPen(ink(1));
    painter.drawText(rect().adjusted(8, 4, -8, 0), Qt::AlignHCenter | Qt::AlignTop,
                     fontMetrics().elidedText(m_title, Qt::ElideRight, width() - 16));
    if (!m_values) {
        paintPlaceholder(painter);
        return;
    }
    const QRectF box = frame();
    const ColourScale scale(*m_values, false);
    const auto heightOf = [&](double value) {
        return box.bottom() - plotInset - (scale.position(value) * (box.height() - (2 * plotInset)));
    };
    const std::vector<Tick> ticks = valueTicks();
    painter.setPen(ink(0.1F));
    for (const Tick& tick : ticks) {
        painter.drawLine(QPointF(box.left(), heightOf(tick.value)), QPointF(box.right(), heightOf(tick.value)));
    }
    painter.setPen(ink(0.35F));
    painter.drawRect(box);
    paintTicks(painter, Qt::LeftEdge, box, ticks, heightOf);
    paintTicks(painter, Qt::BottomEdge, box, bottomTicks(box.width()),
               [&](double index) { return pixelOf(index, box); });

    painter.setClipRect(box);
    if (const double mark = pixelOf(static_cast<double>(m_current), box); mark > box.left() && mark < box.right()) {
        painter.setPen(QPen(ink(0.5F), 1, Qt::DashLine));
        painter.drawLine(QPointF(mark, box.top()), QPointF(mark, box.bottom()));
    }
    paintCurve(painter, box, heightOf);
}

void LinePlot::paintCurve(QPainter& painter, const QRectF& frame, const std::function<double(double)>& heightOf) const
{
    constexpr double pixelsForDots = 8;
    const QColor colour = theme::color(theme::Ink::Number, palette());
    const auto isFilled = [](const std::optional<ValueRange>& bucket) { return bucket.has_value(); };
    const double points = m_scale ? static_cast<double>(std::ranges::count_if(m_envelope->buckets, isFilled)) : m_span;
    const bool dense = points > frame.width();
    const bool dots = (m_scale || m_envelope->cellsPerBucket == 1) && points * pixelsForDots < frame.width();
    painter.setRenderHint(QPainter::Antialiasing, !dense);
    painter.setPen(QPen(colour, 0));
    painter.setBrush(colour);

    // The line breaks at cells that hold no finite number.
    QPolygonF run;
    const auto finishRun = [&] {
        painter.drawPolyline(run);
        for (const QPointF& each : dots || run.size() == 1 ? run : QPolygonF()) {
            painter.drawEllipse(each, 2, 2);
        }
        run.clear();
    };
    for (std::size_t i = 0; i < m_envelope->buckets.size(); ++i) {
        const auto& bucket = m_envelope->buckets[i];
        if (!bucket) {
            if (!m_scale) {
                finishRun();
            }
            continue;
        }
        const double x = pixelOf(m_envelope->middleOf(i), frame);
        run << QPointF(x, heightOf(bucket->low));
        if (bucket->high != bucket->low) {
            run << QPointF(x, heightOf(bucket->high));
            // A hairline may skip its turning points, and is faint on a dense screen.
            painter.fillRect(QRectF(run.back(), run.at(run.size() - 2)).adjusted(-0.5, -0.5, 0.5, 0.5), colour);
        }
    }
    finishRun();

    for (const Envelope::Infinity& infinity : m_envelope->infinities) {
        const QPointF tip(pixelOf(m_envelope->middleOf(infinity.bucket), frame),
                          infinity.isPositive ? frame.top() : frame.bottom());
        const double down = infinity.isPositive ? plotInset : -plotInset;
        painter.drawPolygon(QPolygonF({tip, tip + QPointF(-3, down), tip + QPointF(3, down)}));
    }
}

void LinePlot::zoom(double factor, QPointF centre)
{
    const double fixed = indexAt(centre.x());
    const double span = std::max(m_span / factor, 1.0);
    showRange(fixed - ((fixed - m_first) * span / m_span), span);
}

void LinePlot::pan(QPointF pixels)
{
    showRange(m_first + indexAt(0) - indexAt(pixels.x()), m_span);
}

void LinePlot::point(QPointF at, bool clicked)
{
    if (m_length == 0 || !frame().contains(at)) {
        emit pointerLeft();
        return;
    }
    const auto index = std::min(static_cast<std::uint64_t>(std::max(indexAt(at.x()) + 0.5, 0.0)), m_length - 1);
    if (clicked) {
        emit indexChosen(index);
    }
    emit indexPointed(index);
}

void LinePlot::step(int right, int down)
{
    if (down != 0) {
        emit lineStepped(down);
    } else {
        emit cellStepped(right);
    }
}

} // namespace cbor
