#pragma once

#include "codec/core/base/problem.h"

// Profiles
namespace cbor::codes {

/// The `;#` lines at the start of a profile are missing or faulty, or its name is taken.
inline constexpr ProblemCode badProfileHeader{"bad-profile-header"};

} // namespace cbor::codes
