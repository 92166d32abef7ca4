#include "codec/analysis/cddl/sample/tag_contents.h"

#include "codec/analysis/cddl/sample/strings.h"
#include "codec/syntax/notation/parse/parser.h"

namespace cbor::cddl {
namespace {

QString usualNotation(Dice& dice, std::uint64_t tag)
{
    const auto twoDigits = [&](std::uint64_t min, std::uint64_t max) {
        return QString::number(dice.few(min, max, max)).rightJustified(2, u'0');
    };
    const auto date = [&] {
        const QString year = twoDigits(10, 30);
        const QString month = twoDigits(1, 12);
        return QStringLiteral("20%1-%2-%3").arg(year, month, twoDigits(1, 28));
    };
    const auto seconds = [&] { return QString::number(1'600'000'000 + dice.below(200'000'000)); };
    const auto word = [&] { return QString::fromStdString(sampleWord(dice, 8)); };
    const auto sixteenBytes = [&] {
        return QStringLiteral("h'%1'").arg(
            QString::fromLatin1(QByteArray::fromStdString(sampleBytes(dice, 16)).toHex()));
    };
    switch (tag) {
    case 0:
        return QStringLiteral("\"%1T12:30:00Z\"").arg(date());
    case 1:
        return seconds();
    case 24:
    case 63:
        return QStringLiteral("<<\"%1\">>").arg(word());
    case 25:
    case 29:
        // Of all references, that to the first string or shared value most likely has a target.
        return QStringLiteral("0");
    case 32:
        return QStringLiteral("\"https://example.org/%1\"").arg(word());
    case 33:
    case 34:
        return QStringLiteral("\"%1\"").arg(word());
    case 37:
        return sixteenBytes();
    case 51:
        return QStringLiteral("[[], [], [], 0]");
    case 113:
        return QStringLiteral("[[], 0]");
    case 110:
    case 111:
    case 112:
        return QStringLiteral("h'5504%1'").arg(twoDigits(1, 79));
    case 1001:
    case 1002:
        return QStringLiteral("{1: %1}").arg(seconds());
    case 1003:
        return QStringLiteral("[{1: %1}, null, {1: 3600}]").arg(seconds());
    case 1004:
        return QStringLiteral("\"%1\"").arg(date());
    default:
        // Typed arrays need whole elements.
        return tag >= 64 && tag <= 87 ? sixteenBytes() : QString();
    }
}

std::vector<std::string_view> otherNotations(std::uint64_t tag)
{
    switch (tag) {
    case 0:
        return {R"("2020-02-29T12:30:00.5Z")", R"("2020-02-29T12:30:00.125Z")", R"("2020-02-29T12:30:00+01:00")"};
    case 4:
    case 5:
    case 264:
    case 265:
        return {"[-2, 27315]"};
    case 16:
    case 19:
        return {"[h'', {}, h'00']"};
    case 17:
    case 18:
        return {"[h'', {}, h'00', h'00']", "[<<{1: -7}>>, {}, h'00', h'00']"};
    case 30:
        return {"[1, 3]"};
    case 32:
        return {R"("a:b")", R"("urn:example:a")", R"("https://example.org")"};
    case 33:
    case 34:
        return {R"("")", R"("Y2Jv")", R"("Y2JvcmNib3JjYm9y")"};
    case 35:
        return {R"("a+")"};
    case 36:
        return {R"("Content-Type: text/plain\r\n\r\nHello")"};
    case 40:
    case 1040:
        return {"[[2], [1, 2]]", "[[2, 2], [1, 2, 3, 4]]", "[[2, 2], [0.5, 1.5, 2.5, 3.5]]", "[[2, 1, 1], [1, 2]]"};
    case 41:
    case 258:
        return {"[1, 2]"};
    case 42:
        return {"h'00 01 55 00 04 63626f72'",
                "h'00 01 71 12 20 c19a797fa1fd590cd2e5b42d1cf5f246e29b91684e2f87404b81dc345c7a56a0'"};
    case 52:
        return {"h'c0000201'", "[24, h'c00002']", "[h'c0000201', 24]"};
    case 54:
        return {"h'20010db8000000000000000000000001'", "[32, h'20010db8']",
                "[h'20010db8000000000000000000000001', 64]"};
    case 61:
        return {R"(18([h'', {}, <<{1: "issuer"}>>, h'00']))"};
    case 97:
        return {"[h'', {}, h'00', h'00', [[h'', {}, h'00']]]"};
    case 96:
    case 98:
        return {"[h'', {}, h'00', [[h'', {}, h'00']]]"};
    case 107:
    case 601:
    case 1070:
        return {"{}"};
    case 257:
        return {R"('Content-Type: text/plain\r\n\r\nHello')"};
    case 260:
        return {"h'c0000201'", "h'00005e005301'", "h'20010db8000000000000000000000001'"};
    case 261:
        return {"{h'c0000200': 24}", "{h'20010db8000000000000000000000000': 32}"};
    default:
        return {};
    }
}

std::optional<ByteVector> encodedNotation(std::string_view notation)
{
    const auto parsed = parseOneItem(notation);
    return parsed ? std::optional(parsed->bytes) : std::nullopt;
}

} // namespace

std::optional<ByteVector> usualTagContent(Dice& dice, std::uint64_t tag)
{
    return encodedNotation(usualNotation(dice, tag).toStdString());
}

std::optional<ByteVector> otherTagContent(Dice& dice, std::uint64_t tag)
{
    const std::vector<std::string_view> notations = otherNotations(tag);
    return notations.empty() || dice.below(2) == 0 ? std::nullopt : encodedNotation(dice.oneOf(notations));
}

std::optional<std::string> samplePlainBytes(Dice& dice, const IntegerSet& sizes)
{
    constexpr Integer longest = 0xffff;
    const IntegerSet possible = sizes.intersected({0, longest});
    if (possible.empty()) {
        return std::nullopt;
    }
    const Integer round = dice.below(3) == 0 ? 0 : Integer{1} << dice.below(6);
    const auto size = static_cast<std::size_t>(possible.contains(round) ? round : dice.memberOf(possible, 16));
    std::string payload(size, '\0');
    if (size > 0 && dice.below(2) == 0) {
        // The head of a byte string that fills the payload.
        constexpr std::size_t longHead = 3;
        const bool isShort = size <= 24;
        payload[0] = static_cast<char>(isShort ? 0x40 + size - 1 : 0x59);
        if (!isShort) {
            payload[1] = static_cast<char>((size - longHead) >> 8U);
            payload[2] = static_cast<char>(size - longHead);
        }
    }
    return payload;
}

} // namespace cbor::cddl
