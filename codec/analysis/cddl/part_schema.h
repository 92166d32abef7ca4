#pragma once

#include "codec/analysis/cddl/match/match_options.h"
#include "codec/analysis/cddl/schema.h"
#include "codec/navigation/trail.h"

/// A schema whose root rule describes one part of a document, at the end of a trail. `rule` must be able to be a root.
namespace cbor::cddl {

/// The trail to the item that the rule is held against. Where the rule is not about items of the part's kind and the
/// part wraps CBOR in a byte string, as a token's payload does, that is the CBOR inside.
Trail describedPart(const Schema& schema, const QString& rule, Trail part, const ReadOptions& options);

/// The guide of the part itself, with the rule's names on describedPart().
GuidePtr partGuide(const SchemaPtr& schema, const QString& rule, const Trail& part, const MatchOptions& options);

/// The rule that the part goes by if `rule` describes the whole document instead; empty if it has none of its own.
QString ruleWithinDocument(const SchemaPtr& schema, const QString& rule, const Trail& part,
                           const MatchOptions& options);

} // namespace cbor::cddl
