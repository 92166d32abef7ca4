#pragma once

#include "codec/core/item/item.h"
#include "codec/security/crypto/key.h"

/// Keys as maps of parameters.
namespace cbor::security {

/// A COSE_Key (RFC 9053 section 7, RFC 8230 section 4).
Result<Key> keyFromCose(const Item& map);
/// A JSON Web Key (RFC 7518 section 6, RFC 8037), given as the map that its JSON reads as. As in the COSE working
/// group's examples, `x_hex` may stand for `x`, and so on.
Result<Key> keyFromJwk(const Item& map);
/// The public half as a JSON Web Key. Fails for a secret.
Result<QString> publicJwk(const Key& key);

} // namespace cbor::security
