#pragma once

#include "codec/meaning/tags/interpreter.h"

namespace cbor {

/// The protocol that an untagged array or map has the shape of; otherwise null. Shapes that are less distinct count
/// only `atTop`: for a whole document, an item of a sequence, or all of some embedded CBOR. Its work is bounded.
const Interpreter* recogniseProtocol(const Item& item, bool atTop, const ReadOptions& options);

} // namespace cbor
