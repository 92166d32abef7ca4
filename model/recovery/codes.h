#pragma once

#include "codec/core/base/problem.h"

// Recovery
namespace cbor::codes {

/// A recovery file is damaged, is from a newer version, or does not fit its document.
inline constexpr ProblemCode unusableRecovery{"unusable-recovery"};

} // namespace cbor::codes
