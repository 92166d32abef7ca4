#pragma once

#include "codec/core/base/problem.h"

// Tags and protocols
namespace cbor::codes {

/// A map lacks an entry that its tag or protocol requires.
inline constexpr ProblemCode missingMember{"missing-member"};
/// Two entries that exclude each other are both present.
inline constexpr ProblemCode conflictingMembers{"conflicting-members"};
/// A map has an entry that a reader must understand, and whose key is not assigned.
inline constexpr ProblemCode unknownCriticalMember{"unknown-critical-member"};
/// An item only stands in for an ellipsis of notation, or for an `e'name'` whose value is not known.
inline constexpr ProblemCode standIn{"stand-in"};
/// A set holds the same element twice.
inline constexpr ProblemCode repeatedElement{"repeated-element"};
/// A COSE header parameter is in a bucket that must not hold it.
inline constexpr ProblemCode misplacedHeader{"misplaced-header"};
/// A COSE algorithm does not suit the structure or the key that names it.
inline constexpr ProblemCode unsuitableAlgorithm{"unsuitable-algorithm"};

} // namespace cbor::codes
