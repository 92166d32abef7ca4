#pragma once

#include "codec/analysis/cddl/grammar/node.h"

#include <unordered_map>

namespace cbor::cddl {

/// For each node, how many levels of nodes its simplest instance goes through. Always choosing the lowest ends.
class Heights {
public:
    explicit Heights(const NodePool& nodes);

    /// `unbounded` if the node has no instance, or only infinite ones.
    [[nodiscard]] std::uint64_t of(const Node& node) const;
    /// For a node without an instance, the innermost one that is to blame.
    [[nodiscard]] const Node& culpritIn(const Node& node) const;

private:
    std::unordered_map<const Node*, std::uint64_t> m_heights;
};

} // namespace cbor::cddl
