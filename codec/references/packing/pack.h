#pragma once

#include "codec/core/base/dialects.h"
#include "codec/core/base/progress.h"
#include "codec/core/wire/source.h"

namespace cbor {

/// Writes Packed CBOR that shares repeated items, the affixes of strings and, as records, the keys of maps. Unpacking
/// it gives the very same bytes. Each item of a sequence is packed on its own; one that would not get smaller stays as
/// it is. Fails, naming the place, if the source is damaged or holds values or tags that would be read as references.
Result<ByteVector> pack(const SourcePtr& source, PackedLayout layout = PackedLayout::Draft19,
                        Progress& progress = Progress::unwatched());

} // namespace cbor
