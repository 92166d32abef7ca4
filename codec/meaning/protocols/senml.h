#pragma once

#include "codec/meaning/tags/interpreter.h"

/// Sensor Measurement Lists (RFC 8428 section 6).
namespace cbor {

/// Whether an array starts with records that have only SenML's labels and types, a name and a value among them.
bool looksLikeSenml(const Item& array);

namespace interpreters {
const Interpreter& senmlPack();
} // namespace interpreters

} // namespace cbor
