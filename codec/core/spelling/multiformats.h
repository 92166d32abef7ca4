#pragma once

#include "codec/core/base/result.h"

#include <optional>

/// Varints and content identifiers (CIDs), as IPLD writes them.
namespace cbor {

/// What a CID of version 0 starts with: it is a bare SHA-256 multihash.
inline constexpr std::string_view cidVersion0Start = "\x12\x20";

/// Takes a little-endian base-128 number of at most 63 bits off the start of `bytes`.
std::optional<std::uint64_t> takeVarint(Bytes& bytes);
/// A varint of at least `size` bytes.
ByteVector varintBytes(std::uint64_t number, std::uint64_t size = 1);

/// A content identifier. The numbers are those of the multicodec table.
struct Cid {
    std::uint64_t version = 0;
    /// Version 0 implies dag-pb.
    std::uint64_t codec = 0x70;
    std::uint64_t hash = 0;
    /// Part of the bytes that were read.
    Bytes digest;
};

/// Takes a binary CID off the start of `bytes`.
Result<Cid> takeCid(Bytes& bytes);

/// "Qm…" for version 0, and otherwise "bafy…". `binary` is without the zero byte that tag 42 puts first.
QString cidText(Bytes binary);

} // namespace cbor
