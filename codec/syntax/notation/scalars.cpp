#include "codec/syntax/notation/scalars.h"

#include "codec/core/base/limits.h"
#include "codec/core/base/utf8.h"
#include "codec/core/wire/float.h"

#include <cmath>

#include <gmpxx.h>

namespace cbor {
namespace {

constexpr std::array<bool, 256> standsForItself = [] {
    std::array<bool, 256> plain{};
    for (unsigned byte = 0x20; byte < 0x7f; ++byte) {
        plain[byte] = byte != '"' && byte != '\\';
    }
    return plain;
}();

void writeEscape(char32_t character, Sink& sink)
{
    constexpr std::u32string_view named = U"\"\\\b\f\n\r\t";
    sink.put('\\');
    if (const std::size_t at = named.find(character); at != std::u32string_view::npos) {
        sink.put(std::string_view("\"\\bfnrt")[at]);
        return;
    }
    // All unprintable characters lie below U+10000.
    sink.put('u');
    sink.writeHex(std::array{static_cast<Byte>(character >> 8U), static_cast<Byte>(character)});
}

void writeFloat(const Head& head, Sink& sink)
{
    const double value = floatValue(head);
    if (std::isnan(value)) {
        if (const Head shortest = shortestFloat(doubleBits(head)); shortest.argument != 0x7e00) {
            const ByteVector encoded = encodeHead(shortest);
            sink.write("float'");
            sink.writeHex(Bytes(encoded).subspan(1));
            sink.put('\'');
            return;
        }
    }
    sink.commit(formatFloat(sink.reserve(maxFloatText), value));
}

void writeHexLiteral(const Item& string, Sink& sink)
{
    sink.write("h'");
    if (const auto range = string.payloadRange()) {
        sink.writeHex(slice(string.source()->buffer(), *range));
    } else {
        string.forEachPiece([&sink](Bytes piece) {
            sink.writeHex(piece);
            return !sink.stopped();
        });
    }
    sink.put('\'');
}

/// Whether a text is UTF-8, as far as the sink will take it: a preview must not read 500 MB to find out.
bool writeTextIfUtf8(const Item& string, Sink& sink)
{
    const std::uint64_t room = std::min(sink.room(), Sink::noCap - 4) + 4;
    const Payload payload = string.payload(room);
    const bool cut = payload.bytes().size() == room || !string.isComplete();
    const Bytes text = cut ? withoutCutCharacter(payload.bytes()) : payload.bytes();
    if (!isUtf8(text)) {
        return false;
    }
    sink.put('"');
    writeEscaped(text, sink);
    sink.put('"');
    return true;
}

void writeDefiniteString(const Item& string, Sink& sink)
{
    if (string.kind() == Kind::ByteString) {
        writeHexLiteral(string, sink);
    } else if (!writeTextIfUtf8(string, sink)) {
        sink.write("t1<<");
        writeHexLiteral(string, sink);
        sink.write(">>");
    }
    writeIndicator(string.head(), sink);
}

} // namespace

void writeIndicator(const Head& head, Sink& sink)
{
    if (head.width == Width::Immediate || isShortest(head)) {
        return;
    }
    sink.put('_');
    if (!head.isIndefinite()) {
        sink.put(static_cast<char>('0' + static_cast<int>(head.width) - 1));
    }
}

void writeScalar(const Head& head, Sink& sink)
{
    constexpr std::array<std::string_view, 4> names{"false", "true", "null", "undefined"};
    if (head.major == MajorType::Unsigned) {
        sink.writeDecimal(head.argument);
    } else if (head.major == MajorType::Negative && head.argument == std::numeric_limits<std::uint64_t>::max()) {
        sink.write("-18446744073709551616");
    } else if (head.major == MajorType::Negative) {
        sink.put('-');
        sink.writeDecimal(head.argument + 1);
    } else if (head.isFloat()) {
        writeFloat(head, sink);
    } else if (head.argument >= simpleFalse && head.argument <= simpleUndefined) {
        sink.write(names.at(head.argument - simpleFalse));
    } else {
        sink.write("simple(");
        sink.writeDecimal(head.argument);
        sink.put(')');
    }
}

std::size_t writeEscaped(Bytes text, Sink& sink)
{
    // Long texts go out in portions, so that a sink that has stopped is noticed.
    constexpr std::size_t portion = 4096;
    std::size_t written = 0;
    std::size_t at = 0;
    while (at < text.size()) {
        for (const std::size_t end = std::min(text.size(), written + portion); at < end && standsForItself[text[at]];) {
            ++at;
        }
        const auto character = at < text.size() ? decodeUtf8(text.subspan(at)) : std::nullopt;
        if (!character) {
            break;
        }
        const bool escaped =
            character->value < 0x80 ? !standsForItself[character->value] : isUnprintable(character->value);
        if (escaped || at >= written + portion) {
            sink.write(text.subspan(written, at - written));
            written = at;
            if (sink.stopped()) {
                return text.size();
            }
        }
        at += character->size;
        if (escaped) {
            writeEscape(character->value, sink);
            written = at;
        }
    }
    sink.write(text.subspan(written, at - written));
    return at;
}

bool needsNoEscapes(Bytes text)
{
    for (std::size_t at = 0; at < text.size();) {
        if (standsForItself[text[at]]) {
            ++at;
            continue;
        }
        const auto character = decodeUtf8(text.subspan(at));
        if (!character || character->size == 1 || isUnprintable(character->value)) {
            return false;
        }
        at += character->size;
    }
    return true;
}

void writeString(const Item& string, Sink& sink)
{
    if (!string.head().isIndefinite()) {
        writeDefiniteString(string, sink);
        return;
    }
    Children chunks = string.chunks();
    if (chunks.atEnd()) {
        sink.write(string.kind() == Kind::ByteString ? "''_" : "\"\"_");
        return;
    }
    sink.write("(_ ");
    for (; !chunks.atEnd() && chunks.current().isString() && !sink.stopped(); chunks.advance()) {
        sink.write(chunks.slot() == 0 ? "" : ", ");
        writeDefiniteString(chunks.current(), sink);
    }
    sink.put(')');
}

void writeStringStart(const Item& string, std::uint64_t size, Sink& sink)
{
    const Payload start = string.payload(size);
    if (string.kind() == Kind::ByteString) {
        sink.write("h'");
        sink.writeHex(start.bytes());
        sink.put('\'');
    } else {
        sink.put('"');
        writeEscaped(start.bytes(), sink);
        sink.put('"');
    }
}

std::optional<std::string> exactBignumText(const Item& tag)
{
    if ((!tag.isTag(2) && !tag.isTag(3)) || !isShortest(tag.head())) {
        return std::nullopt;
    }
    const Item content = tag.content();
    const bool isExact = content.kind() == Kind::ByteString && isShortest(content.head()) && content.isComplete() &&
                         content.argument() > sizeof(std::uint64_t) && !content.payload(1).text().starts_with('\0');
    return isExact ? bignumText(tag) : std::nullopt;
}

std::optional<std::string> bignumText(const Item& tag)
{
    const Item content = tag.content();
    if (content.stringSize() > limits::bignumBytes) {
        return std::nullopt;
    }
    const Payload magnitude = content.payload();
    mpz_class value;
    mpz_import(value.get_mpz_t(), magnitude.bytes().size(), 1, 1, 1, 0, magnitude.bytes().data());
    if (tag.argument() == 3) {
        value = -1 - value;
    }
    return value.get_str();
}

} // namespace cbor
