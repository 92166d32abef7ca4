#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

/// Grammars over strings are matched without backtracking: each part turns the set of positions where it may start
/// into the set where it may end.
namespace cbor::cddl {

/// Ascending, each once.
using Positions = std::vector<std::size_t>;

inline Positions normalized(Positions positions)
{
    std::ranges::sort(positions);
    positions.erase(std::ranges::unique(positions).begin(), positions.end());
    return positions;
}

/// The ends of `min` to `max` rounds of `step`, which never leads backwards.
template <class Step>
Positions repeatedEnds(Positions starts, std::uint64_t min, std::uint64_t max, const Step& step)
{
    for (std::uint64_t count = 0; count < min && !starts.empty(); ++count) {
        Positions next = step(starts);
        if (next == starts) {
            break;
        }
        starts = std::move(next);
    }
    Positions ends;
    std::vector<bool> seen;
    for (std::uint64_t count = min; !starts.empty(); ++count) {
        const std::size_t base = ends.empty() ? starts.front() : ends.front();
        seen.resize(std::max(seen.size(), starts.back() - base + 1));
        std::erase_if(starts, [&](std::size_t position) -> bool { return seen[position - base]; });
        for (const std::size_t position : starts) {
            seen[position - base] = true;
            ends.push_back(position);
        }
        starts = count < max && !starts.empty() ? step(starts) : Positions();
    }
    return normalized(std::move(ends));
}

} // namespace cbor::cddl
