#include "codec/analysis/cddl/text/abnf.h"

#include "codec/analysis/cddl/budget/budget.h"
#include "codec/analysis/cddl/grammar/codes.h"
#include "codec/core/base/wording.h"
#include "codec/core/spelling/characters.h"

#include <charconv>
#include <map>

namespace cbor::cddl {
namespace {

using Term = Abnf::Term;

/// After a fault it acts as if the text had ended.
class AbnfParser {
public:
    AbnfParser(std::string_view text, std::vector<Term>& terms, StackLimit stack)
        : m_text(text), m_terms(terms), m_stack(stack)
    {
    }

    Result<std::size_t> run()
    {
        skipSpace();
        const std::size_t start = alternatives();
        while (m_at < m_text.size()) {
            rule();
        }
        for (const auto& [name, term] : m_rules) {
            if (m_terms[term].parts.empty()) {
                fail(Tr::tr("%1 is not defined (nor are core rules such as DIGIT, unless they are written out)")
                         .arg(printable(name)));
            }
        }
        std::vector<Start> starts(m_terms.size());
        for (std::size_t term = 0; term < m_terms.size() && m_fault.isEmpty(); ++term) {
            mayBeEmpty(term, starts);
        }
        return m_fault.isEmpty() ? Result<std::size_t>(start)
                                 : Problem(codes::schemaBrokenPattern, Tr::tr("in this ABNF, %1"), m_fault);
    }

private:
    enum class Start : std::uint8_t { Unknown, OnPath, MayBeEmpty, NeverEmpty };

    [[nodiscard]] char peek() const { return ascii::at(m_text, m_at); }

    bool accept(char c)
    {
        const bool found = m_at < m_text.size() && ascii::toLower(peek()) == c;
        m_at += found ? 1 : 0;
        return found;
    }

    void fail(const QString& message)
    {
        m_fault = m_fault.isEmpty() ? message : m_fault;
        m_at = m_text.size();
    }

    void expected(const QString& what)
    {
        const std::string_view before = m_text.substr(0, m_at);
        fail(Tr::tr("line %1 lacks %2").arg(std::ranges::count(before, '\n') + 1).arg(what));
    }

    /// Line breaks count as space too, so that indented rules work: seesRule() tells where one ends.
    void skipSpace()
    {
        while (m_at = ascii::skipBlanks(m_text, m_at), peek() == ';') {
            m_at = ascii::lineEnd(m_text, m_at);
        }
    }

    [[nodiscard]] std::size_t nameEnd() const
    {
        const auto belongs = [](char c) { return ascii::isLetterOrDigit(c) || c == '-'; };
        return ascii::isLetter(peek()) ? ascii::skipWhile(m_text, m_at, belongs) : m_at;
    }

    [[nodiscard]] bool seesRule() const
    {
        return nameEnd() > m_at && ascii::at(m_text, ascii::skipBlanks(m_text, nameEnd())) == '=';
    }

    std::size_t add(Term term)
    {
        m_terms.push_back(std::move(term));
        return m_terms.size() - 1;
    }

    std::size_t ruleName()
    {
        std::string name(m_text.substr(m_at, nameEnd() - m_at));
        m_at += name.size();
        std::ranges::transform(name, name.begin(), ascii::toLower);
        const auto known = m_rules.find(name);
        return known != m_rules.end() ? known->second : m_rules[name] = add({});
    }

    /// A name that is defined again, as when two grammars each bring DIGIT, gains an alternative.
    void rule()
    {
        if (!seesRule()) {
            expected(Tr::tr("a rule name and ="));
            return;
        }
        const std::size_t named = ruleName();
        skipSpace();
        accept('=');
        accept('/');
        const std::size_t body = alternatives();
        m_terms[named].parts.push_back(body);
    }

    std::size_t alternatives()
    {
        if (m_stack.reached()) {
            fail(Tr::tr("brackets are nested too deeply"));
            return 0;
        }
        Term choice;
        do {
            Term sequence{Term::Kind::Sequence};
            do {
                skipSpace();
                sequence.parts.push_back(repetition());
                skipSpace();
            } while (m_at < m_text.size() && peek() != '/' && peek() != ')' && peek() != ']' && !seesRule());
            choice.parts.push_back(sequence.parts.size() == 1 ? sequence.parts[0] : add(sequence));
        } while (accept('/'));
        return choice.parts.size() == 1 ? choice.parts[0] : add(choice);
    }

    std::optional<std::uint64_t> number(int radix)
    {
        std::uint32_t value = 0;
        const auto parsed = std::from_chars(m_text.data() + m_at, m_text.data() + m_text.size(), value, radix);
        if (parsed.ec != std::errc()) {
            return std::nullopt;
        }
        m_at = static_cast<std::size_t>(parsed.ptr - m_text.data());
        return value;
    }

    std::size_t repetition()
    {
        const auto low = number(10);
        if (accept('*')) {
            const std::uint64_t high = number(10).value_or(std::numeric_limits<std::uint64_t>::max());
            if (high < low.value_or(0)) {
                expected(Tr::tr("bounds that go upwards"));
            }
            return add({Term::Kind::Repetition, {element()}, low.value_or(0), high});
        }
        return low ? add({Term::Kind::Repetition, {element()}, *low, *low}) : element();
    }

