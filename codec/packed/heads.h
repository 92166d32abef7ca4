#pragma once

#include "codec/wire/source.h"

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
    void advance() { jumpTo(m_head.isString() ? m_source->endOf(m_offset) : m_offset + m_head.size()); }
    /// Past all of the current item.
    void skipItem() { jumpTo(m_source->endOf(m_offset)); }
    void jumpTo(Offset offset)
    {
        m_offset = offset;
        m_head = atEnd() ? Head{MajorType::Simple, Width::Indefinite, 0} : m_source->headAt(offset);
    }

private:
    const Source* m_source;
    Offset m_end;
    Offset m_offset = 0;
    Head m_head;
};

} // namespace cbor
