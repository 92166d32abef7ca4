#pragma once

#include "codec/core/base/problem.h"

// Queries
namespace cbor::codes {

/// The text is not a JSONPath query.
inline constexpr ProblemCode badQuery{"bad-query"};
/// The pattern of `match()` or `search()` is not an I-Regexp, so it matches nothing.
inline constexpr ProblemCode badPattern{"bad-pattern"};

} // namespace cbor::codes