    std::size_t element()
    {
        if (ascii::isLetter(peek()) && !seesRule()) {
            return ruleName();
        }
        if (const bool optional = accept('['); optional || accept('(')) {
            const std::size_t inner = alternatives();
            if (!accept(optional ? ']' : ')')) {
                expected(Tr::tr("a closing bracket"));
            }
            return optional ? add({Term::Kind::Repetition, {inner}, 0, 1}) : inner;
        }
        if (!accept('%') || accept('i')) {
            return quoted(false);
        }
        return accept('s') ? quoted(true) : codes(accept('x') ? 16 : accept('d') ? 10 : accept('b') ? 2 : 0);
    }

    std::size_t quoted(bool caseSensitive)
    {
        const std::size_t end = m_text.find_first_of("\"\n", m_at + 1);
        if (!accept('"') || ascii::at(m_text, end) != '"') {
            expected(Tr::tr("a rule name, a quoted string or a %x value"));
            return 0;
        }
        const auto exactly = [this](char c) {
            const auto code = static_cast<unsigned char>(c);
            return add({Term::Kind::Range, {}, code, code});
        };
        Term sequence{Term::Kind::Sequence};
        for (const char c : m_text.substr(m_at, end - m_at)) {
            constexpr char caseBit = 0x20;
            sequence.parts.push_back(
                caseSensitive || !ascii::isLetter(c)
                    ? exactly(c)
                    : add({Term::Kind::Alternatives, {exactly(c), exactly(static_cast<char>(c ^ caseBit))}}));
        }
        m_at = end + 1;
        return add(sequence);
    }

    std::size_t codes(int radix)
    {
        Term sequence{Term::Kind::Sequence};
        do {
            const auto low = radix == 0 ? std::nullopt : number(radix);
            const auto high = low && accept('-') ? number(radix) : low;
            if (!high || *high < *low) {
                expected(Tr::tr("a value or an upward range after %"));
                return 0;
            }
            sequence.parts.push_back(add({Term::Kind::Range, {}, *low, *high}));
        } while (accept('.'));
        return sequence.parts.size() == 1 ? sequence.parts[0] : add(sequence);
    }

    /// Finds left recursion on the way.
    bool mayBeEmpty(std::size_t index, std::vector<Start>& starts)
    {
        if (starts[index] == Start::OnPath || m_stack.reached()) {
            const auto named = std::ranges::find(m_rules, index, &decltype(m_rules)::value_type::second);
            fail(Tr::tr("%1 is left-recursive")
                     .arg(named != m_rules.end() ? printable(named->first) : Tr::tr("a rule")));
        } else if (starts[index] == Start::Unknown) {
            starts[index] = Start::OnPath;
            const Term& term = m_terms[index];
            const auto empty = [&](std::size_t part) { return mayBeEmpty(part, starts); };
            const bool result = term.kind == Term::Kind::Sequence
                                    ? std::ranges::all_of(term.parts, empty)
                                    : std::ranges::count_if(term.parts, empty) > 0 ||
                                          (term.kind == Term::Kind::Repetition && term.low == 0);
            starts[index] = result ? Start::MayBeEmpty : Start::NeverEmpty;
        }
        return starts[index] == Start::MayBeEmpty;
    }

    std::string_view m_text;
    std::vector<Term>& m_terms;
    StackLimit m_stack;
    std::size_t m_at = 0;
    std::map<std::string, std::size_t> m_rules;
    QString m_fault;
};

} // namespace

Result<Abnf> Abnf::compile(std::string_view text, StackLimit stack)
{
    Abnf abnf;
    const auto start = AbnfParser(text, abnf.m_terms, stack).run();
    if (!start) {
        return start.error();
    }
    abnf.m_start = *start;
    return abnf;
}

bool Abnf::matches(std::u32string_view text, Budget& budget) const
{
    return std::ranges::binary_search(ends(start(), {0}, text, budget), text.size());
}

Positions Abnf::ends(const Term& term, Positions starts, std::u32string_view text, Budget& budget) const
{
    if (starts.empty() || !budget.descend(starts.size())) {
        return {};
    }
    Positions result;
    switch (term.kind) {
    case Term::Kind::Range:
        std::erase_if(starts,
                      [&](std::size_t at) { return at == text.size() || text[at] < term.low || text[at] > term.high; });
        std::ranges::for_each(starts, [](std::size_t& at) { ++at; });
        return starts;
    case Term::Kind::Sequence:
        for (const std::size_t part : term.parts) {
            starts = ends(m_terms[part], std::move(starts), text, budget);
        }
        return starts;
    case Term::Kind::Repetition:
        return repeatedEnds(std::move(starts), term.low, term.high,
                            [&](const Positions& from) { return ends(m_terms[term.parts[0]], from, text, budget); });
    case Term::Kind::Alternatives:
        for (const std::size_t part : term.parts) {
            std::ranges::copy(ends(m_terms[part], starts, text, budget), std::back_inserter(result));
        }
        break;
    }
    return normalized(std::move(result));
}

} // namespace cbor::cddl
