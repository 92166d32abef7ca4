#pragma once

#include <string_view>

/// Classes of ASCII characters that, unlike those of <cctype>, do not depend on the locale.
namespace cbor::ascii {

constexpr bool isBlank(char c)
{
    return c == ' ' || c == '\n' || c == '\r' || c == '\t';
}

constexpr bool isDigit(char c)
{
    return c >= '0' && c <= '9';
}

constexpr char toLower(char c)
{
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

constexpr bool isLetter(char c)
{
    return toLower(c) >= 'a' && toLower(c) <= 'z';
}

constexpr bool isLetterOrDigit(char c)
{
    return isLetter(c) || isDigit(c);
}

/// From 0 to 15 for a hex digit, and 16 for anything else.
constexpr unsigned digitValue(char c)
{
    if (isDigit(c)) {
        return static_cast<unsigned>(c - '0');
    }
    return toLower(c) >= 'a' && toLower(c) <= 'f' ? static_cast<unsigned>(toLower(c) - 'a' + 10) : 16;
}

constexpr bool isHexDigit(char c)
{
    return digitValue(c) < 16;
}

/// The character at `offset`, or NUL past the end.
constexpr char at(std::string_view text, std::size_t offset)
{
    return offset < text.size() ? text[offset] : '\0';
}

/// The first offset from `offset` on whose character does not pass `test`.
template <class Test>
constexpr std::size_t skipWhile(std::string_view text, std::size_t offset, Test test)
{
    while (offset < text.size() && test(text[offset])) {
        ++offset;
    }
    return offset;
}

constexpr std::size_t skipBlanks(std::string_view text, std::size_t offset)
{
    return skipWhile(text, offset, isBlank);
}

/// The offset of the next line feed, or the end of the text.
constexpr std::size_t lineEnd(std::string_view text, std::size_t offset)
{
    const std::size_t end = text.find('\n', offset);
    return end == std::string_view::npos ? text.size() : end;
}

/// Skips blanks, and comments from `#` to the end of their line.
constexpr std::size_t skipBlanksAndHashComments(std::string_view text, std::size_t offset)
{
    offset = skipBlanks(text, offset);
    while (at(text, offset) == '#') {
        offset = skipBlanks(text, lineEnd(text, offset));
    }
    return offset;
}

} // namespace cbor::ascii
