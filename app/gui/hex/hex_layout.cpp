#include "app/gui/hex/hex_layout.h"

#include <QFontMetricsF>

namespace cbor {
namespace {

// In characters.
constexpr double hexMargin = 0.8;
constexpr double digitsCellWidth = 2.6;
constexpr double gapAfterEight = 0.5;

} // namespace

HexLayout::HexLayout(const QFont& font, int width, std::uint64_t size)
    : m_advance(QFontMetricsF(font).horizontalAdvance(u'0')),
      m_lineHeight(QFontMetrics(font).height() + 3),
      m_offsetDigits(std::max(4, static_cast<int>(QString::number(size, 16).size())))
{
    while (m_bytesPerLine > 4 && left(Column::Characters, m_bytesPerLine) > width) {
        m_bytesPerLine /= 2;
    }
}

double HexLayout::left(Column column, unsigned position) const
{
    const auto digitsBefore = [](unsigned count) {
        const unsigned gaps = count / 8;
        return (count * digitsCellWidth) + (gaps * gapAfterEight);
    };
    const double digitsStart = m_offsetDigits + (2 * hexMargin);
    return m_advance * (digitsStart + (column == Column::Digits ? digitsBefore(position)
                                                                : digitsBefore(m_bytesPerLine) + hexMargin + position));
}

QRectF HexLayout::offsetCell() const
{
    return {hexMargin * m_advance, 0, (m_offsetDigits + hexMargin) * m_advance, static_cast<double>(m_lineHeight)};
}

QRectF HexLayout::cell(Column column, unsigned position) const
{
    return {left(column, position), 0, m_advance * (column == Column::Digits ? digitsCellWidth : 1),
            static_cast<double>(m_lineHeight)};
}

HexLayout::Column HexLayout::columnAt(double x) const
{
    return x < left(Column::Characters, 0) - (m_advance / 2) ? Column::Digits : Column::Characters;
}

unsigned HexLayout::positionAt(Column column, double x) const
{
    unsigned position = 0;
    while (position + 1 < m_bytesPerLine && x >= left(column, position + 1)) {
        ++position;
    }
    return position;
}

} // namespace cbor
