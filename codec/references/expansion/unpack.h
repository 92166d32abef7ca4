#pragma once

#include "codec/core/base/result.h"
#include "codec/core/base/sink.h"
#include "codec/core/item/read_options.h"

namespace cbor {

/// As writeCbor(), but many times as fast for a large item with references.
Status writeExpanded(const Item& item, Sink& sink);

/// Writes a source with every reference replaced by its value, and without tables and wrappers. All else keeps its
/// bytes, CBOR inside byte strings too. Fails before any output if the source is damaged or checkExpandable() fails.
/// ReadOptions::expand has no effect.
Status writeUnpacked(const SourcePtr& source, ReadOptions options, Sink& sink,
                     Progress& progress = Progress::unwatched());

Result<ByteVector> unpacked(const SourcePtr& source, const ReadOptions& options,
                            Progress& progress = Progress::unwatched());

} // namespace cbor
