#pragma once

#include "codec/analysis/cddl/grammar/node.h"
#include "codec/core/item/read_options.h"

/// Quick questions about an item and a type. Each takes about a millisecond at most.
namespace cbor {

/// Whether the item matches the type; nothing if the item is too large to tell at once.
std::optional<bool> matchesAtOnce(const cddl::Node& type, const Item& item, const ReadOptions& options);

/// Whether the item matches the type. Of a large item, the first children must each match as far as they are looked at.
bool fitsClearly(const cddl::Node& type, const Item& item, const ReadOptions& options);

/// Whether some alternative of the type is about items of this kind, and with this tag if the item is one.
bool isAbout(const cddl::Node& type, const Item& item);

} // namespace cbor
