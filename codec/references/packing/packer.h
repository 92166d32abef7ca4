#pragma once

#include "codec/core/base/dialects.h"
#include "codec/references/packing/repeats.h"

namespace cbor::packed {

/// The smallest packed form that the packer finds for one item, which may be larger than the item. Unpacking it gives
/// the same bytes. The item must hold nothing that is a reference in `layout`. No meaning once cancelled.
/// `withRecords` needs a layout that has them, and can put two more levels around every map.
ByteVector packItem(const Repeats& repeats, PackedLayout layout, bool withRecords, const Progress& progress);

} // namespace cbor::packed
