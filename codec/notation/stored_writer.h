#pragma once

#include "codec/base/sink.h"
#include "codec/item/item.h"

namespace cbor {

/// The fast loop of writeNotation(): the basic form of a plain, complete item or sequence, straight from its bytes.
void writeStoredNotation(const Item& item, Sink& sink);

} // namespace cbor
