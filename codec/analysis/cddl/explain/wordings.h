#pragma once

#include "codec/analysis/cddl/explain/alignment.h"
#include "codec/analysis/cddl/explain/describe.h"

/// The problems of containers that lack a child or have one too many, and hints about the traps of CDDL.
/// In each function, `item` is an array or a map, `container` its type, and `outer` the site of that type.
namespace cbor::cddl {

/// `missing` is the Member or GroupChoice that no child is there for.
Problem missingProblem(const Grammar& grammar, const Node& container, const Item& item, const Node& missing,
                       RuleSite outer);
/// For a Missing placement that has Placement::takenBy.
Problem shadowedProblem(const Grammar& grammar, const Placement& missing);
Problem extraProblem(const Grammar& grammar, const Node& container, const Item& item, const Placement& extra,
                     RuleSite outer);

/// Whether a type is a `.regexp` control whose author seems to take `^` or `$` for an anchor.
bool hasFalseAnchor(const Node& type);
Problem withAnchorHint(const Problem& problem);
/// For an array that ends too early only because a repetition took its last element.
Problem withGreedHint(const Problem& problem);

} // namespace cbor::cddl
