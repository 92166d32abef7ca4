#pragma once

#include "codec/editing/references/plan_edit.h"

/// One edit that changes many items, as planEdit() changes one. `top` is openTop() with `options`. Routes may come in
/// any order and more than once; an item within another of them is left to that other. Either all are changed, or none.
namespace cbor {

struct BulkEdit {
    Edit edit;
    /// The items that a planner was run for, or that are removed.
    std::uint64_t count = 0;
};

/// Gives the planner for the last item of a trail from `top`. An empty planner leaves the item as it is.
using PlannerSource = std::function<Result<EditPlanner>(const Trail&)>;

/// Takes linear time, unless there are references: then each item is changed in turn in a copy, which fails if the
/// number of items times the size of that copy is over limits::expansionBytes.
Result<BulkEdit> planForEach(const Item& top, std::vector<Route> routes, const ReadOptions& options, EditScope scope,
                             const PlannerSource& plannerFor, Progress& progress);

/// Removes members, each given by the route to its element or its value.
Result<BulkEdit> planRemovalOfEach(const Item& top, std::vector<Route> routes, const ReadOptions& options,
                                   Progress& progress);

} // namespace cbor
