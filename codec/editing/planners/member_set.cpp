#include "codec/editing/planners/member_set.h"

#include <algorithm>

namespace cbor {

void MemberSet::add(MemberRun run)
{
    if (run.size() == 0) {
        return;
    }
    const auto first = std::ranges::lower_bound(m_runs, run.first, {}, &MemberRun::end);
    const auto end = std::ranges::upper_bound(m_runs, run.end, {}, &MemberRun::first);
    if (first != end) {
        run = {std::min(run.first, first->first), std::max(run.end, std::prev(end)->end)};
    }
    m_runs.insert(m_runs.erase(first, end), run);
}

void MemberSet::remove(MemberRun run)
{
    MemberSet rest;
    for (const MemberRun old : m_runs) {
        rest.add({old.first, std::clamp(run.first, old.first, old.end)});
        rest.add({std::clamp(run.end, old.first, old.end), old.end});
    }
    m_runs = std::move(rest.m_runs);
}

std::uint64_t MemberSet::count() const
{
    std::uint64_t members = 0;
    for (const MemberRun run : m_runs) {
        members += run.size();
    }
    return members;
}

bool MemberSet::contains(MemberRun run) const
{
    const auto around = std::ranges::lower_bound(m_runs, run.end, {}, &MemberRun::end);
    return around != m_runs.end() && around->first <= run.first;
}

std::uint64_t MemberSet::indexAt(std::uint64_t position) const
{
    for (const MemberRun run : m_runs) {
        if (position < run.size()) {
            return run.first + position;
        }
        position -= run.size();
    }
    return 0;
}

} // namespace cbor
