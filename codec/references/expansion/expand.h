#pragma once

#include "codec/core/base/result.h"
#include "codec/core/item/read_options.h"

/// Reading Packed CBOR, shared values (tags 28 and 29), string references (256 and 25) and cbor-x records as the
/// values that they stand for.
namespace cbor {

namespace references {
class DocumentOrder;
}

/// Whether a source can hold references when it is read with these options, expanded or not.
bool mayHaveReferences(const Source& source, const ReadOptions& options);

/// The top of a source, as Item::top(). With ReadOptions::expand, it and all items below it show the values of
/// references, which are resolved as they are read. The source may be damaged or partial.
/// Items from one call share what they have worked out, so keep the top rather than opening it again.
Item openTop(SourcePtr source, const ReadOptions& options);
/// As above, for the source of an order, which keeps what it has scanned from one call to the next.
Item openTop(std::shared_ptr<references::DocumentOrder> order, const ReadOptions& options);

/// Makes a ReadOptions::dictionary from one item: `[shared, arguments]` or `[shared, prefixes, suffixes]`.
Result<SourcePtr> readDictionary(ByteVector bytes);

} // namespace cbor
