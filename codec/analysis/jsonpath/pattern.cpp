#include "codec/analysis/jsonpath/pattern.h"

#include "codec/analysis/jsonpath/codes.h"
#include "codec/core/base/utf8.h"
#include "codec/core/base/wording.h"

#include <array>

namespace cbor::jsonpath {
namespace {

/// The bits of the general categories that a name of one or two letters stands for; 0 if there is no such name.
std::uint32_t categoriesNamed(std::string_view name)
{
    // In the order of QChar::Category.
    constexpr std::array<std::string_view, 30> names{"Mn", "Mc", "Me", "Nd", "Nl", "No", "Zs", "Zl", "Zp", "Cc",
                                                     "Cf", "Cs", "Co", "Cn", "Lu", "Ll", "Lt", "Lm", "Lo", "Pc",
                                                     "Pd", "Ps", "Pe", "Pi", "Pf", "Po", "Sm", "Sc", "Sk", "So"};
    std::uint32_t bits = 0;
    for (std::size_t i = 0; i < names.size() && !name.empty() && name != "Cs"; ++i) {
        bits |= names[i].starts_with(name) ? 1U << i : 0;
    }
    return bits;
}

/// A byte that is not UTF-8 reads as one replacement character.
CodePoint firstCharacterOf(Bytes text)
{
    constexpr Byte firstBeyondAscii = 0x80;
    return text.front() < firstBeyondAscii ? CodePoint{text.front(), 1}
                                           : decodeUtf8(text).value_or(CodePoint{QChar::ReplacementCharacter, 1});
}

} // namespace

/// Follows the grammar of RFC 9485 section 3. Distances between states are relative, so a run of states can be copied.
class Pattern::Compiler {
public:
    explicit Compiler(std::string_view text) : m_rest(text) {}

    Result<Pattern> run()
    {
        m_pattern.m_states = alternatives(0);
        if (!m_rest.empty()) {
            refuse(Tr::tr("a ) has no ( before it"));
        }
        if (m_failure) {
            return *m_failure;
        }
        m_pattern.m_reachedIn.resize(m_pattern.m_states.size() + 1);
        return std::move(m_pattern);
    }

private:
    using States = std::vector<State>;
    using Type = State::Type;
    static constexpr std::size_t deepestGroup = 64;

    void stop(const Problem& problem)
    {
        m_failure = m_failure.value_or(problem);
        m_rest = {};
    }
    void refuse(const QString& cause) { stop(Problem(codes::badPattern, QStringLiteral("%1"), cause)); }

    bool accept(char character)
    {
        const bool found = m_rest.starts_with(character);
        m_rest.remove_prefix(found ? 1 : 0);
        return found;
    }
    [[nodiscard]] bool startsWithAny(std::string_view characters) const
    {
        return !m_rest.empty() && characters.find(m_rest.front()) != std::string_view::npos;
    }

    /// Counts all states that are written, since a group that is dropped or repeated has taken its time too.
    void extend(States& states, const States& more)
    {
        m_written += more.size();
        if (states.size() + more.size() > mostStates || m_written > deepestGroup * mostStates) {
            stop(Problem(codes::overLimit, Tr::tr("with its repetitions written out, a pattern has over %1 parts"),
                         groupedNumber(mostStates)));
            return;
        }
        states.insert(states.end(), more.begin(), more.end());
    }

    States alternatives(std::size_t depth)
    {
        States all;
        std::vector<std::size_t> exits;
        States last = branch(depth);
        while (accept('|')) {
            all.push_back({Type::Fork, std::ssize(last) + 2});
            extend(all, last);
            exits.push_back(all.size());
            all.push_back({Type::Jump});
            last = branch(depth);
        }
        extend(all, last);
        for (const std::size_t exit : exits) {
            all[exit].operand = static_cast<std::ptrdiff_t>(all.size() - exit);
        }
        return all;
    }

    States branch(std::size_t depth)
    {
        States states;
        while (!m_rest.empty() && !startsWithAny("|)")) {
            extend(states, quantified(atom(depth)));
        }
        return states;
    }

