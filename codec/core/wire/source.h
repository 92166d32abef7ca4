#pragma once

#include "codec/core/wire/index.h"

#include <memory>

namespace cbor {

class Source;
using SourcePtr = std::shared_ptr<const Source>;

/// Scanned bytes: a document, or CBOR inside one of its byte strings, or a dictionary. Immutable, and safe to read
/// from several threads. A document's source is valid until the document's next edit.
/// The offsets that its functions take must be where an item starts.
class Source {
public:
    /// `index` describes a range of `buffer`, which `owner` keeps alive.
    Source(Bytes buffer, Index index, std::shared_ptr<const void> owner);

    /// Scans bytes, and keeps them.
    static SourcePtr own(ByteVector bytes);
    /// Scans a range of another source's buffer. Offsets stay those of that buffer.
    static SourcePtr within(const SourcePtr& outer, ByteRange range);

    /// The bytes that offsets refer to; range() is the part that was scanned.
    [[nodiscard]] Bytes buffer() const { return m_buffer; }
    [[nodiscard]] ByteRange range() const { return m_index.top.range; }
    [[nodiscard]] const Index& index() const { return m_index; }
    /// Whether offsets in the two mean the same bytes.
    [[nodiscard]] bool sharesBufferWith(const Source& other) const { return m_buffer.data() == other.m_buffer.data(); }
    /// Scanned to the end without a fault.
    [[nodiscard]] bool isWellFormed() const { return !m_index.fault && !m_index.partial; }

    /// `offset` must lie before Index::soundEnd.
    [[nodiscard]] Head headAt(Offset offset) const { return decodeHead(m_buffer.data() + offset); }
    /// The end of an item, or of what there is of it. Walks at most about 32 KiB.
    [[nodiscard]] Offset endOf(Offset item) const;
    [[nodiscard]] const IndexEntry* entryAt(Offset item) const;

private:
    [[nodiscard]] Offset endOfNested(Offset item) const;

    Bytes m_buffer;
    Index m_index;
    std::shared_ptr<const void> m_owner;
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
