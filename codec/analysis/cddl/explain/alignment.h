#pragma once

#include "codec/analysis/cddl/match/matcher.h"

/// What each child of a container is meant to be, even if the container does not match. Findings and names both come
/// from this. Where a container matches, the result is that of the Matcher.
namespace cbor::cddl {

/// How one child of a container, or the lack of one, relates to the members of the container's type.
struct Placement {
    enum class Verdict : std::uint8_t {
        Matches,
        /// The child is meant for `member`, but its value does not match.
        Mismatch,
        /// The child matches `member`, which the rest of the map rules out.
        Conflict,
        /// Nothing is there for `member`, which may be a whole GroupChoice.
        Missing,
        /// No member is for the child. In an array this stands for all the elements from `slot` on.
        Extra,
    };

    Verdict verdict;
    const Node* member = nullptr;
    /// The slot of the child; in a map, the slot of the value.
    std::uint64_t slot = 0;
    const Item* item = nullptr;
    const Item* key = nullptr;
    /// For a Mismatch, the members of other alternatives that it fails as well.
    std::vector<const Node*> rivals;
    /// For a Missing member of a map, the earlier wildcard that took its entry, or null. `key` is set with it.
    const Node* takenBy = nullptr;
};

/// Returns false to end the alignment. The items are valid during the call.
using PlacementSink = std::function<bool(const Placement&)>;

/// How many levels of children may be weighed to choose between alternatives.
using Insight = int;
inline constexpr Insight fullInsight = 2;

/// Hands `sink` a Placement for each child of `item`, and for each child that is missing.
/// `container` is an Array or a Map, and `item` is of that kind.
void align(Matcher& matcher, const Node& container, const Item& item, Insight insight, const PlacementSink& sink);
void alignArray(Matcher& matcher, const Node& array, const Item& item, Insight insight, const PlacementSink& sink);
void alignMap(Matcher& matcher, const Node& map, const Item& item, Insight insight, const PlacementSink& sink);

} // namespace cbor::cddl
