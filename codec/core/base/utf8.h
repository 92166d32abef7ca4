#pragma once

#include "codec/core/base/bytes.h"

#include <optional>
#include <string>

namespace cbor {

struct CodePoint {
    char32_t value;
    /// Bytes in its encoding.
    unsigned size;
};

/// The character at the start of `text`; nothing if that is empty or not UTF-8 (RFC 3629).
std::optional<CodePoint> decodeUtf8(Bytes text);
/// Length of the longest prefix that is UTF-8.
std::size_t validUtf8Prefix(Bytes text);
inline bool isUtf8(Bytes text)
{
    return validUtf8Prefix(text) == text.size();
}
/// `text` without a last character that is cut short.
Bytes withoutCutCharacter(Bytes text);
void appendUtf8(std::string& out, char32_t codePoint);

/// Whether a character would act on a display, or hide there: controls, bidirectional marks, line separators and
/// zero-width spaces. They are always shown as escapes.
bool isUnprintable(char32_t codePoint);

} // namespace cbor
