#pragma once

#include "codec/editing/planners/replace.h"
#include "codec/editing/references/plan_edit.h"
#include "codec/editing/references/stops.h"

namespace cbor::references {

/// An edit of one source, before the references elsewhere in it are put right.
struct ProvisionalEdit {
    Edit edit;
    /// The stored item that holds all of the edit.
    ByteRange within;
    /// Whether the new bytes are a value that was written out, rather than the user's own.
    bool isInlined = false;
};

/// Whether an edit changes an item itself, and nothing around it.
bool isConfinedTo(const Edit& edit, ByteRange item);

/// Runs a planner on a trail of stored items.
Result<ProvisionalEdit> planStoredEdit(const Trail& trail, const EditPlanner& planner);
/// Runs a planner for the last of some stops, writing out as little as possible.
Result<ProvisionalEdit> planExpandedEdit(Evaluator& evaluator, std::span<const Stop> stops, EditScope scope,
                                         const EditPlanner& planner);

} // namespace cbor::references
