#pragma once

#include "codec/core/base/result.h"
#include "codec/meaning/protocols/interpretation.h"

/// Dates, OIDs, UUIDs, addresses and exact numbers as people write them, for editing. This covers the last item of a
/// trail with all the tags from there inwards, and also values that a protocol leaves untagged, such as a token's
/// `exp`.
namespace cbor {

/// "2013-03-21T20:04:00Z", "2.5.4.6", "192.0.2.0/24", "273.15"; nothing if the item has no such form.
std::optional<QString> naturalText(const Trail& trail, const ReadOptions& options,
                                   const Interpretations& interpretations = {});

/// The bytes that replace the trail's last item so that it has this value, with its tags and the widths of its heads.
/// A tag changes only within its family: 2 and 3, 52 and 54, 112 to 111. The item's own naturalText() gives its own
/// bytes. Fails, with a sentence that says what the form is, if the text is not in it: it may still be notation.
Result<ByteVector> encodeNatural(const Trail& trail, const QString& text, const ReadOptions& options,
                                 const Interpretations& interpretations = {});

} // namespace cbor
