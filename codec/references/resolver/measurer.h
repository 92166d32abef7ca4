#pragma once

#include "codec/core/base/progress.h"
#include "codec/core/item/route.h"
#include "codec/references/resolver/expander.h"

#include <unordered_set>

namespace cbor::references {

struct Totals {
    long double bytes = 0;
    /// How often Measurer::count()'s item occurs.
    long double occurrences = 0;
    /// Levels of containers and tags.
    std::size_t depth = 0;

    void add(const Totals& other);
};

/// Adds up an expansion without building it. It remembers the totals of entries, so its time follows the size of the
/// input, and it has a budget for the cases where that does not hold.
class Measurer {
public:
    /// Hears of each faulty reference once, while route() leads to the row that shows it. False ends the work.
    using FlawHandler = std::function<bool(const Flaw&)>;

    Measurer(ResolverPtr resolver, Progress& progress, FlawHandler onFlaw);

    /// Also counts the places at which the item with that key occurs, whole or as a part.
    void count(PlaceKey key);
    Totals measure(const Member& value);
    /// All top-level items of the resolver's source.
    Totals measureSource();

    [[nodiscard]] Route route() const;
    /// Whether the totals are lower bounds: the handler, the user or the budget ended the work.
    [[nodiscard]] bool stopped() const { return m_stopped; }
    [[nodiscard]] bool overBudget() const { return work() > m_budget; }

private:
    /// The slots of a value, or those that one part adds to an array.
    struct Level {
        Resolution resolution;
        ChainPtr chain;
        /// Set unless the slots come from parts.
        std::optional<SlotReader> reader;
        std::uint64_t left = 0;
        /// The slot that is being read, counted in the whole value, and the one after it.
        std::uint64_t slot = 0;
        std::uint64_t nextSlot = 0;
        bool isPart = false;
        bool isWhole = true;
        std::uint64_t workBefore = 0;
        Totals totals;
    };

    struct Contents {
        Totals totals;
        /// The work that the totals took.
        std::uint64_t steps = 0;
    };

    void visit(const Member& member);
    /// Adds up the siblings from `first` on that the expander takes.
    Expander::Skipped skim(const Member& first, std::uint64_t slotCount, Totals& totals);
    void visitSlots(Level& level);
    void visitPart(Level& parent);
    void open(Level level, std::uint64_t first, std::uint64_t count);
    void close();
    void remember(const Level& level);
    void finish(const Level& level, Totals contents);
    void report(const Flaw& flaw);
    [[nodiscard]] Totals& current() { return m_levels.empty() ? m_result : m_levels.back().totals; }
    [[nodiscard]] bool isCounted(const StoredPlace& place) const { return m_counted && place.key() == *m_counted; }
    [[nodiscard]] std::uint64_t work() const { return m_steps + m_evaluator.work(); }

    Evaluator m_evaluator;
    Expander m_expander;
    Progress& m_progress;
    FlawHandler m_onFlaw;
    std::optional<PlaceKey> m_counted;
    std::uint64_t m_memorableSteps;
    std::uint64_t m_budget;
    std::uint64_t m_steps = 0;
    bool m_stopped = false;
    std::optional<std::uint64_t> m_topSlot;
    std::vector<Level> m_levels;
    Totals m_result;
    std::unordered_map<PlaceKey, Contents, PlaceKey::Hash> m_contents;
    std::unordered_set<const Byte*> m_reported;
};

} // namespace cbor::references
