#include "codec/core/spelling/characters.h"
#include "codec/syntax/forms/text_forms.h"

#include <algorithm>

namespace cbor {
namespace {

/// The offset of the digits behind a prefix, or 0. Any `name:` is a prefix if one array, map or tag follows.
std::size_t endOfBase64Prefix(std::string_view text)
{
    constexpr std::size_t longestName = 32;
    constexpr std::size_t fewestDigits = 8;
    const std::size_t start = ascii::skipBlanks(text, 0);
    for (const std::string_view prefix :
         {"mdoc://", "mdoc:", "cashu:cashuB", "cashu://cashuB", "web+cashu://cashuB", "cashuB"}) {
        if (startsWithAnyCase(text.substr(start), prefix) &&
            (!prefix.ends_with('B') || text.substr(start).starts_with(prefix))) {
            return start + prefix.size();
        }
    }
    const std::string_view head = text.substr(start, longestName);
    const std::size_t colon =
        ascii::skipWhile(head, 0, [](char c) { return ascii::isLetterOrDigit(c) || c == '-' || c == '+' || c == '_'; });
    if (!ascii::isLetter(ascii::at(head, 0)) || ascii::at(head, colon) != ':') {
        return 0;
    }
    const std::size_t digits = ascii::skipBlanks(text, start + colon + 1);
    const std::string_view first = text.substr(digits, fewestDigits);
    if (first.size() < fewestDigits || std::ranges::any_of(first, ascii::isBlank) ||
        std::ranges::all_of(first, ascii::isHexDigit)) {
        return 0;
    }
    const TextDecoding decoded = decodeTextExactlyAs(Form::Base64, {text.substr(digits)});
    return decoded && isOneContainer(decoded->bytes) ? digits : 0;
}

TextDecoding decodePrefixedBase64(const TextToDecode& input)
{
    const std::size_t start = endOfBase64Prefix(input.text);
    TextDecoding decoded = decodeTextExactlyAs(Form::Base64, {input.text.substr(start), FormChoice::Asked});
    return decoded ? std::move(decoded) : TextError{start + decoded.error().offset, decoded.error().message};
}

TextLayout prefixedLayoutOf(std::string_view text)
{
    const std::size_t start = ascii::skipBlanks(text, 0);
    const std::size_t end = std::max(endOfBase64Prefix(text), start);
    TextLayout layout = entryOf(Form::Base64).text->layoutOf(text.substr(end));
    layout.prefix = text.substr(start, end - start);
    // These texts go into links, so base64url is their custom.
    layout.urlSafe = text.find_first_of("+/", end) == std::string_view::npos;
    layout.padded = text.find('=', end) != std::string_view::npos;
    return layout;
}

} // namespace

/// The device engagement of ISO 18013-5, Cashu's tokens, and their like.
FormEntry prefixedBase64Form()
{
    return {.name = QT_TRANSLATE_NOOP("Tr", "base64 text behind a prefix"),
            .text = TextCodec{.rank = 140,
                              .isMarked = [](std::string_view text) { return endOfBase64Prefix(text) != 0; },
                              .family = Form::Base64,
                              .decode = decodePrefixedBase64,
                              .layoutOf = prefixedLayoutOf,
                              .encode = base64Form().text->encode}};
}

} // namespace cbor
