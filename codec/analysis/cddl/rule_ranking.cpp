#include "codec/analysis/cddl/rule_ranking.h"

#include "codec/analysis/cddl/grammar/grammar.h"
#include "codec/analysis/cddl/match/matcher.h"
#include "codec/analysis/cddl/part_schema.h"

namespace cbor::cddl {
namespace {

enum class Rank : std::uint8_t { Matches, MatchesAnySuchItem, Mismatch };

/// Each item of a sequence is an instance of the rule, and the first few tell enough.
std::vector<Item> instancesIn(const Item& item)
{
    constexpr std::size_t mostItems = 16;
    if (item.kind() != Kind::Sequence) {
        return {item};
    }
    std::vector<Item> items;
    for (Children children = item.children(); !children.atEnd() && items.size() < mostItems;) {
        items.push_back(children.take());
    }
    return items;
}

Rank rankOf(const Schema& schema, const Node& rule, const Item& item, const MatchOptions& options, StackLimit stack,
            Progress& progress)
{
    constexpr std::uint64_t largestMatchedInFull = std::uint64_t{256} << 10U;
    Rank rank = Rank::Mismatch;
    for (const Item& instance : instancesIn(item)) {
        if (instance.kind() > Kind::Float) {
            continue;
        }
        Budget budget = instance.range().size() <= largestMatchedInFull
                            ? Budget(instance, schema.grammar().nodes.size(), stack, progress)
                            : Budget::forGlances(instance);
        if (!Matcher(options, budget).matches(rule, instance)) {
            return Rank::Mismatch;
        }
        rank = std::min(rank, (rule.allOf & kinds::of(instance)) != 0 ? Rank::MatchesAnySuchItem : Rank::Matches);
    }
    return rank;
}

} // namespace

std::vector<RankedRule> sortedRules(const Schema& schema)
{
    std::vector<RankedRule> rules;
    rules.reserve(static_cast<std::size_t>(schema.ruleNames().size()));
    for (const QString& name : schema.ruleNames()) {
        rules.push_back({name});
    }
    std::ranges::stable_sort(rules, [](const RankedRule& left, const RankedRule& right) {
        return left.name.compare(right.name, Qt::CaseInsensitive) < 0;
    });
    return rules;
}

std::vector<RankedRule> rankedRules(const Schema& schema, const Item& item, RuleTarget target,
                                    const MatchOptions& options, Progress& progress)
{
    std::vector<RankedRule> rules = sortedRules(schema);
    QHash<QString, Rank> ranks;
    runOnLargeStack([&](StackLimit stack) {
        // Opening a string scans it, so that is done once.
        std::optional<Item> inside;
        for (RankedRule& rule : rules) {
            if (progress.cancelled()) {
                return;
            }
            const Node& type = **schema.root(rule.name);
            const bool isForInside = target == RuleTarget::Part && (type.someOf & kinds::of(item)) == 0;
            if (isForInside && !inside) {
                inside = describedPart(schema, rule.name, {{item, 0}}, options.read).back().item;
            }
            const Rank rank = rankOf(schema, type, isForInside ? *inside : item, options, stack, progress);
            rule.matches = rank != Rank::Mismatch;
            ranks.insert(rule.name, rank);
        }
    });
    std::ranges::stable_sort(rules, {},
                             [&ranks](const RankedRule& rule) { return ranks.value(rule.name, Rank::Mismatch); });
    return rules;
}

} // namespace cbor::cddl
