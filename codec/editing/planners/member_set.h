#pragma once

#include <cstdint>
#include <vector>

namespace cbor {

/// The members of a container from the index `first` up to, but not including, `end`.
struct MemberRun {
    std::uint64_t first = 0;
    std::uint64_t end = 0;

    [[nodiscard]] std::uint64_t size() const { return end - first; }
    friend bool operator==(MemberRun, MemberRun) = default;
};

/// Some members of one container. The cost of a set follows the number of its runs, not that of its members.
class MemberSet {
public:
    MemberSet() = default;
    explicit MemberSet(MemberRun run) { add(run); }

    void add(MemberRun run);
    void remove(MemberRun run);

    /// In ascending order, with a gap between any two.
    [[nodiscard]] const std::vector<MemberRun>& runs() const { return m_runs; }
    [[nodiscard]] std::uint64_t count() const;
    [[nodiscard]] bool contains(MemberRun run) const;
    /// The index in the container of the member at `position` of the set, which must be below count().
    [[nodiscard]] std::uint64_t indexAt(std::uint64_t position) const;

    friend bool operator==(const MemberSet&, const MemberSet&) = default;

private:
    std::vector<MemberRun> m_runs;
};

} // namespace cbor
