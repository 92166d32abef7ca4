#pragma once

#include "codec/core/base/result.h"
#include "codec/core/spelling/text_error.h"

namespace cbor {

/// Hex digits in any case and spacing, with `0x` or `\x` before groups, commas, colons, semicolons or dashes between
/// bytes, and `#` or `//` comments.
Result<ByteVector, TextError> decodeHexText(std::string_view text);

} // namespace cbor
