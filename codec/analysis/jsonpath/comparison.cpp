#include "codec/analysis/jsonpath/comparison.h"

#include "codec/core/item/value.h"
#include "codec/core/spelling/calendar.h"
#include "codec/core/spelling/decimal.h"
#include "codec/core/wire/float.h"

#include <cmath>
#include <map>

namespace cbor::jsonpath {
namespace {

/// Beyond this, a decimal fraction or a bigfloat is the array that it is written as.
constexpr unsigned largestExponent = 2000;
/// Keys that are longer when encoded equal no other.
constexpr std::uint64_t longestComparedKey = std::uint64_t{1} << 20U;

template <class T>
Order orderOf(const T& left, const T& right)
{
    if (left == right) {
        return Order::Equal;
    }
    return left < right ? Order::Less : Order::Greater;
}

Order reversed(Order order)
{
    if (order == Order::Less) {
        return Order::Greater;
    }
    return order == Order::Greater ? Order::Less : order;
}

bool isIntegerHead(const Head& head)
{
    return head.major <= MajorType::Negative;
}

Order compareIntegerWithFloat(const Head& integer, double number)
{
    constexpr double beyondArguments = 0x1p64;
    const bool isNegative = integer.major == MajorType::Negative;
    if (std::isnan(number)) {
        return Order::Different;
    }
    if (isNegative != (number < 0)) {
        return isNegative ? Order::Less : Order::Greater;
    }
    const double magnitude = std::fabs(number);
    Order ofMagnitudes = Order::Less;
    if (isNegative && integer.argument == std::numeric_limits<std::uint64_t>::max()) {
        ofMagnitudes = orderOf(beyondArguments, magnitude);
    } else if (magnitude < beyondArguments) {
        ofMagnitudes = orderOf(std::pair(integer.argument + (isNegative ? 1 : 0), 0.0),
                               std::pair(static_cast<std::uint64_t>(magnitude), magnitude - std::floor(magnitude)));
    }
    return isNegative ? reversed(ofMagnitudes) : ofMagnitudes;
}

/// An item without its tags, and what the innermost of them makes of it.
struct Compared {
    Item item;
    /// Of a bignum, a decimal fraction, a bigfloat or a date-time.
    std::optional<Decimal> number;
    bool isBignum = false;

    [[nodiscard]] bool isNumber() const { return number || item.isInteger() || item.kind() == Kind::Float; }
};

std::optional<Decimal> numberOfTag(const Item& tag, const Item& content)
{
    if (tag.isTag(0) && content.kind() == Kind::TextString) {
        const Payload text = content.payload(largestExponent);
        const auto time = parseDateTime(text.text());
        return time ? std::optional(secondsOf(*time)) : std::nullopt;
    }
    if (const auto integer = integerOf(tag)) {
        return Decimal{*integer, 0};
    }
    if ((!tag.isTag(4) && !tag.isTag(5)) || content.kind() != Kind::Array || content.count() != 2) {
        return std::nullopt;
    }
    const auto exponent = integerOf(content.child(0));
    const auto mantissa = integerOf(content.child(1));
    if (!exponent || !mantissa || abs(*exponent) > largestExponent) {
        return std::nullopt;
    }
    return tag.isTag(4) ? Decimal{*mantissa, *exponent} : decimalOfBinary(*mantissa, *exponent, largestExponent);
}

Compared comparedOf(const Item& tagged, Effort& effort)
{
    Compared result{tagged};
    while (result.item.kind() == Kind::Tag && effort.spend()) {
        const Item tag = std::exchange(result.item, result.item.content());
        result.number = changesComparison(tag.argument()) ? numberOfTag(tag, result.item) : std::nullopt;
        result.isBignum = tag.isTag(2) || tag.isTag(3) || tag.isTag(5);
    }
    return result;
}

/// Beside a decimal fraction or a date-time, a float is the shortest decimal that reads back as it, so that the
/// literal 0.1 equals 4([-1, 1]). `value` must be finite.
mpq_class fractionOf(const Compared& value, const Compared& other)
{
    if (value.item.kind() == Kind::Float && other.isBignum) {
        return {floatValue(value.item.head())};
    }
    const Decimal decimal = value.number ? *value.number : *decimalOf(value.item);
    const mpq_class scale(integerPower(10, static_cast<unsigned>(std::abs(decimal.exponent.get_si()))));
    const mpq_class mantissa(decimal.mantissa);
    return decimal.exponent < 0 ? mpq_class(mantissa / scale) : mpq_class(mantissa * scale);
}

Order compareWideNumbers(const Compared& left, const Compared& right, Effort& effort)
{
    for (const Compared* side : {&left, &right}) {
        if (side->item.kind() == Kind::Float && !std::isfinite(floatValue(side->item.head()))) {
            return side == &left ? compareHeads(left.item.head(), Head()) : compareHeads(Head(), right.item.head());
        }
    }
    const mpq_class first = fractionOf(left, right);
    const mpq_class second = fractionOf(right, left);
    effort.spend(mpz_size(first.get_num_mpz_t()) + mpz_size(second.get_num_mpz_t()));
    return orderOf(first, second);
}

/// Compares nested values without recursion.
class ValueComparer {
public:
    explicit ValueComparer(Effort& effort) : m_effort(effort) {}

