#pragma once

#include "codec/core/base/bytes.h"
#include "codec/core/base/progress.h"

#include <optional>

namespace cbor {

/// The size of the well-formed item that some other data starts with; nothing if there is none, or when cancelled.
/// Its time follows the size of that item, not that of the data.
std::optional<std::uint64_t> leadingItemSize(Bytes data, const Progress& progress = Progress::unwatched());

} // namespace cbor
