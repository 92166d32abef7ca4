#include "codec/analysis/cddl/explain/fit.h"
#include "codec/analysis/cddl/grammar/queries.h"
#include "codec/analysis/cddl/match/map_match.h"

#include <map>

namespace cbor::cddl {
namespace {

/// Hands out the entries of a map first, and tells about them afterwards, in the order of the map.
class MapAligner {
public:
    MapAligner(Matcher& matcher, const Item& map, Insight insight)
        : m_matcher(matcher), m_match(matcher, map), m_insight(insight)
    {
    }

    void run(const Node& map, const PlacementSink& sink)
    {
        place(map.part(), false);
        for (std::uint64_t index = 0; index < m_match.size() && !m_matcher.budget().halted(); ++index) {
            if (m_match.entry(index).state != State::Excused &&
                !sink(m_match.isFree(index) ? leftOver(map, index) : placementOf(index))) {
                return;
            }
        }
        for (const Node* missing : m_missing) {
            if (m_matcher.budget().halted() || !sink(placementOfMissing(*missing))) {
                return;
            }
        }
    }

private:
    using State = MapMatch::State;
    using Outcome = MapMatch::Outcome;

    Placement entryAt(std::uint64_t index, Placement::Verdict verdict, const Node* member)
    {
        const Item& key = m_match.key(index);
        return {verdict, member, (2 * index) + 1, &m_match.value(index), &key};
    }

    Placement placementOf(std::uint64_t index)
    {
        const auto& [state, member] = m_match.entry(index);
        if (state == State::Claimed) {
            return entryAt(index, Placement::Verdict::Matches, member);
        }
        Placement placement = entryAt(index, Placement::Verdict::Mismatch, member);
        if (const auto rivals = m_rivals.find(index); rivals != m_rivals.end()) {
            placement.rivals = rivals->second;
        }
        return placement;
    }

    /// `missing` is a Member or a GroupChoice.
    Placement placementOfMissing(const Node& missing)
    {
        const std::vector<const Node*> members = membersOf(missing);
        for (std::uint64_t index = 0; index < m_match.size() && m_matcher.budget().spend(); ++index) {
            const Node* taker = m_match.entry(index).member;
            const auto needsEntry = [&](const Node* member) {
                return member != taker && m_match.keyMatches(*member, index) &&
                       (member->key->isLiteral() || m_matcher.matches(member->part(), m_match.value(index)));
            };
            if (m_match.entry(index).state == State::Claimed && !taker->key->isLiteral() &&
                std::ranges::any_of(members, needsEntry)) {
                Placement placement = entryAt(index, Placement::Verdict::Missing, &missing);
                placement.takenBy = taker;
                return placement;
            }
        }
        return {Placement::Verdict::Missing, &missing};
    }

    /// An entry that no member has taken is judged by the members with its key, and by wildcards if there are none.
    Placement leftOver(const Node& map, std::uint64_t index)
    {
        std::vector<const Node*> members;
        std::ranges::copy_if(map.members, std::back_inserter(members),
                             [&](const Node* member) { return m_match.keyMatches(*member, index); });
        const auto isWildcard = [](const Node* member) { return !member->key->isLiteral(); };
        if (!std::ranges::all_of(members, isWildcard)) {
            std::erase_if(members, isWildcard);
        }
        if (members.empty()) {
            return entryAt(index, Placement::Verdict::Extra, nullptr);
        }
        std::vector<Fit> fits;
        for (const Node* member : members) {
            if (m_matcher.matches(member->part(), m_match.value(index))) {
                return entryAt(index, Placement::Verdict::Conflict, member);
            }
            fits.push_back(members.size() > 1 ? fitOf(m_matcher, member->part(), m_match.value(index), m_insight)
                                              : Fit());
        }
        const Pick pick = pickBest(fits);
        Placement placement = entryAt(index, Placement::Verdict::Mismatch, members[pick.best]);
        if (pick.isTie && !placement.item->isContainer()) {
            placement.rivals = members;
        }
        return placement;
    }

    void place(const Node& node, bool repeated)
    {
        const Node& group = *node.resolved;
        if (!m_matcher.budget().descend()) {
            return;
        }
        if (group.form == Form::GroupChoice) {
            placeChoice(group, repeated);
        } else if (group.form == Form::Sequence) {
            for (const Node* part : group.parts) {
                place(*part, repeated && group.parts.size() == 1);
            }
        } else if (group.form == Form::Member) {
            placeMember(group, 1, 1);
        } else if (group.part().resolved->form == Form::Member) {
            placeMember(*group.part().resolved, group.min, group.max);
        } else {
            placeRepeat(group);
        }
    }

