#pragma once

#include "codec/analysis/cddl/match/match_options.h"
#include "codec/analysis/cddl/schema.h"
#include "codec/core/item/guide.h"

namespace cbor::cddl {

/// The guide of an item, or of a Sequence of items, that should match `rule`; null if the rule cannot be a root.
/// The guide stores no matches: each call matches a bounded part of the data again, and takes the rest on trust.
GuidePtr schemaGuide(SchemaPtr schema, const QString& rule, const Item& item, const MatchOptions& options = {});

/// The part of a schema that describes an item.
struct RuleMatch {
    /// "age in person", "COSE_Sign1"
    QString name;
    Location where;
    /// False if the item is meant for this rule, but is seen not to match it.
    bool matches = true;
    /// The rule that is the item's type, if such a rule exists and can be a root.
    QString ownRule;
};

/// The part of the schema that describes the item of a guide.
/// `guide` is from schemaGuide() or one of its descendants, and not combined with another.
std::optional<RuleMatch> matchedRule(const GuidePtr& guide);

} // namespace cbor::cddl
