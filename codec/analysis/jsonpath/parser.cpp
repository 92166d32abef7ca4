#include "codec/analysis/jsonpath/parser.h"

#include "codec/analysis/jsonpath/codes.h"
#include "codec/analysis/jsonpath/literals.h"
#include "codec/analysis/jsonpath/pattern.h"
#include "codec/core/base/utf8.h"
#include "codec/core/base/wording.h"
#include "codec/core/item/value.h"
#include "codec/core/spelling/characters.h"

namespace cbor::jsonpath {
namespace {

struct FunctionEntry {
    std::string_view name;
    Operation operation;
    std::size_t parameterCount;
    /// Its parameter is of NodesType. All others are of ValueType.
    bool takesNodes = false;
};

constexpr std::array<FunctionEntry, 8> functionEntries{{{"length", Operation::Length, 1},
                                                        {"count", Operation::Count, 1, true},
                                                        {"match", Operation::Match, 2},
                                                        {"search", Operation::Search, 2},
                                                        {"value", Operation::Value, 1, true},
                                                        {"tag", Operation::Tag, 1},
                                                        {"type", Operation::Type, 1},
                                                        {"size", Operation::Size, 1}}};

bool isPatternTest(const Expression& expression)
{
    return expression.operation == Operation::Match || expression.operation == Operation::Search;
}

Expression negated(Expression operand)
{
    Expression result{Operation::Not};
    result.operands.push_back(std::move(operand));
    return result;
}

/// Descends the grammar of RFC 9535 appendix A. The first error moves it to the end of the text, where all loops stop.
class QueryParser {
public:
    QueryParser(const QString& text, const Dialects& dialects) : m_text(text.toStdString()), m_dialects(dialects) {}

    Result<ParsedQuery, SyntaxError> run()
    {
        Path whole;
        if (peek() == '$') {
            whole = path();
        } else {
            fail(0, Tr::tr("a query starts with $"));
        }
        if (m_at < m_text.size()) {
            expected(Tr::tr("'.' or '['"));
        }
        if (m_error) {
            return *m_error;
        }
        return ParsedQuery{std::move(whole), std::move(m_warnings)};
    }

    [[nodiscard]] const std::optional<Path>& candidatesAtEnd() const { return m_candidates; }

private:
    [[nodiscard]] char peek() const { return ascii::at(m_text, m_at); }
    void skipBlanks() { m_at = ascii::skipBlanks(m_text, m_at); }

    bool accept(std::string_view token)
    {
        const bool found = std::string_view(m_text).substr(m_at).starts_with(token);
        m_at += found ? token.size() : 0;
        return found;
    }

    /// Skips the blanks before and after the token, if it is there.
    bool acceptAmidBlanks(std::string_view token)
    {
        const std::size_t before = m_at;
        skipBlanks();
        if (!accept(token)) {
            m_at = before;
            return false;
        }
        skipBlanks();
        return true;
    }

    /// The error covers the text from `start` to the current place, or else the name or character at `start`.
    void fail(std::size_t start, const QString& message)
    {
        if (!m_error) {
            const std::string_view text = m_text;
            const std::size_t end = m_at > start ? m_at : std::max(endOfName(text, start), start + 1);
            m_error = {toQString(text.substr(0, start)).size(), toQString(text.substr(start, end - start)).size(),
                       message};
        }
        m_at = m_text.size();
    }

    void expected(const QString& what)
    {
        fail(m_at, Tr::tr("expected %1, but found %2").arg(what, characterName(m_text, m_at)));
    }

    void close(std::string_view bracket, const QString& what)
    {
        skipBlanks();
        if (accept(bracket)) {
            return;
        }
        if (peek() == '=') {
            fail(m_at, Tr::tr("equality is written ==, between two values"));
        }
        expected(what);
    }

    Path path()
    {
        Path result{m_text[m_at++] == '$'};
        m_openPaths.push_back(&result);
        for (;;) {
            const std::size_t next = ascii::skipBlanks(m_text, m_at);
            if (ascii::at(m_text, next) != '.' && ascii::at(m_text, next) != '[') {
                break;
            }
            m_at = next;
            if (++m_segmentCount > mostSegments) {
                fail(m_at, Tr::tr("a query may have %1 segments").arg(mostSegments));
                break;
            }
            readSegment(result.segments.emplace_back());
        }
        m_openPaths.pop_back();
        return result;
    }

