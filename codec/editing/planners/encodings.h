#pragma once

#include "codec/core/wire/head.h"

#include <QStringList>

#include <string_view>

/// The encodings that data can be checked against, and written in. Each is a row of rules, which both jobs read.
namespace cbor {

enum class Encoding : std::uint8_t {
    /// RFC 8949 4.1 with definite lengths, and bignums only where needed and without leading zeros (3.4.3).
    Preferred,
    /// That, with map keys in bytewise order (4.2.1).
    Deterministic,
    /// That, with shorter map keys first (4.2.3).
    LengthFirst,
    /// The canonical form of FIDO's Client to Authenticator Protocol.
    Ctap2,
    /// IPLD's DAG-CBOR, by the section "Strictness" of its specification.
    DagCbor,
    /// draft-mcnally-deterministic-cbor-15.
    Dcbor,
};

/// The words that `--encoding` takes besides "keep", in the order of the enumeration.
QStringList encodingNames();
QString encodingName(Encoding encoding);
std::optional<Encoding> encodingNamed(const QString& name);

enum class KeyOrder : std::uint8_t { Any, Bytewise, LengthFirst, TypeThenLength };

enum class FloatRule : std::uint8_t {
    Shortest,
    /// The width counts as a part of the value.
    AsWritten,
    /// Always 64 bits, and neither NaN nor infinite.
    FiniteDouble,
    /// Whole numbers are integers, there is one NaN, and the others are shortest.
    Reduced,
};

enum class TagRule : std::uint8_t { Any, None, OnlyCid };

/// What an encoding asks for beyond shortest heads, definite lengths and shortest bignums, as all of them do.
struct EncodingRules {
    KeyOrder keyOrder = KeyOrder::Any;
    FloatRule floats = FloatRule::Shortest;
    TagRule tags = TagRule::Any;
    bool onlyTextKeys = false;
    /// No simple values but false, true and null.
    bool onlyJsonLiterals = false;
    /// No integer below -2^63.
    bool onlyInt64Negatives = false;
    /// Text is in Unicode's Normalization Form C.
    bool onlyNormalText = false;
    /// No sequence.
    bool onlyOneItem = false;

    [[nodiscard]] bool allowsTag(std::uint64_t tag) const;
    /// Whether some valid data has no form in this encoding.
    [[nodiscard]] bool excludesValues() const;
    /// How a float is to be written, which may be as an integer. A float that is excluded stays as it is.
    [[nodiscard]] Head dueFloat(const Head& written) const;
};

EncodingRules rulesOf(Encoding encoding);

/// Compares encoded keys. `order` must not be Any, and under TypeThenLength no key may be empty.
inline bool keyPrecedes(std::string_view first, std::string_view second, KeyOrder order)
{
    const auto typeOf = [](std::string_view key) { return majorTypeOf(static_cast<Byte>(key.front())); };
    if (order == KeyOrder::TypeThenLength && typeOf(first) != typeOf(second)) {
        return typeOf(first) < typeOf(second);
    }
    if (order != KeyOrder::Bytewise && first.size() != second.size()) {
        return first.size() < second.size();
    }
    return first < second;
}

/// Whether the content of tag 2 or 3 is too large for a head, and has no leading zero.
inline bool isPreferredMagnitude(Bytes magnitude)
{
    return magnitude.size() > sizeof(std::uint64_t) && magnitude.front() != 0;
}

/// A text in Normalization Form C; nothing if the text is in that form already, or is not UTF-8. Takes linear time.
std::optional<ByteVector> normalizedText(Bytes text);

} // namespace cbor
