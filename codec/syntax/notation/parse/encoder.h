#pragma once

#include "codec/core/wire/head.h"

namespace cbor::notation {

/// Collects CBOR whose counts and lengths are known only after their content. One byte is kept free for each such
/// head; those that need more are put in by one final pass, so that deep nesting moves no content twice.
class Encoder {
public:
    /// A point in the output.
    struct Mark {
        std::size_t position = 0;
        std::uint64_t size = 0;
        std::size_t lateHeads = 0;
    };

    /// The end of the output, to append to.
    [[nodiscard]] ByteVector& tail() { return m_bytes; }
    [[nodiscard]] Mark mark() const { return {m_bytes.size(), m_bytes.size() + m_lateBytes, m_lateHeads.size()}; }
    [[nodiscard]] std::uint64_t sizeSince(const Mark& mark) const { return m_bytes.size() + m_lateBytes - mark.size; }

    /// Keeps the place of a head, and marks the start of its content.
    Mark reserveHead()
    {
        m_bytes.push_back(0);
        return mark();
    }
    /// Heads are set from the inside out.
    void setHead(const Mark& content, const Head& head);

    /// Removes all output since a mark, and returns it. Its heads must all be set.
    ByteVector takeSince(const Mark& mark);

private:
    struct LateHead {
        std::size_t content;
        Head head;
    };

    /// Writes a head into the bytes that end at `end`.
    void storeHead(std::size_t end, const Head& head);

    ByteVector m_bytes;
    std::vector<LateHead> m_lateHeads;
    std::uint64_t m_lateBytes = 0;
    ByteVector m_scratch;
};

} // namespace cbor::notation
