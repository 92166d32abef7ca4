#include "model/signatures/check_list.h"

#include <algorithm>
#include <limits>

namespace cbor {
namespace {

Route routeOnTo(Route route, std::uint64_t slot)
{
    route.push_back(slot);
    return route;
}

} // namespace

RouteRange RouteRange::within(const Route& item)
{
    return {item, routeOnTo(item, std::numeric_limits<std::uint64_t>::max())};
}

RouteRange RouteRange::ofLayers(const Route& item, const Route& layers)
{
    Route innermost = item;
    std::ranges::copy(layers, std::back_inserter(innermost));
    return {item, routeOnTo(std::move(innermost), 0)};
}

RouteRange RouteRange::ofSlots(const Route& container, std::uint64_t first, std::uint64_t end)
{
    return {routeOnTo(container, first), routeOnTo(container, end)};
}

void CheckList::Group::sortTail(Order& order, std::size_t sorted) const
{
    const auto isBefore = [this](std::size_t left, std::size_t right) {
        return checks[left].route < checks[right].route;
    };
    const auto tail = order.begin() + static_cast<std::ptrdiff_t>(sorted);
    if (tail != order.end()) {
        std::stable_sort(tail, order.end(), isBefore);
        std::inplace_merge(std::upper_bound(order.begin(), tail, *tail, isBefore), tail, order.end(), isBefore);
    }
}

std::span<const std::size_t> CheckList::Group::find(const Order& order, const RouteRange& range) const
{
    const auto routeAt = [this](std::size_t position) -> const Route& { return checks[position].route; };
    return {std::ranges::lower_bound(order, range.first, {}, routeAt),
            std::ranges::lower_bound(order, range.end, {}, routeAt)};
}

void CheckList::add(std::vector<ListedCheck> checks)
{
    for (const security::Verdict verdict : allVerdicts) {
        Group& group = m_groups.at(static_cast<std::size_t>(verdict));
        const std::size_t formerChecks = group.all.size();
        const std::size_t formerSignatures = group.signatures.size();
        for (ListedCheck& check : checks) {
            if (check.verdict == verdict) {
                const std::size_t position = group.checks.size();
                group.checks.push_back(std::move(check));
                group.all.push_back(position);
                if (group.checks.back().hasSignedBytes) {
                    group.signatures.push_back(position);
                }
            }
        }
        group.sortTail(group.all, formerChecks);
        group.sortTail(group.signatures, formerSignatures);
    }
}

const std::vector<ListedCheck>& CheckList::with(security::Verdict verdict) const
{
    return m_groups.at(static_cast<std::size_t>(verdict)).checks;
}

bool CheckList::empty() const
{
    return std::ranges::all_of(m_groups, [](const Group& group) { return group.checks.empty(); });
}

std::vector<const ListedCheck*> CheckList::worstIn(const RouteRange& range, std::size_t most) const
{
    std::vector<const ListedCheck*> found;
    for (const Group& group : m_groups) {
        const std::span<const std::size_t> positions = group.find(group.all, range);
        for (const std::size_t position : positions.first(std::min(positions.size(), most - found.size()))) {
            found.push_back(&group.checks[position]);
        }
    }
    return found;
}

const ListedCheck* CheckList::signatureNear(Route route) const
{
    for (;; route.pop_back()) {
        const RouteRange range = RouteRange::within(route);
        const ListedCheck* first = nullptr;
        for (const Group& group : m_groups) {
            const std::span<const std::size_t> positions = group.find(group.signatures, range);
            if (!positions.empty() && (first == nullptr || group.checks[positions.front()].route < first->route)) {
                first = &group.checks[positions.front()];
            }
        }
        if (first != nullptr || route.empty()) {
            return first;
        }
    }
}

} // namespace cbor
