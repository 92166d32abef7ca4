#pragma once

#include "codec/core/base/pace.h"
#include "codec/core/wire/index.h"
#include "codec/core/wire/splice.h"

#include <memory>

namespace cbor {

/// The one pass that checks well-formedness (RFC 8949 appendix C) and builds an Index. It does not recurse, and it
/// can be fed as the input arrives.
class Scanner {
public:
    static constexpr std::uint64_t defaultStride = std::uint64_t{16} << 10U;

    /// Scans from `begin`, with a checkpoint about every `stride` bytes. Pace::Fast steps over the common heads in a
    /// loop without bounds checks; Pace::General takes each head with every check.
    explicit Scanner(Offset begin = 0, std::uint64_t stride = defaultStride, Pace pace = Pace::Fast);

    /// Lets the scan of edited bytes jump over what is unchanged. The items between two checkpoints are well-formed
    /// wherever they stand, so when the scan arrives at a former checkpoint it takes over the run that follows.
    /// This holds for any edit, also of raw bytes. Call reuse() before advance().
    void reuse(std::shared_ptr<const Index> before, const Edit& edit);

    /// Scans on through `input`, which may have grown since the last call, for about `budget` bytes of work.
    /// True if nothing more can be done with this input.
    bool advance(Bytes input, std::uint64_t budget = std::numeric_limits<std::uint64_t>::max());

    [[nodiscard]] Offset position() const { return m_position; }
    /// The index of the whole input, once advance() has returned true for it.
    [[nodiscard]] Index finish(Bytes input) const;
    /// The partial index of what has been scanned so far.
    [[nodiscard]] Index snapshot(Bytes input) const;

private:
    /// An item that is open at the position.
    struct Level {
        /// Children still to be completed. Indefinite lengths count down from a number too large to reach.
        std::uint64_t slotsLeft;
        Offset start;
        std::uint64_t itemsBefore;
    };
    /// A former checkpoint in bytes that the edit left alone.
    struct Anchor {
        Offset offset;
        const IndexEntry* entry;
        std::size_t checkpoint;
        /// Where the unchanged bytes end, as a former offset.
        Offset unchangedUntil;
    };

    void runFast(const Byte* data, Offset stop);
    bool step(Bytes input);
    bool stepBreak(Bytes input);
    bool fail(FaultCode code, std::uint64_t size);
    void open(const Head& head);
    void completeItem(Bytes input);
    void closeLevel(Bytes input);
    void takeCheckpoint(Bytes input);
    void jumpFrom(const Anchor& anchor, Bytes input);
    IndexEntry& entryFor(std::size_t depth, Bytes input);
    [[nodiscard]] MajorType majorAt(std::size_t depth, Bytes input) const;
    [[nodiscard]] bool inChunks(Bytes input) const;
    [[nodiscard]] std::uint64_t completedSlots(std::size_t depth, Bytes input) const;
    [[nodiscard]] Index close(Bytes input, bool partial) const;

    std::uint64_t m_stride;
    Pace m_pace;
    Offset m_position;
    Offset m_nextCheckpoint;
    std::uint64_t m_items = 0;
    /// Level 0 is the top-level sequence. The vector is as long as the deepest nesting so far needed.
    std::vector<Level> m_levels;
    std::size_t m_depth = 0;
    /// The innermost level that has been open since the last checkpoint: it gets the next one.
    std::size_t m_floor = 0;
    /// The entries of open levels, outermost first; the first is the top level.
    std::vector<IndexEntry> m_openEntries;
    /// Holds the closed entries, the fault and the flags.
    Index m_index;

    std::shared_ptr<const Index> m_before;
    std::vector<Anchor> m_anchors;
    std::size_t m_nextAnchor = 0;
};

/// Scans a range of a buffer in one go.
Index scan(Bytes buffer, ByteRange range, std::uint64_t stride = Scanner::defaultStride, Pace pace = Pace::Fast);

} // namespace cbor
