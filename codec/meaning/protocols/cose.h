#pragma once

#include "codec/meaning/tags/interpreter.h"

/// COSE messages (RFC 9052, RFC 9338). The tagged ones are in codec/meaning/tags/interpreted_tags.h.
namespace cbor {

/// The structure of an untagged array that can hardly be anything but a COSE message; otherwise null.
const Interpreter* recogniseCoseMessage(const Item& array, const ReadOptions& options);

namespace interpreters {
const Interpreter& coseAlgorithm();
const Interpreter& coseHeaders();
/// `[algorithm, bytes]`
const Interpreter& coseDigest();
/// One certificate in DER, or an array of them.
const Interpreter& certificates();
} // namespace interpreters

} // namespace cbor
