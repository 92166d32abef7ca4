#pragma once

#include "codec/analysis/cddl/match/matcher.h"

namespace cbor::cddl {

/// Finds the Member that a child of one container is meant for, at a cost that does not grow with the container.
/// Where arithmetic or the key does not tell, it aligns the first children, and judges later ones each on their own.
class ChildMembers {
public:
    /// `type` is an Array or a Map, and `container` is of that kind.
    ChildMembers(const Node& type, Item container) : m_type(type), m_container(std::move(container)) {}

    /// The Member for the child in a slot; null if there is none. `key` is set in a map.
    const Node* memberFor(const MatchOptions& options, std::uint64_t slot, const Item& child, const Item* key);

private:
    void alignFirstChildren(const MatchOptions& options);

    const Node& m_type;
    Item m_container;
    std::optional<std::uint64_t> m_count;
    /// By element or entry, as far as the alignment came.
    std::optional<std::vector<const Node*>> m_aligned;
};

} // namespace cbor::cddl
