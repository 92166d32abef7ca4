#pragma once

#include "codec/analysis/arrays/elements/element_type.h"
#include "codec/core/wire/head.h"

#include <bit>
#include <cstring>

/// Elements as native numbers, for loops that are compiled once for each type.
namespace cbor {

/// The value of each of the 65,536 patterns of bits.
std::vector<float> allBinary16Values();

inline float binary16Value(std::uint16_t bits)
{
    static const std::vector<float> values = allBinary16Values();
    return values[bits];
}

struct Binary128 {
    std::uint64_t high = 0;
    std::uint64_t low = 0;

    /// Rounded to the precision of a long double.
    explicit operator long double() const;
    explicit operator double() const { return static_cast<double>(static_cast<long double>(*this)); }
    /// Exact, for numbers other than NaN.
    [[nodiscard]] bool operator<(const Binary128& other) const;
    friend bool operator==(const Binary128&, const Binary128&) = default;
};

template <class Bits, bool LittleEndian>
Bits loadBits(const Byte* at)
{
    if constexpr (LittleEndian == (std::endian::native == std::endian::little)) {
        Bits bits;
        std::memcpy(&bits, at, sizeof bits);
        return bits;
    } else if constexpr (!LittleEndian) {
        return static_cast<Bits>(loadBigEndian<sizeof(Bits)>(at));
    } else {
        std::array<Byte, sizeof(Bits)> reversed{};
        std::reverse_copy(at, at + sizeof(Bits), reversed.begin());
        return std::bit_cast<Bits>(reversed);
    }
}

/// Reads elements of `Size` bytes as `Number`.
template <class Number, unsigned Size, bool LittleEndian>
struct ElementLoader {
    using Value = Number;
    static constexpr std::size_t size = Size;
    /// Whether the byte order is the opposite of this machine's.
    static constexpr bool isSwapped = LittleEndian != (std::endian::native == std::endian::little);

    static Number load(const Byte* at)
    {
        if constexpr (Size == 16) {
            return {loadBits<std::uint64_t, LittleEndian>(at + (LittleEndian ? 8 : 0)),
                    loadBits<std::uint64_t, LittleEndian>(at + (LittleEndian ? 0 : 8))};
        } else if constexpr (std::is_integral_v<Number>) {
            return static_cast<Number>(loadBits<std::make_unsigned_t<Number>, LittleEndian>(at));
        } else if constexpr (Size == 2) {
            return binary16Value(loadBits<std::uint16_t, LittleEndian>(at));
        } else {
            using Bits = std::conditional_t<Size == 4, std::uint32_t, std::uint64_t>;
            return std::bit_cast<Number>(loadBits<Bits, LittleEndian>(at));
        }
    }
};

namespace detail {

template <class Number, unsigned Size = sizeof(Number), class Use>
auto withByteOrder(const ElementType& type, Use& use)
{
    return type.littleEndian ? use(ElementLoader<Number, Size, true>{}) : use(ElementLoader<Number, Size, false>{});
}

template <class Unsigned, class Use>
auto withSign(const ElementType& type, Use& use)
{
    return type.numberClass == NumberClass::Signed ? withByteOrder<std::make_signed_t<Unsigned>>(type, use)
                                                   : withByteOrder<Unsigned>(type, use);
}

} // namespace detail

/// Calls `use` with the ElementLoader of a type.
template <class Use>
auto withLoader(const ElementType& type, Use use)
{
    switch (type.size) {
    case 1:
        return detail::withSign<std::uint8_t>(type, use);
    case 2:
        return type.isFloat() ? detail::withByteOrder<float, 2>(type, use) : detail::withSign<std::uint16_t>(type, use);
    case 4:
        return type.isFloat() ? detail::withByteOrder<float>(type, use) : detail::withSign<std::uint32_t>(type, use);
    case 8:
        return type.isFloat() ? detail::withByteOrder<double>(type, use) : detail::withSign<std::uint64_t>(type, use);
    default:
        return detail::withByteOrder<Binary128>(type, use);
    }
}

/// The value of one element, which may be rounded.
double elementValue(const ElementType& type, const Byte* element);

} // namespace cbor
