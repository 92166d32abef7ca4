#include "codec/core/base/utf8.h"
#include "codec/core/base/wording.h"
#include "codec/core/spelling/base_n.h"
#include "codec/core/spelling/characters.h"
#include "codec/syntax/forms/hex_text.h"
#include "codec/syntax/forms/literals/literal.h"
#include "codec/syntax/forms/text_forms.h"

#include <algorithm>
#include <charconv>

namespace cbor::literal {
namespace {

/// A character beyond ASCII is a byte of Latin-1 in JavaScript and Python, and its UTF-8 in Ruby, Go and C. So a string
/// is read both ways.
class StringReader {
public:
    StringReader(std::string_view text, bool isBytes) : m_text(text), m_isBytes(isBytes) {}

    /// Reads up to `quote`, and returns the offset of that or of an error.
    std::size_t readPiece(std::size_t start, char quote)
    {
        for (m_offset = start; !m_error;) {
            if (m_offset >= m_text.size() || m_text[m_offset] == '\n' || m_text[m_offset] == '\r') {
                if (quote != '\0') {
                    m_error = TextError{start - 1, Tr::tr("this literal is not closed")};
                }
                break;
            }
            if (m_text[m_offset] == quote) {
                break;
            }
            if (m_text[m_offset] == '\\') {
                readEscape();
            } else {
                readCharacter();
            }
        }
        return m_offset;
    }

    [[nodiscard]] bool failed() const { return m_error.has_value(); }

    Literal finish(std::size_t end)
    {
        Literal string{.end = end, .isMeant = m_isBytes || m_hasByteEscape, .error = m_error};
        const bool isLatin1 = m_fitsLatin1 && m_latin1 != m_utf8 && !isOneItem(m_utf8) && isOneItem(m_latin1);
        // As UTF-8, the head of a small map is by chance tag 2 around that map.
        const bool startsWide = m_fitsLatin1 && m_startsWithCharacter;
        string.bytes = std::move(isLatin1 || startsWide ? m_latin1 : m_utf8);
        if (!string.isMeant && !string.error) {
            readDigits(string);
        }
        return string;
    }

private:
    static void readDigits(Literal& string)
    {
        constexpr std::size_t fewestBytes = 4;
        const std::string_view content = asText(string.bytes);
        Result<ByteVector, TextError> bytes = decodeHexText(content);
        if (bytes && content.find_first_of("#/") == std::string_view::npos) {
            string.isMeant = bytes->size() >= fewestBytes || isOneItem(*bytes);
            string.bytes = std::move(*bytes);
        } else if (bytes = decodeBase(content, Base::Base64, {.anyAlphabet = true});
                   bytes && (bytes->size() > fewestBytes || content.ends_with('=')) && isOneContainer(*bytes)) {
            string.bytes = std::move(*bytes);
        } else if (!startsAsContainer(string.bytes)) {
            string.bytes.clear();
        }
    }

    void addByte(unsigned byte)
    {
        m_utf8.push_back(static_cast<Byte>(byte));
        m_latin1.push_back(static_cast<Byte>(byte));
    }

    void addCharacter(char32_t character)
    {
        m_startsWithCharacter = m_startsWithCharacter || (m_utf8.empty() && character >= 0x80);
        m_fitsLatin1 = m_fitsLatin1 && character <= 0xff;
        m_latin1.push_back(static_cast<Byte>(character));
        std::string utf8;
        appendUtf8(utf8, character);
        append(m_utf8, asBytes(utf8));
    }

    void readCharacter()
    {
        if (const auto byte = static_cast<Byte>(m_text[m_offset]); byte < 0x80) {
            addByte(byte);
            ++m_offset;
        } else if (const std::optional<CodePoint> character = decodeUtf8(asBytes(m_text.substr(m_offset)));
                   character && !m_isBytes) {
            addCharacter(character->value);
            m_offset += character->size;
        } else {
            m_error = TextError{
                m_offset, Tr::tr("expected ASCII or an escape, but found %1").arg(characterName(m_text, m_offset))};
        }
    }

