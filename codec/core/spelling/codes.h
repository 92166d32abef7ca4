#pragma once

#include "codec/core/base/problem.h"

// Text
namespace cbor::codes {

/// A text is not in the syntax that it is read as, such as notation, JSON, hex or base64.
inline constexpr ProblemCode badSyntax{"bad-syntax"};
/// A text is not in the encoding that it is read in, such as UTF-8.
inline constexpr ProblemCode badTextEncoding{"bad-text-encoding"};

} // namespace cbor::codes
