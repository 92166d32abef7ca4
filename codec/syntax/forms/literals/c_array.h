#pragma once

#include "codec/core/base/result.h"
#include "codec/core/base/sink.h"
#include "codec/core/item/item.h"

namespace cbor {

/// The declaration of an array with the bytes that writeCbor() gives, without a final line break.
Status writeCArray(const Item& item, Sink& sink);

} // namespace cbor
