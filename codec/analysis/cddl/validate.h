#pragma once

#include "codec/analysis/cddl/match/match_options.h"
#include "codec/analysis/cddl/schema.h"
#include "codec/core/base/progress.h"
#include "codec/core/findings/findings.h"

namespace cbor::cddl {

/// Checks an item, or each item of a Sequence, against a rule (the default one if `rule` is empty).
///
/// Adds an error for each independent mismatch, at its deepest likely cause, and a note for each use of a `.feature`.
/// A warning goes with the errors if the default rule is not the first one, because that is a group.
/// Routes are relative to `item`. What is damaged or unresolved passes, since the other checks report it.
/// Matching that would take exponential time ends with an error finding. Fails only if `rule` cannot be a root.
Status validate(const Schema& schema, const QString& rule, const Item& item, const MatchOptions& options,
                Findings& findings, Progress& progress = Progress::unwatched());

} // namespace cbor::cddl
