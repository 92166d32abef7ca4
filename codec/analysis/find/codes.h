#pragma once

#include "codec/core/base/problem.h"

// Find
namespace cbor::codes {

/// The text to look for is empty, or is a broken pattern.
inline constexpr ProblemCode badSearch{"bad-search"};

} // namespace cbor::codes
