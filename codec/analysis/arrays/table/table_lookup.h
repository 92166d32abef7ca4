#pragma once

#include "codec/navigation/trail.h"

namespace cbor {

/// How many steps of a trail lead to the table that goes with its last item: the tagged array that it is part of, or
/// itself if it is an array, a sequence or a byte string, or else the array that it is a cell or a row of.
/// Nothing if there is none. Looks at a few heads only.
std::optional<std::size_t> stepsToTable(const Trail& trail);

/// From an item to the largest tagged array among the first few thousand items within it, if there is one.
std::optional<Route> routeToLargestArray(const Item& item);

} // namespace cbor
