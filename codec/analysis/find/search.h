#pragma once

#include "codec/analysis/find/query.h"
#include "codec/navigation/trail.h"

namespace cbor {

/// Hands over, in order, each item that matches, while `found` returns true. It looks at the last item of `start` and
/// all below it: through references, and into the byte strings that `guide` (that of this item) says hold CBOR.
/// Where Query::searchesLabelsOf() that item, the labels of the guides count too.
/// Fails once references have added limits::referencedRows items beyond the source's own.
Status search(Trail start, const GuidePtr& guide, const Query& query, const ReadOptions& options, Progress& progress,
              const std::function<bool(const Trail&)>& found);

} // namespace cbor
