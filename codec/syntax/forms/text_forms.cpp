#include "codec/syntax/forms/text_forms.h"

#include "codec/core/spelling/base_n.h"
#include "codec/core/spelling/characters.h"
#include "codec/core/wire/scanner.h"
#include "codec/syntax/forms/dumps.h"
#include "codec/syntax/forms/hex_text.h"
#include "codec/syntax/forms/literals.h"
#include "codec/syntax/notation/parse/parser.h"

namespace cbor {
namespace {

/// Longer texts are not tried for a second reading.
constexpr std::size_t ambiguousLength = 4096;

TextFormResult asForm(Form form, Result<ByteVector, TextError> bytes)
{
    if (!bytes) {
        return TextFormError{form, bytes.error(), true};
    }
    return DecodedText{form, std::move(*bytes)};
}

TextFormResult asForm(Form form, Result<ParsedNotation, NotationError> parsed)
{
    if (!parsed) {
        return TextFormError{form, {parsed.error().offset, parsed.error().message, parsed.error().code}, true};
    }
    return DecodedText{form, std::move(parsed->bytes), std::move(parsed->warnings)};
}

/// A space is a digit of base45, but never the last; line breaks are none.
Result<ByteVector, TextError> decodeHealthCode(std::string_view text)
{
    const std::size_t start = ascii::skipBlanks(text, 0) + healthCodePrefix.size();
    const auto isLineBreak = [](char c) { return c == '\n' || c == '\r'; };
    std::string digits(text.substr(start, text.find_last_not_of(" \t\r\n") + 1 - start));
    std::erase_if(digits, isLineBreak);
    Result<ByteVector, TextError> bytes = decodeBase45(digits);
    if (bytes) {
        return bytes;
    }
    std::size_t offset = ascii::skipWhile(text, start, isLineBreak);
    for (std::size_t digit = 0; digit < bytes.error().offset; ++digit) {
        offset = ascii::skipWhile(text, offset + 1, isLineBreak);
    }
    return TextError{offset, bytes.error().message};
}

/// The forms that show by their first characters, so that no other is tried if they are broken.
std::optional<TextFormResult> decodeDumpOrLiteral(std::string_view text)
{
    if (const std::optional<Form> dump = dumpFormOf(text)) {
        return asForm(*dump, decodeDump(text));
    }
    if (isPythonBytes(text)) {
        return asForm(Form::PythonBytes, decodePythonBytes(text));
    }
    if (isCArray(text)) {
        return asForm(Form::CArray, decodeCArray(text));
    }
    return std::nullopt;
}

TextFormResult decodeBase64Text(std::string_view text, bool anySpareBits)
{
    return asForm(
        Form::Base64,
        decodeBase(text, Base::Base64, {.anyAlphabet = true, .anySpareBits = anySpareBits, .skip = ascii::skipBlanks}));
}

std::optional<Form> alternativeToHex(std::string_view text, Bytes decoded)
{
    if (text.size() > ambiguousLength) {
        return std::nullopt;
    }
    if (const auto json = parseJson(text); json && (json->itemCount == 1 || !isOneItem(decoded))) {
        return Form::Json;
    }
    if (isOneItem(decoded)) {
        return std::nullopt;
    }
    if (const TextFormResult base64 = decodeBase64Text(text, false); base64 && isOneItem(base64->bytes)) {
        return Form::Base64;
    }
    return parseNotation(text) ? std::optional(Form::Notation) : std::nullopt;
}

/// Of the readings of JSON or notation and of base64, the one that came further.
TextFormError likeliestError(std::string_view text, const TextFormError& json, const TextFormError& notation,
                             const TextFormError& base64)
{
    // Any run of letters is base64 for a while.
    constexpr std::size_t convincingBase64 = 32;
    constexpr std::size_t convincingNotation = 4;
    const std::size_t start = ascii::skipBlanks(text, 0);
    TextFormError likeliest = json.error.offset > notation.error.offset ? json : notation;
    if (base64.error.offset > likeliest.error.offset) {
        likeliest = base64;
    }
    const std::size_t reach = likeliest.error.offset - std::min(start, likeliest.error.offset);
    // As binary, these would start a string whose length is eight characters, so exabytes.
    const bool opensContainer = ascii::at(text, start) == '{' || ascii::at(text, start) == '[';
    likeliest.isLikely =
        opensContainer || reach >= (likeliest.form == Form::Base64 ? convincingBase64 : convincingNotation);
    return likeliest;
}

} // namespace

bool isOneItem(Bytes bytes)
{
    const Index index = scan(bytes, {0, bytes.size()});
    return !index.fault && index.top.slotCount == 1;
}

TextFormResult decodeTextAs(Form form, std::string_view text, const Dialects& dialects, Progress& progress)
{
    switch (form) {
    case Form::Json:
        return asForm(form, parseJson(text, progress));
    case Form::Notation:
        return asForm(form, parseNotation(text, dialects, progress));
    case Form::Base64:
        return decodeBase64Text(text, true);
    default:
        std::optional<TextFormResult> marked = decodeDumpOrLiteral(text);
        return marked ? std::move(*marked) : asForm(Form::Hex, decodeHexText(text));
    }
}

TextFormResult detectTextForm(std::string_view text, const Dialects& dialects, Progress& progress)
{
    if (text.substr(ascii::skipBlanks(text, 0)).starts_with(healthCodePrefix)) {
        return asForm(Form::HealthCode, decodeHealthCode(text));
    }
    if (std::optional<TextFormResult> marked = decodeDumpOrLiteral(text)) {
        return std::move(*marked);
    }
    TextFormResult hex = asForm(Form::Hex, decodeHexText(text));
    if (hex) {
        hex->alternative = alternativeToHex(text, hex->bytes);
        return hex;
    }
    TextFormResult json = decodeTextAs(Form::Json, text, dialects, progress);
    if (json || progress.cancelled()) {
        return json;
    }
    TextFormResult notation = decodeTextAs(Form::Notation, text, dialects, progress);
    if (notation || progress.cancelled()) {
        return notation;
    }
    // Hex with a slip in it is often sound base64, of nothing that anyone meant.
    TextFormResult base64 = decodeBase64Text(text, false);
    if (isMostlyHex(text) && !(base64 && isOneItem(base64->bytes))) {
        return hex;
    }
    if (base64) {
        return base64;
    }
    return likeliestError(text, json.error(), notation.error(), base64.error());
}

} // namespace cbor
