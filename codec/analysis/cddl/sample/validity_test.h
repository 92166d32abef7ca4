#pragma once

#include "codec/core/base/bytes.h"
#include "codec/core/base/result.h"

#include <functional>

namespace cbor::cddl {

/// How much of a sample a ValidityTest is given.
enum class SampleExtent : std::uint8_t {
    /// A tag or a deep item. References in it may point to parts of the sample that are not there yet.
    Part,
    Whole,
};

/// Judges a well-formed item by the rules that no schema states, such as that tag 0 holds a date.
using ValidityTest = std::function<Status(const ByteVector& encoded, SampleExtent extent)>;

} // namespace cbor::cddl
