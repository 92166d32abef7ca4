#pragma once

#include "codec/core/base/bytes.h"

#include <random>

namespace cbor::test {

/// Makes well-formed items for property tests; the same seed gives the same items.
class RandomCbor {
public:
    struct Style {
        /// Wider heads than needed, indefinite lengths and NaN payloads.
        bool unusualEncodings = true;
        /// Text that is not UTF-8, duplicate keys, and any tag number over any content.
        /// Otherwise tags are unassigned ones, and simple values are not those of Packed CBOR.
        bool invalid = true;
        int maxDepth = 4;
    };

    explicit RandomCbor(std::uint64_t seed) : m_engine(seed) {}
    RandomCbor(std::uint64_t seed, Style style) : m_engine(seed), m_style(style) {}

    ByteVector item();
    /// A number from 0 to `bound` - 1.
    std::uint64_t below(std::uint64_t bound) { return m_engine() % bound; }

private:
    void appendItem(ByteVector& out, int depth);
    void appendAnyHead(ByteVector& out, unsigned major, std::uint64_t argument);
    void appendString(ByteVector& out, unsigned major);
    void appendChunk(ByteVector& out, unsigned major);
    void appendContainer(ByteVector& out, unsigned major, int depth);
    void appendSimpleOrFloat(ByteVector& out);
    std::uint64_t edgyNumber();
    bool unusual() { return m_style.unusualEncodings && below(5) == 0; }

    std::mt19937_64 m_engine;
    Style m_style;
};

} // namespace cbor::test
