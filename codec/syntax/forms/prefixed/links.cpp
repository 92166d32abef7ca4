#include "codec/core/base/wording.h"
#include "codec/core/spelling/base_n.h"
#include "codec/core/spelling/characters.h"
#include "codec/syntax/forms/text_forms.h"

#include <algorithm>

// Links that carry their data in themselves. They are decoded, and never opened.
namespace cbor {
namespace {

/// RFC 3986 2.1. Line breaks are left out, since mail wraps long links. Errors have offsets in `text`.
Result<ByteVector, TextError> percentDecoded(std::string_view text, std::size_t start, std::size_t end)
{
    ByteVector bytes;
    for (std::size_t offset = start; offset < end; ++offset) {
        if (text[offset] == '%') {
            const unsigned high = ascii::digitValue(ascii::at(text, offset + 1));
            const unsigned low = ascii::digitValue(ascii::at(text, offset + 2));
            if (high > 0xf || low > 0xf) {
                return TextError{offset, Tr::tr("two hex digits must follow '%'")};
            }
            bytes.push_back(static_cast<Byte>(high << 4U | low));
            offset += 2;
        } else if (text[offset] != '\n' && text[offset] != '\r') {
            bytes.push_back(static_cast<Byte>(text[offset]));
        }
    }
    return bytes;
}

/// Decodes the escapes from `start` to `end`, then hands the result to `decode`, and moves its error to `text`.
template <class Decode>
TextDecoding decodeEscaped(std::string_view text, std::size_t start, std::size_t end, Decode decode)
{
    Result<ByteVector, TextError> content = percentDecoded(text, start, end);
    if (!content) {
        return content.error();
    }
    TextDecoding decoded = decode(*content);
    if (decoded) {
        return decoded;
    }
    const auto isBreak = [](char c) { return c == '\n' || c == '\r'; };
    std::size_t offset = ascii::skipWhile(text, start, isBreak);
    for (std::size_t count = 0; count < decoded.error().offset && offset < end; ++count) {
        offset = ascii::skipWhile(text, offset + (text[offset] == '%' ? 3 : 1), isBreak);
    }
    return TextError{offset, decoded.error().message, decoded.error().code};
}

constexpr std::string_view base64Parameter = ";base64,";

/// Everything up to the data: `data:application/cbor;base64,`. Empty if the text is no such URL.
std::string_view dataUrlHead(std::string_view text)
{
    constexpr std::size_t longestHead = 256;
    const std::string_view head = text.substr(ascii::skipBlanks(text, 0), longestHead);
    const std::size_t comma = head.find(',');
    // A log's "data:162,97" has no media type.
    const bool isUrl = startsWithAnyCase(head, "data:") && comma < head.find_first_of(" \t\r\n") &&
                       (comma == 5 || head.find_first_of("/;") < comma);
    return head.substr(0, isUrl ? comma + 1 : 0);
}

TextDecoding decodeDataUrl(const TextToDecode& input)
{
    const std::string_view head = dataUrlHead(input.text);
    const std::size_t start = ascii::skipBlanks(input.text, 0) + head.size();
    return decodeEscaped(input.text, start, input.text.size(), [&](ByteVector& content) {
        return head.ends_with(base64Parameter) ? decodeTextExactlyAs(Form::Base64, {asText(content), FormChoice::Asked})
                                               : DecodedText{std::move(content)};
    });
}

TextLayout dataUrlLayoutOf(std::string_view text)
{
    const std::string_view head = dataUrlHead(text);
    TextLayout layout = entryOf(Form::Base64).text->layoutOf(text.substr(ascii::skipBlanks(text, 0) + head.size()));
    // Percent escapes are not written, and the comparison with the original then reports the loss.
    layout.prefix = head.ends_with(base64Parameter) ? head : "data:;base64,";
    return layout;
}

/// The offset of the query of a link to cbor.me, or 0.
std::size_t playgroundQuery(std::string_view text)
{
    std::size_t offset = ascii::skipBlanks(text, 0);
    for (const std::string_view part : {"https://", "http://", "www."}) {
        offset += text.substr(offset).starts_with(part) ? part.size() : 0;
    }
    for (const std::string_view site : {"cbor.me/?", "cbor.me?"}) {
        if (text.substr(offset).starts_with(site)) {
            return offset + site.size();
        }
    }
    return 0;
}

TextDecoding decodePlaygroundLink(const TextToDecode& input)
{
    const std::string_view text = input.text;
    const std::size_t query = playgroundQuery(text);
    for (std::size_t start = query, end = 0; start < text.size(); start = end + 1) {
        end = std::min(text.find('&', start), text.size());
        if (constexpr std::string_view name = "bytes="; text.substr(start).starts_with(name)) {
            return decodeEscaped(text, start + name.size(), end, [](ByteVector& content) {
                // The site marks the structure of the bytes with these.
                std::ranges::replace_if(
                    content, [](Byte c) { return asText(Bytes(&c, 1)).find_first_of("()-.+") == 0; }, Byte{'\t'});
                return decodeTextExactlyAs(Form::Hex, {asText(content), FormChoice::Asked});
            });
        }
        if (constexpr std::string_view name = "diag="; text.substr(start).starts_with(name)) {
            return decodeEscaped(text, start + name.size(), end, [&](const ByteVector& content) {
                return decodeTextExactlyAs(Form::Notation,
                                           {asText(content), FormChoice::Asked, input.dialects, input.progress});
            });
        }
    }
    return TextError{query, Tr::tr("the link has neither 'bytes=' nor 'diag='")};
}

} // namespace

/// RFC 2397
FormEntry dataUrlForm()
{
    return {.name = QT_TRANSLATE_NOOP("Tr", "a data: URL"),
            .text = TextCodec{.rank = 110,
                              .isMarked = [](std::string_view text) { return !dataUrlHead(text).empty(); },
                              .family = Form::Base64,
                              .decode = decodeDataUrl,
                              .layoutOf = dataUrlLayoutOf,
                              .encode = base64Form().text->encode}};
}

FormEntry playgroundLinkForm()
{
    return {.name = QT_TRANSLATE_NOOP("Tr", "a cbor.me link"),
            .text = TextCodec{.rank = 120,
                              .isMarked = [](std::string_view text) { return playgroundQuery(text) != 0; },
                              .family = Form::Hex,
                              .decode = decodePlaygroundLink}};
}

} // namespace cbor