    States quantified(States once)
    {
        if (accept('*')) {
            return repeated(once, 0, std::nullopt);
        }
        if (accept('+')) {
            return repeated(once, 1, std::nullopt);
        }
        if (accept('?')) {
            return repeated(once, 0, 1);
        }
        if (!accept('{')) {
            return once;
        }
        const std::optional<std::size_t> least = count();
        const std::optional<std::size_t> most = accept(',') ? count() : least;
        if (!least || !accept('}') || most.value_or(*least) < *least) {
            refuse(Tr::tr("a repetition is written {2}, {2,} or {2,5}"));
            return {};
        }
        return repeated(once, *least, most);
    }

    std::optional<std::size_t> count()
    {
        std::optional<std::size_t> number;
        for (; startsWithAny("0123456789"); m_rest.remove_prefix(1)) {
            number = std::min((10 * number.value_or(0)) + static_cast<std::size_t>(m_rest[0] - '0'), mostStates + 1);
        }
        return number;
    }

    States repeated(const States& once, std::size_t least, std::optional<std::size_t> most)
    {
        States states;
        const std::ptrdiff_t size = std::ssize(once);
        for (std::size_t i = 0; i < most.value_or(std::max<std::size_t>(least, 1)) && size > 0 && !m_failure; ++i) {
            if (i >= least) {
                // Whoever leaves out one copy leaves out the rest too.
                const auto copiesLeft = static_cast<std::ptrdiff_t>(most.value_or(0) - i);
                states.push_back({Type::Fork, most ? copiesLeft * (size + 1) : size + 2});
            }
            extend(states, once);
        }
        if (!most && size > 0) {
            states.push_back({Type::Fork, -size});
        }
        return states;
    }

    States atom(std::size_t depth)
    {
        if (accept('(')) {
            if (depth == deepestGroup) {
                stop(Problem(codes::overLimit, Tr::tr("a pattern has more than %1 levels of groups"),
                             groupedNumber(deepestGroup)));
                return {};
            }
            States group = alternatives(depth + 1);
            if (!accept(')')) {
                refuse(Tr::tr("a ( is not closed"));
            }
            return group;
        }
        if (accept('^')) {
            return {{Type::AtStart}};
        }
        if (accept('$')) {
            return {{Type::AtEnd}};
        }
        CharacterClass set;
        if (accept('.')) {
            set = {{{U'\n', U'\n'}, {U'\r', U'\r'}}, 0, true};
        } else if (accept('[')) {
            set = bracketedClass();
        } else if (!acceptCategory(set)) {
            const char32_t only = character("*+?]{}");
            set.ranges.emplace_back(only, only);
        }
        m_pattern.m_classes.push_back(std::move(set));
        return {{Type::Character, std::ssize(m_pattern.m_classes) - 1}};
    }

    CharacterClass bracketedClass()
    {
        CharacterClass set;
        set.isNegated = accept('^');
        for (bool isFirst = true; !m_failure && (isFirst || !accept(']')); isFirst = false) {
            if ((isFirst || m_rest.starts_with("-]")) && accept('-')) {
                set.ranges.emplace_back(U'-', U'-');
            } else if (!acceptCategory(set)) {
                const char32_t low = character("-[]");
                const char32_t high = !m_rest.starts_with("-]") && accept('-') ? character("-[]") : low;
                if (high < low) {
                    refuse(Tr::tr("a range of characters must go upwards"));
                }
                set.ranges.emplace_back(low, high);
            }
        }
        return set;
    }

    bool acceptCategory(CharacterClass& set)
    {
        if (!m_rest.starts_with("\\p{") && !m_rest.starts_with("\\P{")) {
            return false;
        }
        const std::size_t end = m_rest.find('}');
        const std::uint32_t bits = end == std::string_view::npos ? 0 : categoriesNamed(m_rest.substr(3, end - 3));
        if (bits == 0) {
            refuse(Tr::tr("\\p{…} takes a general category, such as L, Lu or Nd"));
            return true;
        }
        set.categories |= m_rest[1] == 'p' ? bits : ~bits;
        m_rest.remove_prefix(end + 1);
        return true;
    }

