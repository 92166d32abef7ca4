#pragma once

#include "codec/core/base/bytes.h"

#include <array>
#include <optional>

namespace cbor {

enum class NumberClass : std::uint8_t { Unsigned, Signed, Float };

inline constexpr std::size_t maxElementSize = 16;
/// One element as it is stored; the first ElementType::size bytes count.
using ElementBytes = std::array<Byte, maxElementSize>;

/// The kind of number in a typed array (RFC 8746 section 2.1). The default is a plain byte.
struct ElementType {
    NumberClass numberClass = NumberClass::Unsigned;
    /// In bytes: 1, 2, 4, 8 or 16.
    unsigned size = 1;
    bool littleEndian = false;
    bool clamped = false;

    /// Nothing unless the tag is from 64 to 87, and not the reserved 76.
    static std::optional<ElementType> ofTag(std::uint64_t tag);
    /// All 23, ordered by class and size.
    static std::vector<ElementType> all();

    [[nodiscard]] bool isFloat() const { return numberClass == NumberClass::Float; }
    /// "float32", "sint8", "uint8-clamped"
    [[nodiscard]] QString name() const;
    /// "float32le": the name in RFC 8746 section 5, less its "ta-".
    [[nodiscard]] QString nameWithOrder() const;

    /// Turns stored bytes into most significant first, and back.
    [[nodiscard]] ElementBytes reordered(const Byte* element) const;

    friend bool operator==(const ElementType&, const ElementType&) = default;
};

constexpr bool isTypedArrayTag(std::uint64_t tag)
{
    return tag >= 64 && tag <= 87;
}

} // namespace cbor
