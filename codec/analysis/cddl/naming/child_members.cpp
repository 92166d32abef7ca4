#include "codec/analysis/cddl/naming/child_members.h"

#include "codec/analysis/cddl/explain/alignment.h"

namespace cbor::cddl {
namespace {

constexpr std::uint64_t mostAlignedChildren = 1024;

bool hasFixedLength(const Node* group)
{
    return group->shortest == group->longest;
}

/// The member at `index` of a group that takes `length` elements, if the lengths alone decide that.
const Node* memberByPosition(const Node& whole, std::uint64_t index, std::uint64_t length)
{
    const Node* group = whole.resolved;
    // A group that contains itself goes one level down for each element.
    for (std::uint64_t level = 0; level < mostAlignedChildren; ++level) {
        if (length < group->shortest || length > group->longest) {
            return nullptr;
        }
        if (group->form == Form::Member) {
            return group;
        }
        if (group->form == Form::Repeat) {
            if (!hasFixedLength(&group->part())) {
                return nullptr;
            }
            length = group->part().shortest;
            index %= length;
            group = group->part().resolved;
            continue;
        }
        if (group->form == Form::GroupChoice ? group->parts.size() != 1
                                             : std::ranges::count_if(group->parts, std::not_fn(hasFixedLength)) > 1) {
            return nullptr;
        }
        const std::uint64_t spare = length - group->shortest;
        for (const Node* part : group->parts) {
            length = part->shortest + (hasFixedLength(part) ? 0 : spare);
            group = part->resolved;
            if (index < length) {
                break;
            }
            index -= length;
        }
    }
    return nullptr;
}

} // namespace

const Node* ChildMembers::memberFor(const MatchOptions& options, std::uint64_t slot, const Item& child, const Item* key)
{
    Budget budget = Budget::forGlances(m_container);
    Matcher matcher(options, budget);
    std::vector<const Node*> candidates;
    if (key != nullptr) {
        std::ranges::copy_if(m_type.members, std::back_inserter(candidates),
                             [&](const Node* member) { return member->key && matcher.matches(*member->key, *key); });
    } else {
        m_count = m_count ? m_count : m_container.count();
        if (const Node* member = slot < *m_count ? memberByPosition(m_type.part(), slot, *m_count) : nullptr) {
            return member;
        }
        candidates = m_type.members;
    }
    if (key != nullptr && candidates.size() <= 1) {
        return candidates.empty() ? nullptr : candidates[0];
    }

    if (!m_aligned) {
        alignFirstChildren(options);
    }
    if (const std::uint64_t index = key != nullptr ? slot / 2 : slot; index < m_aligned->size()) {
        return (*m_aligned)[index];
    }
    const auto matching =
        std::ranges::find_if(candidates, [&](const Node* member) { return matcher.matches(member->part(), child); });
    return matching != candidates.end() ? *matching : key != nullptr ? candidates[0] : nullptr;
}

void ChildMembers::alignFirstChildren(const MatchOptions& options)
{
    m_aligned.emplace();
    const std::uint64_t slotsPerChild = m_type.form == Form::Map ? 2 : 1;
    const std::uint64_t count = m_container.count();
    if (m_type.form == Form::Map && count > mostAlignedChildren) {
        return;
    }
    Budget budget = Budget::forGlances(m_container);
    Matcher matcher(options, budget);
    align(matcher, m_type, m_container, 1, [&](const Placement& placement) {
        if (placement.item != nullptr) {
            m_aligned->resize(placement.slot / slotsPerChild);
            m_aligned->push_back(placement.rivals.empty() ? placement.member : nullptr);
        }
        return m_aligned->size() < mostAlignedChildren;
    });
    if (!budget.halted() && count <= mostAlignedChildren) {
        m_aligned->resize(count);
    }
}

} // namespace cbor::cddl
