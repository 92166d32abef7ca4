#pragma once

#include "codec/analysis/jsonpath/syntax.h"
#include "codec/core/base/progress.h"
#include "codec/core/base/result.h"
#include "codec/navigation/cursor.h"

namespace cbor::jsonpath {

/// Gets the cursor at a match, and must leave it there. False ends the query.
using MatchHandler = std::function<bool(Cursor&)>;

/// Hands over the matches of a query as they are found, in the order of RFC 9535, with maps in their stored order. A
/// match is at the outermost tag of its item, and may come more than once. `$` is the last item of `start`, and `guide`
/// is the guide of that item.
///
/// Fails, perhaps after some matches, when it is cancelled or its Effort is spent. Unless `options` ask for
/// Pace::General, filters over stored arrays go through a Sieve.
Status evaluate(const Path& query, const Trail& start, const GuidePtr& guide, const ReadOptions& options,
                Progress& progress, const MatchHandler& found);

} // namespace cbor::jsonpath
