#pragma once

#include "codec/core/wire/head.h"

namespace cbor {

/// For each initial byte, the size of the whole item if that byte alone tells it and the item is well-formed whatever
/// follows: integers, floats, one-byte simple values and short strings. Otherwise 0.
inline constexpr std::array<Byte, 256> leafSizes = [] {
    std::array<Byte, 256> sizes{};
    for (unsigned byte = 0; byte < sizes.size(); ++byte) {
        const auto major = static_cast<MajorType>(byte >> 5U);
        const unsigned info = byte & 0x1fU;
        if (major == MajorType::ByteString || major == MajorType::TextString) {
            sizes[byte] = static_cast<Byte>(info < 24 ? 1 + info : 0);
        } else if (major <= MajorType::Negative || (major == MajorType::Simple && info != 24)) {
            const unsigned following = info < 24 ? 0 : 1U << (info - 24);
            sizes[byte] = static_cast<Byte>(info < 28 ? 1 + following : 0);
        }
    }
    return sizes;
}();

} // namespace cbor
