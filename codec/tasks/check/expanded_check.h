#pragma once

#include "codec/core/base/progress.h"
#include "codec/navigation/trail.h"

namespace cbor {

/// Hands over each map and complete tag of an item that holds references, with the steps that lead to it from that
/// item. What a table entry holds comes once, however often it is used. Those that a
/// quick look shows to have neither duplicate keys nor anything for checkTagItem() to report may be left out.
/// False if it gave up, because the expansion is far larger than the source.
bool forEachExpandedMapAndTag(const Item& item, const ReadOptions& options, Progress& progress,
                              const std::function<void(const Trail&)>& take);

} // namespace cbor
