#pragma once

#include "codec/core/base/dialects.h"
#include "codec/core/base/sink.h"
#include "codec/core/item/item.h"

namespace cbor {

struct JsonStyle {
    /// Spaces for each level; 0 for one line.
    unsigned indent = 0;
    /// Write a sequence as JSON Lines, and not as an array.
    bool lines = false;
    /// Write bignums as numbers, and not as the base64url of RFC 8949.
    bool bigNumbers = false;
    Dialects dialects;
};

struct JsonReport {
    /// Fails for damage and for unresolved references, which are written as null.
    Status status;
    /// One sentence for each kind of thing that JSON could not keep, with its count and its first offset.
    QStringList losses;
};

/// Converts as RFC 8949 6.1 advises, without a final line break. OIDs and UUIDs become their usual strings, and keys
/// that are no strings their notation. Unless the sink stops, the output is valid JSON whatever the item is.
/// It does not measure an expansion first.
JsonReport writeJson(const Item& item, Sink& sink, const JsonStyle& style = {});

} // namespace cbor
