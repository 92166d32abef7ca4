#pragma once

#include "codec/analysis/find/query.h"
#include "codec/navigation/trail.h"

namespace cbor {

/// Hands over, in order, each item that matches, while `found` returns true. The search covers the last item of `start`
/// and all below it: through references, and into the strings that open in place. `guide` is the guide of that item.
/// Where Query::searchesLabelsOf() that item, labels count too, and so do the values of raw and decoded fields.
/// Unless `options` ask for Pace::General, the search skips the items whose bytes rule a match out (Candidates,
/// Skimmer). Fails once references have added limits::referencedRows items beyond the source's own.
Status search(Trail start, const GuidePtr& guide, const Query& query, const ReadOptions& options, Progress& progress,
              const std::function<bool(const Trail&)>& found);

} // namespace cbor
