#include "codec/analysis/cddl/explain/fit.h"

#include "codec/analysis/cddl/grammar/queries.h"
#include "codec/analysis/cddl/match/content.h"

namespace cbor::cddl {
namespace {

// Constants are what tells alternatives apart, so they weigh most, for and against.
constexpr int constantMatches = 8;
constexpr int constantDiffers = -10;
constexpr int memberMatches = 4;
constexpr int wildcardMatches = 1;
constexpr int childIsAmiss = -3;
constexpr int wrongKind = -1000;
constexpr int mostChildrenWeighed = 100;

bool isConstantType(const Node& type)
{
    const auto isLiteral = [](const Node* part) { return part->isLiteral(); };
    const Node& resolved = *type.resolved;
    return type.isLiteral() ||
           (resolved.form == Form::Choice && !resolved.parts.empty() && std::ranges::all_of(resolved.parts, isLiteral));
}

/// For a type that is no choice, and admits the item.
Fit fitOfAlternative(Matcher& matcher, const Node& type, const Item& item, Insight insight)
{
    Fit fit;
    if (type.form == Form::Array || type.form == Form::Map) {
        align(matcher, type, item, insight - 1,
              [&](const Placement& placement) { return fit.add(matcher, placement, insight - 1); });
        return fit;
    }
    if (type.form == Form::Tag) {
        fit.score = std::max(fitOf(matcher, type.part(), item.content(), insight).score, childIsAmiss);
    } else if (type.form == Form::Control && !item.isString()) {
        return fitOf(matcher, type.target(), item, insight);
    } else if (type.form == Form::Control && embedsCbor(type.op)) {
        const bool tooLong = matcher.budget().glances() && item.range().size() > longestStringAtAGlance;
        const auto content = tooLong ? Problem::cancelled() : contentOf(type.op, item, matcher.options().read);
        const Matcher::Detour detour(matcher, type, item);
        // That the bytes are CBOR at all speaks for it.
        fit.score =
            content ? std::max(memberMatches + fitOf(matcher, type.controller(), *content, insight).score, 1) : 0;
    }
    return fit;
}

std::vector<const Node*> admittedAlternatives(const Matcher& matcher, const Node& type, const Item& item)
{
    std::vector<const Node*> alternatives = alternativesOf(type);
    matcher.budget().spend(alternatives.size());
    std::erase_if(alternatives, [&](const Node* alternative) { return !matcher.admits(*alternative, item); });
    return alternatives;
}

std::vector<Fit> fitsOf(Matcher& matcher, const std::vector<const Node*>& alternatives, const Item& item,
                        Insight insight)
{
    std::vector<Fit> fits(alternatives.size());
    if (insight > 0 && kinds::of(item) != kinds::all && matcher.budget().descend()) {
        std::ranges::transform(alternatives, fits.begin(), [&](const Node* alternative) {
            return fitOfAlternative(matcher, *alternative->resolved, item, insight);
        });
    }
    return fits;
}

} // namespace

void align(Matcher& matcher, const Node& container, const Item& item, Insight insight, const PlacementSink& sink)
{
    const Budget::Account account(matcher.budget(), container, item);
    (container.form == Form::Array ? alignArray : alignMap)(matcher, container, item, insight, sink);
}

bool Fit::add(Matcher& matcher, const Placement& placement, Insight insight)
{
    using Verdict = Placement::Verdict;
    if (placement.verdict != Verdict::Matches && placement.verdict != Verdict::Mismatch) {
        score += childIsAmiss;
        return ++m_weighed < mostChildrenWeighed;
    }
    ++placed;
    const Node& type = placement.member->part();
    const bool isConstant = isConstantType(type);
    const bool hasOwnKey = placement.key != nullptr && placement.member->key->isLiteral();
    if (placement.verdict == Verdict::Matches) {
        const bool isWildcard = placement.key != nullptr ? !hasOwnKey : type.resolved->form == Form::Any;
        score += isWildcard ? wildcardMatches : isConstant ? constantMatches : memberMatches;
        return ++m_weighed < mostChildrenWeighed;
    }

    if (isConstant) {
        // A key that is there for one alternative only still tells which is meant.
        score += hasOwnKey ? childIsAmiss + 1 : constantDiffers;
    } else {
        score += (hasOwnKey ? 2 : 0) + std::clamp(fitOf(matcher, type, *placement.item, insight).score, -2, 1);
    }
    const bool namesConstant = isConstant || !placement.rivals.empty();
    // A child of the right kind has a deeper cause, which says more than a list of alternatives.
    const bool hasDeeperCause = !namesConstant && (kinds::of(*placement.item) & (kinds::nested | kinds::bytes)) != 0 &&
                                matcher.admits(type, *placement.item);
    if (!hasDeeperCause && (clashMembers.empty() || (namesConstant && !clashesWithConstant))) {
        clashSlot = placement.slot;
        clashMembers = placement.rivals.empty() ? std::vector{placement.member} : placement.rivals;
        clashesWithConstant = namesConstant;
    }
    return ++m_weighed < mostChildrenWeighed;
}

bool Pick::forward(const Placement& placement, const PlacementSink& sink) const
{
    if (rivals.empty() || placement.verdict != Placement::Verdict::Mismatch || placement.slot != clashSlot) {
        return isUndecided() || sink(placement);
    }
    Placement clash = placement;
    clash.rivals = rivals;
    return sink(clash);
}

Pick pickBest(const std::vector<Fit>& fits)
{
    const auto best = std::ranges::max_element(fits, {}, &Fit::score);
    Pick pick{static_cast<std::size_t>(best - fits.begin()), std::ranges::count(fits, best->score, &Fit::score) > 1,
              best->clashSlot};
    const auto clashesThere = [&](const Fit& fit) {
        return !fit.clashMembers.empty() && fit.clashSlot == best->clashSlot;
    };
    if (fits.size() > 1 && std::ranges::all_of(fits, clashesThere) &&
        std::ranges::any_of(fits, &Fit::clashesWithConstant)) {
        for (const Fit& fit : fits) {
            pick.rivals.insert(pick.rivals.end(), fit.clashMembers.begin(), fit.clashMembers.end());
        }
        // An alternative that has no constant there only seems to fit better.
        pick.isTie = pick.isTie || !best->clashesWithConstant;
    }
    return pick;
}

LikelyType likelyAlternative(Matcher& matcher, const Node& type, const Item& item, Insight insight)
{
    const std::vector<const Node*> alternatives = admittedAlternatives(matcher, type, item);
    if (alternatives.size() <= 1) {
        return {alternatives.empty() ? nullptr : alternatives[0]};
    }
    Pick pick = pickBest(fitsOf(matcher, alternatives, item, insight));
    return {alternatives[pick.best], std::move(pick)};
}

Fit fitOf(Matcher& matcher, const Node& type, const Item& item, Insight insight)
{
    const std::vector<Fit> fits = fitsOf(matcher, admittedAlternatives(matcher, type, item), item, insight);
    if (fits.empty()) {
        Fit none;
        none.score = wrongKind;
        return none;
    }
    return fits[pickBest(fits).best];
}

} // namespace cbor::cddl
