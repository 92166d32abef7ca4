#pragma once

#include "codec/editing/planners/replace.h"

namespace cbor {

struct ItemChange {
    /// From the item that was compared.
    Route route;
    /// For the trail of that route, wherever the item stands. It holds its own copy of the new bytes.
    EditPlanner planner;
};

/// The small changes that, made in this order, turn `before` into exactly `after`; both are whole and stored.
/// Made to a document that only expands to `before`, they leave alone the references in all parts that are the same.
std::vector<ItemChange> changesBetween(const Item& before, const Item& after);

/// One change that has the effect of all those: it replaces the innermost item that encloses them.
ItemChange enclosingChange(const std::vector<ItemChange>& changes, const Item& after);

} // namespace cbor
