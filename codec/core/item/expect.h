#pragma once

#include "codec/core/base/result.h"
#include "codec/core/item/item.h"

/// Tests of an item's type and size, for the checks of tags, protocols and layouts.
namespace cbor {

/// Fails with "expected a byte string, found text" unless the item is of one of these kinds.
Status expectKind(const Item& item, std::initializer_list<Kind> kinds);
/// Fails unless the item is an array with that many elements.
Status expectArray(const Item& item, std::uint64_t fewest, std::uint64_t most);
/// Fails unless the item is a byte string of one of these sizes.
Status expectBytes(const Item& item, std::initializer_list<std::uint64_t> sizes);

} // namespace cbor
