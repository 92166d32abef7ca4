#pragma once

#include "codec/core/base/problem.h"

// Files
namespace cbor::codes {

/// A file cannot be opened or read.
inline constexpr ProblemCode cannotRead{"cannot-read"};
/// A file cannot be written.
inline constexpr ProblemCode cannotWrite{"cannot-write"};
/// Another program has changed or removed the file since it was read.
inline constexpr ProblemCode fileChanged{"file-changed"};
/// Only a part of the file has been read, and the work needs all of it.
inline constexpr ProblemCode partlyRead{"partly-read"};

} // namespace cbor::codes
