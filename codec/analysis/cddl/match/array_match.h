#pragma once

#include "codec/analysis/cddl/match/matcher.h"
#include "codec/analysis/cddl/match/slot_window.h"

namespace cbor::cddl {

/// Matches groups against the elements of an array, as a parsing expression grammar (RFC 8610 appendix A): a choice
/// keeps its first success, and a repetition gives nothing back.
class ArrayMatch {
public:
    ArrayMatch(Matcher& matcher, const Item& array) : m_matcher(matcher), m_elements(array, matcher.budget()) {}

    /// Whether the group of an Array type takes every element.
    bool matchesAll(const Node& array);
    /// The position after a group that starts at `position`, if it matches there. Within a repetition, `repeated`
    /// makes a choice pass over alternatives that take nothing, which would otherwise hide all later ones.
    std::optional<std::uint64_t> endOf(const Node& node, std::uint64_t position, bool repeated = false);

    [[nodiscard]] SlotWindow& elements() { return m_elements; }

private:
    std::optional<std::uint64_t> endOfRepeat(const Node& repeat, std::uint64_t position);

    Matcher& m_matcher;
    SlotWindow m_elements;
};

} // namespace cbor::cddl
