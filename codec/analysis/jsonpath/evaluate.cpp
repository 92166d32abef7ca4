#include "codec/analysis/jsonpath/evaluate.h"

#include "codec/analysis/jsonpath/comparison.h"
#include "codec/analysis/jsonpath/literals.h"
#include "codec/analysis/jsonpath/members.h"
#include "codec/analysis/jsonpath/pattern.h"
#include "codec/analysis/jsonpath/sieve.h"
#include "codec/core/item/value.h"

#include <deque>
#include <map>

namespace cbor::jsonpath {
namespace {

using Segments = std::span<const Segment>;

/// The elements of a slice: `count` of them, from `first` on, `step` apart (RFC 9535 2.3.4.2.2).
struct SliceRange {
    std::int64_t first = 0;
    std::int64_t count = 0;
    std::int64_t step = 1;
};

SliceRange rangeOf(const SliceSelector& slice, std::int64_t length)
{
    const std::int64_t lowest = slice.step > 0 ? 0 : -1;
    const auto bound = [&](std::optional<std::int64_t> index, bool isHigh) {
        if (!index) {
            return isHigh ? length + lowest : lowest;
        }
        return std::clamp(*index >= 0 ? *index : length + *index, lowest, length + lowest);
    };
    const std::int64_t first = bound(slice.start, slice.step < 0);
    const std::int64_t distance = (bound(slice.end, slice.step > 0) - first) * (slice.step < 0 ? -1 : 1);
    return {first, slice.step == 0 || distance <= 0 ? 0 : ((distance - 1) / std::abs(slice.step)) + 1, slice.step};
}

/// Every `stride`th element of an array, from `first` on.
std::vector<Step> elementsOf(const Item& array, std::uint64_t first, std::uint64_t count, std::uint64_t stride)
{
    // Beyond this, asking the index is cheaper than walking there.
    constexpr std::uint64_t longestWalk = 64;
    std::vector<Step> steps;
    Children children = array.children(first);
    for (std::uint64_t slot = first; steps.size() < count; slot += stride) {
        if (slot - children.slot() > longestWalk) {
            children = array.children(slot);
        }
        while (children.slot() < slot) {
            children.advance();
        }
        steps.push_back({children.current(), slot});
    }
    return steps;
}

class Evaluation {
public:
    Evaluation(Trail start, const GuidePtr& guide, const ReadOptions& options, Progress& progress)
        : m_start(std::move(start)),
          m_guide(guide),
          m_options(options),
          m_progress(progress),
          m_file(m_start.front().item.site().source()),
          m_effort(m_file->range().size(), progress)
    {
    }

    Status run(const Path& query, const MatchHandler& found)
    {
        Cursor cursor(m_start, m_guide, m_options);
        const Walk walk{cursor, found, true};
        const bool isFinished = applySegments(walk, query.segments);
        return isFinished ? Status() : m_effort.status();
    }

private:
    /// One pass of a query, which may be that of a filter.
    struct Walk {
        Cursor& cursor;
        const MatchHandler& found;
        bool showsProgress = false;
    };

    /// What a query within a filter selects, as far as it was followed.
    struct Nodes {
        std::uint64_t count = 0;
        std::optional<Item> first;
    };

    // The functions that take a Walk return false if it is to end. They leave the cursor where it was.

    bool applySegments(const Walk& walk, Segments segments)
    {
        if (!m_effort.spend()) {
            return false;
        }
        if (segments.empty()) {
            return walk.found(walk.cursor);
        }
        if (!mayHaveChildren(walk.cursor.item())) {
            return true;
        }
        return segments.front().isDescendant ? descend(walk, segments) : applySelectors(walk, segments);
    }

