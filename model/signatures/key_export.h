#pragma once

#include "codec/navigation/trail.h"
#include "codec/security/keys/keyring.h"

namespace cbor {

/// The certificate, chain of certificates or COSE_Key that the last item of a trail is, or is a part of. Nothing if
/// there is none, or only a secret. It is quick enough for every move of the selection.
std::optional<security::KeyFile> keysAround(Trail trail, const ReadOptions& options);

/// The certificates if there are any, and otherwise the public half of the first key.
QString pemOf(const security::KeyFile& file);

} // namespace cbor
