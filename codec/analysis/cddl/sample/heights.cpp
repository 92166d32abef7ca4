#include "codec/analysis/cddl/sample/heights.h"

#include <unordered_set>

namespace cbor::cddl {
namespace {

bool needsOnePart(const Node& node)
{
    return node.form == Form::Choice || node.form == Form::GroupChoice;
}

/// The parts that an instance is made from.
std::vector<const Node*> ingredientsOf(const Node& node)
{
    const bool needsController = node.form != Form::Control || embedsCbor(node.op) || isConversion(node.op) ||
                                 isIntersection(node.op) || node.op == Operator::Join || node.op == Operator::Printf;
    if ((node.form == Form::Repeat && node.min == 0) || node.form == Form::Range) {
        return {};
    }
    return {node.parts.begin(), node.parts.end() - (needsController ? 0 : 1)};
}

} // namespace

Heights::Heights(const NodePool& nodes)
{
    std::unordered_multimap<const Node*, const Node*> users;
    std::unordered_map<const Node*, std::size_t> awaited;
    std::deque<const Node*> ready;
    for (std::size_t index = 0; index < nodes.size(); ++index) {
        const Node& node = nodes[index];
        if (!node.isGroup() && node.someOf == 0) {
            continue;
        }
        const std::vector<const Node*> ingredients = ingredientsOf(node);
        for (const Node* ingredient : ingredients) {
            users.emplace(ingredient, &node);
        }
        awaited[&node] = needsOnePart(node) ? 1 : ingredients.size();
        if (awaited[&node] == 0) {
            m_heights[&node] = 0;
            ready.push_back(&node);
        }
    }
    // Breadth first, so nodes come in the order of their heights.
    for (; !ready.empty(); ready.pop_front()) {
        for (auto [use, end] = users.equal_range(ready.front()); use != end; ++use) {
            std::size_t& count = awaited[use->second];
            if (std::exchange(count, count > 0 ? count - 1 : 0) == 1) {
                m_heights[use->second] = of(*ready.front()) + 1;
                ready.push_back(use->second);
            }
        }
    }
}

std::uint64_t Heights::of(const Node& node) const
{
    const auto found = m_heights.find(&node);
    return found == m_heights.end() ? unbounded : found->second;
}

const Node& Heights::culpritIn(const Node& node) const
{
    std::unordered_set<const Node*> seen;
    const Node* culprit = &node;
    while (seen.insert(culprit).second) {
        const std::vector<const Node*> ingredients = ingredientsOf(*culprit);
        const auto next =
            std::ranges::find_if(ingredients, [this](const Node* part) { return of(*part) == unbounded; });
        culprit = next == ingredients.end() ? culprit : *next;
    }
    return *culprit;
}

} // namespace cbor::cddl
