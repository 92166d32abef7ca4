#pragma once

#include "codec/core/base/dialects.h"
#include "codec/core/base/pace.h"
#include "codec/core/item/item.h"

namespace cbor {

/// How bytes are to be read.
struct ReadOptions {
    /// Show references as their values, or else as stored.
    bool expand = true;
    Dialects dialects;
    /// Packing tables from the application, or null.
    SourcePtr dictionary;
    /// Whether checks, notation and passes over references may take their shortcuts.
    Pace pace = Pace::Fast;
};

} // namespace cbor
