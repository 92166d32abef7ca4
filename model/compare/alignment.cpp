#include "model/compare/alignment.h"

#include <algorithm>

namespace cbor {
namespace {

std::uint64_t exchanged(const std::map<std::uint64_t, std::uint64_t>& exchanges, std::uint64_t position)
{
    const auto found = exchanges.find(position);
    return found != exchanges.end() ? found->second : position;
}

} // namespace

Alignment::Alignment(PerSide<std::uint64_t> counts, const PerSide<std::set<std::uint64_t>>& unpaired)
{
    Run run{};
    for (m_runs.push_back(run); run.first != counts; m_runs.push_back(run)) {
        PerSide<std::uint64_t> remaining{};
        PerSide<std::uint64_t> pairable{};
        for (const Side side : bothSides) {
            const auto next = unpaired[side].lower_bound(run.first[side]);
            remaining[side] = counts[side] - run.first[side];
            pairable[side] =
                next != unpaired[side].end() ? std::min(*next - run.first[side], remaining[side]) : remaining[side];
        }
        PerSide<std::uint64_t> taken{};
        if (remaining[LeftSide] == 0 || remaining[RightSide] == 0) {
            taken = remaining;
        } else if (const std::uint64_t pairs = std::ranges::min(pairable); pairs > 0) {
            taken = {pairs, pairs};
        } else {
            taken[pairable[LeftSide] == 0 ? LeftSide : RightSide] = 1;
        }
        run.line += std::ranges::max(taken);
        run.first = {run.first[LeftSide] + taken[LeftSide], run.first[RightSide] + taken[RightSide]};
    }
}

void Alignment::pair(std::uint64_t left, std::uint64_t right)
{
    const std::optional<std::uint64_t> former = positionOn(RightSide, lineOf(LeftSide, left));
    if (!former || former == right) {
        return;
    }
    const std::uint64_t here = exchanged(m_movedTo, *former);
    const std::uint64_t there = exchanged(m_movedTo, right);
    m_standsAt[here] = right;
    m_movedTo[right] = here;
    m_standsAt[there] = *former;
    m_movedTo[*former] = there;
}

std::uint64_t Alignment::membersAbove(Side side, std::uint64_t line) const
{
    const auto next = std::ranges::upper_bound(m_runs, line, {}, &Run::line);
    const Run& run = *std::prev(next);
    return next == m_runs.end() ? run.first[side] : std::min(run.first[side] + (line - run.line), next->first[side]);
}

std::optional<std::uint64_t> Alignment::positionOn(Side side, std::uint64_t line) const
{
    const ChildRange positions = positionsOn(side, {line, line + 1});
    if (positions.size() == 0) {
        return std::nullopt;
    }
    return side == RightSide ? exchanged(m_standsAt, positions.first) : positions.first;
}

std::uint64_t Alignment::lineOf(Side side, std::uint64_t position) const
{
    const std::uint64_t inOrder = side == RightSide ? exchanged(m_movedTo, position) : position;
    const Run& run =
        *std::prev(std::ranges::upper_bound(m_runs, inOrder, {}, [side](const Run& each) { return each.first[side]; }));
    return run.line + (inOrder - run.first[side]);
}

ChildRange Alignment::positionsOn(Side side, ChildRange lines) const
{
    return {membersAbove(side, lines.first), membersAbove(side, lines.end)};
}

} // namespace cbor
