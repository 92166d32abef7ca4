#pragma once

#include "codec/core/wire/edit_counter.h"
#include "codec/core/wire/index.h"

#include <cassert>
#include <concepts>
#include <memory>

namespace cbor {

class Source;
using SourcePtr = std::shared_ptr<const Source>;

/// The items of an input in which other bytes stand between them (codec/navigation/frames.h). Each part has a source
/// of its own, with the offsets of the input.
class SourceParts {
public:
    virtual ~SourceParts() = default;
    [[nodiscard]] virtual std::uint64_t count() const = 0;
    /// Scans the part, unless it is large and has been scanned before.
    [[nodiscard]] virtual SourcePtr open(std::uint64_t index) const = 0;
    /// The first part that ends after `offset`; count() if there is none.
    [[nodiscard]] virtual std::uint64_t indexAt(Offset offset) const = 0;
};

/// What the range of a Source holds. Only Cbor is scanned: with the others, no head lies before Index::soundEnd.
enum class SourceContent : std::uint8_t {
    Cbor,
    /// The parts, and the bytes between them. The top is a composed Sequence.
    Parts,
    /// A part that is no CBOR. The top is a composed byte string.
    Raw,
};

/// Scanned bytes: a document, or CBOR inside one of its byte strings, or a dictionary. Immutable, and safe to read
/// from several threads. A document's source is valid until the document's next edit.
/// The offsets that the functions take must be where an item starts.
class Source {
public:
    /// `index` describes a range of `buffer`, which `owner` keeps alive. `parts` must outlive the source.
    Source(Bytes buffer, Index index, std::shared_ptr<const void> owner, SourceContent content = SourceContent::Cbor,
           const SourceParts* parts = nullptr);
    /// As above, for bytes that are edited in place: the source expires with the owner's next edit.
    template <std::derived_from<EditCounter> Owner>
    Source(Bytes buffer, Index index, const std::shared_ptr<Owner>& owner)
        : Source(buffer, std::move(index), std::shared_ptr<const void>(owner))
    {
#ifndef NDEBUG
        m_editCount = &owner->countEdits();
        m_editCountAtScan = *m_editCount;
#endif
    }

    /// Scans bytes, and keeps them.
    static SourcePtr own(ByteVector bytes);
    /// Scans a range of another source's buffer. Offsets stay those of that buffer.
    static SourcePtr within(const SourcePtr& outer, ByteRange range);

    /// The bytes that offsets refer to; range() is the part that was scanned.
    [[nodiscard]] Bytes buffer() const
    {
        assertCurrent();
        return m_buffer;
    }
    [[nodiscard]] ByteRange range() const { return m_index.top.range; }
    [[nodiscard]] const Index& index() const { return m_index; }
    [[nodiscard]] SourceContent content() const { return m_content; }
    /// Set for the source of a framed input, and for that of each of its parts.
    [[nodiscard]] const SourceParts* parts() const { return m_parts; }
    /// Whether offsets in the two mean the same bytes.
    [[nodiscard]] bool sharesBufferWith(const Source& other) const { return m_buffer.data() == other.m_buffer.data(); }
    /// Scanned to the end without a fault.
    [[nodiscard]] bool isWellFormed() const { return !m_index.fault && !m_index.partial; }

    /// `offset` must lie before Index::soundEnd.
    [[nodiscard]] Head headAt(Offset offset) const
    {
        assertCurrent();
        return decodeHead(m_buffer.data() + offset);
    }
    /// The end of an item, or of what there is of it. Walks at most about 32 KiB.
    [[nodiscard]] Offset endOf(Offset item) const;
    [[nodiscard]] const IndexEntry* entryAt(Offset item) const;

    /// In a debug build, aborts if the bytes have been edited since the scan. Only the index outlasts an edit.
    [[gnu::always_inline]] void assertCurrent() const
    {
        assert((m_editCount == nullptr || *m_editCount == m_editCountAtScan) && "an item is used after an edit");
    }

private:
    [[nodiscard]] Offset endOfNested(Offset item) const;

    Bytes m_buffer;
    Index m_index;
    std::shared_ptr<const void> m_owner;
    const SourceParts* m_parts;
    SourceContent m_content;
#ifndef NDEBUG
    /// The owner's count of edits; null if the bytes never change.
    const std::uint64_t* m_editCount = nullptr;
    std::uint64_t m_editCountAtScan = 0;
#endif
};

inline Offset Source::endOf(Offset item) const
{
    if (item >= m_index.soundEnd) {
        return m_index.fault ? std::max(item, m_index.fault->range.end) : item;
    }
    const Head head = headAt(item);
    const Offset afterHead = item + head.size();
    if (head.major <= MajorType::Negative || head.major == MajorType::Simple) {
        return afterHead;
    }
    if (head.isString() && !head.isIndefinite()) {
        return afterHead + std::min(head.argument, m_index.soundEnd - afterHead);
    }
    return endOfNested(item);
}

} // namespace cbor
