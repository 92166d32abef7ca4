#include "codec/syntax/forms/hex_text.h"

#include "codec/core/base/wording.h"
#include "codec/core/spelling/base_n.h"
#include "codec/core/spelling/characters.h"
#include "codec/syntax/forms/text_forms.h"
#include "codec/syntax/notation/parse/parser.h"

namespace cbor {
namespace {

/// Web pages space hex with these.
constexpr std::string_view noBreakSpace = "\xc2\xa0";

bool startsHexPrefix(std::string_view text, std::size_t offset)
{
    const char first = ascii::at(text, offset);
    return (first == '0' || first == '\\') && ascii::toLower(ascii::at(text, offset + 1)) == 'x';
}

bool separatesBytes(char c)
{
    return c == ',' || c == ':' || c == ';';
}

/// As in "82-01-02", but not the number "1e-05". Elsewhere a dash is a sign, or a digit of base64url.
bool isDashedHex(std::string_view text)
{
    text = text.substr(ascii::skipBlanks(text, 0));
    return ascii::at(text, 2) == '-' && (ascii::toLower(text[1]) != 'e' || ascii::at(text, 5) == '-');
}

/// Slashes are also digits of base64, but that has no spaces beside them.
bool startsHexComment(std::string_view text, std::size_t offset)
{
    if (text.substr(offset, 2) != "//") {
        return text[offset] == '#';
    }
    return ascii::at(text, offset + 2) == ' ' || (offset > 0 && text[offset - 1] == ' ');
}

/// Whether the digit at `offset` stands alone before a space, right after a whole byte, as the 1 in "82 1 2". Joining
/// it to the next would be a guess, and so would a zero in front.
bool isLoneAmongBytes(std::string_view text, std::size_t offset)
{
    return offset >= 3 && ascii::at(text, offset + 1) == ' ' && text[offset - 1] == ' ' &&
           ascii::isHexDigit(text[offset - 2]) && ascii::isHexDigit(text[offset - 3]);
}

/// Whether a text is meant as hex, even if it has a slip in it.
bool isMostlyHex(std::string_view text)
{
    constexpr std::size_t sample = 4096;
    text = text.substr(0, sample);
    std::size_t digits = 0;
    std::size_t others = 0;
    for (std::size_t offset = ascii::skipBlanksAndHashComments(text, 0); offset < text.size();
         offset = ascii::skipBlanksAndHashComments(text, offset + 1)) {
        const char c = text[offset];
        if (c == '[' || c == '{' || c == '(' || c == '"' || c == '\'' || c == '.') {
            return false;
        }
        if (startsHexPrefix(text, offset)) {
            ++offset;
        } else if (!separatesBytes(c)) {
            ++(ascii::isHexDigit(c) ? digits : others);
        }
    }
    return digits >= 5 && others * 5 <= digits;
}

/// The layout of the first line.
TextLayout hexLayoutOf(std::string_view text)
{
    TextLayout layout;
    layout.upperCase = text.find_first_of("ABCDEF") != std::string_view::npos;
    const std::size_t start = ascii::skipBlanks(text, 0);
    const std::size_t end = ascii::lineEnd(text, start);
    std::string_view line = text.substr(start, end - start);
    line = line.substr(0, line.find_last_not_of(" \t\r") + 1);
    if (ascii::skipBlanks(text, end) < text.size()) {
        const Result<ByteVector, TextError> firstLine = decodeHexText(line);
        layout.lineLength = firstLine ? firstLine->size() : 0;
        layout.lineEnding = line.substr(line.find_last_not_of(",:;-") + 1);
    }
    layout.groupPrefix = line.substr(0, startsHexPrefix(line, 0) ? 2 : 0);
    const std::size_t groupEnd = ascii::skipWhile(line, layout.groupPrefix.size(), ascii::isHexDigit);
    const std::size_t next =
        ascii::skipWhile(line, groupEnd, [](char c) { return separatesBytes(c) || c == '-' || ascii::isBlank(c); });
    if (next < line.size()) {
        layout.groupBytes = (groupEnd - layout.groupPrefix.size() + 1) / 2;
        layout.separator = line.substr(groupEnd, next - groupEnd);
    }
    return layout;
}

Status writeHexText(Bytes bytes, const TextLayout& layout, MemorySink& sink)
{
    BaseSink digits(sink, layout.upperCase ? Base::UpperHex : Base::Hex, Padding::Without);
    const auto take = [](Bytes& from, std::size_t size) {
        const Bytes taken = from.first(size == 0 ? from.size() : std::min(size, from.size()));
        from = from.subspan(taken.size());
        return taken;
    };
    while (!bytes.empty() && !sink.stopped()) {
        for (Bytes line = take(bytes, layout.lineLength); !line.empty();) {
            sink.write(layout.groupPrefix);
            digits.write(take(line, layout.groupBytes));
            digits.finish();
            sink.write(line.empty() ? std::string_view() : layout.separator);
        }
        if (!bytes.empty()) {
            sink.write(layout.lineEnding);
            sink.put('\n');
        }
    }
    return {};
}

std::optional<Form> alternativeToHex(std::string_view text, Bytes decoded)
{
    // Longer texts are not tried for a second reading.
    constexpr std::size_t ambiguousLength = 4096;
    if (text.size() > ambiguousLength) {
        return std::nullopt;
    }
    if (const auto json = parseJson(text); json && (json->itemCount == 1 || !isOneItem(decoded))) {
        return Form::Json;
    }
    if (isOneItem(decoded)) {
        return std::nullopt;
    }
    if (const TextDecoding base64 = decodeTextExactlyAs(Form::Base64, {text}); base64 && isOneItem(base64->bytes)) {
        return Form::Base64;
    }
    return parseNotation(text) ? std::optional(Form::Notation) : std::nullopt;
}

TextDecoding decodeHexForm(const TextToDecode& input)
{
    TextDecoding decoded = asDecoding(decodeHexText(input.text));
    if (decoded && input.choice == FormChoice::Detected) {
        decoded->alternative = alternativeToHex(input.text, decoded->bytes);
    }
    return decoded;
}

} // namespace

Result<ByteVector, TextError> decodeHexText(std::string_view text)
{
    ByteVector bytes;
    constexpr std::size_t none = std::string_view::npos;
    // The offset of a digit that waits for its second.
    std::size_t half = none;
    const auto oddDigit = [&half] { return TextError{half, Tr::tr("this hex digit is only half of a byte")}; };
    const bool dashed = isDashedHex(text);
    for (std::size_t offset = 0; offset < text.size();) {
        const char c = text[offset];
        if (startsHexPrefix(text, offset)) {
            if (half != none) {
                return oddDigit();
            }
            offset += 2;
            const std::size_t digits = ascii::skipWhile(text.substr(offset, 2), 0, ascii::isHexDigit);
            if (digits == 0) {
                return TextError{offset, Tr::tr("expected a hex digit, but found %1").arg(characterName(text, offset))};
            }
            if (digits == 1) {
                bytes.push_back(static_cast<Byte>(ascii::digitValue(text[offset++])));
            }
        } else if (ascii::isHexDigit(c)) {
            if (half != none) {
                bytes.push_back(static_cast<Byte>(ascii::digitValue(text[half]) << 4U | ascii::digitValue(c)));
            }
            half = half == none ? offset : none;
            ++offset;
        } else if (ascii::isBlank(c)) {
            if (half != none && isLoneAmongBytes(text, half)) {
                return oddDigit();
            }
            offset = ascii::skipBlanks(text, offset);
        } else if (startsHexComment(text, offset)) {
            offset = ascii::lineEnd(text, offset);
        } else if (separatesBytes(c) || (dashed && c == '-')) {
            if (half != none) {
                return oddDigit();
            }
            ++offset;
        } else if (text.substr(offset).starts_with(noBreakSpace)) {
            offset += noBreakSpace.size();
        } else {
            return TextError{offset, Tr::tr("%1 is not a hex digit").arg(characterName(text, offset))};
        }
    }
    if (half != none) {
        return TextError{half, Tr::tr("the number of hex digits is odd, so one is missing or too many")};
    }
    return bytes;
}

FormEntry hexForm()
{
    return {.name = QT_TRANSLATE_NOOP("Tr", "hex text"),
            .option = "hex",
            .extensions = {".hex"},
            .text = TextCodec{.rank = 600,
                              .isMeant = isMostlyHex,
                              .decode = decodeHexForm,
                              .layoutOf = hexLayoutOf,
                              .encode = writeHexText}};
}

} // namespace cbor
