#pragma once

#include "codec/core/base/dialects.h"
#include "codec/core/item/item.h"

namespace cbor {

/// How bytes are to be read.
struct ReadOptions {
    /// Show references as their values, or else as stored.
    bool expand = true;
    Dialects dialects;
    /// Packing tables from the application, or null.
    SourcePtr dictionary;
};

} // namespace cbor
