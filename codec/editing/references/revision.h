#pragma once

#include "codec/editing/references/provisional_edit.h"

namespace cbor::references {

/// A source before and after a change, and where the bytes after it came from.
class Revision {
public:
    /// Bytes that were in the source before, in one piece.
    struct Run {
        ByteRange range;
        Offset oldBegin = 0;

        [[nodiscard]] Offset oldOffset(Offset offset) const { return oldBegin + (offset - range.begin); }
        [[nodiscard]] Offset oldEnd() const { return oldOffset(range.end); }
    };
    /// The bytes that one splice has put in.
    struct Insertion {
        ByteRange range;
        ByteRange replaced;
    };

    /// Copies and scans the source. Offsets after the change start at 0.
    Revision(SourcePtr before, const ProvisionalEdit& provisional, EditScope scope);

    [[nodiscard]] const SourcePtr& before() const { return m_before; }
    [[nodiscard]] const SourcePtr& after() const { return m_after; }
    [[nodiscard]] const ProvisionalEdit& provisional() const { return m_provisional; }

    /// The run around an offset: bytes that the change left alone, or items that it moved or duplicated.
    [[nodiscard]] const Run* runAt(Offset offset) const;
    [[nodiscard]] const Insertion* insertionAt(Offset offset) const;
    /// Where the item at `offset` was, if references to it as it was hold for it as it is: it is unchanged, or the user
    /// has changed it for all of them.
    [[nodiscard]] std::optional<Offset> definitionBefore(Offset offset) const;
    /// Where the item at an old offset is now, unless it was moved, removed, or replaced along with others.
    [[nodiscard]] std::optional<Offset> offsetAfter(Offset oldOffset) const;
    /// Whether the user has changed the item at this old offset for all references to it.
    [[nodiscard]] bool isChangedForAll(Offset oldOffset) const;

private:
    /// Whether the insertion is a duplicate that follows its original.
    [[nodiscard]] bool repeatsWhatPrecedes(const Insertion& insertion) const;
    void findMovedItems();

    SourcePtr m_before;
    SourcePtr m_after;
    const ProvisionalEdit& m_provisional;
    EditScope m_scope;
    /// m_runs and m_insertions are sorted.
    std::vector<Run> m_runs;
    std::vector<Insertion> m_insertions;
};

/// Fails if a packed reference that the change leaves alone would lead to another entry, or stop or start being one.
Status checkPackedReferences(const Revision& revision, const ReadOptions& options);

} // namespace cbor::references
