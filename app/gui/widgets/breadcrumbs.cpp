#include "app/gui/widgets/breadcrumbs.h"

#include "app/gui/widgets/theme.h"

#include <QMouseEvent>
#include <QPainter>

#include <algorithm>

namespace cbor {
namespace {

constexpr int crumbPadding = 5;
constexpr int crumbGap = 10;
constexpr int widestCrumbCharacters = 32;

} // namespace

Breadcrumbs::Breadcrumbs(QWidget* parent) : QWidget(parent)
{
    setMouseTracking(true);
}

void Breadcrumbs::setNames(const QStringList& names)
{
    m_names = names;
    update();
}

QList<QRect> Breadcrumbs::layOut() const
{
    const QFontMetrics metrics = fontMetrics();
    const int ellipsis = metrics.horizontalAdvance(u'…') + (2 * crumbPadding) + crumbGap;
    const int widest = std::min(widestCrumbCharacters * metrics.averageCharWidth(), width() - ellipsis);
    QList<QRect> rects(m_names.size());
    qsizetype first = m_names.size();
    for (int used = 0; first > 0; --first) {
        const int wanted = std::min(metrics.horizontalAdvance(m_names[first - 1]) + (2 * crumbPadding) + 1, widest);
        if (used + wanted + (first > 1 ? ellipsis : 0) > width()) {
            break;
        }
        rects[first - 1] = {0, 1, wanted, height() - 2};
        used += wanted + crumbGap;
    }
    for (int left = first > 0 ? ellipsis : 0; first < rects.size(); ++first) {
        rects[first].moveLeft(left);
        left += rects[first].width() + crumbGap;
    }
    return rects;
}

qsizetype Breadcrumbs::positionAt(QPoint point) const
{
    const QList<QRect> rects = layOut();
    const auto found = std::ranges::find_if(rects, [point](const QRect& each) { return each.contains(point); });
    return found != rects.end() ? found - rects.begin() : -1;
}

void Breadcrumbs::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    painter.fillRect(rect(), palette().base());
    painter.setRenderHint(QPainter::Antialiasing);
    const QColor muted = theme::color(theme::Ink::Muted, palette());
    const QList<QRect> rects = layOut();
    for (qsizetype position = 0; position < rects.size(); ++position) {
        const QRect crumb = rects[position];
        if (crumb.isEmpty()) {
            continue;
        }
        if (position == m_hovered) {
            painter.setPen(Qt::NoPen);
            painter.setBrush(theme::tint(theme::Ink::Number, 0.16, palette()));
            painter.drawRoundedRect(crumb, 3, 3);
        }
        painter.setPen(muted);
        if (position > 0) {
            const QRect gap(crumb.left() - crumbGap, crumb.top(), crumbGap, crumb.height());
            painter.drawText(gap, Qt::AlignCenter, QStringLiteral("›"));
            if (rects[position - 1].isEmpty()) {
                painter.drawText(QRect(0, gap.top(), gap.left(), gap.height()), Qt::AlignCenter, QStringLiteral("…"));
            }
        }
        painter.setPen(theme::color(position + 1 < rects.size() ? theme::Ink::Number : theme::Ink::Plain, palette()));
        painter.drawText(
            crumb, Qt::AlignCenter | Qt::TextSingleLine | Qt::TextForceLeftToRight,
            fontMetrics().elidedText(m_names[position], Qt::ElideMiddle, crumb.width() - (2 * crumbPadding)));
    }
}

void Breadcrumbs::mousePressEvent(QMouseEvent* event)
{
    if (const qsizetype position = positionAt(event->pos()); position >= 0 && event->button() == Qt::LeftButton) {
        emit chosen(position);
    } else {
        emit pressedBesideNames();
    }
}

/// The first click has done all there is to do.
void Breadcrumbs::mouseDoubleClickEvent(QMouseEvent* event)
{
    event->accept();
}

void Breadcrumbs::mouseMoveEvent(QMouseEvent* event)
{
    m_hovered = positionAt(event->pos());
    setCursor(m_hovered >= 0 ? Qt::PointingHandCursor : Qt::IBeamCursor);
    update();
}

void Breadcrumbs::leaveEvent(QEvent* /*event*/)
{
    m_hovered = -1;
    update();
}

} // namespace cbor