    void readSegment(Segment& segment)
    {
        segment.isDescendant = accept("..");
        const bool hasDot = segment.isDescendant || accept(".");
        if ((segment.isDescendant || !hasDot) && accept("[")) {
            skipBlanks();
            do {
                segment.selectors.push_back(selector());
            } while (acceptAmidBlanks(","));
            close("]", Tr::tr("']'"));
        } else if (accept("*")) {
            segment.selectors.emplace_back(WildcardSelector());
        } else if (const std::size_t end = endOfName(m_text, m_at); end > m_at && !ascii::isDigit(peek())) {
            const std::size_t start = std::exchange(m_at, end);
            segment.selectors.push_back(keySelector(textItem(std::string_view(m_text).substr(start, end - start))));
            if (peek() == '-') {
                fail(start, Tr::tr("a name with a hyphen is written in brackets, as in ['a-b']"));
            }
        } else {
            if (m_at == m_text.size() && !m_error) {
                noteCandidates();
            }
            expected(Tr::tr("a name or '*'"));
        }
    }

    /// Joins the open paths, with a wildcard for the unfinished last segment of each.
    void noteCandidates()
    {
        m_candidates.emplace();
        std::vector<Segment>& segments = m_candidates->segments;
        for (const Path* open : m_openPaths) {
            if (open->isAbsolute) {
                segments.clear();
            }
            segments.insert(segments.end(), open->segments.begin(), open->segments.end());
            segments.back().selectors = {WildcardSelector()};
        }
    }

    static Selector keySelector(const Item& key)
    {
        auto canonical = canonicalBytes(key, limits::expansionBytes);
        return KeySelector{canonical ? Item::top(Source::own(std::move(*canonical))) : key,
                           key.kind() == Kind::TextString ? toQString(key.payload().text()) : QString()};
    }

    Selector selector()
    {
        if (accept("*")) {
            return WildcardSelector();
        }
        if (accept("?")) {
            skipBlanks();
            return FilterSelector{std::make_shared<const Expression>(disjunction())};
        }
        if (peek() == ':') {
            return sliceFrom(std::nullopt);
        }
        if (m_at == m_text.size() || std::string_view("],@$").find(peek()) != std::string_view::npos) {
            expected(Tr::tr("a key, an index, a slice, '*' or '?'"));
        }
        const std::size_t start = m_at;
        const Literal key = literal();
        if (key.isPlainNumber) {
            const std::int64_t index = integerOf(key, start);
            if (ascii::at(m_text, ascii::skipBlanks(m_text, m_at)) == ':') {
                return sliceFrom(index);
            }
        }
        return keySelector(key.value);
    }

    Selector sliceFrom(std::optional<std::int64_t> start)
    {
        acceptAmidBlanks(":");
        SliceSelector slice{start, optionalInteger()};
        if (acceptAmidBlanks(":")) {
            slice.step = optionalInteger().value_or(1);
        }
        return slice;
    }

    std::optional<std::int64_t> optionalInteger()
    {
        const std::size_t start = m_at;
        return peek() == '-' || ascii::isDigit(peek()) ? std::optional(integerOf(literal(), start)) : std::nullopt;
    }

    /// Section 2.1 keeps indexes within the integers that I-JSON has.
    std::int64_t integerOf(const Literal& number, std::size_t start)
    {
        constexpr std::int64_t largest = (std::int64_t{1} << 53U) - 1;
        const auto value = number.isPlainNumber ? number.value.toInt64() : std::nullopt;
        if (!value || *value > largest || *value < -largest || (*value == 0 && m_text[start] == '-')) {
            fail(start, Tr::tr("an index is a whole number within ±%1; another key is written like 0x20000000000000 "
                               "or 1.5_1")
                            .arg(largest));
            return 0;
        }
        return *value;
    }

    Literal literal()
    {
        auto read = readLiteral(m_text, m_at, m_dialects);
        if (!read) {
            m_at = read.error().offset;
            fail(m_at, read.error().message);
            return {};
        }
        m_at = read->end;
        return std::move(*read);
    }

    /// Call leave() afterwards, if this has returned true.
    bool enter()
    {
        if (m_depth == deepestExpression) {
            fail(m_at, Tr::tr("a query may have %1 levels of filters, parentheses and functions").arg(m_depth));
            return false;
        }
        ++m_depth;
        return true;
    }
    void leave() { --m_depth; }

    Expression chain(Operation operation, std::string_view token, Expression (QueryParser::*read)())
    {
        Expression all{operation};
        do {
            all.operands.push_back((this->*read)());
        } while (acceptAmidBlanks(token));
        if (all.operands.size() == 1) {
            return std::move(all.operands.front());
        }
        return all;
    }

    Expression disjunction()
    {
        if (!enter()) {
            return {};
        }
        Expression result = chain(Operation::Or, "||", &QueryParser::conjunction);
        leave();
        return result;
    }

    Expression conjunction() { return chain(Operation::And, "&&", &QueryParser::basicExpression); }

