#include "codec/core/base/wording.h"
#include "codec/core/spelling/base_n.h"
#include "codec/core/spelling/characters.h"
#include "codec/syntax/forms/literals/literal.h"
#include "codec/syntax/forms/text_forms.h"

#include <algorithm>
#include <array>
#include <charconv>

namespace cbor::literal {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view openers = "[({<";
constexpr std::string_view closers = "])}>";

bool inName(char c)
{
    return ascii::isLetterOrDigit(c) || c == '_';
}

/// Moves past `word` and the space behind it, if the text has that word there.
bool skipWord(std::string_view text, std::size_t& offset, std::string_view word)
{
    const bool found = text.substr(offset).starts_with(word);
    offset = found ? skipSpace(text, offset + word.size()) : offset;
    return found;
}

/// Reads a list with its numbers in one base. A prefix such as `0x` overrides the base.
class ListReader {
public:
    /// `closer` is NUL for a list without brackets.
    ListReader(std::string_view text, char closer, int base) : m_text(text), m_closer(closer), m_base(base) {}

    Literal read(std::size_t start)
    {
        m_offset = skipSpace(m_text, start);
        skipLabel();
        while (!isAtEnd() && !m_list.error) {
            if (m_text.substr(m_offset).starts_with("...") || m_text.substr(m_offset).starts_with("…")) {
                m_list.ellipsis = m_offset;
                break;
            }
            readElement();
            if (!m_list.error) {
                readSeparator();
            }
        }
        // A lone number in other brackets is an index, a size or an argument.
        const std::size_t fewest = m_closer == '}' && (!m_list.error || m_hasComma) ? 1 : m_closer == ')' ? 3 : 2;
        m_list.isMeant = m_closer != '\0' && m_list.bytes.size() >= fewest;
        m_list.end = m_offset;
        return std::move(m_list);
    }

    /// Whether the digits show that the list is hex, even where they would do as decimal.
    [[nodiscard]] bool looksHex() const { return m_isLabelled || m_hasPaddedPair; }

private:
    [[nodiscard]] char peek() const { return ascii::at(m_text, m_offset); }
    [[nodiscard]] bool isAtEnd() const { return m_closer == '\0' ? m_offset == m_text.size() : peek() == m_closer; }

    void expect(const QString& what)
    {
        m_list.error =
            TextError{m_offset, Tr::tr("expected %1, but found %2").arg(what, characterName(m_text, m_offset))};
    }

    /// Node's `Buffer`, Foundation's `length = 8, bytes =` and Swift's `arrayLiteral:`.
    void skipLabel()
    {
        std::size_t offset = m_offset;
        if (skipWord(m_text, offset, "length") && skipWord(m_text, offset, "=")) {
            offset = ascii::skipWhile(m_text, offset, ascii::isDigit);
            m_isLabelled =
                skipWord(m_text, offset, ",") && skipWord(m_text, offset, "bytes") && skipWord(m_text, offset, "=");
            m_offset = m_isLabelled ? offset : m_offset;
        } else if (!skipWord(m_text, m_offset, "arrayLiteral:") && m_closer == '>') {
            m_isLabelled = skipWord(m_text, m_offset, "Buffer") || skipWord(m_text, m_offset, "Bytes");
        }
    }

    /// `(byte) 1` or `byte(1)`. True for the second, whose parenthesis is still open.
    bool skipCast()
    {
        constexpr std::size_t longestCast = 16;
        const std::string_view ahead = m_text.substr(m_offset, longestCast);
        const auto inType = [](char c) { return inName(c) || c == ' '; };
        if (peek() == '(' && ascii::isLetter(ascii::at(ahead, 1))) {
            const std::size_t close = ascii::skipWhile(ahead, 1, inType);
            m_offset = ascii::at(ahead, close) == ')' ? skipSpace(m_text, m_offset + close + 1) : m_offset;
            return false;
        }
        const std::size_t open = ascii::skipWhile(ahead, 0, inName);
        const bool isCall = (open == 0 || (open >= 4 && ascii::isLetter(peek()))) && ascii::at(ahead, open) == '(';
        // Lists of pairs are no bytes, so a bare parenthesis must hold a negative number, as in Kotlin.
        if (!isCall || (open == 0 && ascii::at(ahead, 1) != '-')) {
            return false;
        }
        m_offset += open + 1;
        return true;
    }

    int readBasePrefix()
    {
        static constexpr std::array<std::pair<std::string_view, int>, 8> prefixes{
            {{"0x", 16}, {"0X", 16}, {"$", 16}, {"&H", 16}, {"16#", 16}, {"#x", 16}, {"0o", 8}, {"0b", 2}}};
        for (const auto& [prefix, base] : prefixes) {
            if (m_closer != '\0' && m_text.substr(m_offset).starts_with(prefix) && (m_base == 10 || base == 16)) {
                m_offset += prefix.size();
                return base;
            }
        }
        const std::size_t digits = ascii::skipWhile(m_text.substr(m_offset, 3), 0, ascii::isDigit);
        if (m_base == 10 && peek() == '0' && digits > 1) {
            m_hasPaddedPair = m_hasPaddedPair || (digits == 2 && m_closer != '}');
            return m_closer == '}' ? 8 : 10;
        }
        return m_base;
    }

