#pragma once

#include "codec/core/base/problem.h"
#include "codec/core/wire/source.h"

namespace cbor {

/// What follows the first item of a source, as a problem with a range. Nothing if that item is the only one, or is cut.
std::optional<Problem> leftoverOf(const SourcePtr& source);
/// The same, but only where a sequence is unlikely to be meant: a map, array or tag, and then zeros or a few scalars.
std::optional<Problem> likelyLeftover(const SourcePtr& source);

} // namespace cbor
