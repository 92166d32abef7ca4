#pragma once

#include "codec/core/wire/head.h"

namespace cbor {

/// For each initial byte, the size of the whole item if that byte alone tells it and the item is well-formed whatever
/// follows: integers, floats, one-byte simple values and short strings. Otherwise 0.
inline constexpr std::array<Byte, 256> leafSizes = [] {
    std::array<Byte, 256> sizes{};
    for (unsigned byte = 0; byte < sizes.size(); ++byte) {
        const MajorType major = majorTypeOf(byte);
        const unsigned info = additionalInfo(byte);
        if (major == MajorType::ByteString || major == MajorType::TextString) {
            sizes[byte] = static_cast<Byte>(info < oneByteInfo ? 1 + info : 0);
        } else if (major <= MajorType::Negative || (major == MajorType::Simple && info != oneByteInfo)) {
            sizes[byte] = static_cast<Byte>(info <= eightByteInfo ? 1 + argumentSizeOfInfo(info) : 0);
        }
    }
    return sizes;
}();

} // namespace cbor
