#include "codec/syntax/notation/parse/lexer.h"

#include "codec/core/base/utf8.h"
#include "codec/core/base/wording.h"
#include "codec/core/wire/float.h"

namespace cbor::notation {
namespace {

constexpr char32_t lastCodePoint = 0x10ffff;

constexpr bool isHighSurrogate(char32_t value)
{
    return value >= 0xd800 && value < 0xdc00;
}

constexpr bool isLowSurrogate(char32_t value)
{
    return value >= 0xdc00 && value < 0xe000;
}

std::size_t skipAllComments(std::string_view text, std::size_t offset, bool slashPairsOnly)
{
    for (;;) {
        offset = ascii::skipBlanksAndHashComments(text, offset);
        if (ascii::at(text, offset) != '/') {
            return offset;
        }
        const char second = slashPairsOnly ? '\0' : ascii::at(text, offset + 1);
        if (second == '/') {
            offset = ascii::lineEnd(text, offset);
            continue;
        }
        const std::string_view closer = second == '*' ? "*/" : "/";
        const std::size_t end = text.find(closer, offset + closer.size());
        if (end == std::string_view::npos) {
            return offset;
        }
        offset = end + closer.size();
    }
}

std::optional<Width> widthNamed(std::string_view name)
{
    if (name == "_") {
        return Width::Indefinite;
    }
    if (name == "_i") {
        return Width::Immediate;
    }
    if (name.size() == 2 && name[1] >= '0' && name[1] <= '3') {
        return static_cast<Width>(name[1] - '0' + 1);
    }
    return std::nullopt;
}

/// Drops the line break or the pair of spaces that keeps a raw string's content apart from its backquotes.
std::string_view withoutRawPadding(std::string_view content)
{
    if (content.starts_with("\n") || content.starts_with("\r\n")) {
        return content.substr(content.find('\n') + 1);
    }
    if (content.size() >= 2 && content.front() == ' ' && content.back() == ' ') {
        return content.substr(1, content.size() - 2);
    }
    return content;
}

} // namespace

std::size_t skipBlanksAndComments(std::string_view text, std::size_t offset)
{
    return skipAllComments(text, offset, false);
}

bool NotationLexer::skipSomeSpace()
{
    const std::size_t end =
        isJson() ? ascii::skipBlanks(m_text, m_offset) : skipAllComments(m_text, m_offset, m_syntax == Syntax::Cddl11);
    if (end != m_offset) {
        m_offset = m_spaceEnd = end;
    }
    return isJson() || peek() != '/' || fail(m_offset, Tr::tr("this comment is not closed"));
}

std::string_view NotationLexer::peekWord() const
{
    if (!ascii::isLetter(peek())) {
        return {};
    }
    const auto inWord = [](char c) { return ascii::isLetterOrDigit(c) || c == '-'; };
    return m_text.substr(m_offset, ascii::skipWhile(m_text, m_offset, inWord) - m_offset);
}

bool NotationLexer::atStringLiteral() const
{
    const std::size_t prefix = peekWord().size();
    const char opener = peek(prefix);
    return (opener == '"' && prefix == 0) || opener == '\'' || opener == '`' ||
           (opener == '<' && peek(prefix + 1) == '<');
}

bool NotationLexer::readIndicator(Indicator& indicator)
{
    indicator = {std::nullopt, m_offset};
    if (peek() != '_' || isJson()) {
        return true;
    }
    m_offset = ascii::skipWhile(m_text, m_offset, [](char c) { return ascii::isLetterOrDigit(c) || c == '_'; });
    indicator.width = widthNamed(m_text.substr(indicator.offset, m_offset - indicator.offset));
    return indicator.width || fail(indicator.offset, Tr::tr("unknown encoding indicator; use _, _i, _0, _1, _2 or _3"));
}

bool NotationLexer::applyIndicator(const Indicator& indicator, Head& head)
{
    if (!indicator.width) {
        return true;
    }
    const Width width = *indicator.width;
    if (head.isFloat()) {
        if (width < Width::Two || width > Width::Eight) {
            return fail(indicator.offset, Tr::tr("a float takes the encoding indicator _1, _2 or _3"));
        }
        const std::optional<Head> resized = floatHead(doubleBits(head), width);
        if (!resized) {
            return fail(indicator.offset,
                        Tr::tr("a float%1 cannot hold this value exactly").arg(8 * argumentSize(width)));
        }
        head = *resized;
        return true;
    }
    if (width == Width::Indefinite) {
        if (head.major != MajorType::Array && head.major != MajorType::Map) {
            return fail(indicator.offset, head.isString()
                                              ? Tr::tr("only an empty string can end in _; write chunks as (_ ...)")
                                              : Tr::tr("only strings, arrays and maps can have indefinite length"));
        }
        head = {head.major, width, 0};
        return true;
    }
    if (width < shortestWidth(head.argument)) {
        const bool isCount = head.major >= MajorType::ByteString && head.major <= MajorType::Map;
        return fail(
            indicator.offset,
            isCount
                ? Tr::tr("this encoding indicator is too narrow for a length of %1").arg(groupedNumber(head.argument))
                : Tr::tr("this encoding indicator is too narrow for the number"));
    }
    head.width = width;
    return true;
}

bool NotationLexer::readString(ByteVector& out, bool allowTabs)
{
    return peek() == '`' ? readRaw(out, allowTabs) : readQuoted(out, allowTabs);
}

bool NotationLexer::readQuoted(ByteVector& out, bool allowTabs)
{
    const std::size_t start = m_offset++;
    const char quote = m_text[start];
    const auto isPlain = [quote](char c) { return c != quote && c != '\\' && static_cast<Byte>(c) >= ' '; };
    for (;;) {
        const std::size_t end = ascii::skipWhile(m_text, m_offset, isPlain);
        append(out, asBytes(m_text.substr(m_offset, end - m_offset)));
        m_offset = end;
        if (atEnd()) {
            return fail(start, Tr::tr("this string is not closed"));
        }
        const char special = m_text[m_offset++];
        if (special == quote) {
            return true;
        }
        if (special == '\\') {
            if (!readEscape(quote, out)) {
                return false;
            }
        } else if (isJson() || !(special == '\n' || special == '\r' || (special == '\t' && allowTabs))) {
            return failOnControl(end);
        } else if (special != '\r') {
            out.push_back(static_cast<Byte>(special));
        }
    }
}

bool NotationLexer::readRaw(ByteVector& out, bool allowTabs)
{
    const auto isBackquote = [](char c) { return c == '`'; };
    const std::size_t start = m_offset;
    const std::size_t first = ascii::skipWhile(m_text, start, isBackquote);
    const std::size_t width = first - start;
    m_offset = first;
    for (std::size_t run = 0; run < width;) {
        const std::size_t runStart = m_text.find('`', m_offset);
        if (runStart == std::string_view::npos) {
            return fail(start, Tr::tr("this raw string is not closed"));
        }
        m_offset = ascii::skipWhile(m_text, runStart, isBackquote);
        run = m_offset - runStart;
    }
    for (const char& c : withoutRawPadding(m_text.substr(first, m_offset - width - first))) {
        if (c == '\r') {
            continue;
        }
        if (static_cast<Byte>(c) < ' ' && c != '\n' && !(c == '\t' && allowTabs)) {
            const auto offset = static_cast<std::size_t>(&c - m_text.data());
            return fail(offset, Tr::tr("a raw string cannot hold %1").arg(characterName(m_text, offset)));
        }
        out.push_back(static_cast<Byte>(c));
    }
    return true;
}

bool NotationLexer::readEscape(char quote, ByteVector& out)
{
    const std::size_t start = m_offset - 1;
    const char letter = peek();
    static constexpr std::string_view letters = "bfnrt\\";
    static constexpr std::string_view meanings = "\b\f\n\r\t\\";
    if (const std::size_t known = letters.find(letter); known != std::string_view::npos) {
        out.push_back(static_cast<Byte>(meanings[known]));
        advance();
        return true;
    }
    if (letter == quote || (letter == '/' && quote == '"')) {
        out.push_back(static_cast<Byte>(letter));
        advance();
        return true;
    }
    if (!accept('u')) {
        return fail(start, Tr::tr("a backslash cannot be followed by %1 here").arg(characterName(m_text, m_offset)));
    }
    char32_t value = 0;
    if (!readUnicodeEscape(start, value)) {
        return false;
    }
    if (quote == '\'' && value >= ' ' && value <= '~') {
        return fail(start, Tr::tr("within single quotes, printable ASCII cannot be written as \\u"));
    }
    std::string encoded;
    appendUtf8(encoded, value);
    append(out, asBytes(encoded));
    return true;
}

bool NotationLexer::readUnicodeEscape(std::size_t start, char32_t& value)
{
    if (!isJson() && accept('{')) {
        do {
            if (!ascii::isHexDigit(peek())) {
                return failExpecting(Tr::tr("a hex digit"));
            }
            value = (value * 16) + ascii::digitValue(m_text[m_offset++]);
            if (value > lastCodePoint) {
                return fail(start, Tr::tr("Unicode ends at U+10FFFF"));
            }
        } while (!accept('}'));
    } else if (!readCodeUnit(value)) {
        return false;
    } else if (isHighSurrogate(value) && startsWith("\\u")) {
        advance(2);
        char32_t low = 0;
        if (!readCodeUnit(low)) {
            return false;
        }
        if (isLowSurrogate(low)) {
            value = 0x10000 + ((value - 0xd800) << 10U) + (low - 0xdc00);
        }
    }
    return !(isHighSurrogate(value) || isLowSurrogate(value)) ||
           fail(start, Tr::tr("this escape is half of a surrogate pair, which is no character"));
}

bool NotationLexer::readCodeUnit(char32_t& value)
{
    for (int digit = 0; digit < 4; ++digit) {
        if (!ascii::isHexDigit(peek())) {
            return failExpecting(Tr::tr("four hex digits after \\u"));
        }
        value = (value * 16) + ascii::digitValue(m_text[m_offset++]);
    }
    return true;
}

bool NotationLexer::failOnControl(std::size_t offset)
{
    return fail(offset, Tr::tr("within a string, %1 must be written as an escape").arg(characterName(m_text, offset)));
}

bool NotationLexer::fail(std::size_t offset, QString message, ProblemCode code)
{
    m_error = {offset, std::move(message), code};
    return false;
}

bool NotationLexer::failExpecting(const QString& what)
{
    return fail(m_offset, Tr::tr("expected %1, but found %2").arg(what, characterName(m_text, m_offset)));
}

} // namespace cbor::notation
