#include "codec/analysis/jsonpath/literals.h"

#include "codec/core/base/utf8.h"
#include "codec/core/base/wording.h"
#include "codec/core/spelling/characters.h"
#include "codec/syntax/notation/parse/parser.h"

#include <QRegularExpression>

namespace cbor::jsonpath {
namespace {

/// The code unit of the `\uXXXX` at an offset.
std::optional<char16_t> escapedUnitAt(std::string_view query, std::size_t offset)
{
    if (ascii::at(query, offset) != '\\' || ascii::at(query, offset + 1) != 'u') {
        return std::nullopt;
    }
    unsigned unit = 0;
    for (std::size_t at = offset + 2; at < offset + 6; ++at) {
        if (!ascii::isHexDigit(ascii::at(query, at))) {
            return std::nullopt;
        }
        unit = unit << 4U | ascii::digitValue(query[at]);
    }
    return static_cast<char16_t>(unit);
}

/// RFC 9535 2.3.1.1
Result<Literal, TextError> readQuoted(std::string_view query, std::size_t start)
{
    constexpr std::string_view escapes = "bfnrt/\\";
    constexpr std::string_view escaped = "\b\f\n\r\t/\\";
    constexpr std::size_t unitEscapeSize = 6;
    const char quote = query[start];
    std::string text;
    std::size_t at = start + 1;
    while (at < query.size() && query[at] != quote) {
        const char next = ascii::at(query, at + 1);
        if (static_cast<Byte>(query[at]) < ' ') {
            return TextError{at, Tr::tr("a control character in a string needs an escape")};
        }
        if (query[at] != '\\') {
            text += query[at++];
        } else if (const std::size_t known = escapes.find(next); known != std::string_view::npos || next == quote) {
            text += next == quote ? quote : escaped[known];
            at += 2;
        } else if (const auto unit = escapedUnitAt(query, at); !unit) {
            return TextError{at, Tr::tr("this is no escape of a string; a backslash itself is written \\\\")};
        } else if (!QChar::isSurrogate(*unit)) {
            appendUtf8(text, *unit);
            at += unitEscapeSize;
        } else {
            const char16_t low = escapedUnitAt(query, at + unitEscapeSize).value_or(0);
            if (!QChar::isHighSurrogate(*unit) || !QChar::isLowSurrogate(low)) {
                return TextError{at, Tr::tr("this surrogate is not one of a pair")};
            }
            appendUtf8(text, QChar::surrogateToUcs4(*unit, low));
            at += 2 * unitEscapeSize;
        }
    }
    if (at == query.size()) {
        return TextError{start, Tr::tr("this string is not closed")};
    }
    return Literal{textItem(text), at + 1};
}

/// The end of the notation that opens with a quote or a bracket at `at`; that of the query if it is not closed.
std::size_t endOfEnclosed(std::string_view query, std::size_t at)
{
    std::size_t depth = 0;
    char quote = 0;
    do {
        const char character = query[at++];
        if (quote != 0) {
            at += character == '\\' && quote != '`' ? 1 : 0;
            quote = character == quote ? '\0' : quote;
        } else if (character == '"' || character == '\'' || character == '`') {
            quote = character;
        } else if (std::string_view("([{<").find(character) != std::string_view::npos) {
            ++depth;
        } else if (std::string_view(")]}>").find(character) != std::string_view::npos) {
            --depth;
        }
    } while (at < query.size() && (depth > 0 || quote != 0));
    return std::min(at, query.size());
}

/// The end of all that could belong to a number or a keyword, so that a slip in one is seen whole.
std::size_t endOfToken(std::string_view query, std::size_t offset)
{
    return ascii::skipWhile(query, offset, [](char c) {
        return ascii::isLetterOrDigit(c) || c == '_' || c == '.' || c == '+' || c == '-';
    });
}

} // namespace

Result<Literal, TextError> readLiteral(std::string_view query, std::size_t offset, const Dialects& dialects)
{
    static const QRegularExpression plainNumber(QStringLiteral(R"(\A-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?\z)"));
    static const QRegularExpression notationWord(
        QStringLiteral(R"(\A(true|false|null|undefined|NaN|-?Infinity|-?0[xob].+|-?\d.*_.)\z)"));
    const char first = ascii::at(query, offset);
    if (first == '"' || first == '\'') {
        return readQuoted(query, offset);
    }
    std::size_t end = endOfToken(query, offset);
    const QString token = toQString(query.substr(offset, end - offset));
    const char next = ascii::at(query, end);
    const bool encloses = token.isEmpty() ? next == '[' || next == '{' || query.substr(end).starts_with("<<")
                                          : next == '(' || (next == '\'' && ascii::isLetter(first));
    const bool isPlainNumber = !encloses && plainNumber.match(token).hasMatch();
    if (encloses) {
        end = endOfEnclosed(query, end);
    } else if (token.isEmpty()) {
        return TextError{offset, Tr::tr("expected a value, but found %1").arg(characterName(query, offset))};
    } else if (!isPlainNumber && !notationWord.match(token).hasMatch()) {
        return TextError{offset, (ascii::isLetter(first) ? Tr::tr("%1 is no value; text needs quotes")
                                                         : Tr::tr("%1 is not a number as JSON writes it"))
                                     .arg(quotedWord(query.substr(offset, end - offset)))};
    }
    const std::string_view text = query.substr(offset, end - offset);
    auto parsed = isPlainNumber ? parseJson(text) : parseOneItem(text, dialects);
    if (!parsed) {
        return TextError{offset + parsed.error().offset, parsed.error().message};
    }
    return Literal{Item::top(Source::own(std::move(parsed->bytes))), end, isPlainNumber};
}

std::size_t endOfWord(std::string_view query, std::size_t offset)
{
    return ascii::skipWhile(query, offset, [](char c) { return ascii::isLetterOrDigit(c) || c == '_'; });
}

std::size_t endOfName(std::string_view query, std::size_t offset)
{
    constexpr Byte firstBeyondAscii = 0x80;
    return ascii::skipWhile(query, offset, [](char c) {
        return ascii::isLetterOrDigit(c) || c == '_' || static_cast<Byte>(c) >= firstBeyondAscii;
    });
}

Item textItem(std::string_view utf8)
{
    ByteVector encoded;
    appendString(encoded, MajorType::TextString, asBytes(utf8));
    return Item::top(Source::own(std::move(encoded)));
}

} // namespace cbor::jsonpath