    /// One character, as it is or escaped. Those in `reserved` have to be escaped here.
    char32_t character(std::string_view reserved)
    {
        const bool isEscaped = accept('\\');
        if (m_rest.empty()) {
            refuse(isEscaped ? Tr::tr("it ends with a backslash") : Tr::tr("a [ is not closed"));
            return 0;
        }
        const auto [value, size] = firstCharacterOf(asBytes(m_rest));
        if (isEscaped ? !startsWithAny("()*+-.?[\\]^{|}nrt") : startsWithAny(reserved)) {
            refuse((isEscaped ? Tr::tr("there is no escape \\%1; write a class such as [0-9] or \\p{L}")
                              : Tr::tr("the %1 needs a backslash here"))
                       .arg(printable(m_rest.substr(0, size))));
            return 0;
        }
        m_rest.remove_prefix(size);
        const std::size_t control = isEscaped ? std::u32string_view(U"nrt").find(value) : std::u32string_view::npos;
        return control == std::u32string_view::npos ? value : std::u32string_view(U"\n\r\t")[control];
    }

    std::string_view m_rest;
    Pattern m_pattern;
    std::size_t m_written = 0;
    std::optional<Problem> m_failure;
};

Result<Pattern> Pattern::compile(std::string_view utf8)
{
    if (utf8.size() > mostStates) {
        return Problem(codes::overLimit, Tr::tr("a pattern is longer than %1"), byteCount(mostStates));
    }
    return Compiler(utf8).run();
}

bool Pattern::CharacterClass::contains(char32_t character) const
{
    const auto covers = [character](const auto& range) {
        return range.first <= character && character <= range.second;
    };
    const bool isListed = std::ranges::any_of(ranges, covers) ||
                          (categories != 0 && (categories >> unsigned{QChar::category(character)} & 1U) != 0);
    return isListed != isNegated;
}

std::size_t Pattern::reach(std::size_t first, bool atStart, bool atEnd)
{
    std::size_t tried = 0;
    m_pending.push_back(first);
    for (; !m_pending.empty(); ++tried) {
        const std::size_t index = m_pending.back();
        m_pending.pop_back();
        if (std::exchange(m_reachedIn[index], m_round) == m_round || index == m_states.size()) {
            continue;
        }
        const auto [type, operand] = m_states[index];
        if (type == State::Type::Character) {
            m_next.push_back(index);
            tried += m_classes[static_cast<std::size_t>(operand)].ranges.size() / Effort::smallStepsPerStep;
        }
        if (type == State::Type::Fork || type == State::Type::Jump) {
            m_pending.push_back(index + static_cast<std::size_t>(operand));
        }
        if (type == State::Type::Fork || (type == State::Type::AtStart && atStart) ||
            (type == State::Type::AtEnd && atEnd)) {
            m_pending.push_back(index + 1);
        }
    }
    return tried;
}

bool Pattern::matches(Bytes text, bool whole, Effort& effort)
{
    constexpr std::size_t triedBetweenCharges = 4096;
    m_next.clear();
    ++m_round;
    std::size_t tried = reach(0, true, text.empty());
    const auto accepts = [&] { return m_reachedIn.back() == m_round && (!whole || text.empty()); };
    while (!accepts() && !text.empty() && (!whole || !m_next.empty())) {
        if (tried >= triedBetweenCharges && !effort.spendSmall(std::exchange(tried, 0))) {
            return false;
        }
        const CodePoint character = firstCharacterOf(text);
        text = text.subspan(character.size);
        std::swap(m_current, m_next);
        m_next.clear();
        ++m_round;
        for (const std::size_t index : m_current) {
            if (m_classes[static_cast<std::size_t>(m_states[index].operand)].contains(character.value)) {
                tried += reach(index + 1, false, text.empty());
            }
        }
        tried += whole ? 0 : reach(0, false, text.empty());
    }
    return effort.spendSmall(tried) && accepts();
}

} // namespace cbor::jsonpath
