#include "model/table/x_scale.h"

#include <algorithm>
#include <cmath>

namespace cbor {
namespace {

constexpr auto lastScaleIndex = static_cast<double>(XScale::length - 1);

} // namespace

double XScale::placeOf(double value) const
{
    // Halves cannot overflow.
    const double span = (range.high / 2) - (range.low / 2);
    return (span > 0 ? ((value / 2) - (range.low / 2)) / span : 0.5) * lastScaleIndex;
}

std::uint64_t XScale::indexOf(double value) const
{
    return static_cast<std::uint64_t>(std::round(std::clamp(placeOf(value), 0.0, lastScaleIndex)));
}

double XScale::valueAt(double index) const
{
    return std::lerp(range.low, range.high, index / lastScaleIndex);
}

} // namespace cbor
