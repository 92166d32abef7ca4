#pragma once

#include "codec/core/item/item.h"

#include <QString>

/// Byte strings that hold text, as some encoders write all their strings.
namespace cbor {

/// Whether the first 512 bytes are UTF-8 with no control characters but tabs and line ends.
bool startsReadable(Bytes bytes);
/// Whether an item is a byte string that is not empty and startsReadable().
bool isReadableBytes(const Item& item);
/// As isReadableBytes(), but few bytes are often readable by chance, so under five of them must look like a word.
bool isClearlyText(const Item& item);

/// A byte string in single quotes, as notation has it: `'kind'`. Beyond `limit` bytes, an ellipsis takes the place of
/// the rest. Nothing for a string in chunks, or unless the bytes up to the limit are UTF-8.
std::optional<QString> quotedBytes(const Item& byteString, std::uint64_t limit);

} // namespace cbor
