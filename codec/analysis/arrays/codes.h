#pragma once

#include "codec/core/base/problem.h"

// Arrays and tables
namespace cbor::codes {

/// The dimensions of an array are missing or zero, or do not match the number of its elements.
inline constexpr ProblemCode wrongShape{"wrong-shape"};
/// A slice cannot be read, or lies outside the array.
inline constexpr ProblemCode wrongSlice{"wrong-slice"};
/// A pasted block of cells is empty, or does not fit the rows and columns of the table.
inline constexpr ProblemCode wrongBlock{"wrong-block"};
/// Tag 76, which RFC 8746 reserves, is used.
inline constexpr ProblemCode reservedArrayTag{"reserved-array-tag"};
/// The elements of a homogeneous array (tag 41) differ in type.
inline constexpr ProblemCode notHomogeneous{"not-homogeneous"};
/// A compressed string (tag 56500) names an algorithm that is not known.
inline constexpr ProblemCode unknownCompression{"unknown-compression"};
/// The header or a block of a compressed string (tag 56500) is damaged.
inline constexpr ProblemCode damagedCompressedString{"damaged-compressed-string"};
/// A heat map or plot could not be encoded as a picture.
inline constexpr ProblemCode pictureNotWritten{"picture-not-written"};

} // namespace cbor::codes
