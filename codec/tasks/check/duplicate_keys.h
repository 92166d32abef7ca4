#pragma once

#include "codec/core/base/progress.h"
#include "codec/core/item/item.h"

namespace cbor {

struct DuplicateKey {
    Item key;
    std::uint64_t slot;
    /// Where the first key with that value is written.
    Offset firstOffset;
};

/// Hands over each key of a map that equals an earlier one by value (RFC 8949 5.6.1). Keys that are incomplete,
/// unresolved, or expanded by references to over 64 KiB equal nothing. Memory stays a small fraction of the map's size.
void findDuplicateKeys(const Item& map, const Progress& progress,
                       const std::function<void(const DuplicateKey&)>& found);

} // namespace cbor
