#pragma once

#include "codec/core/base/problem.h"

// Strict checks
namespace cbor::codes {

/// A map key stands behind one that the chosen encoding sorts after it.
inline constexpr ProblemCode keyOrder{"key-order"};
/// A bignum has a leading zero, or would fit a plain integer.
inline constexpr ProblemCode longBignum{"long-bignum"};
/// A float has fewer than the 64 bits that the chosen encoding asks for.
inline constexpr ProblemCode shortFloat{"short-float"};
/// A float is a whole number or an unusual NaN, which the chosen encoding writes in another way.
inline constexpr ProblemCode unreducedFloat{"unreduced-float"};
/// A text is not in Unicode's Normalization Form C.
inline constexpr ProblemCode unnormalizedText{"unnormalized-text"};
/// The chosen encoding does not allow this tag.
inline constexpr ProblemCode excludedTag{"excluded-tag"};
/// The chosen encoding does not allow a map key of this type.
inline constexpr ProblemCode excludedKey{"excluded-key"};
/// The chosen encoding does not allow this number or simple value.
inline constexpr ProblemCode excludedValue{"excluded-value"};

} // namespace cbor::codes
