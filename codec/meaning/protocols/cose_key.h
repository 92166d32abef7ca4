#pragma once

#include "codec/meaning/tags/interpreter.h"

/// COSE keys (RFC 9052 section 7).
namespace cbor {

/// Whether a map has a key type together with the parameters that this type requires.
bool looksLikeCoseKey(const Item& map);

namespace interpreters {
const Interpreter& coseKey();
const Interpreter& coseKeySet();
} // namespace interpreters

} // namespace cbor
