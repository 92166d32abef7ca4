#pragma once

#include "model/table/heat_map.h"
#include "model/table/value_sample.h"

namespace cbor {

/// How the user wants the numbers of a heat map turned into colours.
struct Colouring {
    /// The scale for a plane of an array, given a sample of the array, and its lowest and highest numbers if known.
    [[nodiscard]] ColourScale scaleFor(const NumberPlane& numbers, const ValueSample& sample,
                                       const std::optional<ValueRange>& extremes) const;

    Gradient gradient = Gradient::Sea;
    bool inverted = false;
    bool logarithmic = false;
    /// The automatic range is ValueSample::robustRange().
    bool clipsOutliers = true;
    /// Applies where channelsOf() finds any.
    bool asRgb = false;
    /// What a pixel shows of several cells.
    Extreme peak = Extreme::Maximum;
    /// The ends of the range that the user has set. They are finite; a missing end is automatic.
    std::optional<double> low;
    std::optional<double> high;
};

} // namespace cbor
