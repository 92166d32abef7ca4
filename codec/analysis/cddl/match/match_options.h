#pragma once

#include "codec/core/base/pace.h"
#include "codec/core/item/read_options.h"

namespace cbor::cddl {

/// How data is read while it is matched against a schema.
struct MatchOptions {
    /// How CBOR in byte strings is read.
    ReadOptions read;
    /// The data was JSON, which has one kind of number: 10.0 is a uint and 10 a float (RFC 8610 appendix E).
    bool json = false;
    /// `Fast` matches items without references by a loop over their bytes; `General` reads everything through Item.
    Pace pace = Pace::Fast;
};

} // namespace cbor::cddl
