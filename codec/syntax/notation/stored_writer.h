#pragma once

#include "codec/core/base/sink.h"
#include "codec/core/item/item.h"

namespace cbor {

/// The fast loop of writeNotation(): the basic form of a plain, complete item or sequence, straight from its bytes.
void writeStoredNotation(const Item& item, Sink& sink);

} // namespace cbor
