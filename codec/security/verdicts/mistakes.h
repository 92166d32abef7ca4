#pragma once

#include "codec/core/base/progress.h"
#include "codec/security/verdicts/verdict.h"

namespace cbor::security {

/// For a claim that does not hold: tries the mistakes that signers usually make, one at a time, and words the first
/// with which it would hold ("it would hold with SHA-384 in place of SHA-256"). Takes some dozens of verifications for
/// each key.
std::optional<QString> mistakeIn(const Claim& claim, const std::vector<Key>& keys, const Progress& progress);

} // namespace cbor::security