    /// Applies the selectors of the first segment to the cursor's item, and the other segments to what they select.
    bool applySelectors(const Walk& walk, Segments segments)
    {
        const Segment& segment = segments.front();
        return std::ranges::all_of(segment.selectors, [&](const Selector& selector) {
            OpenedItem parent(walk.cursor, !segment.isDescendant && std::holds_alternative<KeySelector>(selector),
                              m_effort);
            return std::visit([&](const auto& each) { return this->select(walk, each, parent, segments.subspan(1)); },
                              selector) &&
                   !m_effort.isOver();
        });
    }

    bool descend(const Walk& walk, Segments segments)
    {
        Cursor& cursor = walk.cursor;
        // The first level returns the cursor to its place, even from the middle of the others.
        std::deque<OpenedItem> levels;
        const auto open = [&] {
            if (levels.size() > limits::nesting + 1) {
                m_effort.fail(tooDeepFailure());
            }
            const OpenedItem& level = levels.emplace_back(cursor, false, m_effort);
            return !level.hasChildren() || applySelectors(walk, segments);
        };
        bool goesOn = open();
        while (goesOn && !m_effort.isOver()) {
            std::optional<Step> child = levels.back().nextChild();
            if (!child && levels.size() == 1) {
                break;
            }
            if (!child) {
                levels.pop_back();
                cursor.leave();
            } else if (mayHaveChildren(child->item) && child->item.kind() != Kind::TextString) {
                showProgress(walk, child->item);
                cursor.enter(std::move(*child));
                goesOn = open();
            }
        }
        return goesOn && !m_effort.isOver();
    }

    /// Goes on with the other segments from a child, if that meets the condition.
    bool visit(const Walk& walk, Step child, Segments rest, const Expression* condition = nullptr)
    {
        showProgress(walk, child.item);
        walk.cursor.enter(std::move(child));
        const bool goesOn = (condition != nullptr && !isTrue(*condition, walk.cursor)) || applySegments(walk, rest);
        walk.cursor.leave();
        return goesOn;
    }

    bool visitAll(const Walk& walk, OpenedItem& parent, Segments rest, const Expression* condition)
    {
        while (std::optional<Step> child = parent.nextChild()) {
            if (!visit(walk, std::move(*child), rest, condition)) {
                return false;
            }
        }
        return true;
    }

    bool select(const Walk& walk, const KeySelector& selector, OpenedItem& parent, Segments rest)
    {
        std::optional<Step> child = parent.childBy(selector);
        return !child || visit(walk, std::move(*child), rest);
    }

    bool select(const Walk& walk, const WildcardSelector& /*selector*/, OpenedItem& parent, Segments rest)
    {
        return visitAll(walk, parent, rest, nullptr);
    }

    bool select(const Walk& walk, const SliceSelector& selector, OpenedItem& parent, Segments rest)
    {
        const Item& array = parent.item();
        if (array.kind() != Kind::Array && array.kind() != Kind::Sequence) {
            return true;
        }
        // Items can only be read forwards, so a slice that goes backwards does that block by block.
        constexpr std::int64_t blockSize = 512;
        const auto [first, count, step] = rangeOf(selector, static_cast<std::int64_t>(array.count()));
        for (std::int64_t done = 0; done < count; done += blockSize) {
            const std::int64_t size = std::min(blockSize, count - done);
            const std::int64_t lowest = first + (step * (step > 0 ? done : done + size - 1));
            std::vector<Step> block =
                elementsOf(array, static_cast<std::uint64_t>(lowest), static_cast<std::uint64_t>(size),
                           static_cast<std::uint64_t>(std::abs(step)));
            if (step < 0) {
                std::ranges::reverse(block);
            }
            for (Step& element : block) {
                if (element.item.kind() != Kind::Malformed && !visit(walk, std::move(element), rest)) {
                    return false;
                }
            }
        }
        return true;
    }

