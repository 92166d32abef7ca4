#include "codec/meaning/profiles/clear_fit.h"

#include "codec/analysis/cddl/explain/alignment.h"
#include "codec/analysis/cddl/grammar/queries.h"
#include "codec/analysis/cddl/naming/reading.h"

namespace cbor {
namespace {

constexpr std::uint64_t mostChildrenJudged = 64;

bool firstChildrenFit(const cddl::Node& type, const Item& item, const ReadOptions& options)
{
    const cddl::MatchOptions matchOptions{options};
    cddl::Budget budget = cddl::Budget::forGlances(item);
    cddl::Matcher matcher(matchOptions, budget);
    Item inner = item;
    const cddl::Node* enclosure = cddl::readingOf(matcher, type, inner).enclosure;
    while (enclosure != nullptr && enclosure->form == cddl::Form::Tag && !budget.halted()) {
        inner = inner.content();
        enclosure = cddl::readingOf(matcher, enclosure->part(), inner).enclosure;
    }
    if (enclosure == nullptr || !inner.isContainer()) {
        return false;
    }
    std::uint64_t fitting = 0;
    bool isAmiss = false;
    cddl::align(matcher, *enclosure, inner, 1, [&](const cddl::Placement& placement) {
        isAmiss = !budget.halted() && placement.verdict != cddl::Placement::Verdict::Matches;
        return !isAmiss && !budget.halted() && ++fitting < mostChildrenJudged;
    });
    return !isAmiss && fitting > 0;
}

} // namespace

std::optional<bool> matchesAtOnce(const cddl::Node& type, const Item& item, const ReadOptions& options)
{
    const cddl::MatchOptions matchOptions{options};
    cddl::Budget budget = cddl::Budget::forGlances(item);
    cddl::Matcher matcher(matchOptions, budget);
    // A glance that the matcher began itself would not tell that it gave up.
    budget.beginGlance();
    const bool matched = matcher.matches(type, item);
    return budget.endGlance() ? std::nullopt : std::optional(matched);
}

bool fitsClearly(const cddl::Node& type, const Item& item, const ReadOptions& options)
{
    if ((type.resolved->someOf & cddl::kinds::of(item)) == 0) {
        return false;
    }
    const std::optional<bool> matched = matchesAtOnce(type, item, options);
    return matched ? *matched : firstChildrenFit(type, item, options);
}

bool isAbout(const cddl::Node& type, const Item& item)
{
    return std::ranges::any_of(cddl::alternativesOf(type), [&item](const cddl::Node* alternative) {
        const cddl::Node& resolved = *alternative->resolved;
        return (resolved.someOf & cddl::kinds::of(item)) != 0 &&
               (resolved.form != cddl::Form::Tag || resolved.arguments.contains(item.argument()));
    });
}

} // namespace cbor
