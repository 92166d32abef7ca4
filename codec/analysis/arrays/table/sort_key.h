#pragma once

#include "codec/core/item/item.h"

namespace cbor {

/// Values whose keys are equal this far count as equal.
inline constexpr std::size_t longestSortKey = 256;

/// Sets `key` to bytes that sort as the value does. It may leave out those beyond `limit`. The first byte is neither
/// 0 nor 255.
///
/// Numbers of all kinds come first, by value. Then come NaN, dates by their time, texts by their code points, byte
/// strings, arrays and maps by their canonical encoding, and false, true, null and the other simple values. Other tags
/// are looked through.
void sortKey(const Item& item, std::size_t limit, ByteVector& key);

} // namespace cbor
