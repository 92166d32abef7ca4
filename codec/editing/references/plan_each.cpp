#include "codec/editing/references/plan_each.h"

#include "codec/core/base/wording.h"
#include "codec/editing/planners/structure.h"
#include "codec/navigation/cursor.h"
#include "codec/references/expansion/expand.h"

#include <map>

namespace cbor {
namespace {

bool startsWithRoute(const Route& route, const Route& start)
{
    return route.size() >= start.size() && std::equal(start.begin(), start.end(), route.begin());
}

void keepOutermostRoutes(std::vector<Route>& routes)
{
    std::ranges::sort(routes);
    std::size_t kept = 0;
    for (Route& route : routes) {
        if (kept == 0 || !startsWithRoute(route, routes[kept - 1])) {
            std::swap(routes[kept++], route);
        }
    }
    routes.resize(kept);
}

Problem problemAtItem(const Problem& problem, const Trail& trail)
{
    return problem.within(Tr::tr("the item at offset %1: %2"), hexOffset(trail.back().item.site().offset()));
}

/// Plans changes that do not depend on one another, in one pass over routes in ascending order. The splices within the
/// CBOR of one string are gathered before the lengths around them are worked out, since they all share those.
class SideBySidePlan {
public:
    SideBySidePlan(const Item& top, const ReadOptions& options)
        : m_options(options), m_cursor({{top}}, nullptr, options)
    {
    }

    /// False, here and below, once the changes have turned out to depend on one another.
    Result<bool> add(const Route& route, const PlannerSource& plannerFor)
    {
        if (const Status moved = moveTo(route); !moved) {
            return moved.error();
        }
        const Trail& trail = m_cursor.trail();
        const auto needsCare = [this](const Step& step) {
            const Source& source = *step.item.site().source();
            return mayHaveReferences(source, m_options) || source.content() == SourceContent::Raw;
        };
        if (m_overlaps || trail.back().item.isSequenceOfParts() || std::ranges::any_of(trail, needsCare)) {
            return false;
        }
        const Result<EditPlanner> planner = plannerFor(trail);
        if (!planner || !*planner) {
            return planner ? Result<bool>(true) : problemAtItem(planner.error(), trail);
        }
        ++m_count;
        const Status added = addToScope(m_scopes.size() == 1 ? (*planner)(trail) : (*planner)(trailInScope()));
        return added ? Result<bool>(true) : added.error();
    }

    Result<bool> finish(BulkEdit& result)
    {
        if (const Status moved = moveTo({}); !moved) {
            return moved.error();
        }
        result = {closeScope(), m_count};
        return !m_overlaps;
    }

private:
    /// The document, or the CBOR in a string on the cursor's trail.
    struct Scope {
        std::size_t firstStep = 0;
        Edit edit;
    };

    [[nodiscard]] Trail trailInScope() const
    {
        const auto steps = std::span(m_cursor.trail()).subspan(m_scopes.back().firstStep);
        return {steps.begin(), steps.end()};
    }

    Status addToScope(Result<Edit> edit)
    {
        if (!edit) {
            return problemAtItem(edit.error(), m_cursor.trail());
        }
        std::ranges::move(*edit, std::back_inserter(m_scopes.back().edit));
        return {};
    }

    /// Two fields of one layout may both change the lengths around them.
    Edit closeScope()
    {
        Edit edit = std::move(m_scopes.back().edit);
        m_scopes.pop_back();
        sortSplices(edit);
        const auto overlap = [](const Splice& one, const Splice& next) { return one.range.end > next.range.begin; };
        m_overlaps = m_overlaps || std::ranges::adjacent_find(edit, overlap) != edit.end();
        return edit;
    }

    Status moveTo(const Route& route)
    {
        const Trail& trail = m_cursor.trail();
        std::size_t shared = 1;
        while (shared < trail.size() && shared <= route.size() && trail[shared].slot == route[shared - 1]) {
            ++shared;
        }
        std::optional<Step> sibling;
        while (trail.size() > shared) {
            if (m_scopes.back().firstStep == trail.size() - 1) {
                Edit inner = closeScope();
                if (!inner.empty() && !m_overlaps) {
                    if (Status added = addToScope(withEnclosingLengths(trailInScope(), std::move(inner))); !added) {
                        return added;
                    }
                }
            }
            sibling = trail.back();
            m_cursor.leave();
        }
        while (trail.size() <= route.size()) {
            const bool isInString = m_cursor.item().isString();
            if (!enter(route[trail.size() - 1], std::exchange(sibling, std::nullopt))) {
                return Problem(codes::notApplicable, Tr::tr("the item is no longer there"));
            }
            if (isInString && !isStandIn(trail.back())) {
                m_scopes.push_back({trail.size() - 1, {}});
            }
        }
        return {};
    }

    /// Walking on from a sibling close by is far cheaper than walking there from a checkpoint.
    bool enter(std::uint64_t slot, const std::optional<Step>& sibling)
    {
        constexpr std::uint64_t longestWalk = 64;
        const Item& parent = m_cursor.item();
        if (!sibling || slot - sibling->slot > longestWalk || !parent.isPlain() || slot >= parent.slotCount()) {
            return m_cursor.enterSlot(slot);
        }
        Offset offset = sibling->item.offset();
        for (std::uint64_t passed = sibling->slot; passed < slot; ++passed) {
            offset = parent.source()->endOf(offset);
        }
        m_cursor.enter({parent.childAt(offset), slot});
        return true;
    }

