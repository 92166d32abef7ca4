#pragma once

#include "codec/core/item/read_options.h"

namespace cbor::cddl {

struct MatchOptions {
    /// How CBOR in byte strings is read.
    ReadOptions read;
    /// The data was JSON, which has one kind of number: 10.0 is a uint and 10 a float (RFC 8610 appendix E).
    bool json = false;
};

} // namespace cbor::cddl
