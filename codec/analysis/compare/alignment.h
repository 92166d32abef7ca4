#pragma once

#include "codec/analysis/compare/pairing.h"

namespace cbor {

enum class AlignedStep : std::uint8_t { Both, LeftOnly, RightOnly };

/// The steps that use up both lists with the fewest changes, pairing items that are alike. Lists that are too long for
/// that are paired in their order, after their common end.
std::vector<AlignedStep> align(std::span<const Likeness> left, std::span<const Likeness> right);

/// Whether align() finds the best answer for lists of these lengths.
bool isAlignedExactly(std::uint64_t left, std::uint64_t right);

} // namespace cbor