    bool select(const Walk& walk, const FilterSelector& selector, OpenedItem& parent, Segments rest)
    {
        // For fewer elements, a sieve takes longer to make than it saves.
        constexpr std::uint64_t fewestSieved = 8;
        const Item& array = parent.item();
        const Expression* const condition = selector.condition.get();
        if (m_options.pace == Pace::General || !Sieve::appliesTo(array) || array.count() < fewestSieved) {
            return visitAll(walk, parent, rest, condition);
        }
        for (Sieve sieve(array, *condition); !sieve.atEnd();) {
            const std::uint64_t before = sieve.testedCount();
            for (const auto& [slot, offset, isCertain] : sieve.nextBatch()) {
                if (!visit(walk, {array.childAt(offset), slot}, rest, isCertain ? nullptr : condition) ||
                    m_effort.isOver()) {
                    return false;
                }
            }
            if (!m_effort.spend(sieve.testedCount() - before)) {
                return false;
            }
            showProgress(walk, *array.source(), sieve.reachedOffset());
        }
        return true;
    }

    void showProgress(const Walk& walk, const Item& item)
    {
        constexpr unsigned itemsBetweenReports = 1024;
        if (++m_visits % itemsBetweenReports == 0 && !item.reference()) {
            showProgress(walk, *item.source(), item.offset());
        }
    }

    void showProgress(const Walk& walk, const Source& source, Offset offset)
    {
        if (walk.showsProgress && source.sharesBufferWith(*m_file)) {
            m_progress.report(offset, m_file->range().end);
        }
    }

    /// Follows a query until it has selected `enough`. An absolute one is followed only once.
    Nodes nodesOf(const Path& path, Cursor& current, std::uint64_t enough)
    {
        if (const auto known = path.isAbsolute ? m_absolute.find(&path) : m_absolute.end(); known != m_absolute.end()) {
            return known->second;
        }
        Nodes nodes;
        const MatchHandler note = [&nodes, enough](const Cursor& match) {
            if (nodes.count == 0) {
                nodes.first = match.item();
            }
            return ++nodes.count < enough;
        };
        if (path.isAbsolute) {
            Cursor root(m_start, m_guide, m_options);
            applySegments({root, note}, path.segments);
            m_absolute.emplace(&path, nodes);
        } else {
            applySegments({current, note}, path.segments);
        }
        return nodes;
    }

    /// What the result is does not matter once the effort is over.
    bool isTrue(const Expression& expression, Cursor& current)
    {
        const auto& operands = expression.operands;
        const auto isOperandTrue = [&](const Expression& operand) { return isTrue(operand, current); };
        m_effort.spend();
        switch (expression.operation) {
        case Operation::Or:
            return std::ranges::any_of(operands, isOperandTrue);
        case Operation::And:
            return std::ranges::all_of(operands, isOperandTrue);
        case Operation::Not:
            return !isOperandTrue(operands[0]);
        case Operation::Query:
            return nodesOf(expression.path, current, 1).count > 0;
        default:
            break;
        }
        const std::optional<Item> left = valueOf(operands[0], current);
        const std::optional<Item> right = valueOf(operands[1], current);
        if (expression.operation == Operation::Match || expression.operation == Operation::Search) {
            return left && right && fitsPattern(expression, left->untagged(), right->untagged());
        }
        if (left && right) {
            return holds(expression.operation, compareValues(*left, *right, m_effort));
        }
        return holds(expression.operation, left || right ? Order::Different : Order::Equal);
    }

    bool fitsPattern(const Expression& call, const Item& text, const Item& patternText)
    {
        if (text.kind() != Kind::TextString || patternText.kind() != Kind::TextString) {
            return false;
        }
        const Payload source = patternText.payload(Pattern::mostStates + 1);
        auto& [lastSource, pattern] = m_patterns[&call];
        if (!lastSource || *lastSource != source.text()) {
            lastSource = source.text();
            Result<Pattern> compiled = Pattern::compile(source.text());
            if (!compiled && compiled.error().code() == codes::overLimit) {
                m_effort.fail(compiled.error());
            }
            m_effort.spendSmall(source.text().size() + (compiled ? compiled->stateCount() : 0));
            pattern = compiled ? std::optional(std::move(*compiled)) : std::nullopt;
        }
        // A text that is not stored in one piece has to be copied.
        return pattern && m_effort.spendSmall(text.payloadRange() ? 0 : text.stringSize()) &&
               pattern->matches(text.payload().bytes(), call.operation == Operation::Match, m_effort);
    }

