#pragma once

#include "codec/references/resolver/expander.h"

namespace cbor {

/// The expanders of one pass. Embedded CBOR has a resolver of its own, and so needs another.
class Expanders {
public:
    std::shared_ptr<references::Expander> of(const references::ResolverPtr& resolver);

private:
    /// The innermost comes last.
    std::vector<std::shared_ptr<references::Expander>> m_expanders;
};

/// Lets a pass over an item with references leave out the children that hold nothing of interest to it. The pass judges
/// them by their expanded bytes, many at a time, which is tens of times as fast as reading them as Items.
/// For one thread at a time.
class Skimmer {
public:
    using Run = references::Run;
    /// True if the pass need not see the items of the run. It should refuse all once its work is cancelled.
    using Filter = references::Expander::Filter;

    /// As Children, without the slots that the filter lets pass. It must not outlive its skimmer.
    class Cursor {
    public:
        /// A cursor that leaves out nothing.
        explicit Cursor(Children children) : m_children(std::move(children)) {}

        [[nodiscard]] bool atEnd() const { return m_children.atEnd(); }
        [[nodiscard]] const Item& current() const { return m_skimming ? m_skimming->current : m_children.current(); }
        [[nodiscard]] std::uint64_t slot() const { return m_children.slot(); }
        void advance();
        void advanceAfter(const Cursor& inner);

    private:
        friend class Skimmer;

        struct Skimming {
            const Filter& filter;
            std::shared_ptr<references::Expander> expander;
            Item parent;
            std::uint64_t slotCount;
            references::StoredPlace next;
            Item current;
        };

        void skim();

        /// The children; while skimming, they are read as stored.
        Children m_children;
        std::unique_ptr<Skimming> m_skimming;
    };

    explicit Skimmer(Filter filter) : m_filter(std::move(filter)) {}

    /// `depth` is the number of levels around `parent`.
    Cursor children(const Item& parent, std::size_t depth);

private:
    Filter m_filter;
    Expanders m_expanders;
};

/// Finds where two containers with references agree, as fast as a Skimmer. For one thread at a time.
class TwinSkimmer {
public:
    /// How many children in a row, up to `most`, have the same bytes in both, as stored and as expanded. It starts at
    /// the children that are written at these offsets, and may find too few.
    std::uint64_t countEqual(const Item& left, Offset leftChild, const Item& right, Offset rightChild,
                             std::uint64_t most);

private:
    Expanders m_left;
    Expanders m_right;
};

/// The items of a run as a Sequence, for as long as the filter is being called.
Item itemsOf(const Skimmer::Run& run);

} // namespace cbor
