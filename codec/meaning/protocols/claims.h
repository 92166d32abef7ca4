#pragma once

#include "codec/core/item/item.h"

/// The claims of a CBOR Web Token (RFC 8392). Their interpreter is in codec/meaning/tags/interpreted_tags.h.
namespace cbor {

/// Whether a map has a registered claim, and those of RFC 8392 with their proper types. That is enough in the payload
/// of a COSE message.
bool looksLikeClaims(const Item& map);
/// The same with a likely date among several claims, which is enough for a map that stands alone.
bool looksLikeBareClaims(const Item& map);

} // namespace cbor
