#pragma once

#include "model/table/colour_scale.h"

#include <cstdint>

namespace cbor {

/// Spreads the values of a column evenly over indexes, so that a plot zooms and pans along the values as it does along
/// a line of cells.
struct XScale {
    static constexpr std::uint64_t length = std::uint64_t{1} << 32U;

    /// Finite.
    ValueRange range;
    /// The values are seconds, as timeOf() gives them.
    bool areTimes = false;

    /// The nearest index. The value must not be NaN.
    [[nodiscard]] std::uint64_t indexOf(double value) const;
    /// The same without rounding, and also beyond the ends.
    [[nodiscard]] double placeOf(double value) const;
    [[nodiscard]] double valueAt(double index) const;

    friend bool operator==(const XScale&, const XScale&) = default;
};

} // namespace cbor
