#include "codec/analysis/cddl/grammar/queries.h"
#include "codec/analysis/cddl/linking/descent.h"
#include "codec/analysis/cddl/linking/stages.h"
#include "codec/core/base/wording.h"

#include <unordered_map>

namespace cbor::cddl {
namespace {

class GroupMeasurer {
public:
    GroupMeasurer(StackLimit stack, Complaints& complaints) : m_stack(stack), m_descent(stack, complaints) {}

    /// Whether a group can match without taking anything; nothing after a complaint.
    std::optional<bool> mayBeEmpty(const Node& group)
    {
        if (const auto known = m_mayBeEmpty.find(&group); known != m_mayBeEmpty.end()) {
            return known->second;
        }
        if (group.form == Form::Member && !group.part().isGroup()) {
            return false;
        }
        if (!m_descent.enter(group)) {
            return std::nullopt;
        }
        const bool needsAll = group.form != Form::GroupChoice;
        bool result = needsAll;
        for (const Node* part : group.parts) {
            const auto empty = mayBeEmpty(*part);
            if (!empty) {
                m_descent.leave();
                return std::nullopt;
            }
            result = *empty || (result && !needsAll);
            if (needsAll && !result) {
                break;
            }
        }
        m_descent.leave();
        result = result || (group.form == Form::Repeat && group.min == 0);
        m_mayBeEmpty[&group] = result;
        return result;
    }

    /// A group that is met again within itself keeps the widest bounds for that use.
    void measure(Node& group)
    {
        if (m_stack.reached() || !m_measured.insert(&group).second) {
            return;
        }
        if (group.form == Form::Member && !group.part().isGroup()) {
            group.shortest = group.longest = 1;
            return;
        }
        const bool isChoice = group.form == Form::GroupChoice;
        std::uint64_t shortest = isChoice ? unbounded : 0;
        std::uint64_t longest = 0;
        for (Node* part : group.parts) {
            measure(*part);
            shortest = isChoice ? std::min(shortest, part->shortest) : saturatedSum(shortest, part->shortest);
            longest = isChoice ? std::max(longest, part->longest) : saturatedSum(longest, part->longest);
        }
        group.shortest = saturatedProduct(shortest, group.min);
        group.longest = saturatedProduct(longest, group.max);
    }

private:
    StackLimit m_stack;
    Descent m_descent;
    std::unordered_map<const Node*, bool> m_mayBeEmpty;
    std::unordered_set<const Node*> m_measured;
};

/// False if the group is not that simple, or takes too long to tell.
bool appendFlatEntries(const Node& node, bool inMap, std::vector<FlatEntry>& entries, int& allowance)
{
    const Node& group = *node.resolved;
    if (--allowance < 0 || (group.form == Form::GroupChoice && group.parts.size() != 1)) {
        return false;
    }
    if (group.form == Form::Member) {
        const Node* key = inMap && group.key != nullptr ? group.key->resolved : nullptr;
        entries.push_back({key, group.part().resolved, 1, 1, group.cut});
        return !inMap || key != nullptr;
    }
    if (group.form != Form::Repeat) {
        return std::ranges::all_of(
            group.parts, [&](const Node* part) { return appendFlatEntries(*part, inMap, entries, allowance); });
    }
    if (group.min == 0 && group.longest == 0) {
        return true;
    }
    const std::size_t before = entries.size();
    if (!appendFlatEntries(group.part(), inMap, entries, allowance) || entries.size() != before + 1 ||
        entries.back().min != 1 || entries.back().max != 1) {
        return false;
    }
    entries.back().min = group.min;
    entries.back().max = group.max;
    return true;
}

void describeContainer(Node& container)
{
    container.members = membersOf(container.part());
    const bool isMap = container.form == Form::Map;
    std::vector<FlatEntry> entries;
    int allowance = 1000;
    if (appendFlatEntries(container.part(), isMap, entries, allowance) &&
        (!isMap || entries.size() <= maxFlatMapEntries)) {
        container.flat = std::move(entries);
    }
}

/// `[name: group]` merely names a stretch of an array, but under a key of a map there must be one value.
void refuseGroupsAsValues(const Node& map, std::unordered_set<const Node*>& seen, Complaints& complaints)
{
    std::vector<const Node*> pending{&map.part()};
    while (!pending.empty()) {
        const Node& node = *pending.back();
        pending.pop_back();
        if (!node.isGroup() || !seen.insert(&node).second) {
            continue;
        }
        if (node.form == Form::Member && node.key != nullptr && node.part().isGroup()) {
            complaints.push_back(
                {node.where, Problem(codes::schemaWrongOperand,
                                     Tr::tr("the value of this entry is a group, but a type is needed here; "
                                            "[ ] or { } around it make one"))});
        }
        pending.insert(pending.end(), node.parts.begin(), node.parts.end());
    }
}

} // namespace

void measureGroups(NodePool& nodes, StackLimit stack, Complaints& complaints)
{
    GroupMeasurer measurer(stack, complaints);
    for (std::size_t index = 0; index < nodes.size(); ++index) {
        if (nodes[index].isGroup()) {
            if (!measurer.mayBeEmpty(nodes[index]).has_value()) {
                return;
            }
            measurer.measure(nodes[index]);
        }
    }
    std::unordered_set<const Node*> seenInMaps;
    for (std::size_t index = 0; index < nodes.size(); ++index) {
        Node& node = nodes[index];
        if (node.form == Form::Array || node.form == Form::Map) {
            describeContainer(node);
        }
        if (node.form == Form::Map) {
            refuseGroupsAsValues(node, seenInMaps, complaints);
        }
    }
}

} // namespace cbor::cddl
