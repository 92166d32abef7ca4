#pragma once

#include "codec/editing/references/stops.h"

namespace cbor::references {

/// Encodes the value of the first stop so that it can replace the item at `destination`, and so that each further stop
/// is a stored child of the one before. The last is written as its value if `lastAsValue`, and else as it stands.
/// Everything beside the stops keeps its references where those mean the same at the destination, in the numbering
/// from before the edit, and is expanded where they do not.
Result<ByteVector> inlined(Evaluator& evaluator, std::span<const Stop> stops, const StoredPlace& destination,
                           bool lastAsValue);

} // namespace cbor::references
