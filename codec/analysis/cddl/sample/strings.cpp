#include "codec/analysis/cddl/sample/strings.h"

#include "codec/analysis/cddl/text/abnf.h"
#include "codec/analysis/cddl/text/regexp.h"

#include <QHash>

namespace cbor::cddl {
namespace {

constexpr std::uint64_t extraRounds = 3;
/// Parts of a pattern that one sample may go through.
constexpr int mostPatternSteps = 200'000;

/// Walks the text of a pattern, XSD or PCRE. It knows groups and quantifiers, and finds a character for anything else
/// by trying it out.
class RegexpSampler {
public:
    RegexpSampler(Dice& dice, const Regexp& regexp, StackLimit stack)
        : m_dice(dice), m_pattern(regexp.pattern()), m_pcre(regexp.isPcre()), m_stack(stack)
    {
    }

    QString alternatives(QStringView pattern)
    {
        std::vector<QStringView> branches;
        qsizetype start = 0;
        for (qsizetype at = 0; at < pattern.size(); at = atomEnd(pattern, at)) {
            if (pattern[at] == u'|') {
                branches.push_back(pattern.sliced(start, at - start));
                start = at + 1;
            }
        }
        branches.push_back(pattern.sliced(start));
        return m_stack.reached() ? QString() : branch(m_dice.oneOf(branches));
    }

    QString whole() { return alternatives(m_pattern); }

private:
    static qsizetype after(QStringView pattern, QChar closer, qsizetype from)
    {
        const qsizetype found = pattern.indexOf(closer, from);
        return found < 0 ? pattern.size() : found + 1;
    }

    qsizetype escapeEnd(QStringView pattern, qsizetype at) const
    {
        const QStringView rest = pattern.sliced(at + 1);
        if (rest.startsWith(u"p{", Qt::CaseInsensitive) || rest.startsWith(u"x{")) {
            return after(pattern, u'}', at);
        }
        return std::min(pattern.size(), at + (m_pcre && rest.startsWith(u'x') ? 4 : 2));
    }

    qsizetype atomEnd(QStringView pattern, qsizetype at) const
    {
        int groups = 0;
        int classes = 0;
        do {
            const QChar c = pattern[at];
            if (c == u'[' && (classes == 0 || !m_pcre || pattern.sliced(at).startsWith(u"[:"))) {
                ++classes;
            } else if (classes > 0) {
                classes -= c == u']' ? 1 : 0;
            } else {
                groups += c == u'(' ? 1 : c == u')' ? -1 : 0;
            }
            at = c == u'\\' ? escapeEnd(pattern, at) : at + (c.isHighSurrogate() ? 2 : 1);
        } while (at < pattern.size() && (groups > 0 || classes > 0));
        return std::min(at, pattern.size());
    }

    QString branch(QStringView pattern)
    {
        QString text;
        for (qsizetype at = 0; at < pattern.size();) {
            const qsizetype end = atomEnd(pattern, at);
            const QStringView atom = pattern.sliced(at, end - at);
            at = end;
            for (std::uint64_t rounds = quantifier(pattern, at); rounds > 0 && ++m_steps < mostPatternSteps; --rounds) {
                text += sampleOfAtom(atom);
            }
        }
        return text;
    }

    std::uint64_t quantifier(QStringView pattern, qsizetype& at)
    {
        const QChar c = at < pattern.size() ? pattern[at] : QChar();
        std::uint64_t min = c == u'+' ? 1 : 0;
        std::uint64_t max = c == u'?' ? 1 : std::numeric_limits<std::uint64_t>::max();
        if (c == u'{' && at + 1 < pattern.size() && pattern[at + 1].isDigit()) {
            const qsizetype end = after(pattern, u'}', at);
            const auto bounds = pattern.sliced(at + 1, end - at - 2).split(u',');
            min = bounds.first().toULongLong();
            max = bounds.last().isEmpty() ? max : std::max<std::uint64_t>(min, bounds.last().toULongLong());
            at = end;
        } else if (c == u'?' || c == u'*' || c == u'+') {
            ++at;
        } else {
            return 1;
        }
        // Lazy or possessive.
        at += at < pattern.size() && (pattern[at] == u'?' || pattern[at] == u'+') ? 1 : 0;
        // Now and then a long run, for patterns that also have a `.size`.
        return m_dice.few(min, max, m_dice.below(8) == 0 ? 40 : extraRounds);
    }

