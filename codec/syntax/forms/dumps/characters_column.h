#pragma once

#include "codec/core/base/bytes.h"

#include <string_view>

namespace cbor::dump {

/// Whether a text, perhaps between bars, is the column of characters that a dump prints for the bytes.
bool spellsAsColumn(std::string_view text, Bytes bytes);

/// Turns little-endian words into their bytes. The last group may be shorter.
void reverseGroups(std::span<Byte> bytes, std::size_t groupBytes);

} // namespace cbor::dump
