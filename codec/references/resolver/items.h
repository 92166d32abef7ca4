#pragma once

#include "codec/references/resolver/evaluator.h"

/// Between resolutions and the items that readers see.
namespace cbor::references {

/// The context in which the children of an item in `environment` are resolved.
ContextPtr contextFor(ResolverPtr resolver, EnvironmentPtr environment, ChainPtr chain);

/// The item for the resolution of `site`, within the entries of `chain`.
Item itemOf(const ResolverPtr& resolver, const StoredPlace& site, const Resolution& resolution, const ChainPtr& chain);

/// Where the value of an item that the resolver made is written or composed.
struct Origin {
    ResolverPtr resolver;
    Member value;
};
/// Nothing for an item with no references in it, or without a value.
std::optional<Origin> originOf(const Item& item);

} // namespace cbor::references