    void placeMember(const Node& member, std::uint64_t min, std::uint64_t max)
    {
        std::uint64_t count = 0;
        for (; !m_match.claim(member, max, count); ++count) {
            m_match.set(m_match.cutIndex(), State::Mismatched, &member);
        }
        for (std::uint64_t index = 0; index < m_match.size() && count < min && m_matcher.budget().spend(); ++index) {
            if (m_match.isFree(index) && m_match.keyMatches(member, index)) {
                m_match.set(index, State::Mismatched, &member);
                ++count;
            }
        }
        if (count < min) {
            m_missing.push_back(&member);
        }
    }

    void placeRepeat(const Node& repeat)
    {
        for (std::uint64_t count = 0; count < repeat.max; ++count) {
            const std::size_t before = m_match.handoutCount();
            const std::uint64_t taken = m_match.takenCount();
            const Outcome outcome = m_match.take(repeat.part(), repeat.max > 1);
            if (outcome != Outcome::Matched) {
                m_match.rollBack(before);
                if (outcome == Outcome::Cut || count < repeat.min) {
                    place(repeat.part(), repeat.max > 1);
                }
            }
            if (m_match.takenCount() == taken) {
                return;
            }
        }
    }

    void placeChoice(const Node& choice, bool repeated)
    {
        const std::size_t before = m_match.handoutCount();
        if (m_match.take(choice, repeated) == Outcome::Matched) {
            return;
        }
        m_match.rollBack(before);
        if (choice.parts.size() == 1) {
            place(choice.part(), repeated);
            return;
        }
        std::vector<const Node*> alternatives;
        std::vector<Fit> fits;
        for (const Node* alternative : choice.parts) {
            if (Fit fit = tryOut(*alternative, repeated); fit.placed > 0) {
                alternatives.push_back(alternative);
                fits.push_back(std::move(fit));
            }
        }
        if (fits.empty()) {
            m_missing.push_back(&choice);
            return;
        }
        const Pick pick = pickBest(fits);
        const std::uint64_t clash = pick.clashSlot / 2;
        if (pick.isUndecided()) {
            m_match.set(clash, State::Mismatched, pick.rivals.front());
            excuseEntriesOf(choice);
        } else {
            place(*alternatives[pick.best], repeated);
        }
        if (!pick.rivals.empty()) {
            m_rivals[clash] = pick.rivals;
        }
    }

    void excuseEntriesOf(const Node& choice)
    {
        const std::vector<const Node*> members = membersOf(choice);
        for (std::uint64_t index = 0; index < m_match.size() && m_matcher.budget().spend(); ++index) {
            const auto hasKey = [&](const Node* member) { return m_match.keyMatches(*member, index); };
            if (m_match.isFree(index) && std::ranges::any_of(members, hasKey)) {
                m_match.set(index, State::Excused, nullptr);
            }
        }
    }

    Fit tryOut(const Node& group, bool repeated)
    {
        const std::size_t before = m_match.handoutCount();
        const auto missing = std::exchange(m_missing, {});
        const auto rivals = std::exchange(m_rivals, {});
        place(group, repeated);
        Fit fit;
        for (std::size_t number = before; number < m_match.handoutCount(); ++number) {
            const std::uint64_t index = m_match.handedOutIndex(number);
            if (m_match.entry(index).member != nullptr && !fit.add(m_matcher, placementOf(index), m_insight)) {
                break;
            }
        }
        for (const Node* member : m_missing) {
            fit.add(m_matcher, {Placement::Verdict::Missing, member}, m_insight);
        }
        m_match.rollBack(before);
        m_missing = missing;
        m_rivals = rivals;
        return fit;
    }

    Matcher& m_matcher;
    MapMatch m_match;
    Insight m_insight;
    std::vector<const Node*> m_missing;
    std::map<std::uint64_t, std::vector<const Node*>> m_rivals;
};

} // namespace

void alignMap(Matcher& matcher, const Node& map, const Item& item, Insight insight, const PlacementSink& sink)
{
    MapAligner(matcher, item, insight).run(map, sink);
}

} // namespace cbor::cddl
