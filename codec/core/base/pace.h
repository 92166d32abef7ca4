#pragma once

#include <cstdint>

namespace cbor {

/// The per-call switch between the fast and the general implementation of a job.
///
/// Both give the same result. `Fast` takes a shortcut wherever the input allows one, and is the default.
/// `General` takes no shortcut, so that a differential test can compare the two.
enum class Pace : std::uint8_t { Fast, General };

} // namespace cbor
