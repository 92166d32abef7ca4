#pragma once

#include "codec/navigation/trail.h"

namespace cbor {

/// The route to the typed array, with its shape if it has one, that takes up more than half of a document's bytes.
/// Nothing if there is none, or if the array is so short that the tree shows it well enough.
/// Such an array covers the middle byte, so the cost is that of one trailAt(), however large the document is.
std::optional<Route> routeToBulkArray(const Item& top, const ReadOptions& options, const GuidePtr& guide = {});

} // namespace cbor
