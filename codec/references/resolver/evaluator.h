#pragma once

#include "codec/references/resolver/resolution.h"

#include <unordered_map>

namespace cbor::references {

/// What all readers of one expanded source share. Safe to use from several threads.
class Resolver {
public:
    Resolver(const SourcePtr& source, const ReadOptions& options);
    /// For the source of an order that outlasts the resolver.
    Resolver(std::shared_ptr<DocumentOrder> order, const ReadOptions& options);

    [[nodiscard]] const EnvironmentPtr& root() const { return m_root; }
    [[nodiscard]] std::optional<PackedLayout> chosenLayout() const { return m_chosenLayout; }
    /// Whether passes over this source may use an Expander and a LinkMemo.
    [[nodiscard]] Pace pace() const { return m_pace; }
    /// Bytes in the source and the dictionary, by which budgets of work scale.
    [[nodiscard]] std::uint64_t inputSize() const { return m_inputSize; }

    [[nodiscard]] std::optional<Resolution> recall(PlaceKey key) const;
    void remember(PlaceKey key, const Resolution& resolution);
    /// Forgets all resolutions, if they have come to take much memory.
    void trim();

private:
    EnvironmentPtr m_root;
    std::optional<PackedLayout> m_chosenLayout;
    Pace m_pace;
    std::uint64_t m_inputSize;
    mutable std::mutex m_mutex;
    std::unordered_map<PlaceKey, Resolution, PlaceKey::Hash> m_resolutions;
    std::atomic<std::uint64_t> m_weight = 0;
};
using ResolverPtr = std::shared_ptr<Resolver>;

/// What is written at a place, as far as references go.
struct Link {
    enum class Type : std::uint8_t {
        /// An ordinary item.
        None,
        /// The place has the value of `target`.
        Forward,
        /// The place combines the hop's entry with the rump at `target`.
        Argument,
        /// The hop's entry has the keys, and the array at `target` the values.
        Record,
        Broken,
    };
    Type type = Type::None;
    Hop hop;
    StoredPlace target;
    bool inverted = false;
    FlawPtr flaw;
    /// If the content of the tag is a reference itself: the entries that lead to `target`.
    ChainPtr targetChain;
};

/// A quick test: false if an item with this head is its own value.
bool mayRefer(const Environment& environment, const Head& head);

/// Works out resolutions. For one thread at a time.
///
/// References can depend on each other in chains of any length, so evaluation recurses only a few levels. A place
/// below those is put off: the attempt is abandoned, that place is evaluated first, and the attempt is made again.
class Evaluator {
public:
    explicit Evaluator(ResolverPtr resolver) : m_resolver(std::move(resolver)) {}

    Resolution resolutionAt(const StoredPlace& place);
    /// Follows one link only.
    Link linkAt(const StoredPlace& place);
    /// The steps that the evaluator has taken so far.
    [[nodiscard]] std::uint64_t work() const { return m_work; }
    [[nodiscard]] const ResolverPtr& resolver() const { return m_resolver; }

private:
    friend class Composer;
    friend class LinkReader;

    /// Repeats `attempt` until it has run to its end. False if the budget ran out.
    template <class Attempt>
    bool drive(const Attempt& attempt);
    /// The functions below are for use within an attempt. Once the attempt is abandoned, they return at once, with
    /// results of no meaning.
    Resolution evaluate(const StoredPlace& place, bool isEntry = false);
    Resolution evaluateLink(const StoredPlace& place);
    Resolution evaluateMember(const Member& member);
    /// The value of `target`, which is or lies in the entry of `hop`.
    Resolution enter(const Hop& hop, const StoredPlace& target);
    /// The place at the end of all Forward links, without composing anything.
    StoredPlace forwarded(StoredPlace place);
    /// Counts work; false if the attempt is abandoned.
    bool charge(std::uint64_t steps);
    /// As charge(), for pieces that are each kept in memory.
    bool chargePieces(std::uint64_t count);
    [[nodiscard]] bool abandoned() const { return m_putOff || m_work > m_workLimit; }
    void closeEntries(std::size_t keep);

    ResolverPtr m_resolver;
    std::uint64_t m_work = 0;
    std::uint64_t m_workLimit = 0;
    unsigned m_depth = 0;
    std::optional<StoredPlace> m_putOff;
    std::unordered_map<PlaceKey, Resolution, PlaceKey::Hash> m_finished;
    /// The entries whose own resolutions are being worked out, and the position of each.
    std::vector<Hop> m_open;
    std::unordered_map<PlaceKey, std::size_t, PlaceKey::Hash> m_openAt;
};

} // namespace cbor::references
