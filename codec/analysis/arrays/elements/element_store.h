#pragma once

#include "codec/analysis/arrays/elements/element_type.h"
#include "codec/analysis/arrays/geometry/view.h"
#include "codec/core/base/progress.h"
#include "codec/core/item/item.h"

namespace cbor {

/// The bytes of a typed array, read where they are. The chunks of a string are not joined, so an element may lie in
/// several. Immutable, and safe to read from several threads.
class ElementStore {
public:
    /// A stored byte string. Takes one pass over the heads of its chunks.
    ElementStore(const Item& string, const Progress& progress);
    /// Bytes that are not in the file as such.
    explicit ElementStore(ByteVector bytes);

    [[nodiscard]] std::uint64_t size() const { return m_size; }
    /// Whether the bytes are in the buffer of the string's source.
    [[nodiscard]] bool isStored() const { return m_source != nullptr; }

    [[nodiscard]] ElementBytes element(const ElementType& type, std::uint64_t cell) const;
    /// `values` gets one number for each of `cells`: NaN for an element that equals `masked`, unless that is null.
    void readValues(const ElementType& type, std::span<const std::uint64_t> cells, double* values,
                    const Byte* masked) const;
    /// Hands over the elements of a line side by side, at most a megabyte at a time, while `take` returns true.
    /// Neighbours in storage are handed over in place.
    bool forEachBlock(const ElementType& type, const CellLine& line, const std::function<bool(Bytes)>& take) const;

    /// Where an element is in the source: one range for each chunk that it touches. Empty unless isStored().
    [[nodiscard]] std::vector<ByteRange> rangesOf(const ElementType& type, std::uint64_t cell) const;
    /// The position of the byte at an offset of the source, if it is one of these bytes.
    [[nodiscard]] std::optional<std::uint64_t> positionAt(Offset offset) const;

private:
    struct Piece {
        /// Of its first byte among all.
        std::uint64_t position = 0;
        Bytes bytes;

        [[nodiscard]] bool holds(std::uint64_t wanted) const { return wanted - position < bytes.size(); }
    };

    /// There must be a further chunk.
    [[nodiscard]] Piece pieceAfter(const Piece& piece) const;
    /// The bytes from a position to the end of their chunk. `piece` is a guess at that chunk, and is updated.
    [[nodiscard]] Bytes bytesFrom(std::uint64_t position, Piece& piece) const;
    /// An element in place, or put together in `spare`.
    [[nodiscard]] const Byte* locate(std::uint64_t position, unsigned size, Piece& piece, ElementBytes& spare) const;
    [[nodiscard]] Offset offsetOf(Bytes bytes) const;

    SourcePtr m_source;
    Payload m_owned;
    /// The first chunk, and then one of every few; those between are found by their heads.
    std::vector<Piece> m_checkpoints;
    std::uint64_t m_size = 0;
};

} // namespace cbor
