#include "codec/syntax/forms/literals.h"

#include "codec/core/base/wording.h"
#include "codec/core/item/value.h"
#include "codec/core/spelling/characters.h"
#include "codec/syntax/forms/form_entry.h"

#include <charconv>

namespace cbor {
namespace {

constexpr std::size_t notFound = std::string_view::npos;

bool inIdentifier(char c)
{
    return ascii::isLetterOrDigit(c) || c == '_';
}

TextError expectedInSource(const QString& what, std::string_view text, std::size_t offset)
{
    return {offset, Tr::tr("expected %1, but found %2").arg(what, characterName(text, offset))};
}

bool startsBytesLiteral(std::string_view text, std::size_t offset)
{
    const char quote = ascii::at(text, offset + 1);
    return ascii::toLower(ascii::at(text, offset)) == 'b' && (quote == '\'' || quote == '"');
}

/// The offset of the first literal's `b`.
std::size_t firstBytesLiteral(std::string_view text)
{
    std::size_t offset = ascii::skipBlanksAndHashComments(text, 0);
    while (!startsBytesLiteral(text, offset)) {
        offset = ascii::skipBlanks(text, ascii::skipWhile(text, offset, inIdentifier));
        if (ascii::at(text, offset) != '=' && ascii::at(text, offset) != '(') {
            return notFound;
        }
        offset = ascii::skipBlanksAndHashComments(text, offset + 1);
    }
    return offset;
}

/// Reads what follows a backslash.
Result<void, TextError> readPythonEscape(std::string_view text, std::size_t& offset, ByteVector& bytes)
{
    static constexpr std::string_view letters = "abfnrtv\\'\"";
    static constexpr std::string_view meanings = "\a\b\f\n\r\t\v\\'\"";
    const char letter = ascii::at(text, offset);
    if (const std::size_t known = letters.find(letter); known != notFound) {
        bytes.push_back(static_cast<Byte>(meanings[known]));
        ++offset;
    } else if (letter == 'x' || ascii::digitValue(letter) < 8) {
        const bool hex = letter == 'x';
        const std::string_view digits = text.substr(offset + (hex ? 1 : 0), hex ? 2 : 3);
        Byte byte = 0;
        const auto [end, status] = std::from_chars(digits.data(), digits.data() + digits.size(), byte, hex ? 16 : 8);
        if (status != std::errc() || (hex && end - digits.data() != 2)) {
            return TextError{offset - 1,
                             hex ? Tr::tr("\\x needs two hex digits") : Tr::tr("this escape is beyond a byte")};
        }
        bytes.push_back(byte);
        offset = static_cast<std::size_t>(end - text.data());
    } else if (letter == '\n' || letter == '\r') {
        offset = std::min(ascii::lineEnd(text, offset) + 1, text.size());
    } else {
        bytes.push_back('\\');
    }
    return {};
}

std::size_t skipCSpace(std::string_view text, std::size_t offset)
{
    for (;;) {
        offset = ascii::skipBlanksAndHashComments(text, offset);
        const std::string_view start = text.substr(offset, 2);
        const std::size_t close = start == "/*" ? text.find("*/", offset + 2) : notFound;
        if (start != "//" && close == notFound) {
            return offset;
        }
        offset = close != notFound ? close + 2 : ascii::lineEnd(text, offset);
    }
}

/// The offset of the bracket that opens the elements: a brace, or after `=` a square bracket as in Rust.
std::size_t cArrayOpener(std::string_view text)
{
    static constexpr std::string_view inDeclaration = "[]<>()*&:;,=!";
    constexpr int longestDeclaration = 256;
    bool assigned = false;
    std::size_t offset = skipCSpace(text, 0);
    const bool declares = ascii::isLetter(ascii::at(text, offset)) || text.substr(offset).starts_with("[]b");
    for (int length = 0; length < longestDeclaration; ++length, offset = skipCSpace(text, offset + 1)) {
        const char c = ascii::at(text, offset);
        if (c == '{' || (c == '[' && assigned && ascii::isDigit(ascii::at(text, skipCSpace(text, offset + 1))))) {
            return offset;
        }
        if (!declares || (!inIdentifier(c) && inDeclaration.find(c) == notFound)) {
            break;
        }
        assigned = assigned || c == '=';
    }
    return notFound;
}

/// Reads one element and the space after it. Java writes casts and negative bytes.
Result<Byte, TextError> readCElement(std::string_view text, std::size_t& offset)
{
    static constexpr std::string_view cast = "(byte)";
    if (text.substr(offset).starts_with(cast)) {
        offset = skipCSpace(text, offset + cast.size());
    }
    const std::size_t start = offset;
    const bool negative = ascii::at(text, offset) == '-';
    offset += negative ? 1 : 0;
    int base = ascii::at(text, offset) == '0' ? 8 : 10;
    if (const char letter = ascii::toLower(ascii::at(text, offset + 1));
        base == 8 && (letter == 'x' || letter == 'b')) {
        base = letter == 'x' ? 16 : 2;
        offset += 2;
    }
    unsigned value = 0;
    const auto [end, status] = std::from_chars(text.data() + offset, text.data() + text.size(), value, base);
    if (status == std::errc::invalid_argument) {
        return expectedInSource(Tr::tr("a number"), text, offset);
    }
    if (status != std::errc() || value > (negative ? 128U : 255U)) {
        return TextError{start, Tr::tr("this number does not fit a byte")};
    }
    offset = static_cast<std::size_t>(end - text.data());
    offset = skipCSpace(text, ascii::toLower(ascii::at(text, offset)) == 'u' ? offset + 1 : offset);
    return static_cast<Byte>(negative ? 256 - value : value);
}

class CArraySink final : public Sink {
public:
    explicit CArraySink(Sink& out) : m_out(out) {}

private:
    bool consume(std::string_view piece) override
    {
        constexpr std::uint64_t bytesInLine = 12;
        for (const Byte& byte : asBytes(piece)) {
            m_out.write(m_count++ % bytesInLine == 0 ? "\n    0x" : " 0x");
            m_out.writeHex({&byte, 1});
            m_out.put(',');
            if (m_out.stopped()) {
                return false;
            }
        }
        return true;
    }

