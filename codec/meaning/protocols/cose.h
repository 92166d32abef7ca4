#pragma once

#include "codec/meaning/tags/interpreter.h"

/// The parts of COSE messages (RFC 9052, RFC 9338) that other protocols use too.
namespace cbor::interpreters {

const Interpreter& coseCountersignature();
const Interpreter& coseAlgorithm();
const Interpreter& coseHeaders();
/// `[algorithm, bytes]`
const Interpreter& coseDigest();
/// One certificate in DER, or an array of them.
const Interpreter& certificates();

} // namespace cbor::interpreters
