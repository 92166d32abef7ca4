#include "codec/analysis/cddl/match/array_match.h"

#include "codec/analysis/cddl/match/choice_search.h"

namespace cbor::cddl {

bool ArrayMatch::matchesAll(const Node& array)
{
    if (!array.isDraft11) {
        return endOf(array.part(), 0) == m_elements.count();
    }
    const auto takeFrom = [this](const Node& group, std::uint64_t position) { return endOf(group, position); };
    const auto tookAll = [this](std::uint64_t position) { return position == m_elements.count(); };
    return ChoiceSearch{m_matcher.budget(), takeFrom, tookAll}.matches(array);
}

std::optional<std::uint64_t> ArrayMatch::endOf(const Node& node, std::uint64_t position, bool repeated)
{
    const Node& group = *node.resolved;
    if (!m_matcher.budget().descend()) {
        return std::nullopt;
    }
    if (group.form == Form::Member) {
        const bool matched = position < m_elements.count() && m_matcher.matches(group.part(), m_elements.at(position));
        return matched ? std::optional(position + 1) : std::nullopt;
    }
    if (group.form == Form::Repeat) {
        return endOfRepeat(group, position);
    }
    if (group.form == Form::Sequence) {
        std::optional<std::uint64_t> end = position;
        for (auto part = group.parts.begin(); end && part != group.parts.end(); ++part) {
            end = endOf(**part, *end, repeated && group.parts.size() == 1);
        }
        return end;
    }
    std::optional<std::uint64_t> emptyMatch;
    for (const Node* alternative : group.parts) {
        const auto end = endOf(*alternative, position, repeated);
        if (end && (*end > position || !repeated)) {
            return end;
        }
        emptyMatch = end ? end : emptyMatch;
    }
    return emptyMatch;
}

std::optional<std::uint64_t> ArrayMatch::endOfRepeat(const Node& repeat, std::uint64_t position)
{
    for (std::uint64_t count = 0; count < repeat.max; ++count) {
        const auto end = endOf(repeat.part(), position, repeat.max > 1);
        if (!end) {
            return count >= repeat.min ? std::optional(position) : std::nullopt;
        }
        if (*end == position) {
            break;
        }
        position = *end;
    }
    return position;
}

} // namespace cbor::cddl