    const ReadOptions& m_options;
    Cursor m_cursor;
    std::vector<Scope> m_scopes{1};
    std::uint64_t m_count = 0;
    bool m_overlaps = false;
};

/// Changes the items of one source in a copy, from the last to the first, so that the routes still to come stay right.
/// The first `skippedSlots` of each route lead from `top` to that source.
Status planInTurn(const Item& top, std::span<const Route> routes, std::ptrdiff_t skippedSlots,
                  const ReadOptions& options, EditScope scope, const PlannerSource& plannerFor, Progress& progress,
                  BulkEdit& result)
{
    const SourcePtr original = (skippedSlots == 0 ? top : top.child(routes.front().front())).site().source();
    const ByteRange range = original->range();
    if (routes.size() > 1 && range.size() > limits::expansionBytes / routes.size()) {
        return Problem(
            codes::overLimit,
            Tr::tr("amid references, at most %1 items can be changed at once in data of this size, but these "
                   "are %2; unpack the data first"),
            groupedNumber(std::max<std::uint64_t>(1, limits::expansionBytes / range.size())),
            groupedNumber(routes.size()));
    }
    SourcePtr copy;
    for (std::size_t left = routes.size(); left > 0; --left) {
        progress.report(routes.size() - left, routes.size());
        if (progress.cancelled()) {
            return Problem::cancelled();
        }
        const Route& route = routes[left - 1];
        const Trail trail = follow(top, route, options);
        const Result<EditPlanner> planner = plannerFor(trail);
        if (planner && !*planner) {
            continue;
        }
        if (!planner) {
            return problemAtItem(planner.error(), trail);
        }
        Result<Edit> edit = copy ? planEdit(openTop(copy, options), Route(route.begin() + skippedSlots, route.end()),
                                            options, scope, *planner)
                                 : planEdit(top, route, options, scope, *planner);
        if (!edit) {
            return problemAtItem(edit.error(), trail);
        }
        ++result.count;
        if (routes.size() == 1) {
            std::ranges::move(*edit, std::back_inserter(result.edit));
            return {};
        }
        const Offset start = copy ? 0 : range.begin;
        for (Splice& splice : *edit) {
            splice.range = {splice.range.begin - start, splice.range.end - start};
        }
        copy = Source::own(applied(copy ? copy->buffer() : slice(original->buffer(), range), *edit));
    }
    if (copy) {
        std::ranges::move(trimmed(original->buffer(), {{range, toVector(copy->buffer())}}),
                          std::back_inserter(result.edit));
    }
    return {};
}

/// `routes` are in ascending order. A change must leave the routes before its own as they are.
Result<BulkEdit> planSortedRoutes(const Item& top, std::span<const Route> routes, const ReadOptions& options,
                                  EditScope scope, const PlannerSource& plannerFor, Progress& progress)
{
    SideBySidePlan plan(top, options);
    Result<bool> areIndependent = true;
    for (std::size_t i = 0; i < routes.size() && areIndependent && *areIndependent; ++i) {
        progress.report(i, routes.size());
        areIndependent = progress.cancelled() ? Problem::cancelled() : plan.add(routes[i], plannerFor);
    }
    BulkEdit result;
    if (areIndependent && *areIndependent) {
        areIndependent = plan.finish(result);
    }
    if (!areIndependent) {
        return areIndependent.error();
    }
    if (*areIndependent) {
        return result;
    }
    result = {};
    while (!routes.empty()) {
        // Each item of a framed input stands alone.
        const bool isInPart = top.isSequenceOfParts() && !routes.front().empty();
        const auto end = std::ranges::find_if(
            routes, [&](const Route& route) { return isInPart && route.front() != routes.front().front(); });
        const std::span<const Route> together(routes.begin(), end);
        if (const Status planned =
                planInTurn(top, together, isInPart ? 1 : 0, options, scope, plannerFor, progress, result);
            !planned) {
            return planned.error();
        }
        routes = routes.subspan(together.size());
    }
    return result;
}

} // namespace

Result<BulkEdit> planForEach(const Item& top, std::vector<Route> routes, const ReadOptions& options, EditScope scope,
                             const PlannerSource& plannerFor, Progress& progress)
{
    keepOutermostRoutes(routes);
    return planSortedRoutes(top, routes, options, scope, plannerFor, progress);
}

Result<BulkEdit> planRemovalOfEach(const Item& top, std::vector<Route> routes, const ReadOptions& options,
                                   Progress& progress)
{
    keepOutermostRoutes(routes);
    std::map<Route, std::vector<std::uint64_t>> slotsByContainer;
    for (Route& route : routes) {
        if (route.empty()) {
            return Problem(codes::notApplicable,
                           Tr::tr("the top is no member of an array or map, so it cannot be removed"));
        }
        const std::uint64_t slot = route.back();
        route.pop_back();
        slotsByContainer[std::move(route)].push_back(slot);
    }
    const std::uint64_t count = routes.size();
    routes.clear();
    for (const auto& [container, removed] : slotsByContainer) {
        routes.push_back(container);
    }
    const auto plannerFor = [&slotsByContainer](const Trail& container) -> Result<EditPlanner> {
        const std::uint64_t slotsPerMember = container.back().item.kind() == Kind::Map ? 2 : 1;
        MemberSet members;
        for (const std::uint64_t slot : slotsByContainer[routeOf(container)]) {
            members.add({slot / slotsPerMember, (slot / slotsPerMember) + 1});
        }
        return EditPlanner(
            [members = std::move(members)](const Trail& trail) { return removeMembers(trail, members); });
    };
    Result<BulkEdit> result = planSortedRoutes(top, routes, options, EditScope::ThisPlace, plannerFor, progress);
    if (result) {
        result->count = count;
    }
    return result;
}

} // namespace cbor
