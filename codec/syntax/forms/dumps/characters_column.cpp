#include "codec/syntax/forms/dumps/characters_column.h"

#include "codec/core/base/utf8.h"
#include "codec/core/spelling/characters.h"

#include <algorithm>

namespace cbor::dump {
namespace {

/// Blanks are skipped, since columns are padded, split in halves and trimmed. tcpdump prints a space as a dot.
bool matchesCharacters(std::string_view text, Bytes bytes, bool spaceIsDot)
{
    std::size_t position = 0;
    for (const Byte byte : bytes) {
        if (byte == ' ' && !spaceIsDot) {
            continue;
        }
        position = ascii::skipBlanks(text, position);
        const auto shown = static_cast<Byte>(ascii::at(text, position));
        const bool isGraphic = byte > ' ' && byte <= '~';
        if (isGraphic ? shown != byte : shown != '.' && shown < 0x80) {
            return false;
        }
        const std::optional<CodePoint> character = decodeUtf8(asBytes(text.substr(position)));
        position += character ? character->size : 1;
    }
    position = ascii::skipBlanks(text, position);
    const bool closes = std::string_view("|<]*'\"").find(ascii::at(text, position)) != std::string_view::npos;
    return ascii::skipBlanks(text, position + (closes ? 1 : 0)) == text.size();
}

} // namespace

bool spellsAsColumn(std::string_view text, Bytes bytes)
{
    const auto matches = [bytes](std::string_view column) {
        return matchesCharacters(column, bytes, false) || matchesCharacters(column, bytes, true);
    };
    return !text.empty() &&
           (matches(text) ||
            (std::string_view("|>[*'\";").find(text.front()) != std::string_view::npos && matches(text.substr(1))));
}

void reverseGroups(std::span<Byte> bytes, std::size_t groupBytes)
{
    for (std::size_t start = 0; start < bytes.size(); start += groupBytes) {
        std::ranges::reverse(bytes.subspan(start, std::min(groupBytes, bytes.size() - start)));
    }
}

} // namespace cbor::dump
