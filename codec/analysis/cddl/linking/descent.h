#pragma once

#include "codec/analysis/cddl/budget/stack.h"
#include "codec/analysis/cddl/grammar/node.h"

#include <unordered_set>

namespace cbor::cddl {

/// The path of a depth-first search that follows only what matches at one place of the data. Meeting a node on the
/// path again is left recursion.
class Descent {
public:
    Descent(StackLimit stack, Complaints& complaints) : m_stack(stack), m_complaints(complaints) {}

    /// False, with a complaint, if the node is on the path or the path is too long. Otherwise leave() must follow.
    bool enter(const Node& node);
    void leave();

private:
    StackLimit m_stack;
    Complaints& m_complaints;
    std::vector<const Node*> m_path;
    std::unordered_set<const Node*> m_onPath;
    std::size_t m_names = 0;
};

} // namespace cbor::cddl
