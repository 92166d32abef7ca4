#pragma once

#include "codec/core/base/problem.h"

// General
namespace cbor::codes {

/// The work was stopped on request.
inline constexpr ProblemCode cancelled{"cancelled"};
/// There was not enough memory.
inline constexpr ProblemCode outOfMemory{"out-of-memory"};
/// Items are nested beyond the limit.
inline constexpr ProblemCode tooDeep{"too-deep"};
/// A size or an amount of work is beyond a limit of the program. The data may be valid.
inline constexpr ProblemCode overLimit{"over-limit"};
/// The item is cut off or cannot be decoded, and the work needs all of it.
inline constexpr ProblemCode damaged{"damaged"};
/// A value is not of the type that its place calls for.
inline constexpr ProblemCode wrongType{"wrong-type"};
/// A string, array or map is not of the length that its place calls for.
inline constexpr ProblemCode wrongLength{"wrong-length"};
/// A value is of the right type, but outside the range or the form that its place calls for.
inline constexpr ProblemCode wrongValue{"wrong-value"};
/// The command does not apply to this item or document.
inline constexpr ProblemCode notApplicable{"not-applicable"};
/// A name is none of those that an option or field accepts.
inline constexpr ProblemCode unknownName{"unknown-name"};

} // namespace cbor::codes
