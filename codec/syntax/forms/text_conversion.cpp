#include "codec/syntax/forms/text_conversion.h"

#include "codec/core/base/utf8.h"
#include "codec/core/base/wording.h"
#include "codec/core/spelling/codes.h"
#include "codec/syntax/forms/input.h"
#include "codec/syntax/forms/text_forms.h"

namespace cbor {
namespace {

/// What Windows-1252 has for the bytes from 0x80 to 0x9f. Many programs mean that code page when they say Latin-1.
constexpr std::u16string_view windowsCharacters =
    u"\x20ac\x0081\x201a\x0192\x201e\x2026\x2020\x2021\x02c6\x2030\x0160\x2039\x0152\x008d\x017d\x008f"
    u"\x0090\x2018\x2019\x201c\x201d\x2022\x2013\x2014\x02dc\x2122\x0161\x203a\x0153\x009d\x017e\x0178";

/// The byte for each character of UTF-8.
Result<ByteVector> narrowToLatin1(Bytes utf8)
{
    ByteVector bytes;
    for (Offset offset = 0; offset < utf8.size();) {
        const std::optional<CodePoint> character = decodeUtf8(utf8.subspan(offset));
        const std::size_t windows = character && character->value > 0xff && character->value <= 0xffff
                                        ? windowsCharacters.find(static_cast<char16_t>(character->value))
                                        : std::u16string_view::npos;
        if (!character || (character->value > 0xff && windows == std::u16string_view::npos)) {
            return Problem(codes::badTextEncoding,
                           Tr::tr("the bytes at offset %1 are no character of Latin-1 in UTF-8"), hexOffset(offset));
        }
        bytes.push_back(static_cast<Byte>(character->value > 0xff ? 0x80 + windows : character->value));
        offset += character->size;
    }
    return bytes;
}

/// The converted bytes may themselves have been printed as hex or base64, or compressed.
Result<ByteVector> decodeLatin1Form(Bytes input, const Progress& /*progress*/)
{
    const Result<DecodedInput> decoded = decodeInput(input, {});
    if (!decoded) {
        return decoded.error();
    }
    return narrowToLatin1(decoded->bytes ? Bytes(*decoded->bytes) : input);
}

Result<ByteVector> encodeLatin1Form(Bytes cbor)
{
    std::string utf8;
    for (const Byte byte : cbor) {
        appendUtf8(utf8, byte);
    }
    return toVector(asBytes(utf8));
}

std::optional<TextConversion> findReplacements(Bytes bytes)
{
    constexpr std::string_view replacement = "\xef\xbf\xbd";
    constexpr std::size_t sampleBytes = std::size_t{64} << 10U;
    constexpr std::size_t beyondChance = 3;
    const std::string_view sample = asText(bytes).substr(0, sampleBytes);
    const std::size_t first = sample.find(replacement);
    std::size_t count = 0;
    for (std::size_t offset = first; offset != std::string_view::npos; offset = sample.find(replacement, offset + 1)) {
        ++count;
    }
    if (count == 0 || (count < beyondChance && !isUtf8(withoutCutCharacter(asBytes(sample))))) {
        return std::nullopt;
    }
    return TextConversion{
        Tr::tr("the data seems to have been decoded as UTF-8 text, which put ef bf bd in the place of other bytes, "
               "first at offset %1; those bytes are lost, so fetch the data again as binary")
            .arg(hexOffset(first))};
}

} // namespace

std::optional<TextConversion> findTextConversion(Bytes bytes, bool isWellFormed)
{
    // A converted array or map starts with tag 2 or 3, and can be well-formed. No valid bignum starts like that.
    const bool startsConverted = bytes.size() > 1 && (bytes[0] & 0xfeU) == 0xc2 && (bytes[1] & 0xc0U) == 0x80;
    if (isWellFormed && !startsConverted) {
        return std::nullopt;
    }
    if (const Result<ByteVector> original = narrowToLatin1(bytes);
        original && original->size() < bytes.size() && isOneItem(*original) && original->size() > 2) {
        const auto first = std::ranges::mismatch(*original, bytes).in2 - bytes.begin();
        return TextConversion{Tr::tr("the data seems to have been converted from Latin-1 to UTF-8, first at offset %1; "
                                     "with that undone, it is one well-formed item")
                                  .arg(hexOffset(static_cast<Offset>(first))),
                              Form::Latin1};
    }
    return isWellFormed ? std::nullopt : findReplacements(bytes);
}

FormEntry latin1Form()
{
    return {.name = QT_TRANSLATE_NOOP("Tr", "Latin-1 in UTF-8"),
            .option = "latin1",
            .binary = BinaryCodec{decodeLatin1Form, encodeLatin1Form}};
}

} // namespace cbor
