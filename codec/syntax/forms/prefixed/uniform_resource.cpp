#include "codec/core/base/wording.h"
#include "codec/core/spelling/characters.h"
#include "codec/syntax/forms/codes.h"
#include "codec/syntax/forms/output.h"
#include "codec/syntax/forms/text_forms.h"

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include <zlib.h>

namespace cbor {
namespace {

constexpr std::string_view urScheme = "ur:";
constexpr std::size_t urChecksumBytes = 4;

/// The first and the last letter of the word for each byte (BCR-2020-012).
constexpr std::string_view bytewords = "aeadaoaxaaahamatayasbkbdbnbtbabsbebybgbwbbbzcmchcscfcycwcecackct"
                                       "cxclcpcndkdadsdidedtdrdndwdpdmdldyeheyeoeeecenemetesftfrfnfsfmfh"
                                       "fzfpfwfxfyfefgflfdgagegrgsgtglgwgdgygmgughgohfhghdhkhthphhhlhyhe"
                                       "hnhsidiaieihiyioisinimjejzjnjtjljojsjpjkjykpkoktkskkknkgkekikblb"
                                       "lalylflslrlplnltloldlelulklgmnmymhmemomumwmdmtmsmknlnyndnsntnnne"
                                       "nboyoeotoxonolospdptpkpypspmplpepfpaprqdqzrerprlrorhrdrkrfryrnrs"
                                       "rtsesasrssskswstspsosgsbsfsntotktitttdtetytltbtstptatnuyuoutueur"
                                       "vtvyvovlvevwvavdvswlwdwmwpwewywswtwnwzwfwkykynylyaytzszoztzczezm";

std::optional<Byte> byteOfWord(char first, char last)
{
    constexpr std::size_t letters = 26;
    const auto indexOf = [](char left, char right) {
        return (static_cast<std::size_t>(ascii::toLower(left) - 'a') * letters) +
               static_cast<std::size_t>(ascii::toLower(right) - 'a');
    };
    static const auto table = [&] {
        std::array<std::optional<Byte>, letters * letters> bytes;
        for (std::size_t word = 0; word < bytewords.size(); word += 2) {
            bytes[indexOf(bytewords[word], bytewords[word + 1])] = static_cast<Byte>(word / 2);
        }
        return bytes;
    }();
    return ascii::isLetter(first) && ascii::isLetter(last) ? table[indexOf(first, last)] : std::nullopt;
}

std::uint64_t urChecksumOf(Bytes bytes)
{
    return crc32_z(0, bytes.data(), bytes.size());
}

ByteVector urChecksumBytesOf(Bytes bytes)
{
    const std::uint64_t sum = urChecksumOf(bytes);
    return {static_cast<Byte>(sum >> 24U), static_cast<Byte>(sum >> 16U), static_cast<Byte>(sum >> 8U),
            static_cast<Byte>(sum)};
}

/// The offset behind `ur:type/`, or behind `ur:type/1-3/` in one part of several.
std::size_t endOfUrPath(std::string_view text, std::size_t start)
{
    const std::size_t end = ascii::skipWhile(text, start, [](char c) { return !ascii::isBlank(c); });
    const std::size_t slash = text.substr(start, end - start).rfind('/');
    return slash == std::string_view::npos ? start + urScheme.size() : start + slash + 1;
}

/// Reads words up to the next resource, and checks and removes their checksum.
Result<ByteVector, TextError> readBytewords(std::string_view text, std::size_t& offset)
{
    const std::size_t start = offset;
    ByteVector bytes;
    for (; offset < text.size() && !startsWithAnyCase(text.substr(offset), urScheme);) {
        const std::size_t second = ascii::skipBlanks(text, offset + 1);
        const std::optional<Byte> byte = byteOfWord(text[offset], ascii::at(text, second));
        if (!byte) {
            return TextError{offset, second < text.size() ? Tr::tr("no byte is written with these two characters")
                                                          : Tr::tr("the last byte lacks its second letter")};
        }
        bytes.push_back(*byte);
        offset = ascii::skipBlanks(text, second + 1);
    }
    const std::size_t size = bytes.size() - std::min(bytes.size(), urChecksumBytes);
    if (!std::ranges::equal(urChecksumBytesOf(Bytes(bytes).first(size)), Bytes(bytes).subspan(size))) {
        return TextError{start, Tr::tr("the checksum of these letters is wrong, so some are changed or missing"),
                         codes::wrongTextChecksum};
    }
    bytes.resize(size);
    return bytes;
}

/// A part is [number, count, size of the message, checksum of the message, fragment]. Parts with numbers beyond the
/// count are mixtures of fragments, and are not used.
std::optional<ByteVector> joinUrParts(const std::vector<ByteVector>& parts)
{
    std::map<std::uint64_t, ByteVector> fragments;
    std::uint64_t size = 0;
    std::uint64_t checksum = 0;
    for (const ByteVector& bytes : parts) {
        const Item part = topOfBytes(bytes);
        const auto isNumber = [&part](std::uint64_t slot) { return part.child(slot).kind() == Kind::Unsigned; };
        if (!isOneItem(bytes) || part.kind() != Kind::Array || part.count() != 5 || !isNumber(0) || !isNumber(1) ||
            !isNumber(2) || !isNumber(3) || part.child(4).kind() != Kind::ByteString) {
            return std::nullopt;
        }
        if (part.child(0).argument() <= part.child(1).argument()) {
            fragments[part.child(0).argument()] = toVector(part.child(4).payload().bytes());
        }
        size = part.child(2).argument();
        checksum = part.child(3).argument();
    }
    ByteVector message;
    for (const auto& [number, fragment] : fragments) {
        append(message, fragment);
    }
    message.resize(std::min<std::uint64_t>(size, message.size()));
    return message.size() == size && urChecksumOf(message) == checksum ? std::optional(std::move(message))
                                                                       : std::nullopt;
}

TextDecoding decodeUniformResources(const TextToDecode& input)
{
    const std::string_view text = input.text;
    std::vector<ByteVector> resources;
    bool hasParts = false;
    for (std::size_t offset = ascii::skipBlanks(text, 0); offset < text.size();) {
        const std::size_t start = std::exchange(offset, endOfUrPath(text, offset));
        hasParts = hasParts || std::ranges::count(text.substr(start, offset - start), '/') > 1;
        Result<ByteVector, TextError> bytes = readBytewords(text, offset);
        if (!bytes) {
            return bytes.error();
        }
        resources.push_back(std::move(*bytes));
    }
    if (std::optional<ByteVector> message = hasParts ? joinUrParts(resources) : std::nullopt) {
        return DecodedText{std::move(*message)};
    }
    DecodedText decoded;
    for (const ByteVector& resource : resources) {
        append(decoded.bytes, resource);
    }
    if (hasParts) {
        decoded.warnings.push_back(
            locate(text, {0, Tr::tr("these parts do not add up to a message, so the parts themselves are shown")}));
    }
    return decoded;
}

TextLayout urLayoutOf(std::string_view text)
{
    const std::size_t start = ascii::skipBlanks(text, 0);
    const std::size_t slash = std::min(text.find('/'), text.size() - 1);
    TextLayout layout;
    layout.prefix = text.substr(start, slash + 1 - start);
    layout.upperCase = text[start] == 'U';
    return layout;
}

Status writeUniformResource(Bytes bytes, const TextLayout& layout, MemorySink& sink)
{
    sink.write(layout.prefix);
    const ByteVector checksum = urChecksumBytesOf(bytes);
    for (const Bytes piece : {bytes, Bytes(checksum)}) {
        for (const Byte byte : piece) {
            for (const char letter : bytewords.substr(std::size_t{2} * byte, 2)) {
                sink.put(layout.upperCase ? static_cast<char>(letter - 'a' + 'A') : letter);
            }
        }
    }
    return {};
}

bool isUniformResource(std::string_view text)
{
    const std::size_t start = ascii::skipBlanks(text, 0);
    return startsWithAnyCase(text.substr(start), urScheme) && endOfUrPath(text, start) > start + urScheme.size();
}

} // namespace

/// BCR-2020-005
FormEntry uniformResourceForm()
{
    return {.name = QT_TRANSLATE_NOOP("Tr", "a ur: code"),
            .text = TextCodec{.rank = 130,
                              .isMarked = isUniformResource,
                              .decode = decodeUniformResources,
                              .layoutOf = urLayoutOf,
                              .encode = writeUniformResource}};
}

} // namespace cbor
