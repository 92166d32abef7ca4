#pragma once

#include "codec/core/wire/leaf_sizes.h"
#include "codec/core/wire/source.h"

namespace cbor {

/// Steps through the heads of a source in the order in which they are written, whatever their nesting. It ends where
/// the source is damaged. The chunks of a string are part of that string.
class Heads {
public:
    /// `range` must begin at a head.
    Heads(const Source& source, ByteRange range)
        : m_source(&source), m_end(std::min(range.end, source.index().soundEnd))
    {
        jumpTo(range.begin);
    }

    [[nodiscard]] bool atEnd() const { return m_offset >= m_end; }
    [[nodiscard]] Offset offset() const { return m_offset; }
    [[nodiscard]] const Head& head() const { return m_head; }
    [[nodiscard]] bool isTag() const { return m_head.major == MajorType::Tag; }
    [[nodiscard]] bool isTag(std::uint64_t number) const { return isTag() && m_head.argument == number; }

    /// To the next head, which is the first child if there is one.
    void advance() { jumpTo(nextHead()); }
    /// As advance(), but on past the integers, floats, simple values and short strings that follow.
    void advancePastLeaves()
    {
        Offset offset = nextHead();
        const Byte* const data = m_source->buffer().data();
        // One step is bounded, so that callers can stop in between.
        for (const Offset stop = std::min(m_end, offset + 256); offset < stop && leafSizes[data[offset]] != 0;) {
            offset += leafSizes[data[offset]];
        }
        jumpTo(offset);
    }
    /// Past all of the current item.
    void skipItem() { jumpTo(m_source->endOf(m_offset)); }
    void jumpTo(Offset offset)
    {
        m_offset = offset;
        m_head = atEnd() ? Head{MajorType::Simple, Width::Indefinite, 0} : m_source->headAt(offset);
    }

private:
    [[nodiscard]] Offset nextHead() const
    {
        const Offset afterHead = m_offset + m_head.size();
        if (!m_head.isString()) {
            return afterHead;
        }
        return m_head.isIndefinite() ? m_source->endOf(m_offset)
                                     : afterHead + std::min(m_head.argument, m_source->index().soundEnd - afterHead);
    }

    const Source* m_source;
    Offset m_end;
    Offset m_offset = 0;
    Head m_head;
};

} // namespace cbor
