#include "codec/analysis/cddl/explain/fit.h"
#include "codec/analysis/cddl/match/array_match.h"

namespace cbor::cddl {
namespace {

class ArrayAligner {
public:
    ArrayAligner(Matcher& matcher, const Item& array, Insight insight, const PlacementSink& sink)
        : m_matcher(matcher), m_match(matcher, array), m_insight(insight), m_sink(&sink)
    {
    }

    void run(const Node& group)
    {
        place(group, {}, false);
        if (remaining() > 0) {
            tell({Placement::Verdict::Extra, nullptr, m_position, &m_match.elements().at(m_position)});
        }
    }

private:
    /// What follows a group in its array: some groups, and then what follows those.
    struct Rest {
        std::span<Node* const> groups;
        const Rest* outer = nullptr;
        /// Bounds on the elements that all of it takes.
        std::uint64_t shortest = 0;
        std::uint64_t longest = 0;
        /// The groups are further rounds of a repetition.
        bool isOptional = false;
    };

    [[nodiscard]] std::uint64_t remaining() { return m_match.elements().count() - m_position; }
    [[nodiscard]] bool stopped() const { return m_stopped || m_matcher.budget().halted(); }
    void tell(const Placement& placement) { m_stopped = stopped() || !(*m_sink)(placement); }

    void place(const Node& node, const Rest& rest, bool repeated)
    {
        const Node& group = *node.resolved;
        if (stopped() || !m_matcher.budget().descend()) {
            return;
        }
        if (group.form == Form::Member) {
            placeMember(group);
        } else if (group.form == Form::Repeat) {
            placeRepeat(group, rest);
        } else if (group.form == Form::GroupChoice) {
            placeChoice(group, rest, repeated);
        } else {
            placeSequence(group, rest, repeated && group.parts.size() == 1);
        }
    }

    void placeMember(const Node& member)
    {
        if (remaining() == 0) {
            tell({Placement::Verdict::Missing, &member, m_position});
            return;
        }
        const Item& item = m_match.elements().at(m_position);
        const bool matches = m_matcher.matches(member.part(), item);
        tell({matches ? Placement::Verdict::Matches : Placement::Verdict::Mismatch, &member, m_position++, &item});
    }

    void placeSequence(const Node& sequence, const Rest& rest, bool repeated)
    {
        std::vector<Rest> rests(sequence.parts.size(), {{}, &rest, rest.shortest, rest.longest});
        for (std::size_t index = rests.size(); index-- > 1;) {
            rests[index - 1] = {std::span(sequence.parts).subspan(index), &rest,
                                saturatedSum(rests[index].shortest, sequence.part(index).shortest),
                                saturatedSum(rests[index].longest, sequence.part(index).longest)};
        }
        for (std::size_t index = 0; index < rests.size(); ++index) {
            place(sequence.part(index), rests[index], repeated);
        }
    }

    void placeRepeat(const Node& repeat, const Rest& rest)
    {
        const Node& body = repeat.part();
        for (std::uint64_t count = 0; count < repeat.max && !stopped(); ++count) {
            const std::uint64_t start = m_position;
            const std::uint64_t roundsLeft = repeat.max - count - 1;
            const Rest after{roundsLeft > 0 ? std::span(repeat.parts) : std::span<Node* const>(), &rest, rest.shortest,
                             saturatedSum(rest.longest, saturatedProduct(roundsLeft, body.longest)), true};
            const auto end = m_match.endOf(body, start, repeat.max > 1);
            if (end && body.resolved->form == Form::Member) {
                tell({Placement::Verdict::Matches, body.resolved, m_position++, &m_match.elements().at(start)});
            } else if ((end && *end > start) || count < repeat.min || isBrokenRound(body, after, rest)) {
                place(body, after, repeat.max > 1);
            }
            if (m_position == start) {
                return;
            }
        }
    }

    /// Whether elements that do not match a repeated group are a faulty round of it, or belong to what follows.
    bool isBrokenRound(const Node& body, const Rest& afterRound, const Rest& rest)
    {
        if (remaining() <= rest.shortest || body.longest == 0) {
            return false;
        }
        if (remaining() > rest.longest) {
            return true;
        }
        const std::vector<const Node*> successors = successorsIn(rest);
        if (std::ranges::any_of(
                successors, [&](const Node* next) { return m_match.endOf(*next, m_position, true) > m_position; })) {
            return false;
        }
        const int score = tryOut(body, afterRound, true).score;
        return std::ranges::none_of(successors, [&](const Node* next) {
            const Node& round = next->resolved->form == Form::Repeat ? next->resolved->part() : *next;
            const Fit fit = tryOut(round, {{}, nullptr, 0, unbounded}, true);
            return fit.placed > 0 && fit.score > score;
        });
    }

    /// The groups that the next element may be the start of.
    static std::vector<const Node*> successorsIn(const Rest& rest)
    {
        std::vector<const Node*> successors;
        for (const Rest* level = &rest; level != nullptr; level = level->outer) {
            for (const Node* group : level->groups) {
                successors.push_back(group);
                if (group->shortest > 0 && !level->isOptional) {
                    return successors;
                }
            }
        }
        return successors;
    }

    void placeChoice(const Node& choice, const Rest& rest, bool repeated)
    {
        bool mayBeEmpty = false;
        for (const Node* alternative : choice.parts) {
            const auto end = m_match.endOf(*alternative, m_position, repeated);
            if (end && (*end > m_position || !repeated)) {
                place(*alternative, rest, repeated);
                return;
            }
            mayBeEmpty = mayBeEmpty || end;
        }
        if (mayBeEmpty && remaining() <= rest.shortest) {
            return;
        }
        if (choice.parts.empty() || (remaining() == 0 && choice.parts.size() > 1)) {
            tell({Placement::Verdict::Missing, &choice, m_position});
            return;
        }
        std::vector<Fit> fits;
        fits.reserve(choice.parts.size());
        for (const Node* alternative : choice.parts) {
            fits.push_back(choice.parts.size() > 1 ? tryOut(*alternative, rest, repeated) : Fit());
        }
        const Pick pick = pickBest(fits);
        const PlacementSink* const outer = m_sink;
        const PlacementSink filter = [&](const Placement& placement) { return pick.forward(placement, *outer); };
        m_sink = &filter;
        place(choice.part(pick.best), rest, repeated);
        m_sink = outer;
    }

    Fit tryOut(const Node& group, const Rest& rest, bool repeated)
    {
        Fit fit;
        const PlacementSink weigh = [&](const Placement& placement) {
            return fit.add(m_matcher, placement, m_insight);
        };
        const std::uint64_t start = m_position;
        const PlacementSink* const outer = std::exchange(m_sink, &weigh);
        place(group, rest, repeated);
        if (remaining() > rest.longest) {
            tell({Placement::Verdict::Extra});
        }
        m_sink = outer;
        m_position = start;
        m_stopped = false;
        return fit;
    }

    Matcher& m_matcher;
    ArrayMatch m_match;
    Insight m_insight;
    const PlacementSink* m_sink;
    std::uint64_t m_position = 0;
    bool m_stopped = false;
};

} // namespace

void alignArray(Matcher& matcher, const Node& array, const Item& item, Insight insight, const PlacementSink& sink)
{
    ArrayAligner(matcher, item, insight, sink).run(array.part());
}

} // namespace cbor::cddl
