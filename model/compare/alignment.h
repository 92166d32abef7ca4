#pragma once

#include "model/tree/row_groups.h"

#include <array>
#include <map>
#include <optional>
#include <set>

namespace cbor {

enum Side : std::uint8_t { LeftSide, RightSide };
inline constexpr std::array bothSides{LeftSide, RightSide};
/// One value for each Side.
template <typename T>
using PerSide = std::array<T, 2>;

/// Sets the members of two containers side by side, on lines. A member has a position in its container, and a line
/// holds a member of each side, or one member and a gap. Size and cost depend only on the number of differences.
class Alignment {
public:
    /// `unpaired` has the positions that face a gap. The others pair off in order, as far as both sides reach.
    Alignment(PerSide<std::uint64_t> counts, const PerSide<std::set<std::uint64_t>>& unpaired);

    /// Brings a right member to the line of a left one, in exchange for the member that was there. Does nothing if
    /// the left member faces a gap.
    void pair(std::uint64_t left, std::uint64_t right);

    [[nodiscard]] std::uint64_t lineCount() const { return m_runs.back().line; }
    /// Nothing for a gap.
    [[nodiscard]] std::optional<std::uint64_t> positionOn(Side side, std::uint64_t line) const;
    /// The position must be below the side's count.
    [[nodiscard]] std::uint64_t lineOf(Side side, std::uint64_t position) const;
    /// The positions on some lines, but for what pair() has exchanged.
    [[nodiscard]] ChildRange positionsOn(Side side, ChildRange lines) const;

private:
    /// Lines that are all pairs, or all have their gap on one side. A run ends where the next one starts.
    struct Run {
        std::uint64_t line;
        PerSide<std::uint64_t> first;
    };

    [[nodiscard]] std::uint64_t membersAbove(Side side, std::uint64_t line) const;

    /// The last run only marks the end.
    std::vector<Run> m_runs;
    /// From a right position in order to the position that stands there instead, and the other way round.
    std::map<std::uint64_t, std::uint64_t> m_standsAt;
    std::map<std::uint64_t, std::uint64_t> m_movedTo;
};

} // namespace cbor
