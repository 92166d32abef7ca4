#pragma once

#include "codec/core/base/bytes.h"

#include <optional>

/// Varints and content identifiers (CIDs), as IPLD writes them.
namespace cbor {

/// What a CID of version 0 starts with: it is a bare SHA-256 multihash.
inline constexpr std::string_view cidVersion0Start = "\x12\x20";

/// Takes a little-endian base-128 number of at most 63 bits off the start of `bytes`.
std::optional<std::uint64_t> takeVarint(Bytes& bytes);
/// A varint of at least `size` bytes.
ByteVector varintBytes(std::uint64_t number, std::uint64_t size = 1);

/// "Qm…" for version 0, and otherwise "bafy…". `binary` is without the zero byte that tag 42 puts first.
QString cidText(Bytes binary);

} // namespace cbor
