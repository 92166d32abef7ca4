#include "codec/syntax/notation/readable_bytes.h"

#include "codec/core/base/utf8.h"
#include "codec/core/spelling/characters.h"
#include "codec/syntax/notation/scalars.h"

#include <algorithm>

namespace cbor {
namespace {

constexpr std::uint64_t readableStart = 512;
constexpr std::uint64_t shortestFreeText = 5;

} // namespace

bool startsReadable(Bytes bytes)
{
    const Bytes start = bytes.size() < readableStart ? bytes : withoutCutCharacter(bytes.first(readableStart));
    const auto isControl = [](Byte byte) {
        return (byte < ' ' && byte != '\t' && byte != '\n' && byte != '\r') || byte == 0x7f;
    };
    return std::ranges::none_of(start, isControl) && isUtf8(start);
}

bool isReadableBytes(const Item& item)
{
    const Payload start = item.kind() == Kind::ByteString ? item.payload(readableStart) : Payload();
    return !start.bytes().empty() && startsReadable(start.bytes());
}

bool isClearlyText(const Item& item)
{
    if (!isReadableBytes(item)) {
        return false;
    }
    const Payload start = item.payload(shortestFreeText);
    const std::string_view text = start.text();
    const auto continuesWord = [](char character) { return character >= 'a' && character <= 'z'; };
    return text.size() == shortestFreeText ||
           (text.size() > 2 && ascii::isLetter(text.front()) && std::ranges::all_of(text.substr(1), continuesWord)) ||
           (text.size() == 2 && std::ranges::all_of(text, continuesWord));
}

std::optional<QString> quotedBytes(const Item& byteString, std::uint64_t limit)
{
    const Payload start = byteString.payload(limit);
    const bool isCut = byteString.stringSize() > limit || !byteString.isComplete();
    const Bytes shown = isCut ? withoutCutCharacter(start.bytes()) : start.bytes();
    MemorySink escaped;
    if (byteString.head().isIndefinite() || writeEscaped(shown, escaped) != shown.size()) {
        return std::nullopt;
    }
    // Each double quote has a backslash of its own before it.
    const QString text =
        escaped.text().replace(QStringLiteral("\\\""), QStringLiteral("\"")).replace(u'\'', QStringLiteral("\\'"));
    MemorySink indicator;
    writeIndicator(byteString.head(), indicator);
    return u'\'' + text + (isCut ? QStringLiteral("…") : u'\'' + indicator.text());
}

} // namespace cbor
