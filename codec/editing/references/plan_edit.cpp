#include "codec/editing/references/plan_edit.h"

#include "codec/core/base/wording.h"
#include "codec/core/item/context.h"
#include "codec/editing/references/renumber.h"
#include "codec/navigation/fields.h"
#include "codec/references/expansion/expand.h"
#include "codec/references/resolver/codes.h"
#include "codec/references/resolver/document_order.h"
#include "codec/references/resolver/measurer.h"

namespace cbor {
namespace {

using namespace references;

/// Up to this size, every edit is checked against all references. A larger source is copied for that only if the edit
/// can affect tables or numbering.
constexpr std::uint64_t alwaysReviewedBytes = std::uint64_t{2} << 20U;
/// Byte strings around an edit, if there are references among them.
constexpr std::size_t editedEmbeddings = 100;

/// The part of a route that lies in one source. No table reaches from one into the next.
struct Leg {
    SourcePtr source;
    ReadOptions options;
    Route route;
    /// Where the source is in the byte string that the leg before it ends at.
    std::uint64_t slot = 0;
};

std::vector<Leg> legsOf(const Trail& trail, const ReadOptions& options)
{
    // Each item of a framed input stands alone.
    const std::size_t first = trail.size() > 1 && trail.front().item.isSequenceOfParts() ? 1 : 0;
    std::vector<Leg> legs{{trail[first].item.site().source(), options, {}}};
    for (std::size_t step = first + 1; step < trail.size(); ++step) {
        if (trail[step - 1].item.isString()) {
            legs.push_back({trail[step].item.site().source(),
                            {options.expand, options.dialects, nullptr, options.pace},
                            {},
                            trail[step].slot});
        } else {
            legs.back().route.push_back(trail[step].slot);
        }
    }
    return legs;
}

bool hasReferences(const Leg& leg)
{
    return mayHaveReferences(*leg.source, leg.options);
}

Trail storedTrailOf(const Leg& leg)
{
    return follow(Item::top(leg.source), leg.route, {.expand = false});
}

/// Whether bytes may hold the head of a tag that is numbered or scoped in document order. They need not start at a
/// head.
bool mayHoldNumberedTag(Bytes bytes)
{
    constexpr std::array<std::uint64_t, 12> endings{0xd819, 0xd81c, 0xd81d, 0xd869, 0x0019, 0x001c,
                                                    0x001d, 0x0069, 0x0100, 0x0128, 0xdffe, 0xdfff};
    constexpr std::uint64_t recordIdStart = 0xd9e0;
    for (std::size_t at = 0; at + 1 < bytes.size(); ++at) {
        const std::uint64_t pair = loadBigEndian<2>(&bytes[at]);
        if (pair == recordIdStart || std::ranges::find(endings, pair) != endings.end()) {
            return true;
        }
    }
    return false;
}

/// Whether a change puts one number or simple value in place of another, outside all definitions.
bool swapsScalars(const Trail& trail, const ProvisionalEdit& provisional)
{
    const auto isScalar = [](const Head& head) {
        return head.major <= MajorType::Negative || head.major == MajorType::Simple;
    };
    const auto head = provisional.edit.size() == 1 ? readHead(provisional.edit.front().bytes) : std::nullopt;
    const Item& item = trail.back().item;
    return head && isScalar(*head) && head->size() == provisional.edit.front().bytes.size() &&
           item.kind() <= Kind::Float && isScalar(item.head()) && provisional.edit.front().range == item.range() &&
           std::ranges::none_of(trail, [](const Step& step) {
               const Item& around = step.item;
               return around.kind() == Kind::Tag && startsReferences(around.argument()) &&
                      !around.isTag(stringNamespaceTag);
           });
}

bool needsReview(const SourcePtr& source, const ProvisionalEdit& provisional)
{
    if (source->range().size() <= alwaysReviewedBytes) {
        return true;
    }
    const Trail trail = storedTrail(source, provisional.within.begin);
    if (swapsScalars(trail, provisional)) {
        return false;
    }
    return leadsIntoTables(trail) || passesNumberedTag(trail) ||
           std::ranges::any_of(provisional.edit, [&source](const Splice& splice) {
               return mayHoldNumberedTag(splice.bytes) || mayHoldNumberedTag(slice(source->buffer(), splice.range));
           });
}

Result<Edit> planInOneSource(const Leg& leg, EditScope scope, const EditPlanner& planner)
{
    if (!hasReferences(leg)) {
        return planner(storedTrailOf(leg));
    }
    Evaluator evaluator(std::make_shared<Resolver>(leg.source, leg.options));
    const std::vector<Stop> stops = leg.options.expand ? stopsAlong(evaluator, leg.route) : std::vector<Stop>();
    if (stops.empty() && leg.options.expand && !leg.route.empty()) {
        return Problem(codes::notApplicable, Tr::tr("the item is no longer there"));
    }
    const Result<ProvisionalEdit> provisional = stops.empty() ? planStoredEdit(storedTrailOf(leg), planner)
                                                              : planExpandedEdit(evaluator, stops, scope, planner);
    if (!provisional) {
        return provisional.error();
    }
    if (provisional->edit.empty() || !needsReview(leg.source, *provisional)) {
        return provisional->edit;
    }
    const Revision revision(leg.source, *provisional, scope);
    if (const Status kept = checkPackedReferences(revision, leg.options); !kept) {
        return kept.error();
    }
    return renumbered(revision, leg.options);
}

Result<Edit> planInLegs(const Leg& first, std::span<const Leg> inner, EditScope scope, const EditPlanner& planner)
{
    if (inner.empty()) {
        return planInOneSource(first, scope, planner);
    }
    // To the source around it, this is an edit of the byte string, which may have been written out by then.
    std::optional<Problem> failure;
    return planInOneSource(first, scope, [&](const Trail& trail) -> Result<Edit> {
        Leg next = inner.front();
        const auto embedded = failure ? std::nullopt : stepInside(trail.back(), next.slot, {.expand = false});
        if (!embedded) {
            return failure.value_or(
                Problem(codes::overLimit, Tr::tr("the byte string is too large to be changed here")));
        }
        next.source = embedded->item.source();
        Result<Edit> edit = planInLegs(next, inner.subspan(1), scope, planner);
        if (!edit) {
            failure = edit.error();
            return edit;
        }
        Trail longer = trail;
        longer.push_back(*embedded);
        return withEnclosingLengths(longer, std::move(*edit));
    });
}

/// The place of a leg's last item if other places may have it too, and the entry that it comes from.
struct SharedPlace {
    StoredPlace place;
    HopPtr entry;
};

std::optional<SharedPlace> sharedPlaceOf(Evaluator& evaluator, const Leg& leg)
{
    SharedPlace found;
    if (leg.options.expand) {
        const std::vector<Stop> stops = stopsAlong(evaluator, leg.route);
        if (stops.empty()) {
            return std::nullopt;
        }
        for (const Stop& stop : stops) {
            found.entry = stop.entry ? stop.entry : found.entry;
        }
        found.place = stops.back().resolution.flaw ? stops.back().own : stops.back().resolution.place;
    } else {
        found.place = {evaluator.resolver()->root(), storedTrailOf(leg).back().item.offset()};
    }
    if (found.entry) {
        return found;
    }
    // To edit a table as it is stored is to choose the shared entry already.
    const Trail trail = storedTrail(leg.source, found.place.offset);
    return passesNumberedTag(trail) && !leadsIntoTables(trail) ? std::optional(found) : std::nullopt;
}

} // namespace

Result<Edit> planEdit(const Item& top, const Route& route, const ReadOptions& options, EditScope scope,
                      const EditPlanner& planner)
{
    const Trail trail = follow(top, route, options);
    if (trail.size() != route.size() + 1) {
        return Problem(codes::notApplicable, Tr::tr("the item is no longer there"));
    }
    if (trail.back().item.isSequenceOfParts()) {
        return Problem(codes::notApplicable, Tr::tr("the items of a framed input can be changed one at a time, but "
                                                    "neither added, removed nor moved"));
    }
    if (trail.back().item.source()->content() == SourceContent::Raw) {
        return Problem(codes::notApplicable, Tr::tr("this block is not CBOR, so it can only be changed as bytes"));
    }
    const std::vector<Leg> legs = legsOf(trail, options);
    if (std::ranges::none_of(legs, hasReferences)) {
        return planner(trail);
    }
    if (legs.size() > editedEmbeddings) {
        return Problem(codes::tooDeep, Tr::tr("references cannot be edited within more than %1 byte strings"),
                       QString::number(editedEmbeddings));
    }
    return planInLegs(legs.front(), std::span(legs).subspan(1), scope, planner);
}

bool mayBeShared(const Item& top, const Route& route, const ReadOptions& options)
{
    return std::ranges::any_of(legsOf(follow(top, route, options), options), [](const Leg& leg) {
        // In a large source, even one reference can take a long scan.
        if (!hasReferences(leg) || leg.source->range().size() > alwaysReviewedBytes) {
            return hasReferences(leg);
        }
        Evaluator evaluator(std::make_shared<Resolver>(leg.source, leg.options));
        return sharedPlaceOf(evaluator, leg).has_value();
    });
}

Sharing sharingOf(const Item& top, const Route& route, const ReadOptions& options, Progress& progress)
{
    Sharing sharing;
    for (const Leg& leg : legsOf(follow(top, route, options), options)) {
        if (!hasReferences(leg)) {
            continue;
        }
        Evaluator evaluator(std::make_shared<Resolver>(leg.source, leg.options));
        const auto shared = sharedPlaceOf(evaluator, leg);
        if (!shared) {
            continue;
        }
        Measurer measurer(evaluator.resolver(), progress, [&sharing](const Flaw& flaw) {
            sharing.exact = sharing.exact && flaw.problem.code() != codes::referenceLoop &&
                            flaw.problem.code() != codes::sharingCycle;
            return true;
        });
        measurer.count(shared->place.key());
        const long double places = std::max(measurer.measureSource().occurrences, 1.0L);
        sharing.exact = sharing.exact && !measurer.stopped();
        sharing.places.value *= places;
        sharing.isShared = sharing.isShared || shared->entry || places > 1;
        sharing.inDictionary = sharing.inDictionary || shared->place.environment->source != leg.source;
        if (shared->entry) {
            sharing.entryName = shared->entry->name();
        }
    }
    return sharing;
}

} // namespace cbor
