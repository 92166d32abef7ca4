#pragma once

#include "codec/editing/planners/replace.h"

namespace cbor {

/// An edit that is still to be planned, for the item at the end of a route.
struct ItemRewrite {
    /// From the item that was compared.
    Route route;
    /// For the trail of that route, wherever the item stands. It holds its own copy of the new bytes.
    EditPlanner planner;
};

/// The small rewrites that, made in this order, turn `before` into exactly `after`; both are whole and stored.
/// Made to a document that only expands to `before`, they leave alone the references in all parts that are the same.
std::vector<ItemRewrite> rewritesBetween(const Item& before, const Item& after);

/// One rewrite that has the effect of all those: it replaces the innermost item that encloses them.
ItemRewrite enclosingRewrite(const std::vector<ItemRewrite>& rewrites, const Item& after);

} // namespace cbor
