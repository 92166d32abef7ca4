#pragma once

#include "codec/core/base/problem.h"

// Keys, signing and decryption
namespace cbor::codes {

/// A key or certificate cannot be read, or its numbers do not make a key.
inline constexpr ProblemCode badKey{"bad-key"};
/// A key file is encrypted, and its password is missing or wrong.
inline constexpr ProblemCode needsPassword{"needs-password"};
/// None of the given keys is of the kind that the message needs.
inline constexpr ProblemCode missingKey{"missing-key"};
/// The message lacks something that has to come from outside, such as a detached payload.
inline constexpr ProblemCode missingInput{"missing-input"};
/// The algorithm is missing, unknown, or not supported in that place.
inline constexpr ProblemCode unsupportedAlgorithm{"unsupported-algorithm"};
/// The ciphertext does not authenticate: the key, the external data or the message is not what was used.
inline constexpr ProblemCode notAuthentic{"not-authentic"};

} // namespace cbor::codes
