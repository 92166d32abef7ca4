#include "app/gui/query/error_underline.h"

#include "app/gui/widgets/theme.h"

#include <QEvent>
#include <QLineEdit>
#include <QPainter>

namespace cbor {

ErrorUnderline::ErrorUnderline(QLineEdit& edit) : QWidget(&edit), m_edit(edit)
{
    setAttribute(Qt::WA_TransparentForMouseEvents);
    hide();
    edit.installEventFilter(this);
    connect(&edit, &QLineEdit::cursorPositionChanged, this, qOverload<>(&QWidget::update));
}

void ErrorUnderline::mark(qsizetype start, qsizetype length)
{
    m_start = start;
    m_length = length;
    setGeometry(m_edit.rect());
    show();
    update();
}

QString ErrorUnderline::markedText() const
{
    return isVisible() ? m_edit.text().mid(m_start, m_length) : QString();
}

bool ErrorUnderline::eventFilter(QObject* watched, QEvent* event)
{
    if (event->type() == QEvent::Resize) {
        setGeometry(m_edit.rect());
    }
    return QWidget::eventFilter(watched, event);
}

void ErrorUnderline::paintEvent(QPaintEvent* /*event*/)
{
    // Only the cursor tells how far the text is scrolled.
    const QRectF cursor = m_edit.inputMethodQuery(Qt::ImCursorRectangle).toRectF();
    const QFontMetricsF metrics(m_edit.font());
    const auto widthUpTo = [&](qsizetype position) { return metrics.horizontalAdvance(m_edit.text().left(position)); };
    const qreal origin = cursor.center().x() - widthUpTo(m_edit.cursorPosition());
    const qreal left = origin + widthUpTo(m_start);
    const qreal right = std::max(origin + widthUpTo(m_start + m_length), left + metrics.averageCharWidth());

    constexpr int waveSize = 2;
    const int top = std::min(qRound(cursor.bottom()) - waveSize, height() - (2 * waveSize) - 1);
    QPolygon wave;
    for (int x = std::max(0, qRound(left)); x <= std::min(width(), qRound(right)); x += waveSize) {
        wave.append(QPoint(x, top + (wave.size() % 2 == 0 ? 0 : waveSize)));
    }
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(theme::color(theme::Ink::Error, palette()), 1.5));
    painter.drawPolyline(wave);
}

} // namespace cbor
