#pragma once

#include "codec/core/base/result.h"

#include <optional>
#include <vector>

/// Reads the elements of ASN.1's Distinguished Encoding Rules (ITU-T X.690), one level at a time.
namespace cbor::der {

/// An element's class, form and number.
struct Tag {
    static constexpr Byte constructed = 0x20;
    static constexpr Byte contextSpecific = 0x80;

    /// The three high bits of the first byte.
    Byte flags = 0;
    /// Below 2^21.
    std::uint32_t number = 0;

    [[nodiscard]] bool isConstructed() const { return (flags & constructed) != 0; }
    /// "SEQUENCE", "[3]"
    [[nodiscard]] QString name() const;
    friend bool operator==(Tag, Tag) = default;
};

inline constexpr Tag boolean{0, 1};
inline constexpr Tag integer{0, 2};
inline constexpr Tag bitString{0, 3};
inline constexpr Tag octetString{0, 4};
inline constexpr Tag null{0, 5};
inline constexpr Tag oid{0, 6};
inline constexpr Tag enumerated{0, 10};
inline constexpr Tag sequence{Tag::constructed, 16};
inline constexpr Tag set{Tag::constructed, 17};

struct Element {
    Tag tag;
    /// Without the tag and the length. Part of the bytes that were read.
    Bytes content;
    /// False if the bytes end before the content does.
    bool isComplete = true;
};

/// Takes the first element off `bytes`. Fails, and leaves `bytes` as it is, if the tag or the length is cut off,
/// indefinite or too large. A length need not be in its shortest form.
Result<Element> take(Bytes& bytes);

/// No more elements than this are read from one level.
inline constexpr std::size_t maxElements = 256;

struct Level {
    /// All are complete.
    std::vector<Element> elements;
    /// What follows the elements.
    Bytes rest;
    /// Why there is a rest.
    Status status;
};

Level levelOf(Bytes bytes);

/// These give nothing for an element of another type, or with content that its type does not allow.
/// A string of any type, as UTF-8.
std::optional<std::string> textOf(const Element& string);
/// A UTCTime or GeneralizedTime in the forms of RFC 5280 4.1.2.5, as "2050-09-04T00:00:00Z".
std::optional<std::string> timeOf(const Element& time);
/// An OID in dotted decimal.
std::optional<std::string> dottedOf(const Element& identifier);
/// An INTEGER or ENUMERATED that fits.
std::optional<std::int64_t> numberOf(const Element& number);

/// The name of an OID, or else its dotted decimal; empty for any other element.
QString nameOfOid(const Element& identifier);

} // namespace cbor::der
