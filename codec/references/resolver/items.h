#pragma once

#include "codec/references/resolver/evaluator.h"

/// Between shapes and the items that readers see.
namespace cbor::references {

/// The context in which the children of an item in `frame` are resolved.
ContextPtr contextFor(ResolverPtr resolver, FramePtr frame, ChainPtr chain);

/// The item for the shape of `site`, within the entries of `chain`.
Item itemOf(const ResolverPtr& resolver, const StoredPlace& site, const Shape& shape, const ChainPtr& chain);

/// Where the value of an item that the resolver made is written or composed.
struct Origin {
    ResolverPtr resolver;
    Member value;
};
/// Nothing for an item with no references in it, or without a value.
std::optional<Origin> originOf(const Item& item);

} // namespace cbor::references
