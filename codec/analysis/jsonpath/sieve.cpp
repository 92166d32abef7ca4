#include "codec/analysis/jsonpath/sieve.h"

#include "codec/analysis/jsonpath/comparison.h"
#include "codec/core/wire/leaf_sizes.h"

#include <cstring>

namespace cbor::jsonpath {
namespace {

constexpr std::uint64_t batchBytes = std::uint64_t{1} << 20U;
/// A container with more members than this is left to the general way, which has the index, and counts its steps.
constexpr std::uint64_t mostWalkedMembers = 256;

enum class Answer : std::uint8_t { No, Yes, Unknown };

/// The outcome of a singular query, or a literal.
struct StoredValue {
    Answer exists = Answer::Unknown;
    const Byte* at = nullptr;
};

/// The head at `at` after all tags that comparisons look through. `at` moves behind that head.
[[gnu::always_inline]] inline Head takeUntaggedHead(const Byte*& at)
{
    Head head = decodeHead(at);
    for (at += head.size(); head.major == MajorType::Tag && !changesComparison(head.argument); at += head.size()) {
        head = decodeHead(at);
    }
    return head;
}

Answer compareStored(Operation comparison, StoredValue left, StoredValue right)
{
    if (left.exists == Answer::Unknown || right.exists == Answer::Unknown) {
        return Answer::Unknown;
    }
    Order order = left.exists == right.exists ? Order::Equal : Order::Different;
    if (left.exists == Answer::Yes && right.exists == Answer::Yes) {
        const Head first = takeUntaggedHead(left.at);
        const Head second = takeUntaggedHead(right.at);
        if (first.hasSlots() || second.hasSlots() || first.isIndefinite() || second.isIndefinite()) {
            return Answer::Unknown;
        }
        order = first.isString() && first.major == second.major
                    ? comparePayloads(asText({left.at, first.argument}), asText({right.at, second.argument}))
                    : compareHeads(first, second);
    }
    return holds(comparison, order) ? Answer::Yes : Answer::No;
}

} // namespace

/// An Expression with all that does not depend on the element worked out.
class Sieve::Test {
public:
    Test(const Expression& expression, const Source& source)
        : m_operation(expression.operation), m_source(source), m_data(source.buffer().data())
    {
        if (m_operation == Operation::Literal) {
            m_literal = expression.literal.storedBytes().data();
        } else if (m_operation == Operation::Query) {
            m_isKnown = !expression.path.isAbsolute && expression.path.isSingular();
            for (std::size_t i = 0; m_isKnown && i < expression.path.segments.size(); ++i) {
                const Item& key = expression.path.segments[i].onlyKey()->key;
                m_isKnown = key.isInteger() || key.isString();
                m_keys.push_back({key.head(), key.storedBytes().data() + key.head().size()});
            }
        }
        for (const Expression& operand : expression.operands) {
            m_operands.emplace_back(operand, source);
        }
    }

    [[nodiscard]] Answer answerFor(const Byte* element) const
    {
        switch (m_operation) {
        case Operation::Or:
            return firstOf(Answer::Yes, Answer::No, element);
        case Operation::And:
            return firstOf(Answer::No, Answer::Yes, element);
        case Operation::Not: {
            constexpr std::array opposites{Answer::Yes, Answer::No, Answer::Unknown};
            return opposites[static_cast<std::size_t>(m_operands[0].answerFor(element))];
        }
        case Operation::Equal:
        case Operation::Less:
        case Operation::LessOrEqual:
            return compareStored(m_operation, m_operands[0].valueFor(element), m_operands[1].valueFor(element));
        default:
            return valueFor(element).exists;
        }
    }

    [[nodiscard]] const Byte* endOf(const Byte* item) const
    {
        const unsigned size = leafSizes[*item];
        return size != 0 ? item + size : m_data + m_source.endOf(static_cast<Offset>(item - m_data));
    }

private:
    struct Key {
        Head head;
        const Byte* payload;
    };

    /// `decisive` if any operand gives that, and `otherwise` if all give that.
    [[nodiscard]] Answer firstOf(Answer decisive, Answer otherwise, const Byte* element) const
    {
        for (const Test& operand : m_operands) {
            const Answer answer = operand.answerFor(element);
            if (answer == decisive) {
                return decisive;
            }
            otherwise = answer == Answer::Unknown ? answer : otherwise;
        }
        return otherwise;
    }

    [[nodiscard]] StoredValue valueFor(const Byte* element) const
    {
        if (m_literal != nullptr) {
            return {Answer::Yes, m_literal};
        }
        StoredValue value{m_isKnown ? Answer::Yes : Answer::Unknown, element};
        for (auto key = m_keys.begin(); key != m_keys.end() && value.exists == Answer::Yes; ++key) {
            value = childOf(value.at, *key);
        }
        return value;
    }

