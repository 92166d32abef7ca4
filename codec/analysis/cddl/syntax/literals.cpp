#include "codec/analysis/cddl/syntax/literals.h"

#include "codec/analysis/cddl/grammar/codes.h"
#include "codec/core/base/wording.h"
#include "codec/core/spelling/base_n.h"

#include <charconv>

namespace cbor::cddl {
namespace {

Result<Number> floatLiteral(std::string_view digits, bool hexadecimal, bool negative)
{
    double value = 0;
    const auto parsed = std::from_chars(digits.data(), digits.data() + digits.size(), value,
                                        hexadecimal ? std::chars_format::hex : std::chars_format::general);
    if (parsed.ec != std::errc() || parsed.ptr != digits.data() + digits.size()) {
        return Problem(codes::schemaSyntax, Tr::tr("this number does not fit a 64-bit float"));
    }
    return Number::ofFloat(negative ? -value : value);
}

/// Reads what follows `\u`, and moves `rest` past it.
std::optional<QString> unicodeEscape(QStringView& rest)
{
    const bool braced = rest.startsWith(u'{');
    const qsizetype end = braced ? rest.indexOf(u'}') : 4;
    if (end < 0 || end > rest.size()) {
        return std::nullopt;
    }
    const QByteArray digits = rest.first(end).sliced(braced ? 1 : 0).toLatin1();
    std::uint32_t value = 0;
    const auto parsed = std::from_chars(digits.cbegin(), digits.cend(), value, 16);
    if (parsed.ec != std::errc() || parsed.ptr != digits.cend() || value > QChar::LastValidCodePoint ||
        (braced && QChar::isSurrogate(value))) {
        return std::nullopt;
    }
    rest = rest.sliced(end + (braced ? 1 : 0));
    return QStringView(QChar::fromUcs4(value)).toString();
}

Result<QString> unescaped(QStringView rest, QChar quote, bool anyEscape)
{
    static constexpr QStringView letters = u"\"/\\bfnrt";
    static constexpr QStringView meanings = u"\"/\\\b\f\n\r\t";
    QString text;
    while (!rest.isEmpty()) {
        const QChar c = rest.front();
        rest = rest.sliced(1);
        if (c.category() == QChar::Other_Control && c != u'\n' && c != u'\t') {
            return Problem(codes::schemaSyntax, Tr::tr("write the control character %1 as an escape"),
                           printable(QString(c)));
        }
        // That is what reading has made of bytes in another encoding.
        if (c == QChar::ReplacementCharacter) {
            return Problem(
                codes::schemaSyntax,
                Tr::tr(R"(this string is not UTF-8; save the file as that, or write \uFFFD if it is meant)"));
        }
        if (c != u'\\' || rest.isEmpty()) {
            text += c;
            continue;
        }
        const QChar letter = rest.front();
        rest = rest.sliced(1);
        if (letter == u'u') {
            const auto character = unicodeEscape(rest);
            if (!character) {
                return Problem(codes::schemaSyntax,
                               Tr::tr("\\u takes four hex digits, or a Unicode scalar value in braces"));
            }
            text += *character;
        } else if (letters.contains(letter)) {
            text += meanings[letters.indexOf(letter)];
        } else if (letter == quote || anyEscape) {
            text += letter;
        } else {
            return Problem(codes::schemaSyntax, Tr::tr(R"(\%1 is no escape; write a backslash as \\)"),
                           printable(QString(letter)));
        }
    }
    if (!QStringView(text).isValidUtf16()) {
        return Problem(codes::schemaSyntax, Tr::tr("this string has half of a surrogate pair"));
    }
    return text;
}

std::size_t skipBlanksAndComments(std::string_view text, std::size_t offset)
{
    while ((offset = text.find_first_not_of(" \t\r\n", offset)) < text.size() && text[offset] == ';') {
        offset = text.find('\n', offset);
    }
    return std::min(offset, text.size());
}

} // namespace

Result<Number> numberLiteral(QStringView token)
{
    const std::string lowered = token.toString().toLower().toStdString();
    std::string_view digits = lowered;
    const bool negative = digits.starts_with('-');
    digits.remove_prefix(negative ? 1 : 0);
    const int radix = digits.starts_with("0x") ? 16 : digits.starts_with("0b") ? 2 : 10;
    digits.remove_prefix(radix == 10 ? 0 : 2);
    if (radix != 2 && digits.find_first_of(radix == 16 ? ".p" : ".e") != std::string_view::npos) {
        return floatLiteral(digits, radix == 16, negative);
    }

    const Problem malformed(codes::schemaSyntax, Tr::tr("%1 is not a number"), token.toString());
    if (digits.empty()) {
        return malformed;
    }
    Integer value = 0;
    for (const char& digit : digits) {
        int digitValue = 0;
        if (std::from_chars(&digit, &digit + 1, digitValue, radix).ec != std::errc()) {
            return malformed;
        }
        if (value >= literalBound / radix) {
            return Problem(codes::overLimit, Tr::tr("this integer is too large"));
        }
        value = (value * radix) + digitValue;
    }
    return Number::ofInteger(negative ? -value : value);
}

Result<std::string> stringLiteral(QStringView token, bool anyEscape)
{
    const QChar quote = token.back();
    const qsizetype prefixSize = token.indexOf(quote);
    const auto text = unescaped(token.sliced(prefixSize + 1).chopped(1), quote, anyEscape);
    if (!text) {
        return text.error();
    }
    if (prefixSize == 0) {
        return text->toStdString();
    }
    const auto bytes = decodeBase(text->toStdString(), prefixSize == 1 ? Base::Hex : Base::Base64,
                                  {.anyAlphabet = true, .anySpareBits = true, .skip = skipBlanksAndComments});
    if (!bytes) {
        return Problem(codes::schemaSyntax, QStringLiteral("%1"), bytes.error().message);
    }
    return std::string(asText(*bytes));
}

} // namespace cbor::cddl
