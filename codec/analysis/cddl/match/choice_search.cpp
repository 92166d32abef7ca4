#include "codec/analysis/cddl/match/choice_search.h"

namespace cbor::cddl {

bool ChoiceSearch::matchesRest(Rest rest, std::uint64_t mark) const
{
    while (budget.descend()) {
        if (rest.groups.empty()) {
            if (rest.outer == nullptr) {
                return tookAll(mark);
            }
            rest = *rest.outer;
            continue;
        }
        const Node& group = *rest.groups.front()->resolved;
        rest.groups = rest.groups.subspan(1);
        if (group.form == Form::Sequence) {
            return matchesRest({group.parts, &rest}, mark);
        }
        if (group.form == Form::GroupChoice) {
            return std::ranges::any_of(
                group.parts, [&](Node* const& alternative) { return matchesRest({{&alternative, 1}, &rest}, mark); });
        }
        const auto next = take(group, mark);
        if (!next) {
            return false;
        }
        mark = *next;
    }
    return false;
}

} // namespace cbor::cddl
