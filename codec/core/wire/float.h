#pragma once

#include "codec/core/wire/head.h"

#include <string>

/// Floats travel as the bits of a binary64, so that the sign and payload of a NaN survive.
namespace cbor {

/// The float in `head`, widened exactly; a NaN's significand is padded with zeros (RFC 8949 4.1).
std::uint64_t doubleBits(const Head& head);
double floatValue(const Head& head);

/// The head of that width (Two, Four or Eight), if it holds the value exactly.
std::optional<Head> floatHead(std::uint64_t bits, Width width);
Head shortestFloat(std::uint64_t bits);
Head shortestFloatOf(double value);

inline constexpr std::size_t maxFloatText = 32;
/// Writes the shortest decimal that reads back as `value`, always with a point ("1.0", "1.0e+300"), or "NaN",
/// "Infinity" or "-Infinity". Needs maxFloatText characters; returns the end.
char* formatFloat(char* out, double value);
std::string floatText(double value);

} // namespace cbor
