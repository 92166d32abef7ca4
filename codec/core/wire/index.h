#pragma once

#include "codec/core/wire/head.h"

namespace cbor {

/// Why scanning stopped before the end: the kinds of RFC 8949 appendix F, and our nesting limit.
enum class FaultCode : std::uint8_t {
    CutHead,
    CutString,
    CutContainer,
    ReservedWidth,
    IndefiniteNotAllowed,
    BadSimpleValue,
    BadChunk,
    UnexpectedBreak,
    TooDeep,
};

struct Fault {
    FaultCode code;
    /// The faulty item, as far as it is there. What follows is undecoded.
    ByteRange range;
};

/// Lets a reader jump into a large container. A slot is a child: a map has two for each entry.
struct Checkpoint {
    std::uint64_t slot;
    Offset offset;
    /// Data items in the source before `offset`.
    std::uint64_t itemsBefore;
};

/// An array, map, tag or chunked string that is large or incomplete.
struct IndexEntry {
    ByteRange range;
    /// Children that begin before the end of the input, a faulty one included.
    std::uint64_t slotCount = 0;
    /// Levels that are open around its children.
    std::size_t depth = 0;
    /// Array for the top level.
    MajorType major = MajorType::Array;
    bool complete = true;
    std::vector<Checkpoint> checkpoints;
};

/// What one pass learns about some bytes. It holds about one checkpoint for each 16 KiB, placed so that the end of any
/// item, or any child of it, is at most about two such strides of walking away.
struct Index {
    /// The items at the top level, as a sequence (RFC 8742).
    IndexEntry top;
    /// Sorted by offset.
    std::vector<IndexEntry> entries;
    /// Every head before this offset is whole and well-formed.
    Offset soundEnd = 0;
    std::optional<Fault> fault;
    /// More input was still to come: what is incomplete is not at fault.
    bool partial = false;
    /// Data items at all levels; tags count, chunks do not.
    std::uint64_t itemCount = 0;
    /// No item is nested deeper. After an edit, maxDepth and hasReferenceTags may overstate.
    std::size_t maxDepth = 0;
    /// Whether any tag was seen for which startsReferences() holds.
    bool hasReferenceTags = false;
};

/// Tags that can make other items references: Packed CBOR set-ups, value sharing, string references and records.
constexpr bool startsReferences(std::uint64_t tag)
{
    return tag == 25 || tag == 28 || tag == 29 || tag == 51 || tag == 105 || tag == 113 || tag == 256 || tag == 1113 ||
           tag == 57342 || tag == 57343;
}

} // namespace cbor
