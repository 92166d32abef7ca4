#pragma once

#include "codec/core/base/sink.h"
#include "codec/core/wire/source.h"

#include <QString>

namespace cbor {

/// What a head says, in a few words: "array of 3 items", "negative integer -10".
std::string headMeaning(const Head& head);

/// Writes the bytes of `range`, which starts at an item, as hex: one head a line, indented by depth, with its meaning
/// after a `#`. What cannot be decoded follows as raw bytes, so the text always reads back as the same bytes.
void writeAnnotatedHex(const Source& source, ByteRange range, Sink& sink);

} // namespace cbor
