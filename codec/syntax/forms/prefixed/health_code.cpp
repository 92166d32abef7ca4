#include "codec/core/spelling/base_n.h"
#include "codec/core/spelling/characters.h"
#include "codec/syntax/forms/form_entry.h"

namespace cbor {
namespace {

constexpr std::string_view healthCodePrefix = "HC1:";

bool isHealthCode(std::string_view text)
{
    return text.substr(ascii::skipBlanks(text, 0)).starts_with(healthCodePrefix);
}

/// A space is a digit of base45, but never the last; line breaks are none.
TextDecoding decodeHealthCode(const TextToDecode& input)
{
    const std::string_view text = input.text;
    const std::size_t start = ascii::skipBlanks(text, 0) + healthCodePrefix.size();
    const auto isLineBreak = [](char c) { return c == '\n' || c == '\r'; };
    std::string digits(text.substr(start, text.find_last_not_of(" \t\r\n") + 1 - start));
    std::erase_if(digits, isLineBreak);
    Result<ByteVector, TextError> bytes = decodeBase45(digits);
    if (bytes) {
        return DecodedText{std::move(*bytes)};
    }
    std::size_t offset = ascii::skipWhile(text, start, isLineBreak);
    for (std::size_t digit = 0; digit < bytes.error().offset; ++digit) {
        offset = ascii::skipWhile(text, offset + 1, isLineBreak);
    }
    return TextError{offset, bytes.error().message};
}

Status writeHealthCode(Bytes bytes, const TextLayout& /*layout*/, MemorySink& sink)
{
    sink.write(healthCodePrefix);
    sink.write(encodeBase45(bytes));
    return {};
}

} // namespace

FormEntry healthCodeForm()
{
    return {.name = QT_TRANSLATE_NOOP("Tr", "an HC1: code"),
            .text = TextCodec{.rank = 100,
                              .isMarked = isHealthCode,
                              .spells = Spells::CompressedBytes,
                              .decode = decodeHealthCode,
                              .encode = writeHealthCode}};
}

} // namespace cbor
