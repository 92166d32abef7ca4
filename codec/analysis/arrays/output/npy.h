#pragma once

#include "codec/analysis/arrays/table/table.h"
#include "codec/core/base/sink.h"

namespace cbor {

/// Writes a view in NumPy's `.npy` format. A typed array keeps its type, its byte order and, if it is column-major,
/// its order. Items become bool, int64, uint64 or float64, whichever holds them all exactly.
/// If NumPy has no such type, it fails before any output.
Status writeNpy(const Table& table, ArrayView view, Sink& sink, Progress& progress = Progress::unwatched());

} // namespace cbor
