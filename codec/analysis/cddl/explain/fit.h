#pragma once

#include "codec/analysis/cddl/explain/alignment.h"

/// Which of several alternatives an item that matches none was most likely meant for.
namespace cbor::cddl {

/// How well an alternative fits.
struct Fit {
    int score = 0;
    /// Children that were given to a member.
    std::uint64_t placed = 0;
    /// The child that speaks most against the alternative: the first that differs from a constant, or else the first
    /// mismatch.
    std::uint64_t clashSlot = 0;
    std::vector<const Node*> clashMembers;
    bool clashesWithConstant = false;

    /// Weighs one more child. False once enough children have been weighed.
    bool add(Matcher& matcher, const Placement& placement, Insight insight);

private:
    int m_weighed = 0;
};

/// The outcome of comparing the fits of several alternatives.
struct Pick {
    /// The index of the best fit; the first among equals.
    std::size_t best = 0;
    bool isTie = false;
    /// If one child rules out every alternative, as an unknown type code does: its slot, and their members for it.
    std::uint64_t clashSlot = 0;
    std::vector<const Node*> rivals;

    /// Nothing but the unknown code can be said about the container.
    [[nodiscard]] bool isUndecided() const { return isTie && !rivals.empty(); }
    /// Passes on a placement within the best alternative, with the rivals if it is the clash, or drops it if undecided.
    bool forward(const Placement& placement, const PlacementSink& sink) const;
};

/// Chooses the fit with the highest score. `fits` must not be empty.
Pick pickBest(const std::vector<Fit>& fits);

/// The alternative of a type choice that an item was most likely meant for.
struct LikelyType {
    /// Null if no alternative is about items of this kind.
    const Node* type = nullptr;
    Pick pick;
};

/// Chooses among alternativesOf() a type.
LikelyType likelyAlternative(Matcher& matcher, const Node& type, const Item& item, Insight insight);

/// How well an item fits a type, which it need not match.
Fit fitOf(Matcher& matcher, const Node& type, const Item& item, Insight insight);

} // namespace cbor::cddl
