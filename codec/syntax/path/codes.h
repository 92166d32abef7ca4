#pragma once

#include "codec/core/base/problem.h"

// Paths
namespace cbor::codes {

/// The text is not a path.
inline constexpr ProblemCode badPath{"bad-path"};
/// The path or offset leads to no item.
inline constexpr ProblemCode noSuchItem{"no-such-item"};

} // namespace cbor::codes
