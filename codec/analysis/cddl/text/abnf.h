#pragma once

#include "codec/analysis/cddl/budget/stack.h"
#include "codec/analysis/cddl/text/positions.h"
#include "codec/core/base/result.h"

#include <string>

namespace cbor::cddl {

class Budget;

/// A grammar of RFC 5234 and RFC 7405, as the controller of `.abnf` has it: an element, and then rules.
class Abnf {
public:
    struct Term {
        enum class Kind : std::uint8_t { Alternatives, Sequence, Repetition, Range };

        Kind kind = Kind::Alternatives;
        /// Indices into terms().
        std::vector<std::size_t> parts;
        /// Counts for a repetition, and characters for a range.
        std::uint64_t low = 0;
        std::uint64_t high = 0;
    };

    static Result<Abnf> compile(std::string_view text, StackLimit stack);

    /// Whether all of `text` matches. False also if the budget runs out.
    [[nodiscard]] bool matches(std::u32string_view text, Budget& budget) const;
    [[nodiscard]] const std::vector<Term>& terms() const { return m_terms; }
    [[nodiscard]] const Term& start() const { return m_terms[m_start]; }

private:
    Positions ends(const Term& term, Positions starts, std::u32string_view text, Budget& budget) const;

    std::vector<Term> m_terms;
    std::size_t m_start = 0;
};

} // namespace cbor::cddl
