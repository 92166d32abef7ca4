#pragma once

#include "codec/core/base/problem.h"

// Framings
namespace cbor::codes {

/// A length or a header of a framing is cut off, or does not fit the bytes that are there.
inline constexpr ProblemCode badFrame{"bad-frame"};
/// The input is in another format, which may have CBOR inside.
inline constexpr ProblemCode foreignFormat{"foreign-format"};
/// Bytes follow an item that was probably meant to be the only one.
inline constexpr ProblemCode leftover{"leftover"};

} // namespace cbor::codes
