#pragma once

#include "codec/core/base/problem.h"

// Input forms
namespace cbor::codes {

/// Compressed input is cut off or damaged, or other data follows it.
inline constexpr ProblemCode damagedCompression{"damaged-compression"};
/// Compressed input is whole, but zero bytes follow it.
inline constexpr ProblemCode paddedCompression{"padded-compression"};
/// A text carries a checksum that does not match its data.
inline constexpr ProblemCode wrongTextChecksum{"wrong-text-checksum"};
/// Saving in that form would lose a part of the data or of the file.
inline constexpr ProblemCode lossyForm{"lossy-form"};
/// A file saved in that form would be read as other data.
inline constexpr ProblemCode ambiguousForm{"ambiguous-form"};

} // namespace cbor::codes