    Expression basicExpression()
    {
        const bool isNegated = acceptAmidBlanks("!");
        Expression result;
        if (acceptAmidBlanks("(")) {
            result = disjunction();
            close(")", Tr::tr("')'"));
        } else {
            const std::size_t start = m_at;
            result = operand();
            if (auto compared = isNegated ? std::nullopt : comparisonWith(result, start)) {
                return std::move(*compared);
            }
            if (result.operation != Operation::Query && !isPatternTest(result)) {
                fail(start, Tr::tr("this value must be compared with another"));
            }
        }
        if (isNegated) {
            return negated(std::move(result));
        }
        return result;
    }

    /// Nothing unless an operator follows the operand, which starts at `start`.
    std::optional<Expression> comparisonWith(const Expression& left, std::size_t start)
    {
        const std::size_t end = m_at;
        for (const std::string_view token : {"==", "!=", "<=", ">=", "<", ">"}) {
            if (!acceptAmidBlanks(token)) {
                continue;
            }
            const std::size_t rightStart = std::exchange(m_at, end);
            requireValue(left, start);
            m_at = m_error ? m_at : rightStart;
            const Operation ordering = token.size() == 1 ? Operation::Less : Operation::LessOrEqual;
            Expression result{token == "==" || token == "!=" ? Operation::Equal : ordering, {left}};
            result.operands.push_back(operand());
            requireValue(result.operands.back(), rightStart);
            if (token.front() == '>') {
                std::swap(result.operands.front(), result.operands.back());
            }
            if (token == "!=") {
                return negated(std::move(result));
            }
            return result;
        }
        return std::nullopt;
    }

    void requireValue(const Expression& expression, std::size_t start)
    {
        if (isPatternTest(expression)) {
            fail(start, Tr::tr("match() and search() are conditions, and have no value"));
        } else if (expression.operation == Operation::Query && !expression.path.isSingular()) {
            fail(start, Tr::tr("this may select several items, but one value is needed; use names and indexes only"));
        }
    }

    /// A query, a function or a literal.
    Expression operand()
    {
        if (peek() == '@' || peek() == '$') {
            return {.operation = Operation::Query, .path = path()};
        }
        const std::size_t end = endOfWord(m_text, m_at);
        const std::string_view word = std::string_view(m_text).substr(m_at, end - m_at);
        if (!ascii::isLetter(peek()) || ascii::at(m_text, end) != '(' || word == "simple") {
            return {.operation = Operation::Literal, .literal = literal().value};
        }
        const auto* const function = std::ranges::find(functionEntries, word, &FunctionEntry::name);
        if (function == functionEntries.end()) {
            fail(m_at, Tr::tr("the functions are length, count, match, search, value, tag, type and size"));
            return {};
        }
        return call(*function);
    }

    Expression call(const FunctionEntry& function)
    {
        if (!enter()) {
            return {};
        }
        m_at = ascii::skipBlanks(m_text, m_at + function.name.size() + 1);
        Expression result{function.operation};
        while (result.operands.size() < function.parameterCount) {
            if (!result.operands.empty() && !acceptAmidBlanks(",")) {
                expected(Tr::tr("',' and a pattern"));
            }
            const std::size_t start = m_at;
            result.operands.push_back(operand());
            if (!function.takesNodes) {
                requireValue(result.operands.back(), start);
            } else if (result.operands.back().operation != Operation::Query) {
                fail(start, Tr::tr("%1() takes a query, such as @.*").arg(toQString(function.name)));
            }
        }
        close(")", Tr::tr("')'"));
        leave();
        if (const Item& text = result.operands.back().literal;
            isPatternTest(result) && text.kind() == Kind::TextString) {
            if (const auto pattern = Pattern::compile(text.payload().text());
                !pattern && pattern.error().code() == codes::badPattern) {
                m_warnings.push_back(
                    pattern.error().within(Tr::tr("a pattern is no I-Regexp, so it matches nothing: %1")));
            }
        }
        return result;
    }

    std::string m_text;
    const Dialects& m_dialects;
    std::size_t m_at = 0;
    std::size_t m_depth = 0;
    std::size_t m_segmentCount = 0;
    /// The outermost comes first.
    std::vector<const Path*> m_openPaths;
    std::optional<SyntaxError> m_error;
    std::vector<Problem> m_warnings;
    std::optional<Path> m_candidates;
};

} // namespace

Problem SyntaxError::problem() const
{
    return {codes::badQuery, Tr::tr("the query is broken at character %1: %2"), QString::number(start + 1), message};
}

bool isQuery(const QString& text)
{
    return QStringView(text).trimmed().startsWith(u'$');
}

Result<ParsedQuery, SyntaxError> parseQuery(const QString& text, const Dialects& dialects)
{
    return QueryParser(text, dialects).run();
}

std::optional<Path> candidatesAfter(const QString& start, const Dialects& dialects)
{
    QueryParser parser(start, dialects);
    static_cast<void>(parser.run());
    return parser.candidatesAtEnd();
}

} // namespace cbor::jsonpath
