#pragma once

#include <QRgb>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

namespace cbor {

struct ValueRange {
    double low = 0;
    double high = 0;
    friend bool operator==(const ValueRange&, const ValueRange&) = default;
};

inline constexpr std::size_t colourCount = 256;
/// The colours of a scale, from low to high. All but the last rise in even steps of perceived lightness.
enum class Gradient : std::uint8_t {
    /// From dark violet through blue and green to yellow.
    Sea,
    /// From black through purple, red and orange to pale yellow.
    Fire,
    Grey,
    /// From blue through white to red, for values on either side of zero.
    Diverging,
};

const std::array<QRgb, colourCount>& heatColours(Gradient gradient = Gradient::Sea);

/// Maps the values of a range to positions from 0 to 1, and those to colours.
class ColourScale {
public:
    ColourScale() : ColourScale({0, 1}, false) {}
    /// The range is finite, and positive for a logarithmic scale.
    ColourScale(ValueRange range, bool logarithmic, Gradient gradient = Gradient::Sea, bool inverted = false);

    [[nodiscard]] const ValueRange& range() const { return m_range; }
    [[nodiscard]] bool isLogarithmic() const { return m_logarithmic; }

    /// Below 0 or above 1 for a value outside the range. A range of one value is in the middle.
    [[nodiscard]] double position(double value) const { return ((warped(value) - m_middle) * m_slope) + 0.5; }
    /// The inverse of position().
    [[nodiscard]] double valueAt(double position) const;
    /// From 0 to colourCount - 1. A value outside the range gets the level of the nearer end, and NaN gets 0.
    [[nodiscard]] std::size_t level(double value) const
    {
        const double step = position(value) * colourCount;
        return step > 0 ? static_cast<std::size_t>(std::min(step, colourCount - 1.0)) : 0;
    }
    [[nodiscard]] QRgb colourOfLevel(std::size_t level) const
    {
        return (*m_colours)[m_inverted ? colourCount - 1 - level : level];
    }
    /// NaN is transparent.
    [[nodiscard]] QRgb colour(double value) const { return std::isnan(value) ? 0 : colourOfLevel(level(value)); }

    friend bool operator==(const ColourScale&, const ColourScale&) = default;

private:
    /// Halved on a linear scale, so that no difference overflows.
    [[nodiscard]] double warped(double value) const
    {
        return m_logarithmic ? std::log(std::max(value, 0.0)) : value / 2;
    }

    const std::array<QRgb, colourCount>* m_colours;
    bool m_inverted;
    ValueRange m_range;
    bool m_logarithmic;
    double m_middle;
    double m_slope;
};

} // namespace cbor
