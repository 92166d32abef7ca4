#pragma once

#include "codec/analysis/arrays/elements/element_type.h"
#include "codec/core/base/result.h"

namespace cbor {

/// In hex an element shows its bits: two's complement for signed integers, IEEE 754 for floats.
enum class Radix : std::uint8_t { Decimal, Hex };

inline constexpr std::size_t maxElementText = 48;
/// Writes an integer exactly, and a float as the shortest decimal that reads back as the same element.
/// Needs maxElementText characters; returns the end.
char* formatElement(char* out, const ElementType& type, const Byte* element, Radix radix = Radix::Decimal);
QString elementText(const ElementType& type, const Byte* element, Radix radix = Radix::Decimal);

/// What a user has entered, fit for a message: trimmed, printable, and cut if it is long.
QString entryText(const QString& entry);

struct ParsedElement {
    ElementBytes bytes{};
    /// A sentence, if the number had to be rounded or clamped.
    QString adjustment;
};

/// Reads what a user typed. With Radix::Hex, a `0x` integer gives the bits of the element.
/// A number that is out of range fails with the range, unless the type clamps.
Result<ParsedElement> parseElement(const ElementType& type, const QString& text, Radix radix = Radix::Decimal);

} // namespace cbor
