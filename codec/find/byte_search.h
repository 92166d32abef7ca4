#pragma once

#include "codec/base/bytes.h"
#include "codec/base/progress.h"

#include <optional>

namespace cbor {

/// Where `pattern` first starts in `bytes`. With `foldCase`, the pattern is in lower case and ASCII letters of either
/// case match it. Nothing, too, if cancelled.
std::optional<std::size_t> findBytes(Bytes bytes, Bytes pattern, bool foldCase,
                                     const Progress& progress = Progress::unwatched());

} // namespace cbor
