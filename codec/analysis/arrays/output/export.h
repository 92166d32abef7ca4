#pragma once

#include "codec/core/base/result.h"
#include "codec/core/base/sink.h"
#include "codec/core/item/guide.h"

/// Whole items as table files. `slice` is as in NumPy (`3,:,0:10`); empty for everything.
/// An invalid array is written as a flat list. A damaged one is written as far as it goes, and fails.
namespace cbor {

/// `guide`, that of the item, names the columns of records.
Status exportCsv(const Item& item, const QString& slice, Sink& sink, Progress& progress = Progress::unwatched(),
                 const GuidePtr& guide = {});
Status exportNpy(const Item& item, const QString& slice, Sink& sink, Progress& progress = Progress::unwatched());

} // namespace cbor