    QString sampleOfAtom(QStringView atom)
    {
        if (atom.startsWith(u'(') && atom.size() > 1) {
            static const QRegularExpression opening(QStringLiteral(R"(\A\((\?(P?<\w+>|'\w+'|[a-zA-Z-]*:|[>|]))?)"));
            const QStringView inside = atom.sliced(opening.match(atom.toString()).capturedLength()).chopped(1);
            // What is left with a question mark is an assertion or an option.
            return inside.startsWith(u'?') ? QString() : alternatives(inside);
        }
        if (atom.size() == 1 && atom != u"." && !(m_pcre && (atom == u"^" || atom == u"$"))) {
            return atom.toString();
        }
        auto known = m_characters.constFind(atom);
        if (known == m_characters.cend()) {
            known = m_characters.insert(atom, charactersOf(atom));
        }
        return known->isEmpty() ? QString() : m_dice.oneOf(*known);
    }

    /// Letters and digits if the atom has any, and else the first few characters that it has.
    QStringList charactersOf(QStringView atom) const
    {
        const auto regexp = Regexp::compile(atom.toString(), m_pcre);
        QStringList found;
        if (!regexp || regexp->matches({}) == true) {
            return found;
        }
        const auto tryOut = [&](char32_t code) {
            const QString character = QString::fromUcs4(&code, 1);
            if (!QChar::isSurrogate(code) && regexp->matches(character) == true) {
                found << character;
            }
        };
        std::ranges::for_each(std::u32string_view(U"abcdefghijklmnopqrstuvwxyzABCDEF0123456789"), tryOut);
        constexpr char32_t endOfSecondPlane = 0x20000;
        for (char32_t code = 0; found.isEmpty() && code < endOfSecondPlane; ++code) {
            // Control characters come last.
            tryOut(code < 0x7f ? (code + U' ') % 0x7f : code);
        }
        return found;
    }

    Dice& m_dice;
    QString m_pattern;
    bool m_pcre;
    StackLimit m_stack;
    QHash<QStringView, QStringList> m_characters;
    int m_steps = 0;
};

void appendAbnfSample(Dice& dice, const Abnf& abnf, const Abnf::Term& term, StackLimit stack, int& steps,
                      std::u32string& out)
{
    using TermKind = Abnf::Term::Kind;
    const auto appendPart = [&](std::size_t part) {
        appendAbnfSample(dice, abnf, abnf.terms()[part], stack, steps, out);
    };
    if (++steps > mostPatternSteps || stack.reached()) {
        return;
    }
    if (term.kind == TermKind::Range) {
        out += static_cast<char32_t>(dice.few(term.low, term.high, 94));
    } else if (term.kind == TermKind::Sequence) {
        std::ranges::for_each(term.parts, appendPart);
    } else if (term.kind == TermKind::Alternatives) {
        appendPart(dice.oneOf(term.parts));
    } else {
        // A grammar that contains itself would otherwise tend to grow for ever.
        constexpr int stepsWithExtras = 300;
        for (auto rounds = dice.few(term.low, term.high, steps < stepsWithExtras ? extraRounds : 0);
             rounds > 0 && steps <= mostPatternSteps; --rounds) {
            appendPart(term.parts[0]);
        }
    }
}

} // namespace

std::string sampleWord(Dice& dice, std::size_t size)
{
    static constexpr std::string_view consonants = "bdfgklmnprstv";
    static constexpr std::string_view vowels = "aeiou";
    std::string word;
    while (word.size() < size) {
        word += dice.oneOf(word.size() % 2 == 0 ? consonants : vowels);
    }
    return word;
}

std::string sampleBytes(Dice& dice, std::size_t size)
{
    std::string bytes(size, '\0');
    std::ranges::generate(bytes, [&] { return static_cast<char>(dice.below(256)); });
    return bytes;
}

std::string sampleOfRegexp(Dice& dice, const Regexp& regexp, StackLimit stack)
{
    return RegexpSampler(dice, regexp, stack).whole().toStdString();
}

std::u32string sampleOfAbnf(Dice& dice, const Abnf& abnf, StackLimit stack)
{
    std::u32string sample;
    int steps = 0;
    appendAbnfSample(dice, abnf, abnf.start(), stack, steps, sample);
    return sample;
}

} // namespace cbor::cddl
