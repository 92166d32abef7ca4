#pragma once

#include "codec/analysis/cddl/budget/budget.h"
#include "codec/analysis/cddl/grammar/node.h"
#include "codec/analysis/cddl/match/match_options.h"
#include "codec/analysis/cddl/match/memo.h"

namespace cbor::cddl {

/// Decides whether items match types (RFC 8610 appendices A and C). It gives no reasons: see explain/ for those.
///
/// At Pace::Fast, items without references take a loop over their bytes for as long as their types are simple
/// (match_stored.cpp). Everything else goes through Item, and returns to that loop for its children.
class Matcher {
public:
    Matcher(const MatchOptions& options, Budget& budget) : m_options(options), m_budget(budget), m_json(options.json) {}

    /// A damaged or unresolved item matches every type. If the budget only glances, so does an item that would take too
    /// long to judge. Otherwise the result is false once the budget has halted.
    bool matches(const Node& type, const Item& item);
    /// Whether the item is of a kind, and has a tag number, that the type is about.
    [[nodiscard]] bool admits(const Node& type, const Item& item) const;
    /// Whether a string or a container passes the operator of a control, whatever its target.
    bool passesControl(const Node& control, const Item& item);

    [[nodiscard]] Budget& budget() const { return m_budget; }
    [[nodiscard]] const MatchOptions& options() const { return m_options; }

    /// Sets the memo aside while the matcher works on an item that was decoded or made up, since the bytes of such an
    /// item will be freed and their addresses used again.
    class Detour {
    public:
        Detour(Matcher& matcher, bool json);
        /// For the content of `string` under a control; does nothing if that is stored in place.
        Detour(Matcher& matcher, const Node& control, const Item& string);
        Detour(const Detour&) = delete;
        Detour& operator=(const Detour&) = delete;
        ~Detour();

    private:
        Matcher& m_matcher;
        std::optional<Memo> m_outerMemo;
        bool m_outerJson;
    };

private:
    bool matchesItem(const Node& type, const Item& item);
    bool matchesThroughItem(const Node& type, const Item& item);
    bool matchesForm(const Node& type, const Item& item);
    /// For integers, floats and simple values.
    bool matchesScalar(const Node& type, const Head& head);
    bool matchesScalarExactly(const Node& type, const Head& head);
    bool scalarPassesControl(const Node& control, const Head& head);
    bool stringPassesControl(const Node& control, const Item& string);

    /// The result of `match`, unless the memo knows how `type` fared with the item of that `identity`. A result is kept
    /// if it took over `worthRemembering` steps.
    template <class Match>
    bool remembering(const Node& type, const void* identity, std::uint64_t worthRemembering, const Match& match,
                     const std::shared_ptr<const Reference>& keeper = {})
    {
        if (const auto known = m_memo.find(type, identity)) {
            return *known;
        }
        const std::uint64_t firstStep = m_budget.steps();
        const bool matched = match();
        if (m_budget.steps() - firstStep > worthRemembering && !m_budget.halted()) {
            m_memo.remember(type, identity, matched, keeper);
        }
        return matched;
    }
    static constexpr std::uint64_t costlyForStoredItem = 256;
    static constexpr std::uint64_t costlyForSharedItem = 16;

    /// The fast loop. Its functions take resolved types and complete items, and return the end of the item, or null for
    /// a mismatch.
    const Byte* stored(const Node& type, const Byte* at, const SourcePtr& source);
    const Byte* storedInDetail(const Node& type, const Byte* at, const SourcePtr& source);
    const Byte* storedForm(const Node& type, const Head& head, const Byte* at, const SourcePtr& source);
    const Byte* storedArray(const Node& type, const Head& head, const Byte* at, const SourcePtr& source);
    const Byte* storedMap(const Node& type, const Head& head, const Byte* at, const SourcePtr& source);
    const Byte* storedThroughItem(const Node& type, const Byte* at, const SourcePtr& source);
    const Byte* skip(const Head& head, const Byte* at, const SourcePtr& source);

    const MatchOptions& m_options;
    Budget& m_budget;
    bool m_json;
    Memo m_memo;
};

/// The steps that it costs to find the end of an item of that size.
constexpr std::uint64_t stepsToSkip(std::uint64_t bytes)
{
    // Source::endOf() never walks further.
    constexpr std::uint64_t longestWalk = 32U << 10U;
    return 1 + (std::min(bytes, longestWalk) / 32);
}

} // namespace cbor::cddl
