#pragma once

#include "codec/core/base/progress.h"
#include "codec/security/cose/message.h"
#include "codec/security/keys/keyring.h"

namespace cbor::security {

/// The keys that the recipients of a COSE_Mac or COSE_Encrypt yield for its content algorithm, with any of the given
/// keys (RFC 9052 8.5, RFC 9053 section 6). Each has the name of the given key that it came from. A derived key can
/// still be wrong: only the MAC or the cipher tells. Fails, with the reason of a recipient, if there is none.
Result<std::vector<Key>> contentKeys(const Part& recipients, const Algorithm& content, const std::vector<Key>& given,
                                     const Progress& progress);

} // namespace cbor::security