    /// Nothing is the RFC's Nothing.
    std::optional<Item> valueOf(const Expression& expression, Cursor& current)
    {
        switch (expression.operation) {
        case Operation::Literal:
            return expression.literal.borrowed();
        case Operation::Query:
            return nodesOf(expression.path, current, 1).first;
        case Operation::Count:
            return numberItem(
                nodesOf(expression.operands[0].path, current, std::numeric_limits<std::uint64_t>::max()).count);
        case Operation::Value: {
            Nodes nodes = nodesOf(expression.operands[0].path, current, 2);
            return nodes.count == 1 ? std::move(nodes.first) : std::nullopt;
        }
        default: {
            const std::optional<Item> argument = valueOf(expression.operands[0], current);
            return argument ? propertyOf(*argument, expression.operation) : std::nullopt;
        }
        }
    }

    std::optional<Item> propertyOf(const Item& item, Operation function)
    {
        if (function == Operation::Tag) {
            return item.kind() == Kind::Tag ? std::optional(numberItem(item.argument())) : std::nullopt;
        }
        if (function == Operation::Size) {
            return numberItem(item.site().range().size());
        }
        const Item value = item.untagged();
        if (function == Operation::Type) {
            const QString name = value.kind() == Kind::Sequence ? QStringLiteral("array") : typeName(value);
            const auto known = m_typeNames.find(name);
            return known != m_typeNames.end() ? known->second : m_typeNames[name] = textItem(name.toStdString());
        }
        if (value.kind() == Kind::TextString) {
            return numberItem(characterCount(value));
        }
        if (value.kind() == Kind::ByteString) {
            return numberItem(value.stringSize());
        }
        return value.isContainer() ? std::optional(numberItem(value.count())) : std::nullopt;
    }

    std::uint64_t characterCount(const Item& text)
    {
        const auto startsCharacter = [](Byte byte) { return (byte & 0xc0U) != 0x80U; };
        std::uint64_t count = 0;
        if (m_effort.spendSmall(text.stringSize())) {
            text.forEachPiece([&](Bytes piece) {
                count += static_cast<std::uint64_t>(std::ranges::count_if(piece, startsCharacter));
                return true;
            });
        }
        return count;
    }

    Item numberItem(std::uint64_t number)
    {
        auto& [held, item] = m_numbers[number % m_numbers.size()];
        if (held != number) {
            held = number;
            item = Item::top(Source::own(encodeHead(shortestHead(MajorType::Unsigned, number))));
        }
        return item;
    }

    Trail m_start;
    const GuidePtr& m_guide;
    const ReadOptions& m_options;
    Progress& m_progress;
    SourcePtr m_file;
    Effort m_effort;
    unsigned m_visits = 0;
    std::map<const Path*, Nodes> m_absolute;
    /// For each call of match() or search(), its last pattern, compiled unless that is no I-Regexp.
    std::map<const Expression*, std::pair<std::optional<std::string>, std::optional<Pattern>>> m_patterns;
    /// The results of functions, since an item needs a source, and that takes long to make.
    std::map<QString, Item> m_typeNames;
    std::vector<std::pair<std::optional<std::uint64_t>, Item>> m_numbers{256};
};

} // namespace

Status evaluate(const Path& query, const Trail& start, const GuidePtr& guide, const ReadOptions& options,
                Progress& progress, const MatchHandler& found)
{
    return Evaluation(start, guide, options, progress).run(query, found);
}

} // namespace cbor::jsonpath
