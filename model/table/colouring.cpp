#include "model/table/colouring.h"

namespace cbor {
namespace {

bool fitsScale(double value, bool logarithmic)
{
    return std::isfinite(value) && (value > 0 || !logarithmic);
}

/// Channels run from 0 to 1 or to 255 by custom, whether or not a picture uses all of that.
ValueRange rangeOfChannels(ValueRange full)
{
    return full.low < 0 ? full : ValueRange{0, full.high <= 1 ? 1 : std::max(full.high, 255.0)};
}

/// All the data, or all that a logarithmic scale can show. The sample may have missed the extremes.
ValueRange rangeOfAll(const ValueSample& sample, const std::optional<ValueRange>& extremes, bool logarithmic)
{
    ValueRange full = sample.fullRange(logarithmic);
    if (extremes && fitsScale(extremes->high, logarithmic)) {
        full.high = extremes->high;
        if (logarithmic && sample.fullRange(false).high <= 0) {
            // Positive values are too rare for the sample. A count of 1 should stand out from the zeros.
            full.low = std::clamp(full.high / 100, std::numeric_limits<double>::min(), 0.5);
        }
    }
    full.low = extremes && fitsScale(extremes->low, logarithmic) ? extremes->low : full.low;
    full.high = std::max(full.high, full.low);
    return full;
}

/// Zoomed out, each pixel shows the peak of many cells, so mere noise would reach the end of a robust range everywhere.
ValueRange withRoomForPeaks(ValueRange robust, ValueRange full, bool logarithmic, Extreme peak)
{
    const ColourScale scale(robust, logarithmic);
    const double room = logarithmic ? 1 : 3;
    return peak == Extreme::Maximum ? ValueRange{robust.low, std::min(scale.valueAt(1 + room), full.high)}
                                    : ValueRange{std::max(scale.valueAt(-room), full.low), robust.high};
}

} // namespace

ColourScale Colouring::scaleFor(const NumberPlane& numbers, const ValueSample& sample,
                                const std::optional<ValueRange>& extremes) const
{
    constexpr std::uint64_t cellsThatShowSingly = 100'000;
    const bool isPicture = numbers.channels.size > 1;
    const ValueRange full = rangeOfAll(sample, extremes, logarithmic);
    ValueRange range = full;
    if (isPicture) {
        range = logarithmic ? full : rangeOfChannels(full);
    } else if (const ValueRange robust = sample.robustRange(logarithmic); clipsOutliers && robust.low < robust.high) {
        range = numbers.plane.view().count() > cellsThatShowSingly ? withRoomForPeaks(robust, full, logarithmic, peak)
                                                                   : robust;
    }
    if (gradient == Gradient::Diverging && !isPicture && range.low < 0 && range.high > 0) {
        range.high = std::max(range.high, -range.low);
        range.low = -range.high;
    }

    const bool setsLow = low && fitsScale(*low, logarithmic);
    const bool setsHigh = high && fitsScale(*high, logarithmic);
    range = {setsLow ? *low : range.low, setsHigh ? *high : range.high};
    if (range.low >= range.high && setsHigh) {
        range.low = std::min(full.low, range.high);
    } else if (range.low >= range.high) {
        range.high = std::max(full.high, range.low);
    }
    return {range, logarithmic, gradient, inverted};
}

} // namespace cbor
