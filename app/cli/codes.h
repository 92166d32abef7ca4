#pragma once

#include "codec/core/base/problem.h"

// The command line
namespace cbor::codes {

/// A command, an option or an operand is unknown, missing, or does not go with the others.
inline constexpr ProblemCode wrongUsage{"wrong-usage"};
/// There are more findings than one list holds; the message says how many were left out.
inline constexpr ProblemCode unlistedFindings{"unlisted-findings"};

} // namespace cbor::codes