    Sink& m_out;
    std::uint64_t m_count = 0;
};

/// `b'\x82\x01'`, perhaps in parentheses, in bytearray(), or assigned to a name. Adjacent literals are one.
bool isPythonBytes(std::string_view text)
{
    return firstBytesLiteral(text) != notFound;
}

Result<ByteVector, TextError> decodePythonBytes(std::string_view text)
{
    ByteVector bytes;
    std::size_t offset = firstBytesLiteral(text);
    while (startsBytesLiteral(text, offset)) {
        const std::size_t start = offset;
        const char quote = text[offset + 1];
        for (offset += 2; ascii::at(text, offset) != quote;) {
            if (offset >= text.size() || text[offset] == '\n') {
                return TextError{start, Tr::tr("this literal is not closed")};
            }
            const auto byte = static_cast<Byte>(text[offset++]);
            if (byte >= 0x80) {
                return expectedInSource(Tr::tr("ASCII or an escape"), text, offset - 1);
            }
            if (byte != '\\') {
                bytes.push_back(byte);
            } else if (const auto escaped = readPythonEscape(text, offset, bytes); !escaped) {
                return escaped.error();
            }
        }
        do {
            offset = ascii::skipBlanksAndHashComments(text, offset + 1);
        } while (ascii::at(text, offset) == ')' || ascii::at(text, offset) == '+' || ascii::at(text, offset) == '\\');
    }
    if (offset < text.size()) {
        return expectedInSource(Tr::tr("another bytes literal or the end"), text, offset);
    }
    return bytes;
}

/// As repr() writes it.
Status writePythonBytes(Bytes bytes, const TextLayout& /*layout*/, MemorySink& sink)
{
    static constexpr std::string_view named = "\n\r\t\\";
    static constexpr std::string_view names = "nrt\\";
    const std::string_view text = asText(bytes);
    const char quote = text.find('\'') != notFound && text.find('"') == notFound ? '"' : '\'';
    sink.put('b');
    sink.put(quote);
    for (const char& c : text) {
        if (const std::size_t known = named.find(c); known != notFound || c == quote) {
            sink.put('\\');
            sink.put(c == quote ? c : names[known]);
        } else if (c >= ' ' && c <= '~') {
            sink.put(c);
        } else {
            sink.write("\\x");
            sink.writeHex(asBytes(std::string_view(&c, 1)));
        }
    }
    sink.put(quote);
    return {};
}

/// `{0x82, 1}`, perhaps with a declaration around it in C or a similar language.
bool isCArray(std::string_view text)
{
    const std::size_t opener = cArrayOpener(text);
    if (opener == notFound) {
        return false;
    }
    // A map in notation has a colon here.
    std::size_t offset = skipCSpace(text, opener + 1);
    return readCElement(text, offset) && std::string_view(",}]").find(ascii::at(text, offset)) != notFound;
}

Result<ByteVector, TextError> decodeCArray(std::string_view text)
{
    const std::size_t opener = cArrayOpener(text);
    const char closer = text[opener] == '{' ? '}' : ']';
    ByteVector bytes;
    std::size_t offset = skipCSpace(text, opener + 1);
    while (ascii::at(text, offset) != closer) {
        const Result<Byte, TextError> element = readCElement(text, offset);
        if (!element) {
            return element.error();
        }
        bytes.push_back(*element);
        if (ascii::at(text, offset) == ',') {
            offset = skipCSpace(text, offset + 1);
        } else if (ascii::at(text, offset) != closer) {
            return expectedInSource(Tr::tr("',' or '%1'").arg(closer), text, offset);
        }
    }
    // A declaration of the length may follow, as from xxd -i.
    for (; offset < text.size(); offset = skipCSpace(text, offset + 1)) {
        if (text[offset] == '{') {
            return TextError{offset, Tr::tr("a second array starts here; keep only one")};
        }
    }
    return bytes;
}

} // namespace

Status writeCArray(const Item& item, Sink& sink)
{
    sink.write("const unsigned char data[] = {");
    CArraySink elements(sink);
    Status status = writeCbor(item, elements);
    elements.flush();
    sink.write("\n};");
    return status;
}

FormEntry pythonBytesForm()
{
    const auto decode = [](const TextToDecode& input) { return asDecoding(decodePythonBytes(input.text)); };
    return {
        .name = QT_TRANSLATE_NOOP("cbor", "a Python bytes literal"),
        .text = TextCodec{
            .rank = 400, .isMarked = isPythonBytes, .family = Form::Hex, .decode = decode, .encode = writePythonBytes}};
}

FormEntry cArrayForm()
{
    const auto decode = [](const TextToDecode& input) { return asDecoding(decodeCArray(input.text)); };
    return {.name = QT_TRANSLATE_NOOP("cbor", "a C array"),
            .text = TextCodec{.rank = 500, .isMarked = isCArray, .family = Form::Hex, .decode = decode}};
}

} // namespace cbor
