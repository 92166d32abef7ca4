#pragma once

#include "codec/core/base/result.h"
#include "codec/core/base/sink.h"
#include "codec/core/spelling/text_error.h"
#include "codec/syntax/forms/form.h"

namespace cbor {

/// Hex digits in any case and spacing, with `0x` or `\x` before groups, commas, colons, semicolons or dashes between
/// bytes, and `#` or `//` comments.
Result<ByteVector, TextError> decodeHexText(std::string_view text);
/// Whether a text is meant as hex, even if it has a slip in it.
bool isMostlyHex(std::string_view text);

/// The layout of the first line.
TextLayout hexLayoutOf(std::string_view text);
void writeHexText(Bytes bytes, Sink& sink, const TextLayout& layout);

} // namespace cbor
