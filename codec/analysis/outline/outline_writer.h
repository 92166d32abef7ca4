#pragma once

#include "codec/analysis/outline/row.h"
#include "codec/core/base/result.h"
#include "codec/core/base/sink.h"

namespace cbor {

/// Writes the rows of the tree as text, one a line, down to `maxDepth` levels below `top`.
/// Fails once references have added limits::referencedRows rows beyond the source's own.
Status writeOutline(const Row& top, const ReadOptions& options, std::uint64_t maxDepth, Sink& sink, Progress& progress);

} // namespace cbor
