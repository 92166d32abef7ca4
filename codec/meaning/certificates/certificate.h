#pragma once

#include "codec/meaning/tags/interpreter.h"

namespace cbor::interpreters {

/// One X.509 certificate in DER. A fault in the certificate shows as its meaning, and is no finding.
const Interpreter& certificate();

} // namespace cbor::interpreters