    /// Up to `most` digits, or any number of digits in braces. Nothing if there are fewer than `fewest`.
    std::optional<unsigned> readNumber(int base, std::size_t fewest, std::size_t most)
    {
        constexpr std::size_t mostInBraces = 6;
        const std::size_t brace = ascii::at(m_text, m_offset) == '{' ? 1 : 0;
        const std::string_view digits = m_text.substr(m_offset + brace, brace == 1 ? mostInBraces : most);
        unsigned value = 0;
        const auto count = static_cast<std::size_t>(
            std::from_chars(digits.data(), digits.data() + digits.size(), value, base).ptr - digits.data());
        if (brace == 1 ? count == 0 || ascii::at(m_text, m_offset + 1 + count) != '}' : count < fewest) {
            return std::nullopt;
        }
        m_offset += count + (2 * brace);
        return value;
    }

    void readEscape()
    {
        static constexpr std::string_view letters = "abfnrtv\\'\"e/#$?`";
        static constexpr std::string_view meanings = "\a\b\f\n\r\t\v\\'\"\x1b/#$?`";
        // Python keeps the backslash before any other letter.
        const std::string_view known = m_isBytes ? letters.substr(0, letters.find('e')) : letters;
        const std::size_t start = m_offset;
        const char letter = ascii::at(m_text, ++m_offset);
        if (const std::size_t index = known.find(letter); index != std::string_view::npos) {
            addByte(static_cast<Byte>(meanings[index]));
            ++m_offset;
        } else if (letter == 'x' || ascii::digitValue(letter) < 8) {
            m_hasByteEscape = true;
            m_offset += letter == 'x' ? 1 : 0;
            // C would take every hex digit that follows, but programs that print bytes mean two.
            const std::optional<unsigned> byte =
                letter == 'x' ? readNumber(16, m_isBytes ? 2 : 1, 2) : readNumber(8, 1, 3);
            if (!byte || *byte > 0xff) {
                m_error = TextError{start,
                                    byte ? Tr::tr("this escape is beyond a byte") : Tr::tr("\\x needs two hex digits")};
            }
            addByte(byte.value_or(0));
        } else if (ascii::toLower(letter) == 'u' && !m_isBytes) {
            ++m_offset;
            const std::size_t digits = letter == 'u' ? 4 : 8;
            const std::optional<unsigned> character = readNumber(16, digits, digits);
            if (!character || *character > 0x10ffff || (*character >= 0xd800 && *character < 0xe000)) {
                m_error = TextError{start, Tr::tr("this escape is no character")};
                return;
            }
            addCharacter(*character);
        } else if (letter == '\n' || letter == '\r') {
            m_offset = std::min(ascii::lineEnd(m_text, m_offset) + 1, m_text.size());
        } else {
            addByte('\\');
        }
    }

    std::string_view m_text;
    bool m_isBytes;
    std::size_t m_offset = 0;
    ByteVector m_utf8;
    ByteVector m_latin1;
    bool m_fitsLatin1 = true;
    bool m_startsWithCharacter = false;
    bool m_hasByteEscape = false;
    std::optional<TextError> m_error;
};

/// The quote of the next string, if only what joins strings in some language stands before it.
std::optional<std::size_t> joinedString(std::string_view text, std::size_t offset, bool isBytes)
{
    offset = skipSpace(text, offset);
    while (std::string_view(isBytes ? "+\\)" : "+\\.").find(ascii::at(text, offset)) != std::string_view::npos) {
        offset = skipSpace(text, offset + 1);
    }
    if (isBytes && ascii::toLower(ascii::at(text, offset++)) != 'b') {
        return std::nullopt;
    }
    return ascii::at(text, offset) == '"' || ascii::at(text, offset) == '\'' ? std::optional(offset) : std::nullopt;
}

} // namespace

Literal readString(std::string_view text, std::size_t opener, bool isBytes)
{
    StringReader reader(text, isBytes);
    std::size_t end = opener;
    for (std::optional<std::size_t> quote = opener; quote && !reader.failed();) {
        end = reader.readPiece(*quote + 1, text[*quote]);
        end += reader.failed() ? 0 : 1;
        quote = joinedString(text, end, isBytes);
    }
    return reader.finish(end);
}

Literal readBareString(std::string_view text, std::size_t start)
{
    StringReader reader(text, false);
    const std::size_t end = reader.readPiece(start, '\0');
    return reader.finish(end);
}

} // namespace cbor::literal
