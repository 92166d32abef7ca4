#pragma once

#include "codec/core/base/sink.h"
#include "codec/core/item/guide.h"
#include "codec/core/item/read_options.h"

namespace cbor {

struct JsonStyle {
    /// Spaces for each level; 0 for one line.
    unsigned indent = 0;
    /// Write a sequence as JSON Lines, and not as an array.
    bool lines = false;
    /// Write bignums as numbers, and not as the base64url of RFC 8949.
    bool bigNumbers = false;
    /// The guide of the item. If it is set, the CBOR that it knows of in byte strings stands in the place of each
    /// string, and a sequence there is an array. Keys stay strings, and so does CBOR that is damaged.
    GuidePtr embeddingGuide;
    /// Under the dialect cbor00, sections 2.3.4.2 and 4.1 of that draft decide, and not RFC 8949.
    ReadOptions read;
};

struct JsonReport {
    /// Fails for damage and for unresolved references, which are written as null.
    Status status;
    /// One sentence for each kind of thing that JSON could not keep, with its count and its first offset.
    QStringList losses;
};

/// Converts as RFC 8949 6.1 advises, without a final line break. OIDs and UUIDs become their usual strings, and keys
/// that are no strings their notation. Unless the sink stops, the output is valid JSON whatever the item is.
/// The caller measures the expansion of the item first; that of embedded CBOR is measured here.
JsonReport writeJson(const Item& item, Sink& sink, const JsonStyle& style = {});

} // namespace cbor
