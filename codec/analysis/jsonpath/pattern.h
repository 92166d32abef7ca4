#pragma once

#include "codec/analysis/jsonpath/effort.h"

namespace cbor::jsonpath {

/// A regular expression of RFC 9485 (I-Regexp), in which `^` and `$` are anchors, as the JSONPath compliance suite has
/// them. It runs as an automaton over UTF-8, so a match never backtracks, can be cancelled, and counts its work.
class Pattern {
public:
    /// Counted repetitions are written out, which may give this many states.
    static constexpr std::size_t mostStates = 100'000;

    /// A text that is no I-Regexp fails with codes::badPattern, and one that is too large with codes::overLimit.
    static Result<Pattern> compile(std::string_view utf8);

    /// Whether all of `text` matches, or unless `whole`, any part of it. False if `effort` runs out.
    /// For one thread at a time.
    bool matches(Bytes text, bool whole, Effort& effort);
    [[nodiscard]] std::size_t stateCount() const { return m_states.size(); }

private:
    class Compiler;

    struct CharacterClass {
        std::vector<std::pair<char32_t, char32_t>> ranges;
        /// A bit for each QChar::Category.
        std::uint32_t categories = 0;
        bool isNegated = false;

        [[nodiscard]] bool contains(char32_t character) const;
    };

    /// All but Jump lead on to the state after them. The state after the last one accepts.
    struct State {
        enum class Type : std::uint8_t { Character, Fork, Jump, AtStart, AtEnd };
        Type type;
        /// The index of a Character's class, or the distance to the state that a Fork or a Jump leads to.
        std::ptrdiff_t operand = 0;
    };

    /// Adds to m_next the states that `first` leads to without a character, and returns how many it has tried.
    std::size_t reach(std::size_t first, bool atStart, bool atEnd);

    std::vector<State> m_states;
    std::vector<CharacterClass> m_classes;

    /// For each state, the last value of m_round in which reach() came to it.
    std::vector<std::uint64_t> m_reachedIn;
    std::uint64_t m_round = 0;
    std::vector<std::size_t> m_current;
    std::vector<std::size_t> m_next;
    std::vector<std::size_t> m_pending;
};

} // namespace cbor::jsonpath
