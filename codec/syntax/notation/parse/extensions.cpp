#include "codec/syntax/notation/parse/extensions.h"

#include "codec/core/base/wording.h"
#include "codec/core/item/item.h"
#include "codec/core/spelling/address.h"
#include "codec/core/spelling/base_n.h"
#include "codec/core/spelling/calendar.h"
#include "codec/core/wire/float.h"
#include "codec/syntax/notation/parse/lexer.h"

#include <QCryptographicHash>
#include <QStringList>

namespace cbor::notation {
namespace {

using Evaluated = Result<Literal, TextError>;

/// An entry of the COSE Algorithms registry (RFC 9054).
struct HashAlgorithm {
    std::int64_t number;
    std::string_view name;
    QCryptographicHash::Algorithm function;
    qsizetype size;
};

/// The first is the default.
constexpr std::array<HashAlgorithm, 5> hashAlgorithms{{
    {-16, "SHA-256", QCryptographicHash::Sha256, 32},
    {-14, "SHA-1", QCryptographicHash::Sha1, 20},
    {-15, "SHA-256/64", QCryptographicHash::Sha256, 8},
    {-43, "SHA-384", QCryptographicHash::Sha384, 48},
    {-44, "SHA-512", QCryptographicHash::Sha512, 64},
}};

Literal digestOf(std::string_view content, const HashAlgorithm& algorithm)
{
    const QByteArrayView input(content.data(), static_cast<qsizetype>(content.size()));
    return {toVector(asBytes(QCryptographicHash::hash(input, algorithm.function).left(algorithm.size)))};
}

Evaluated digestNamedBy(std::string_view content, const Item& choice)
{
    QStringList names;
    for (const HashAlgorithm& algorithm : hashAlgorithms) {
        if (choice.toInt64() == algorithm.number ||
            (choice.kind() == Kind::TextString && choice.payload().text() == algorithm.name)) {
            return digestOf(content, algorithm);
        }
        names << QStringLiteral("%1 (%2)").arg(toQString(algorithm.name)).arg(algorithm.number);
    }
    return TextError{0, Tr::tr("the hash algorithm must be one of %1").arg(names.join(", "))};
}

template <Base Digits>
Evaluated decodedLiteral(std::string_view content)
{
    // A slash is a digit of base64, so it starts no comment there.
    const auto skip = Digits == Base::Base64 ? ascii::skipBlanksAndHashComments : skipBlanksAndComments;
    Result<ByteVector, TextError> bytes = decodeBase(content, Digits, {.anyAlphabet = true, .skip = skip});
    if (!bytes) {
        return bytes.error();
    }
    return Literal{std::move(*bytes)};
}

Evaluated floatOfBits(Bytes bits)
{
    for (const Width width : {Width::Two, Width::Four, Width::Eight}) {
        if (bits.size() == argumentSize(width)) {
            Head head{MajorType::Simple, width, 0};
            for (const Byte byte : bits) {
                head.argument = head.argument << 8U | byte;
            }
            return Literal{encodeHead(shortestFloat(doubleBits(head))), false};
        }
    }
    return TextError{0, Tr::tr("a float has 2, 4 or 8 bytes, not %1").arg(bits.size())};
}

Evaluated floatLiteral(std::string_view content)
{
    const Evaluated bits = decodedLiteral<Base::Hex>(content);
    return bits ? floatOfBits(bits->bytes) : bits;
}

Literal taggedLiteral(std::uint64_t tag, Bytes content)
{
    Literal literal{encodeHead(shortestHead(MajorType::Tag, tag)), false};
    append(literal.bytes, content);
    return literal;
}

template <bool Tagged>
Evaluated timeLiteral(std::string_view content)
{
    const Result<ByteVector> time = encodeEpochTime(content);
    if (!time) {
        return TextError{0, time.error().sentence()};
    }
    return Tagged ? taggedLiteral(1, *time) : Literal{*time, false};
}

template <bool Tagged>
Evaluated addressLiteral(std::string_view content)
{
    const Result<IpLiteral> address = encodeIp(content);
    if (!address) {
        return TextError{0, address.error().sentence()};
    }
    if (Tagged) {
        return taggedLiteral(address->tag, address->content);
    }
    const Head head = decodeHead(address->content.data());
    return Literal{toVector(Bytes(address->content).subspan(head.isString() ? head.size() : 0)), head.isString()};
}

struct Extension {
    std::string_view prefix;
    Evaluated (*evaluate)(std::string_view content);
};

constexpr std::array<Extension, 10> extensions{{
    {"h", decodedLiteral<Base::Hex>},
    {"b64", decodedLiteral<Base::Base64>},
    {"b32", decodedLiteral<Base::Base32>},
    {"h32", decodedLiteral<Base::Base32Hex>},
    {"float", floatLiteral},
    {"dt", timeLiteral<false>},
    {"DT", timeLiteral<true>},
    {"ip", addressLiteral<false>},
    {"IP", addressLiteral<true>},
    {"hash", [](std::string_view content) -> Evaluated { return digestOf(content, hashAlgorithms.front()); }},
}};

} // namespace

bool isExtension(std::string_view prefix)
{
    return std::ranges::find(extensions, prefix, &Extension::prefix) != extensions.end();
}

Evaluated evaluateString(std::string_view prefix, std::string_view content)
{
    return std::ranges::find(extensions, prefix, &Extension::prefix)->evaluate(content);
}

Evaluated evaluateSequence(std::string_view prefix, ByteVector arguments)
{
    const Item sequence = Item::sequence(Source::own(std::move(arguments)));
    const bool isHash = prefix == "hash";
    if (sequence.count() == 0 || sequence.count() > (isHash ? 2 : 1) || !sequence.child(0).isString()) {
        return TextError{0, isHash ? Tr::tr("hash<<...>> takes a string, and perhaps an algorithm")
                                   : Tr::tr("%1<<...>> takes one string").arg(toQString(prefix))};
    }
    const Item first = sequence.child(0);
    const Payload content = first.payload();
    if (sequence.count() == 2) {
        return digestNamedBy(content.text(), sequence.child(1));
    }
    if (prefix == "float" && first.kind() == Kind::ByteString) {
        return floatOfBits(content.bytes());
    }
    return evaluateString(prefix, content.text());
}

} // namespace cbor::notation
