#pragma once

#include <QRgb>

#include <algorithm>
#include <array>
#include <cmath>

namespace cbor {

struct ValueRange {
    double low = 0;
    double high = 0;
    friend bool operator==(const ValueRange&, const ValueRange&) = default;
};

inline constexpr std::size_t colourCount = 256;
/// From dark violet through blue and green to yellow, in even steps of perceived lightness.
const std::array<QRgb, colourCount>& heatColours();

/// Maps the values of a range to positions from 0 to 1, and those to colours.
class ColourScale {
public:
    ColourScale() : ColourScale({0, 1}, false) {}
    /// The range is finite, and positive for a logarithmic scale.
    ColourScale(ValueRange range, bool logarithmic);

    [[nodiscard]] const ValueRange& range() const { return m_range; }
    [[nodiscard]] bool isLogarithmic() const { return m_logarithmic; }

    /// Below 0 or above 1 for a value outside the range. A range of one value is in the middle.
    [[nodiscard]] double position(double value) const { return ((warped(value) - m_middle) * m_slope) + 0.5; }
    /// Values outside the range get the colour of its nearer end; NaN is transparent.
    [[nodiscard]] QRgb colour(double value) const
    {
        const double step = position(value) * colourCount;
        return std::isnan(value)
                   ? 0
                   : (*m_colours)[step > 0 ? static_cast<std::size_t>(std::min(step, colourCount - 1.0)) : 0];
    }

    friend bool operator==(const ColourScale&, const ColourScale&) = default;

private:
    /// Halved on a linear scale, so that no difference overflows.
    [[nodiscard]] double warped(double value) const
    {
        return m_logarithmic ? std::log(std::max(value, 0.0)) : value / 2;
    }

    const std::array<QRgb, colourCount>* m_colours = &heatColours();
    ValueRange m_range;
    bool m_logarithmic;
    double m_middle;
    double m_slope;
};

} // namespace cbor
