#pragma once

#include "codec/core/base/problem.h"

// Encoding
namespace cbor::codes {

/// The input ends inside an item.
inline constexpr ProblemCode truncated{"truncated"};
/// A head has additional information 28, 29 or 30, with which no item starts.
inline constexpr ProblemCode reservedHead{"reserved-head"};
/// An integer or a tag claims an indefinite length.
inline constexpr ProblemCode misplacedIndefinite{"misplaced-indefinite"};
/// A simple value below 32 is written in two bytes.
inline constexpr ProblemCode badSimpleValue{"bad-simple-value"};
/// A chunk of a string is not a string of the same type and of definite length.
inline constexpr ProblemCode badChunk{"bad-chunk"};
/// A break (0xff) stands where it ends no item of indefinite length.
inline constexpr ProblemCode misplacedBreak{"misplaced-break"};
/// A text string is not UTF-8.
inline constexpr ProblemCode invalidUtf8{"invalid-utf8"};
/// A map has two keys with the same value.
inline constexpr ProblemCode duplicateKey{"duplicate-key"};
/// A head is longer than its argument needs. That is legal, but not preferred.
inline constexpr ProblemCode longHead{"long-head"};
/// A float is wider than its value needs. That is legal, but not preferred.
inline constexpr ProblemCode longFloat{"long-float"};
/// An item has an indefinite length. That is legal, but not preferred.
inline constexpr ProblemCode indefiniteLength{"indefinite-length"};

} // namespace cbor::codes
