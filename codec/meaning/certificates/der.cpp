#include "codec/meaning/certificates/der.h"

#include "codec/core/base/codes.h"
#include "codec/core/base/utf8.h"
#include "codec/core/base/wording.h"
#include "codec/core/spelling/calendar.h"
#include "codec/core/spelling/identifiers.h"
#include "codec/meaning/tags/names.h"

#include <QStringDecoder>

#include <algorithm>
#include <array>

namespace cbor::der {
namespace {

constexpr Tag teletexString{0, 20};
constexpr Tag utcTime{0, 23};
constexpr Tag generalizedTime{0, 24};
constexpr Tag bmpString{0, 30};
/// UTF8String, NumericString, PrintableString, IA5String and VisibleString.
constexpr std::array<Tag, 5> utf8Strings{{{0, 12}, {0, 18}, {0, 19}, {0, 22}, {0, 26}}};

constexpr Byte continues = 0x80;
constexpr std::size_t longestOid = 64;

std::optional<Byte> takeByte(Bytes& bytes)
{
    return bytes.empty() ? std::nullopt : std::optional(std::exchange(bytes, bytes.subspan(1)).front());
}

/// X.690 8.1.2
std::optional<Tag> takeTag(Bytes& bytes)
{
    constexpr Byte longForm = 0x1f;
    constexpr int mostDigits = 3;
    const auto first = takeByte(bytes);
    if (!first) {
        return std::nullopt;
    }
    Tag tag{static_cast<Byte>(*first & 0xe0U), 0};
    if ((*first & longForm) != longForm) {
        tag.number = *first & longForm;
        return tag;
    }
    for (int digits = 0; digits < mostDigits && !bytes.empty(); ++digits) {
        const Byte digit = *takeByte(bytes);
        tag.number = tag.number << 7U | (digit & 0x7fU);
        if (digit < continues) {
            return tag;
        }
    }
    return std::nullopt;
}

/// X.690 8.1.3
std::optional<std::uint64_t> takeLength(Bytes& bytes)
{
    const auto first = takeByte(bytes);
    if (!first || *first < continues) {
        return first;
    }
    const std::size_t size = *first & 0x7fU;
    if (size == 0 || size > 4 || size > bytes.size()) {
        return std::nullopt;
    }
    std::uint64_t length = 0;
    for (const Byte byte : std::exchange(bytes, bytes.subspan(size)).first(size)) {
        length = length << 8U | byte;
    }
    return length;
}

} // namespace

QString Tag::name() const
{
    static const QStringList universal =
        QStringLiteral(
            ",BOOLEAN,INTEGER,BIT STRING,OCTET STRING,NULL,OID,,,REAL,ENUMERATED,,UTF8String,,,,SEQUENCE,SET,"
            "NumericString,PrintableString,TeletexString,,IA5String,UTCTime,GeneralizedTime,,VisibleString,,"
            "UniversalString,,BMPString")
            .split(u',');
    static const QStringList classes{"UNIVERSAL ", "APPLICATION ", "", "PRIVATE "};
    const QString known = flags >> 6U == 0 ? universal.value(number) : QString();
    return known.isEmpty() ? QStringLiteral("[%1%2]").arg(classes[flags >> 6U]).arg(number) : known;
}

Result<Element> take(Bytes& bytes)
{
    Bytes rest = bytes;
    const auto tag = takeTag(rest);
    const auto length = tag ? takeLength(rest) : std::nullopt;
    if (!length) {
        return Problem(codes::damaged,
                       bytes.empty() ? Tr::tr("the data end before it") : Tr::tr("its tag or length is not DER"));
    }
    const Bytes content = rest.first(std::min<std::uint64_t>(*length, rest.size()));
    bytes = rest.subspan(content.size());
    return Element{*tag, content, content.size() == *length};
}

Level levelOf(Bytes bytes)
{
    Level level{{}, bytes, {}};
    while (!level.rest.empty() && level.status) {
        const Result<Element> element = take(bytes);
        if (!element) {
            level.status = element.error();
        } else if (!element->isComplete) {
            level.status = Problem(codes::wrongLength, Tr::tr("it is cut off"));
        } else if (level.elements.size() == maxElements) {
            level.status = Problem(codes::overLimit, Tr::tr("it has over %1 elements"), QString::number(maxElements));
        } else {
            level.elements.push_back(*element);
            level.rest = bytes;
        }
    }
    return level;
}

std::optional<std::string> textOf(const Element& string)
{
    if (string.tag == teletexString) {
        // Issuers write Latin-1 there.
        return QString::fromLatin1(toByteArray(string.content)).toStdString();
    }
    if (string.tag == bmpString && string.content.size() % 2 == 0) {
        QStringDecoder decoder(QStringDecoder::Utf16BE, QStringDecoder::Flag::ConvertInitialBom);
        const QString text = decoder(toByteArray(string.content));
        return text.isValidUtf16() ? std::optional(text.toStdString()) : std::nullopt;
    }
    return std::ranges::find(utf8Strings, string.tag) != utf8Strings.end() && isUtf8(string.content)
               ? std::optional(std::string(asText(string.content)))
               : std::nullopt;
}

std::optional<std::string> timeOf(const Element& time)
{
    if (time.tag != utcTime && time.tag != generalizedTime) {
        return std::nullopt;
    }
    std::string text(asText(time.content));
    if (time.tag == utcTime) {
        text.insert(0, text < "50" ? "20" : "19");
    }
    if (text.size() != std::string_view("YYYYMMDDHHMMSSZ").size()) {
        return std::nullopt;
    }
    text.insert(12, ":").insert(10, ":").insert(8, "T").insert(6, "-").insert(4, "-");
    return parseDateTime(text, LetterCase::Upper) ? std::optional(text) : std::nullopt;
}

std::optional<std::string> dottedOf(const Element& identifier)
{
    return identifier.tag == oid && identifier.content.size() <= longestOid ? oidText(identifier.content, false)
                                                                            : std::nullopt;
}

std::optional<std::int64_t> numberOf(const Element& number)
{
    if ((number.tag != integer && number.tag != enumerated) || number.content.empty() || number.content.size() > 8) {
        return std::nullopt;
    }
    std::uint64_t bits = number.content.front() >= 0x80 ? ~std::uint64_t{0} : 0;
    for (const Byte byte : number.content) {
        bits = bits << 8U | byte;
    }
    return static_cast<std::int64_t>(bits);
}

QString nameOfOid(const Element& identifier)
{
    static const NameTable& names = NameTable::named("oids");
    const QString dotted = toQString(dottedOf(identifier).value_or(std::string()));
    const QString name = names.name(dotted);
    return name.isEmpty() ? dotted : name;
}

} // namespace cbor::der
