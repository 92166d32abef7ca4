#include "codec/core/spelling/base_n.h"
#include "codec/core/spelling/characters.h"
#include "codec/syntax/forms/form_entry.h"

namespace cbor {
namespace {

TextDecoding decodeBase64Text(const TextToDecode& input)
{
    const bool anySpareBits = input.choice != FormChoice::Detected;
    return asDecoding(decodeBase(input.text, Base::Base64,
                                 {.anyAlphabet = true, .anySpareBits = anySpareBits, .skip = ascii::skipBlanks}));
}

TextLayout base64LayoutOf(std::string_view text)
{
    const std::size_t start = ascii::skipBlanks(text, 0);
    const std::size_t end = ascii::skipWhile(text, start, [](char c) { return !ascii::isBlank(c); });
    const auto digits = static_cast<std::size_t>(std::ranges::count_if(text, std::not_fn(ascii::isBlank)));
    TextLayout layout;
    layout.lineLength = ascii::skipBlanks(text, end) < text.size() ? end - start : 0;
    layout.urlSafe = text.find_first_of("-_") != std::string_view::npos;
    // Where no padding was due, the alphabet tells the custom.
    layout.padded = text.find('=') != std::string_view::npos || (digits % 4 == 0 && !layout.urlSafe);
    return layout;
}

Status writeBase64Text(Bytes bytes, const TextLayout& layout, MemorySink& sink)
{
    const std::string digits = encodeBase(bytes, layout.urlSafe ? Base::Base64Url : Base::Base64,
                                          layout.padded ? Padding::With : Padding::Without);
    sink.write(layout.prefix);
    const std::size_t line = layout.lineLength == 0 ? digits.size() : layout.lineLength;
    for (std::size_t offset = 0; offset < digits.size(); offset += line) {
        sink.write(offset == 0 ? "" : "\n");
        sink.write(std::string_view(digits).substr(offset, line));
    }
    return {};
}

} // namespace

FormEntry base64Form()
{
    return {.name = QT_TRANSLATE_NOOP("Tr", "base64 text"),
            .option = "base64",
            .extensions = {".b64"},
            .text = TextCodec{.rank = 900,
                              .fitsByChance = true,
                              .decode = decodeBase64Text,
                              .layoutOf = base64LayoutOf,
                              .encode = writeBase64Text}};
}

} // namespace cbor
