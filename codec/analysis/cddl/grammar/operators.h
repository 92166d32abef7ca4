#pragma once

#include <QStringList>

#include <cstdint>
#include <optional>

namespace cbor::cddl {

/// The control operators.
enum class Operator : std::uint8_t {
    // RFC 8610
    Size,
    Bits,
    Regexp,
    Cbor,
    CborSequence,
    Within,
    And,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    Default,
    // RFC 9090
    Sdnv,
    SdnvSequence,
    Oid,
    // RFC 9165
    Plus,
    Cat,
    Det,
    Abnf,
    AbnfBytes,
    Feature,
    // RFC 9741
    Base64Url,
    Base64UrlSloppy,
    Base64,
    Base64Sloppy,
    Base32,
    Base32Hex,
    Hex,
    HexLower,
    HexUpper,
    Base45,
    Base10,
    Json,
    Printf,
    Join,
};

/// The names of all operators, with their dots, in the order of Operator.
const QStringList& operatorNames();
std::optional<Operator> operatorNamed(QStringView name);
QString operatorName(Operator op);

constexpr bool isOrdering(Operator op)
{
    return op >= Operator::Less && op <= Operator::GreaterOrEqual;
}

constexpr bool isEquality(Operator op)
{
    return op >= Operator::Equal && op <= Operator::Default;
}

constexpr bool isIntersection(Operator op)
{
    return op == Operator::Within || op == Operator::And;
}

constexpr bool embedsCbor(Operator op)
{
    return op == Operator::Cbor || op == Operator::CborSequence;
}

/// Whether an operator makes one literal out of two.
constexpr bool isComputed(Operator op)
{
    return op >= Operator::Plus && op <= Operator::Det;
}

/// The target is a string that spells a value in something other than CBOR, and the controller is the value's type.
constexpr bool isConversion(Operator op)
{
    return (op >= Operator::Sdnv && op <= Operator::Oid) || (op >= Operator::Base64Url && op <= Operator::Json);
}

} // namespace cbor::cddl
