#pragma once

#include "codec/analysis/cddl/match/matcher.h"
#include "codec/analysis/cddl/match/slot_window.h"

namespace cbor::cddl {

/// Matches groups against a map: each Member in turn claims entries from anywhere in it (RFC 8610 3.5.3).
///
/// A cut whose value does not match (3.5.4) fails everything up to the nearest group choice. That choice goes on, so
/// that `type: "a" // type: "b"` works, but from then on no wildcard can claim the entry.
class MapMatch {
public:
    enum class Outcome : std::uint8_t { Matched, Failed, Cut };
    enum class State : std::uint8_t {
        Free,
        /// Free, but a cut has kept it from wildcards.
        Reserved,
        Claimed,
        // Only explanations use these: given to a Member whose value it does not match, and not to be judged.
        Mismatched,
        Excused,
    };
    struct Entry {
        State state = State::Free;
        const Node* member = nullptr;
    };

    MapMatch(Matcher& matcher, const Item& map);

    /// Whether the group of a Map type takes every entry.
    bool matchesAll(const Node& map);
    /// Lets a group claim entries. Unless the group matches, the caller must roll back. `repeated` makes a choice pass
    /// over alternatives that take nothing.
    Outcome take(const Node& node, bool repeated = false);
    /// Claims matching entries until `count` is `max`. False at an entry that fails a cut; see cutIndex().
    bool claim(const Node& member, std::uint64_t max, std::uint64_t& count);
    [[nodiscard]] std::uint64_t cutIndex() const { return m_cutIndex; }

    [[nodiscard]] std::uint64_t size() const { return m_entries.size(); }
    [[nodiscard]] const Entry& entry(std::uint64_t index) const { return m_entries[index]; }
    [[nodiscard]] bool isFree(std::uint64_t index) const { return m_entries[index].state <= State::Reserved; }
    [[nodiscard]] std::uint64_t takenCount() const { return m_takenCount; }
    const Item& key(std::uint64_t index) { return m_slots.at(2 * index); }
    const Item& value(std::uint64_t index) { return m_slots.at((2 * index) + 1); }
    bool keyMatches(const Node& member, std::uint64_t index);
    /// Hands out an entry, which must be free.
    void set(std::uint64_t index, State state, const Node* member);

    /// Calls of set() are numbered, and can be undone back to any number.
    [[nodiscard]] std::size_t handoutCount() const { return m_handouts.size(); }
    [[nodiscard]] std::uint64_t handedOutIndex(std::size_t number) const { return m_handouts[number].index; }
    void rollBack(std::size_t handoutCount);

private:
    struct Handout {
        std::uint64_t index;
        State before;
    };

    Outcome takeRepeated(const Node& repeat);
    Outcome takeChoice(const Node& choice, bool repeated);

    Matcher& m_matcher;
    SlotWindow m_slots;
    std::vector<Entry> m_entries;
    std::vector<Handout> m_handouts;
    std::uint64_t m_firstFree = 0;
    std::uint64_t m_takenCount = 0;
    std::uint64_t m_cutIndex = 0;
    /// In a large map, where each Member goes on looking: the entries before that are taken, or not for it.
    std::unordered_map<const Node*, std::uint64_t> m_resumeAt;
};

} // namespace cbor::cddl
