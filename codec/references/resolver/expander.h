#pragma once

#include "codec/references/packed/numbering.h"
#include "codec/references/resolver/link_memo.h"

namespace cbor::references {

/// Consecutive items with their references expanded: the bytes that writeCbor() would write for them.
struct Run {
    Bytes bytes;
    std::uint64_t slotCount;
    /// Where the items are written.
    const Source& source;
    ByteRange stored;
};

/// The shortcut of passes over a whole source. It writes out small items straight from their stored bytes, a few
/// kilobytes at a time, so that a pass can use its fast loop for plain data on them.
///
/// It knows the common references: to shared items, strings and values, affixes of strings and arrays, and records. It
/// declines an item with any other, with a fault, or with a large or deep expansion, and all items while it has done
/// work out of proportion to the input. Those are left to the general way. For one thread at a time.
class Expander {
public:
    /// No item of a run is nested deeper.
    static constexpr unsigned deepest = 48;

    /// Whether the pass is done with a run. A run that is refused comes again item by item.
    using Filter = std::function<bool(const Run&)>;
    struct Skipped {
        std::uint64_t slotCount = 0;
        Offset end = 0;
    };

    explicit Expander(ResolverPtr resolver);
    Expander(const Expander&) = delete;
    Expander& operator=(const Expander&) = delete;
    ~Expander();

    [[nodiscard]] const ResolverPtr& resolver() const { return m_evaluator.resolver(); }
    /// Also declines the items in which the one that is written at `address` occurs, whole or as a part.
    void avoid(const Byte* address) { m_avoided = address; }

    /// Whether skip() may be used for children within this chain, at that level of the expansion.
    static bool appliesTo(const ChainPtr& chain, std::size_t depth);
    /// Hands over up to `slotCount` siblings from `first` on, as far as the first that it declines or that is refused.
    Skipped skip(const StoredPlace& first, std::uint64_t slotCount, const Filter& isDone);

private:
    struct Area;
    struct Scratch;
    /// No item that leafSizes knows is longer. Copying that much, whatever its size, takes two instructions.
    static constexpr std::size_t leafBytes = 32;
    /// The value of a one-byte reference, if it is a short leaf.
    struct Alias {
        std::array<Byte, leafBytes> bytes{};
        unsigned size = 0;
    };

    /// The functions below write out the items at `at`, and return their end; null if they decline.
    const Byte* item(const Area& area, const Byte* at, unsigned depth);
    const Byte* items(const Area& area, const Byte* at, std::uint64_t count, unsigned depth);
    const Byte* nonLeaf(const Area& area, const Byte* at, unsigned depth);
    const Byte* container(const Area& area, const Byte* at, const Head& head, unsigned depth);
    const Byte* reference(const Area& area, const Byte* at, const Head& head, unsigned depth);
    const Byte* learnAlias(const Area& area, const Byte* at, const Head& head, unsigned depth);
    const Byte* itemAt(const Area& near, const StoredPlace& place, unsigned depth);
    const Byte* concatenation(const Area& area, const Link& link, unsigned depth);
    const Byte* record(const Area& area, const StoredPlace& keys, const Byte* values, bool dropsUndefined,
                       unsigned depth);

    bool write(const Byte* from, std::uint64_t size);
    [[nodiscard]] std::uint64_t written() const;
    [[nodiscard]] std::uint64_t work() const { return m_work + m_evaluator.work(); }

    Evaluator m_evaluator;
    LinkMemo m_links;
    std::unique_ptr<Scratch> m_scratch;
    EnvironmentPtr m_aliasEnvironment;
    std::array<Alias, packed::simpleReferences> m_aliases;
    Byte* m_out = nullptr;
    const Byte* m_outEnd = nullptr;
    const Byte* m_avoided = nullptr;
    std::uint64_t m_work = 0;
    std::uint64_t m_usefulWork = 0;
    std::uint64_t m_budget;
    std::uint64_t m_runBudget = 0;
};

} // namespace cbor::references
