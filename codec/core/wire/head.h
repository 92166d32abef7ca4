#pragma once

#include "codec/core/base/bytes.h"

#include <array>
#include <optional>

namespace cbor {

class Sink;

enum class MajorType : std::uint8_t { Unsigned, Negative, ByteString, TextString, Array, Map, Tag, Simple };
/// How the argument is written. For MajorType::Simple, Two, Four and Eight are floats and Indefinite is the break.
enum class Width : std::uint8_t { Immediate, One, Two, Four, Eight, Indefinite };

/// The initial byte of a head has the major type in its high three bits, and the additional information in the rest.
inline constexpr unsigned majorTypeShift = 5;
inline constexpr unsigned additionalInfoMask = 0x1f;
/// Additional information below this value is the argument itself. From here on, 1, 2, 4 or 8 bytes follow.
inline constexpr unsigned oneByteInfo = 24;
inline constexpr unsigned twoByteInfo = 25;
inline constexpr unsigned fourByteInfo = 26;
inline constexpr unsigned eightByteInfo = 27;
/// The values between eightByteInfo and this one are reserved.
inline constexpr unsigned indefiniteInfo = 31;

constexpr MajorType majorTypeOf(unsigned initial)
{
    return static_cast<MajorType>(initial >> majorTypeShift);
}

constexpr unsigned additionalInfo(unsigned initial)
{
    return initial & additionalInfoMask;
}

constexpr Byte initialByte(MajorType major, std::uint64_t info)
{
    return static_cast<Byte>((static_cast<unsigned>(major) << majorTypeShift) | info);
}

/// Bytes that follow an initial byte with this additional information, which must be at most eightByteInfo.
constexpr unsigned argumentSizeOfInfo(unsigned info)
{
    return info < oneByteInfo ? 0 : 1U << (info - oneByteInfo);
}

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
    if (argument < oneByteInfo) {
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
    /// An array, a map or a tag: other items follow as its children.
    [[nodiscard]] constexpr bool hasSlots() const { return major >= MajorType::Array && major <= MajorType::Tag; }
    /// Tag 2 or 3 (RFC 8949 3.4.3).
    [[nodiscard]] constexpr bool isBignumTag() const
    {
        return major == MajorType::Tag && (argument == 2 || argument == 3);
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
    const auto major = static_cast<MajorType>(*at >> majorTypeShift);
    const unsigned info = *at & additionalInfoMask;
    if (info < oneByteInfo) {
        return {major, Width::Immediate, info};
    }
    switch (info) {
    case oneByteInfo:
        return {major, Width::One, at[1]};
    case twoByteInfo:
        return {major, Width::Two, loadBigEndian<2>(at + 1)};
    case fourByteInfo:
        return {major, Width::Four, loadBigEndian<4>(at + 1)};
    case eightByteInfo:
        return {major, Width::Eight, loadBigEndian<8>(at + 1)};
    default:
        return {major, Width::Indefinite, 0};
    }
}

/// Decodes the head that untrusted bytes start with; nothing if it is cut off or has a reserved width.
std::optional<Head> readHead(Bytes bytes);

/// Whether a head is in the preferred serialization (RFC 8949 4.1): definite, with the shortest argument or float.
bool isShortest(const Head& head);

/// The head that replaces `old` when its argument changes: a shortest one stays shortest, a wider one keeps its
/// width while the argument fits, and an indefinite one stays as it is. Not for floats.
Head withArgument(const Head& old, std::uint64_t argument);

/// Encodes a head into room for maxHeadSize bytes, and returns the end of the head. The argument must fit the width,
/// here and in the functions below.
inline Byte* putHead(Byte* out, const Head& head)
{
    constexpr std::array<Byte, 6> infoOfWidth{0, oneByteInfo, twoByteInfo, fourByteInfo, eightByteInfo, indefiniteInfo};
    const auto& [major, width, argument] = head;
    *out++ = initialByte(major, width == Width::Immediate ? argument : infoOfWidth[static_cast<std::size_t>(width)]);
    for (unsigned left = argumentSize(width); left > 0; --left) {
        *out++ = static_cast<Byte>(argument >> (8 * (left - 1)));
    }
    return out;
}

void appendHead(ByteVector& out, const Head& head);
void appendHead(ByteVector& out, MajorType major, std::uint64_t argument);
void writeHead(Sink& sink, const Head& head);
ByteVector encodeHead(const Head& head);
/// A definite-length string with the shortest head.
void appendString(ByteVector& out, MajorType major, Bytes payload);

} // namespace cbor
