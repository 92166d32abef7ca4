#pragma once

#include "codec/core/base/problem.h"

// The format of draft-bormann-cbor-00
namespace cbor::codes {

/// The input is not well-formed in the format of cbor-00.
inline constexpr ProblemCode malformedDraft00{"malformed-cbor-00"};
/// A tag would change its meaning between cbor-00 and RFC 8949.
inline constexpr ProblemCode untranslatableTag{"untranslatable-tag"};

} // namespace cbor::codes
