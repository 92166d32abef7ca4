#pragma once

#include "codec/analysis/arrays/statistics/statistics.h"
#include "model/table/colour_scale.h"

namespace cbor {

/// Nothing if there were no numbers.
std::optional<ValueRange> extremesOf(const Statistics& statistics);

/// The last axis of an array if that axis can hold red, green, blue and perhaps opacity: it has 3 or 4 indexes, and is
/// neither the rows nor the columns.
std::optional<Axis> channelsOf(const Shape& shape, const Slicing& slicing);

/// A plane whose numbers can be read in any order at little cost.
struct NumberPlane {
    /// A typed plane is used in place, at no cost. Items are decoded into a copy, within limits::expansionBytes.
    /// With `channels`, the plane is that of the first channel.
    static Result<NumberPlane> of(const Table& table, const Plane& plane, const Axis& channels = {},
                                  Progress& progress = Progress::unwatched());

    /// The first cell of a block that holds its minimum or maximum; the first of all if none holds a number.
    [[nodiscard]] CellPosition peakOf(const CellBlock& block, Extreme peak) const;

    Table table;
    Plane plane;
    /// Of size 1, unless the plane is a picture in red, green and blue.
    Axis channels;
    /// The lowest and highest number of a copy, if it has any.
    std::optional<ValueRange> extremes;
};

} // namespace cbor
