#pragma once

#include "codec/meaning/tags/interpreter.h"

/// The claims of a CBOR Web Token (RFC 8392).
namespace cbor {

/// Whether a map has a registered claim, and those of RFC 8392 with their proper types. That is enough in the payload
/// of a COSE message.
bool looksLikeClaims(const Item& map);

namespace interpreters {
const Interpreter& webTokenClaims();
} // namespace interpreters

} // namespace cbor
