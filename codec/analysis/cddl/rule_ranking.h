#pragma once

#include "codec/analysis/cddl/match/match_options.h"
#include "codec/analysis/cddl/schema.h"
#include "codec/core/base/progress.h"

namespace cbor::cddl {

struct RankedRule {
    QString name;
    bool matches = false;
    friend bool operator==(const RankedRule&, const RankedRule&) = default;
};

/// What a rule would be held against: the item, or also the CBOR that it wraps, as in describedPart().
enum class RuleTarget : std::uint8_t { Document, Part };

/// All the rules that can be a root, sorted by name, with those that match `item` first. Of these, rules such as
/// `values = any`, which match without a look inside, come last. A large item is judged by its start.
std::vector<RankedRule> rankedRules(const Schema& schema, const Item& item, RuleTarget target,
                                    const MatchOptions& options, Progress& progress = Progress::unwatched());

/// The same order where there is no item to match.
std::vector<RankedRule> sortedRules(const Schema& schema);

} // namespace cbor::cddl
