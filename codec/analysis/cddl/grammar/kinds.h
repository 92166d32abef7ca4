#pragma once

#include "codec/core/item/item.h"

/// The classes of items that the first byte tells apart, as bits of a set. Most types are decided by these alone.
namespace cbor::cddl::kinds {

using Set = std::uint16_t;

/// Not for MajorType::Simple.
constexpr Set ofMajor(MajorType major)
{
    return static_cast<Set>(1U << static_cast<unsigned>(major));
}

inline constexpr Set unsignedInteger = ofMajor(MajorType::Unsigned);
inline constexpr Set negativeInteger = ofMajor(MajorType::Negative);
inline constexpr Set bytes = ofMajor(MajorType::ByteString);
inline constexpr Set text = ofMajor(MajorType::TextString);
inline constexpr Set array = ofMajor(MajorType::Array);
inline constexpr Set map = ofMajor(MajorType::Map);
inline constexpr Set tag = ofMajor(MajorType::Tag);
inline constexpr Set floating = 1U << 7U;
/// False, true, null and undefined have a bit each, and the other simple values share one.
inline constexpr Set otherSimple = 1U << 12U;
inline constexpr Set simple = 0x1fU << 8U;

inline constexpr Set integer = unsignedInteger | negativeInteger;
inline constexpr Set number = integer | floating;
inline constexpr Set string = bytes | text;
inline constexpr Set nested = array | map | tag;
inline constexpr Set all = number | string | nested | simple;

constexpr Set ofSimple(std::uint64_t value)
{
    return value >= simpleFalse && value <= simpleUndefined ? static_cast<Set>(0x100U << (value - simpleFalse))
                                                            : otherSimple;
}

constexpr Set of(const Head& head)
{
    if (head.major != MajorType::Simple) {
        return ofMajor(head.major);
    }
    return head.isFloat() ? floating : ofSimple(head.argument);
}

/// A sequence counts as an array (RFC 8610 3.8.4), and what has no value as anything.
inline Set of(const Item& item)
{
    if (item.kind() < Kind::Sequence) {
        return of(item.head());
    }
    return item.kind() == Kind::Sequence ? array : all;
}

} // namespace cbor::cddl::kinds
