#pragma once

#include "codec/core/base/result.h"
#include "codec/core/item/item.h"

/// Tag 56500, `[algorithm, element size, bytes]`: a byte string compressed as by the HDF5 filters "lz4" and "bslz4"
/// (bit shuffling, then LZ4). X-ray detectors send their images so.
namespace cbor {

inline constexpr std::uint64_t compressedStringTag = 56500;

struct CompressedString {
    /// Reads the parts and the header of a tag 56500, but none of its blocks.
    static Result<CompressedString> read(const Item& tag);

    /// "bslz4" or "lz4"
    [[nodiscard]] QString algorithm() const;

    /// The declared size, or less if the stored bytes cannot expand to that much.
    [[nodiscard]] std::uint64_t possibleSize() const;
    /// Hands over the expanded bytes a block at a time. On damage it fails after the blocks that were sound.
    /// It ends early, with success, once `take` returns false.
    Status expand(const std::function<bool(Bytes)>& take) const;
    /// Finds the same damage as expand(), but faster.
    Status verify(const std::function<bool()>& cancelled) const;

    /// The byte string, with its header.
    Item data;
    /// The size of the elements whose bits are shuffled; 0 for "lz4".
    std::uint64_t shuffledSize = 0;
    /// Expanded bytes in all, at most limits::expansionBytes, and in one block.
    std::uint64_t size = 0;
    std::uint64_t blockSize = 0;
};

} // namespace cbor
