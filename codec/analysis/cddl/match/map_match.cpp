#include "codec/analysis/cddl/match/map_match.h"

#include "codec/analysis/cddl/match/choice_search.h"

#include <set>

namespace cbor::cddl {

MapMatch::MapMatch(Matcher& matcher, const Item& map) : m_matcher(matcher), m_slots(map, matcher.budget())
{
    // References can declare a map that is far larger than the file.
    constexpr std::uint64_t mostEntries = std::uint64_t{1} << 25U;
    const std::uint64_t count = m_slots.count() / 2;
    if (count > mostEntries) {
        matcher.budget().stop(Halt::TooCostly);
    } else if (matcher.budget().spend(count)) {
        m_entries.resize(count);
    }
}

bool MapMatch::matchesAll(const Node& map)
{
    if (!map.isDraft11) {
        return take(map.part()) == Outcome::Matched && m_takenCount == size();
    }
    std::set<std::uint64_t> cutEntries;
    const auto takeFrom = [&](const Node& group, std::uint64_t mark) {
        rollBack(mark);
        for (const std::uint64_t index : cutEntries) {
            if (entry(index).state == State::Free) {
                set(index, State::Reserved, nullptr);
            }
        }
        const Outcome outcome = take(group);
        if (outcome == Outcome::Cut) {
            cutEntries.insert(m_cutIndex);
        }
        return outcome == Outcome::Matched ? std::optional<std::uint64_t>(handoutCount()) : std::nullopt;
    };
    const auto tookAll = [this](std::uint64_t mark) {
        rollBack(mark);
        return m_takenCount == size();
    };
    return ChoiceSearch{m_matcher.budget(), takeFrom, tookAll}.matches(map);
}

bool MapMatch::keyMatches(const Node& member, std::uint64_t index)
{
    // An entry without a key can only match in an array (RFC 8610 appendix C).
    return member.key != nullptr && m_matcher.matches(*member.key, key(index));
}

void MapMatch::set(std::uint64_t index, State state, const Node* member)
{
    m_handouts.push_back({index, m_entries[index].state});
    m_entries[index] = {state, member};
    m_takenCount += isFree(index) ? 0 : 1;
    while (m_firstFree < size() && !isFree(m_firstFree)) {
        ++m_firstFree;
    }
}

void MapMatch::rollBack(std::size_t handoutCount)
{
    if (handoutCount < m_handouts.size()) {
        m_resumeAt.clear();
    }
    for (; m_handouts.size() > handoutCount; m_handouts.pop_back()) {
        const auto [index, before] = m_handouts.back();
        m_takenCount -= isFree(index) ? 0 : 1;
        m_entries[index] = {before, nullptr};
        m_firstFree = std::min(m_firstFree, index);
    }
}

bool MapMatch::claim(const Node& member, std::uint64_t max, std::uint64_t& count)
{
    constexpr std::uint64_t largeMap = 32;
    std::uint64_t fromTheStart = 0;
    std::uint64_t& index = size() > largeMap ? m_resumeAt[&member] : fromTheStart;
    const bool isWildcard = !member.cut && member.key != nullptr && !member.key->isLiteral();
    for (index = std::max(index, m_firstFree); index < size() && count < max && m_matcher.budget().spend(); ++index) {
        if (!isFree(index) || (isWildcard && entry(index).state == State::Reserved) || !keyMatches(member, index)) {
            continue;
        }
        if (m_matcher.matches(member.part(), value(index))) {
            set(index, State::Claimed, &member);
            ++count;
        } else if (member.cut) {
            m_cutIndex = index;
            return false;
        }
    }
    return true;
}

MapMatch::Outcome MapMatch::take(const Node& node, bool repeated)
{
    const Node& group = *node.resolved;
    if (!m_matcher.budget().descend()) {
        return Outcome::Failed;
    }
    if (group.form == Form::GroupChoice) {
        return takeChoice(group, repeated);
    }
    if (group.form == Form::Sequence) {
        Outcome outcome = Outcome::Matched;
        for (auto part = group.parts.begin(); outcome == Outcome::Matched && part != group.parts.end(); ++part) {
            outcome = take(**part, repeated && group.parts.size() == 1);
        }
        return outcome;
    }
    const Node& member = group.form == Form::Repeat ? *group.part().resolved : group;
    if (member.form != Form::Member) {
        return takeRepeated(group);
    }
    std::uint64_t count = 0;
    if (!claim(member, group.max, count)) {
        return Outcome::Cut;
    }
    return count >= group.min ? Outcome::Matched : Outcome::Failed;
}

MapMatch::Outcome MapMatch::takeRepeated(const Node& repeat)
{
    for (std::uint64_t count = 0; count < repeat.max; ++count) {
        const std::size_t before = handoutCount();
        const std::uint64_t taken = m_takenCount;
        const Outcome outcome = take(repeat.part(), repeat.max > 1);
        if (outcome == Outcome::Failed && count >= repeat.min) {
            rollBack(before);
            break;
        }
        if (outcome != Outcome::Matched || m_takenCount == taken) {
            return outcome;
        }
    }
    return Outcome::Matched;
}

MapMatch::Outcome MapMatch::takeChoice(const Node& choice, bool repeated)
{
    Outcome result = Outcome::Failed;
    const std::uint64_t taken = m_takenCount;
    for (const Node* alternative : choice.parts) {
        const std::size_t before = handoutCount();
        const Outcome outcome = take(*alternative, repeated);
        if (outcome == Outcome::Matched && (m_takenCount > taken || !repeated)) {
            return outcome;
        }
        if (outcome != Outcome::Matched) {
            rollBack(before);
        }
        if (outcome == Outcome::Cut && entry(m_cutIndex).state == State::Free) {
            set(m_cutIndex, State::Reserved, nullptr);
        }
        result = result == Outcome::Matched || outcome == Outcome::Failed ? result : outcome;
    }
    return result;
}

} // namespace cbor::cddl
