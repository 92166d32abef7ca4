#include "codec/core/base/utf8.h"

#include <cstring>

namespace cbor {
namespace {

constexpr bool isContinuation(Byte byte)
{
    return (byte & 0xc0U) == 0x80;
}

/// Bytes in the sequence that this byte starts; 0 if it starts none.
constexpr unsigned sequenceSize(Byte first)
{
    if (first < 0x80) {
        return 1;
    }
    if (first < 0xc2 || first > 0xf4) {
        return 0;
    }
    if (first < 0xe0) {
        return 2;
    }
    return first < 0xf0 ? 3 : 4;
}

} // namespace

std::optional<CodePoint> decodeUtf8(Bytes text)
{
    const unsigned size = text.empty() ? 0 : sequenceSize(text[0]);
    if (size == 0 || size > text.size()) {
        return std::nullopt;
    }
    if (size == 1) {
        return CodePoint{text[0], 1};
    }
    char32_t value = text[0] & (0x7fU >> size);
    for (unsigned i = 1; i < size; ++i) {
        if (!isContinuation(text[i])) {
            return std::nullopt;
        }
        value = value << 6U | (text[i] & 0x3fU);
    }
    const bool overlong = (size == 3 && value < 0x800) || (size == 4 && value < 0x10000);
    const bool surrogate = value >= 0xd800 && value <= 0xdfff;
    if (overlong || surrogate || value > 0x10ffff) {
        return std::nullopt;
    }
    return CodePoint{value, size};
}

std::size_t validUtf8Prefix(Bytes text)
{
    std::size_t at = 0;
    while (at < text.size()) {
        std::uint64_t word = 0;
        if (text.size() - at >= sizeof word) {
            std::memcpy(&word, text.data() + at, sizeof word);
            if ((word & 0x8080'8080'8080'8080U) == 0) {
                at += sizeof word;
                continue;
            }
        }
        while (at < text.size() && text[at] < 0x80) {
            ++at;
        }
        const auto character = decodeUtf8(text.subspan(at));
        if (!character) {
            break;
        }
        at += character->size;
    }
    return at;
}

Bytes withoutCutCharacter(Bytes text)
{
    for (std::size_t back = 1; back <= std::min<std::size_t>(3, text.size()); ++back) {
        const Byte byte = text[text.size() - back];
        if (!isContinuation(byte)) {
            return sequenceSize(byte) > back ? text.first(text.size() - back) : text;
        }
    }
    return text;
}

void appendUtf8(std::string& out, char32_t codePoint)
{
    if (codePoint < 0x80) {
        out += static_cast<char>(codePoint);
        return;
    }
    const unsigned following = 1U + (codePoint >= 0x800 ? 1U : 0U) + (codePoint >= 0x10000 ? 1U : 0U);
    out += static_cast<char>(0xff80U >> following | codePoint >> (6 * following));
    for (unsigned i = following; i-- > 0;) {
        out += static_cast<char>(0x80U | (codePoint >> (6 * i) & 0x3fU));
    }
}

bool isUnprintable(char32_t codePoint)
{
    const auto within = [codePoint](char32_t first, char32_t last) { return first <= codePoint && codePoint <= last; };
    if (codePoint < 0x2000) {
        return codePoint < 0x20 || within(0x7f, 0xa0) || codePoint == 0xad || codePoint == 0x61c;
    }
    // U+200C and U+200D stay: ordinary words and emoji are spelled with them.
    return codePoint == 0x200b || within(0x200e, 0x200f) || within(0x2028, 0x202e) || within(0x2060, 0x206f) ||
           within(0xfdd0, 0xfdef) || codePoint == 0xfeff || within(0xfff9, 0xfffc) || within(0xfffe, 0xffff);
}

} // namespace cbor