    /// Unknown wherever a guide could have a say: in strings, and for a name where children have no text keys.
    [[nodiscard]] StoredValue childOf(const Byte* at, const Key& key) const
    {
        const Head head = takeUntaggedHead(at);
        if (head.major == MajorType::Map && head.argument <= mostWalkedMembers) {
            return valueInMap(at, head, key);
        }
        if (head.major <= MajorType::Negative || head.major == MajorType::Simple) {
            return {Answer::No};
        }
        if (head.major != MajorType::Array || head.isIndefinite() || head.argument > mostWalkedMembers ||
            key.head.isString()) {
            return {};
        }
        if (key.head.argument >= head.argument) {
            return {Answer::No};
        }
        const bool fromEnd = key.head.major == MajorType::Negative;
        for (std::uint64_t left = fromEnd ? head.argument - 1 - key.head.argument : key.head.argument; left > 0;
             --left) {
            at = endOf(at);
        }
        return {Answer::Yes, at};
    }

    [[nodiscard]] StoredValue valueInMap(const Byte* at, const Head& map, const Key& key) const
    {
        bool hasOnlyTextKeys = true;
        for (std::uint64_t entry = 0; map.isIndefinite() ? *at != breakByte : entry < map.argument; ++entry) {
            const Head head = decodeHead(at);
            if (head.isIndefinite() || entry == mostWalkedMembers) {
                return {};
            }
            const Byte* const value = endOf(at);
            if (head.major == key.head.major && head.argument == key.head.argument &&
                (!head.isString() || std::memcmp(value - head.argument, key.payload, head.argument) == 0)) {
                return {Answer::Yes, value};
            }
            hasOnlyTextKeys = hasOnlyTextKeys && head.major == MajorType::TextString;
            at = endOf(value);
        }
        return {hasOnlyTextKeys || key.head.major != MajorType::TextString ? Answer::No : Answer::Unknown};
    }

    Operation m_operation;
    const Source& m_source;
    const Byte* m_data;
    std::vector<Test> m_operands;
    const Byte* m_literal = nullptr;
    /// Set for a query that m_keys spell out.
    bool m_isKnown = false;
    std::vector<Key> m_keys;
};

bool Sieve::appliesTo(const Item& container)
{
    return (container.kind() == Kind::Array || container.kind() == Kind::Sequence) && container.isPlain() &&
           container.source()->isWellFormed() && container.count() > 0;
}

Sieve::Sieve(const Item& array, const Expression& condition)
    : m_array(array), m_count(array.count()), m_test(std::make_unique<Test>(condition, *array.source()))
{
    const Source& source = *array.source();
    const IndexEntry* const entry =
        array.kind() == Kind::Sequence ? &source.index().top : source.entryAt(array.offset());
    m_bounds.push_back({0, array.child(0).offset(), 0});
    for (std::size_t i = 0; entry != nullptr && i < entry->checkpoints.size(); ++i) {
        const Checkpoint& checkpoint = entry->checkpoints[i];
        if (checkpoint.offset >= m_bounds.back().offset + batchBytes && checkpoint.slot < m_count) {
            m_bounds.push_back(checkpoint);
        }
    }
    m_bounds.push_back({m_count, entry != nullptr ? entry->range.end : m_bounds.back().offset, 0});
}

Sieve::~Sieve() = default;

Offset Sieve::reachedOffset() const
{
    return m_bounds[m_nextBatch].offset;
}

std::vector<Sieve::Element> Sieve::nextBatch()
{
    const std::size_t batch = m_nextBatch++;
    m_tested = m_bounds[m_nextBatch].slot;
    const auto startAhead = [this](std::size_t later) {
        if (later + 1 < m_bounds.size()) {
            // Where no thread can be had, get() does the work.
            m_ahead = std::async(std::launch::async | std::launch::deferred, [this, later] { return sift(later); });
        }
    };
    if (batch == 0) {
        startAhead(1);
    }
    if (batch % 2 == 0) {
        return sift(batch);
    }
    std::vector<Element> elements = m_ahead.get();
    startAhead(batch + 2);
    return elements;
}

std::vector<Sieve::Element> Sieve::sift(std::size_t batch) const
{
    const Byte* const data = m_array.source()->buffer().data();
    const Byte* at = data + m_bounds[batch].offset;
    std::vector<Element> elements;
    for (std::uint64_t slot = m_bounds[batch].slot; slot < m_bounds[batch + 1].slot; ++slot) {
        if (const Answer answer = m_test->answerFor(at); answer != Answer::No) {
            elements.push_back({slot, static_cast<Offset>(at - data), answer == Answer::Yes});
        }
        at = m_test->endOf(at);
    }
    return elements;
}

} // namespace cbor::jsonpath
