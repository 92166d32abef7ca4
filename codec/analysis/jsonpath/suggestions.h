#pragma once

#include "codec/analysis/jsonpath/syntax.h"
#include "codec/core/base/progress.h"
#include "codec/navigation/trail.h"

#include <QStringList>

/// Queries, and parts of them, that the program writes for its user.
namespace cbor::jsonpath {

/// The segment that selects the value of a key: `.name`, `["unit price"]`, `[-260]`. Nothing for a key that is damaged
/// or very long.
std::optional<QString> segmentFor(const Item& key);

/// The segments that lead to the first matches of `candidates`, which candidatesAfter() has made: their keys, and their
/// names from protocols and schemas. Each comes once, in the order of the data.
QStringList segmentsAmong(const Path& candidates, const Item& top, const GuidePtr& guide, const ReadOptions& options,
                          Progress& progress);

/// A query for the items like the last one of a trail. They are in the same place in all elements of the lists on the
/// way there, or without a list, under the same key anywhere. If the item is a short leaf, they have its value too.
QString queryForItemsLike(const Trail& trail);

} // namespace cbor::jsonpath
