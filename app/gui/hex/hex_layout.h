#pragma once

#include "codec/core/base/bytes.h"

#include <QFont>
#include <QRectF>

namespace cbor {

/// Where things are on a line of the hex view: the offset, the bytes in hex, and the bytes as characters.
class HexLayout {
public:
    enum class Column : std::uint8_t { Digits, Characters };

    /// With as many bytes a line as fit into `width` pixels: 4, 8, 16 or 32. Spare room spaces them out.
    HexLayout(const QFont& font, int width, std::uint64_t size);

    [[nodiscard]] unsigned bytesPerLine() const { return m_bytesPerLine; }
    [[nodiscard]] int lineHeight() const { return m_lineHeight; }
    [[nodiscard]] int offsetDigits() const { return m_offsetDigits; }

    /// These are for a line whose top is at 0.
    [[nodiscard]] QRectF offsetCell() const;
    [[nodiscard]] QRectF cell(Column column, unsigned position) const;
    [[nodiscard]] Column columnAt(double x) const;
    /// The nearest byte's position in its line.
    [[nodiscard]] unsigned positionAt(Column column, double x) const;

private:
    [[nodiscard]] double left(Column column, unsigned position) const;

    double m_advance;
    /// In characters.
    double m_digitsWidth;
    int m_lineHeight;
    int m_offsetDigits;
    unsigned m_bytesPerLine = 32;
};

} // namespace cbor
