#pragma once

#include "codec/core/base/problem.h"

// Editing
namespace cbor::codes {

/// The value is not stored in the document in one piece, so it cannot be changed there.
inline constexpr ProblemCode notInPlace{"not-in-place"};

} // namespace cbor::codes