    void readElement()
    {
        const bool isInCall = m_closer != '\0' && skipCast();
        const std::size_t start = m_offset;
        const bool isNegative = peek() == '-';
        m_offset += isNegative ? 1 : 0;
        const int base = readBasePrefix();
        const std::size_t digitsEnd = ascii::skipWhile(m_text, m_offset, ascii::isHexDigit);
        if (m_base == 16 && digitsEnd - m_offset > 2 && (m_isLabelled || m_closer == '>')) {
            // Foundation prints groups of several bytes.
            if (const auto group =
                    decodeBase(m_text.substr(m_offset, digitsEnd - m_offset), Base::Hex, {.anyAlphabet = true})) {
                append(m_list.bytes, *group);
                m_offset = digitsEnd;
                return;
            }
        }
        unsigned value = 0;
        const auto [end, status] =
            std::from_chars(m_text.data() + m_offset, m_text.data() + m_text.size(), value, base);
        if (status == std::errc::invalid_argument) {
            expect(Tr::tr("a number"));
            return;
        }
        m_offset = static_cast<std::size_t>(end - m_text.data());
        if (status != std::errc() || value > (isNegative ? 128U : 255U)) {
            m_list.error = TextError{start, Tr::tr("this number does not fit a byte")};
            return;
        }
        m_list.bytes.push_back(static_cast<Byte>(isNegative ? 256 - value : value));
        m_offset += isInCall && peek() == ')' ? 1 : 0;
        for (const std::string_view suffix : {"_u8"sv, "u8"sv, "_i8"sv, "i8"sv, "uy"sv, "u"sv, "U"sv, ".toByte()"sv,
                                              ".toUByte()"sv, ".toByte"sv, " as u8"sv}) {
            if (m_text.substr(m_offset).starts_with(suffix)) {
                m_offset += suffix.size();
                break;
            }
        }
    }

    void readSeparator()
    {
        const std::size_t end = m_offset;
        m_offset = m_closer == '\0' ? ascii::skipBlanks(m_text, end) : skipSpace(m_text, end);
        const bool isComma = peek() == ',' || peek() == ';';
        m_hasComma = m_hasComma || isComma;
        if (isComma) {
            m_offset = skipSpace(m_text, m_offset + 1);
        } else if (!isAtEnd() && (m_offset == end || (m_hasComma && m_closer != '\0'))) {
            expect(Tr::tr("',' or '%1'").arg(m_closer));
        }
    }

    std::string_view m_text;
    char m_closer;
    int m_base;
    std::size_t m_offset = 0;
    Literal m_list;
    bool m_hasComma = false;
    bool m_isLabelled = false;
    bool m_hasPaddedPair = false;
};

} // namespace

std::size_t skipSpace(std::string_view text, std::size_t offset)
{
    for (;;) {
        offset = ascii::skipBlanks(text, offset);
        const std::string_view rest = text.substr(offset);
        // Lisp and Smalltalk open lists with `#`, logs number things with it, and `//` follows a URL's scheme.
        const bool isHash = rest.starts_with('#') && !rest.starts_with("#(") && !rest.starts_with("#[") &&
                            !rest.starts_with("#u8") && !rest.starts_with("#x") && !ascii::isDigit(ascii::at(rest, 1));
        if (rest.starts_with("/*")) {
            offset = std::min(text.find("*/", offset + 2), text.size() - 2) + 2;
        } else if (isHash || (rest.starts_with("//") && (offset == 0 || text[offset - 1] != ':'))) {
            offset = ascii::lineEnd(text, offset);
        } else {
            return offset;
        }
    }
}

Literal readList(std::string_view text, std::size_t opener)
{
    const char closer = closers[openers.find(text[opener])];
    const bool isErlang = closer == '>' && opener > 0 && text[opener - 1] == '<';
    ListReader decimalReader(text, closer, 10);
    Literal list = decimalReader.read(opener + 1);
    // Braces are source code, where only a prefix makes a number hex.
    if (!isErlang && (closer != '}' || decimalReader.looksHex())) {
        Literal hex = ListReader(text, closer, 16).read(opener + 1);
        const bool onlyHexIsCbor =
            !list.error && !hex.error && hex.bytes != list.bytes && isOneContainer(hex.bytes) && !isOneItem(list.bytes);
        if (hex.end > list.end ||
            (hex.end == list.end && (decimalReader.looksHex() || onlyHexIsCbor || (list.error && !hex.error)))) {
            list = std::move(hex);
        }
    }
    if (list.isMeant || (!list.error && !list.ellipsis)) {
        list.end = std::min(text.find(closer, list.end), text.size() - 1) + 1;
    }
    return list;
}

Literal readBareList(std::string_view text, std::size_t start)
{
    Literal list = ListReader(text, '\0', 10).read(start);
    list.error.reset();
    return list;
}

} // namespace cbor::literal
