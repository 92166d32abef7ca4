#pragma once

#include "codec/meaning/tags/interpreter.h"

/// Web Authentication (W3C): attestation objects and authenticator data.
namespace cbor {

/// Whether a map has a format name and authenticator data.
bool looksLikeAttestation(const Item& map);

namespace interpreters {
const Interpreter& attestationObject();
/// A byte string with the fields of authenticatorLayout().
const Interpreter& authenticatorData();
} // namespace interpreters

} // namespace cbor
