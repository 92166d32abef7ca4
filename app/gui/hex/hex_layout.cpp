#include "app/gui/hex/hex_layout.h"

#include <QFontMetricsF>

#include <algorithm>

namespace cbor {
namespace {

// In characters.
constexpr double hexMargin = 0.8;
constexpr double narrowestDigits = 2.6;
constexpr double widestDigits = 3;
constexpr double gapAfterEight = 0.5;

} // namespace

HexLayout::HexLayout(const QFont& font, int width, std::uint64_t size)
    : m_advance(QFontMetricsF(font).horizontalAdvance(u'0')),
      m_digitsWidth(narrowestDigits),
      m_lineHeight(QFontMetrics(font).height() + 3),
      m_offsetDigits(std::max(4, static_cast<int>(QString::number(size, 16).size())))
{
    while (m_bytesPerLine > 4 && left(Column::Characters, m_bytesPerLine) > width) {
        m_bytesPerLine /= 2;
    }
    const double spare = ((width - left(Column::Characters, m_bytesPerLine)) / m_advance) - hexMargin;
    m_digitsWidth = std::clamp(narrowestDigits + (spare / m_bytesPerLine), narrowestDigits, widestDigits);
}

double HexLayout::left(Column column, unsigned position) const
{
    const auto digitsBefore = [this](unsigned count) {
        const unsigned gaps = count / 8;
        return (count * m_digitsWidth) + (gaps * gapAfterEight);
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
    return {left(column, position), 0, m_advance * (column == Column::Digits ? m_digitsWidth : 1),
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
