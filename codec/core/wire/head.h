#pragma once

#include "codec/core/base/bytes.h"

#include <array>
#include <optional>

namespace cbor {

class Sink;

enum class MajorType : std::uint8_t { Unsigned, Negative, ByteString, TextString, Array, Map, Tag, Simple };
/// How the argument is written. For MajorType::Simple, Two, Four and Eight are floats and Indefinite is the break.
enum class Width : std::uint8_t { Immediate, One, Two, Four, Eight, Indefinite };

inline constexpr Byte breakByte = 0xff;
inline constexpr std::size_t maxHeadSize = 9;

/// The named simple values (RFC 8949 3.3).
inline constexpr std::uint64_t simpleFalse = 20;
inline constexpr std::uint64_t simpleTrue = 21;
inline constexpr std::uint64_t simpleNull = 22;
inline constexpr std::uint64_t simpleUndefined = 23;

/// Bytes that follow the initial byte.
constexpr unsigned argumentSize(Width width)
{
    return width == Width::Immediate || width == Width::Indefinite ? 0U : 1U << (static_cast<unsigned>(width) - 1U);
}

constexpr Width shortestWidth(std::uint64_t argument)
{
    if (argument < 24) {
        return Width::Immediate;
    }
    if (argument <= 0xffff) {
        return argument <= 0xff ? Width::One : Width::Two;
    }
    return argument <= 0xffff'ffff ? Width::Four : Width::Eight;
}

/// The start of an item as it was written (RFC 8949 section 3): `18 01` stays `18 01`.
struct Head {
    MajorType major = MajorType::Unsigned;
    Width width = Width::Immediate;
    /// A value, length, count or tag number, or the bits of a float. 0 if the width is Indefinite.
    std::uint64_t argument = 0;

    [[nodiscard]] constexpr unsigned size() const { return 1 + argumentSize(width); }
    [[nodiscard]] constexpr bool isIndefinite() const { return width == Width::Indefinite; }
    [[nodiscard]] constexpr bool isString() const
    {
        return major == MajorType::ByteString || major == MajorType::TextString;
    }
    [[nodiscard]] constexpr bool isFloat() const
    {
        return major == MajorType::Simple && width >= Width::Two && width <= Width::Eight;
    }
    friend constexpr bool operator==(const Head&, const Head&) = default;
};

constexpr Head shortestHead(MajorType major, std::uint64_t argument)
{
    return {major, shortestWidth(argument), argument};
}

template <unsigned Size>
constexpr std::uint64_t loadBigEndian(const Byte* bytes)
{
    // Written as halves, which compilers turn into one load and a byte swap.
    if constexpr (Size == 1) {
        return bytes[0];
    } else {
        return loadBigEndian<Size / 2>(bytes) << (4 * Size) | loadBigEndian<Size / 2>(bytes + (Size / 2));
    }
}

/// Decodes a head that is known to be whole and well-formed, as all are before Index::soundEnd.
inline Head decodeHead(const Byte* at)
{
    const auto major = static_cast<MajorType>(*at >> 5U);
    const unsigned info = *at & 0x1fU;
    if (info < 24) {
        return {major, Width::Immediate, info};
    }
    switch (info) {
    case 24:
        return {major, Width::One, at[1]};
    case 25:
        return {major, Width::Two, loadBigEndian<2>(at + 1)};
    case 26:
        return {major, Width::Four, loadBigEndian<4>(at + 1)};
    case 27:
        return {major, Width::Eight, loadBigEndian<8>(at + 1)};
    default:
        return {major, Width::Indefinite, 0};
    }
}

/// Decodes the head that untrusted bytes start with; nothing if it is cut off or has a reserved width.
std::optional<Head> readHead(Bytes bytes);

/// Whether this is the preferred serialization (RFC 8949 4.1): definite, with the shortest argument or float.
bool isShortest(const Head& head);

/// The head that replaces `old` when its argument changes: a shortest one stays shortest, a wider one keeps its
/// width while the argument fits, and an indefinite one stays as it is. Not for floats.
Head withArgument(const Head& old, std::uint64_t argument);

/// The argument must fit the width.
void appendHead(ByteVector& out, const Head& head);
void appendHead(ByteVector& out, MajorType major, std::uint64_t argument);
void writeHead(Sink& sink, const Head& head);
ByteVector encodeHead(const Head& head);
/// A definite-length string with the shortest head.
void appendString(ByteVector& out, MajorType major, Bytes payload);

} // namespace cbor
