#include "app/gui/hex/hex_ruler.h"

#include "app/gui/hex/hex_layout.h"
#include "app/gui/widgets/theme.h"

#include <QPainter>

namespace cbor {

HexRuler::HexRuler(const HexLayout& layout, QWidget* parent) : QWidget(parent), m_layout(layout) {}

void HexRuler::setCursorOffset(std::uint64_t offset)
{
    m_cursor = offset;
    update();
}

void HexRuler::paintEvent(QPaintEvent* /*event*/)
{
    using theme::Ink;
    QPainter painter(this);
    painter.fillRect(rect(), theme::tint(Ink::Plain, 0.04, palette()));
    painter.fillRect(0, height() - 1, width(), 1, theme::tint(Ink::Plain, 0.18, palette()));
    for (unsigned position = 0; position < m_layout.bytesPerLine(); ++position) {
        const bool hasCursor = position == m_cursor % m_layout.bytesPerLine();
        QFont digits = font();
        digits.setBold(hasCursor);
        painter.setFont(digits);
        painter.setPen(theme::color(hasCursor ? Ink::Number : Ink::Muted, palette()));
        painter.drawText(m_layout.cell(HexLayout::Column::Digits, position), Qt::AlignCenter,
                         QString::number(position, 16).rightJustified(2, u'0'));
        painter.drawText(m_layout.cell(HexLayout::Column::Characters, position), Qt::AlignCenter | Qt::TextDontClip,
                         QString::number(position % 16, 16));
    }
}

} // namespace cbor
