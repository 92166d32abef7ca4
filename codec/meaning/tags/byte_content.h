#pragma once

#include "codec/core/item/item.h"

#include <QString>

/// What a byte string seems to hold, from a bounded look at it. Any other item seems to hold nothing.
namespace cbor {

enum class ByteContent : std::uint8_t { Unknown, Text, Png, Jpeg };

/// By its first bytes. Text is UTF-8 with no control characters but tabs and line ends.
ByteContent byteContent(const Item& bytes);
/// One line: "JPEG image", "a byte string wrapped twice, …", or the start of the text in single quotes if there are at
/// least `shortestText` bytes.
QString byteContentSummary(const Item& bytes, std::uint64_t shortestText);

/// Longer byte strings are not guessed to be CBOR, since opening one scans it.
inline constexpr std::uint64_t maxGuessedBytes = std::uint64_t{16} << 20U;

/// Whether it clearly holds one map, array or tag. Parsing is not enough, as one hash in a few thousand does that:
/// its text must be readable, its simple values assigned, and enough of its bytes must be structure.
bool looksLikeCbor(const Item& bytes);
bool looksLikeCbor(Bytes bytes);

} // namespace cbor