    Order run(const Item& left, const Item& right)
    {
        const Order outermost = compareOrOpen(left, right);
        while (!m_levels.empty()) {
            Level& level = m_levels.back();
            if (level.left.atEnd()) {
                m_levels.pop_back();
                continue;
            }
            const std::optional<Item> partner = level.isMap ? partnerOfEntry(level) : level.right.take();
            if (!partner || !m_effort.spend() || compareOrOpen(level.left.take(), *partner) != Order::Equal) {
                return Order::Different;
            }
        }
        return outermost;
    }

private:
    /// Two containers of one size.
    struct Level {
        Children left;
        Children right;
        bool isMap = false;
        /// The entries that `right` has passed in the search for a key, by their canonical keys.
        std::multimap<ByteVector, Item> passed;
    };

    std::optional<ByteVector> takeKey(Children& children)
    {
        auto key = canonicalBytes(children.take(), longestComparedKey, true);
        return key && m_effort.spend() && m_effort.spendSmall(key->size()) ? key : std::nullopt;
    }

    /// Takes the next key on the left, and returns the value that it has on the right.
    std::optional<Item> partnerOfEntry(Level& level)
    {
        const auto key = takeKey(level.left);
        if (const auto earlier = key ? level.passed.lower_bound(*key) : level.passed.end();
            earlier != level.passed.end() && earlier->first == *key) {
            return level.passed.extract(earlier).mapped();
        }
        while (key && !level.right.atEnd()) {
            auto other = takeKey(level.right);
            if (!other) {
                break;
            }
            if (*other == *key) {
                return level.right.take();
            }
            level.passed.emplace(std::move(*other), level.right.take());
        }
        return std::nullopt;
    }

    /// Containers of one kind and size are Equal so far, and get a level.
    Order compareOrOpen(const Item& taggedLeft, const Item& taggedRight)
    {
        const Compared first = comparedOf(taggedLeft, m_effort);
        const Compared second = comparedOf(taggedRight, m_effort);
        if ((first.number || second.number) && first.isNumber() && second.isNumber()) {
            return compareWideNumbers(first, second, m_effort);
        }
        const Item& left = first.item;
        const Item& right = second.item;
        if (m_effort.isOver() || !left.isComplete() || !right.isComplete() || left.kind() == Kind::Unresolved ||
            right.kind() == Kind::Unresolved) {
            return Order::Different;
        }
        if (left.isContainer() || right.isContainer()) {
            const bool isMap = left.kind() == Kind::Map;
            if (left.isContainer() != right.isContainer() || isMap != (right.kind() == Kind::Map) ||
                left.count() != right.count()) {
                return Order::Different;
            }
            m_levels.push_back({left.children(), right.children(), isMap});
            return Order::Equal;
        }
        if (!left.isString() || left.kind() != right.kind()) {
            return compareHeads(left.head(), right.head());
        }
        // One byte more than the shorter string has decides the order.
        const std::uint64_t needed = std::min(left.stringSize(), right.stringSize()) + 1;
        return m_effort.spendSmall(needed) ? comparePayloads(left.payload(needed).text(), right.payload(needed).text())
                                           : Order::Different;
    }

    Effort& m_effort;
    std::vector<Level> m_levels;
};

} // namespace

Order compareHeads(const Head& left, const Head& right)
{
    if (isIntegerHead(left) && isIntegerHead(right)) {
        if (left.major != right.major) {
            return left.major == MajorType::Negative ? Order::Less : Order::Greater;
        }
        return left.major == MajorType::Negative ? orderOf(right.argument, left.argument)
                                                 : orderOf(left.argument, right.argument);
    }
    if (left.isFloat() && right.isFloat()) {
        const double first = floatValue(left);
        const double second = floatValue(right);
        if (std::isnan(first) || std::isnan(second)) {
            return std::isnan(first) && std::isnan(second) ? Order::Equal : Order::Different;
        }
        return orderOf(first, second);
    }
    if (isIntegerHead(left) && right.isFloat()) {
        return compareIntegerWithFloat(left, floatValue(right));
    }
    if (left.isFloat() && isIntegerHead(right)) {
        return reversed(compareIntegerWithFloat(right, floatValue(left)));
    }
    return left == right ? Order::Equal : Order::Different;
}

Order comparePayloads(std::string_view left, std::string_view right)
{
    return orderOf(left.compare(right), 0);
}

Order compareValues(const Item& left, const Item& right, Effort& effort)
{
    return ValueComparer(effort).run(left, right);
}

} // namespace cbor::jsonpath
