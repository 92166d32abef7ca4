#pragma once

#include "codec/core/base/progress.h"
#include "codec/security/cose/message.h"
#include "codec/security/keys/keyring.h"

namespace cbor::security {

/// The plaintext of a COSE_Encrypt0 or COSE_Encrypt, and only if it is authentic (RFC 9052 5.3).
Result<ByteVector> decryptMessage(const Part& array, MessageType type, const Keyring& keyring,
                                  const Progress& progress);

} // namespace cbor::security
