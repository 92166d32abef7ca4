#pragma once

#include "codec/analysis/cddl/budget/budget.h"
#include "codec/analysis/cddl/grammar/node.h"

#include <functional>
#include <span>

namespace cbor::cddl {

/// Matches a group against all children of a container as draft -11 does (3.11), where a group choice has no order:
/// if the rest of the container does not match, the choice goes on to its next alternative. Repetitions stay greedy.
///
/// A mark is a number by which the caller knows which children have been taken so far. The first mark is 0.
struct ChoiceSearch {
    Budget& budget;
    /// Goes back to a mark and matches a Member or a Repeat from there. The result is the new mark, if it matched.
    std::function<std::optional<std::uint64_t>(const Node& group, std::uint64_t mark)> take;
    /// Whether no child is left at a mark.
    std::function<bool(std::uint64_t mark)> tookAll;

    [[nodiscard]] bool matches(const Node& container) const { return matchesRest({container.parts, nullptr}, 0); }

private:
    /// The groups that are still to match: those of the innermost level, and then those around it.
    struct Rest {
        std::span<Node* const> groups;
        const Rest* outer;
    };

    [[nodiscard]] bool matchesRest(Rest rest, std::uint64_t mark) const;
};

} // namespace cbor::cddl
