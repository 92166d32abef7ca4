#pragma once

#include "codec/analysis/arrays/statistics/statistics.h"
#include "model/table/colour_scale.h"

#include <QImage>
#include <QRectF>

namespace cbor {

/// Nothing if there were no numbers.
std::optional<ValueRange> extremesOf(const Statistics& statistics);

/// A plane whose numbers can be read in any order at little cost.
struct NumberPlane {
    /// A typed plane is used in place, at no cost. Items are decoded into a copy, within limits::expansionBytes.
    static Result<NumberPlane> of(const Table& table, const Plane& plane, Progress& progress = Progress::unwatched());

    Table table;
    Plane plane;
    /// The lowest and highest number of a copy, if it has any.
    std::optional<ValueRange> extremes;
};

/// Paints `region` of a plane, in columns and rows, into an image of that size. Each pixel takes the cell under its
/// centre, so the cost depends on the image alone. Pixels outside the plane are transparent.
QImage renderHeatMap(const NumberPlane& numbers, const QRectF& region, QSize size, const ColourScale& scale,
                     Progress& progress = Progress::unwatched());

} // namespace cbor
