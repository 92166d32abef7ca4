#pragma once

#include "codec/analysis/arrays/geometry/shape.h"
#include "codec/navigation/trail.h"

namespace cbor {

struct ShapeHint {
    Shape shape;
    /// The neighbouring key that suggests it, printable; empty for a square.
    QString key;
};

/// Shapes for a flat array of `count` elements at the end of a trail, the likeliest first. Formats without tag 40 keep
/// the shape under a neighbouring key: as a list of sizes, or as one size. Looks at the first few entries only.
std::vector<ShapeHint> shapeHints(const Trail& trail, std::uint64_t count);

} // namespace cbor
