#include "codec/analysis/cddl/grammar/numbers.h"

#include "codec/core/wire/float.h"

#include <cmath>

namespace cbor::cddl {

std::optional<Head> integerHead(Integer value)
{
    if (value < smallestInteger || value > largestInteger) {
        return std::nullopt;
    }
    return value >= 0 ? shortestHead(MajorType::Unsigned, static_cast<std::uint64_t>(value))
                      : shortestHead(MajorType::Negative, static_cast<std::uint64_t>(-1 - value));
}

QString integerText(Integer value)
{
    QString digits;
    for (Integer rest = value < 0 ? -value : value; rest != 0 || digits.isEmpty(); rest /= 10) {
        digits.prepend(QChar(u'0' + static_cast<int>(rest % 10)));
    }
    return value < 0 ? u'-' + digits : digits;
}

std::optional<Number> Number::of(const Head& head)
{
    if (head.major <= MajorType::Negative) {
        return ofInteger(integerValue(head));
    }
    return head.isFloat() ? std::optional(ofFloat(floatValue(head))) : std::nullopt;
}

Integer Number::floor() const
{
    constexpr auto bound = static_cast<double>(literalBound);
    return isFloat ? static_cast<Integer>(std::clamp(std::floor(real), -bound, bound)) : integer;
}

bool Number::isIntegral() const
{
    return !isFloat || (std::isfinite(real) && std::floor(real) == real);
}

QString Number::text() const
{
    return isFloat ? QString::fromStdString(floatText(real)) : integerText(integer);
}

std::partial_ordering compare(const Number& left, const Number& right)
{
    if (left.isFloat && right.isFloat) {
        return left.real <=> right.real;
    }
    if (std::isnan(left.real) || std::isnan(right.real)) {
        return std::partial_ordering::unordered;
    }
    if (left.floor() != right.floor()) {
        return left.floor() <=> right.floor();
    }
    return right.isIntegral() <=> left.isIntegral();
}

IntegerSet::IntegerSet(Integer low, Integer high)
{
    const Interval interval{std::max(low, smallestInteger), std::min(high, largestInteger)};
    if (interval.low <= interval.high) {
        m_intervals.push_back(interval);
    }
}

IntegerSet::IntegerSet(std::vector<Interval> intervals)
{
    if (!std::ranges::is_sorted(intervals, {}, &Interval::low)) {
        std::ranges::sort(intervals, {}, &Interval::low);
    }
    for (const Interval& interval : intervals) {
        if (!m_intervals.empty() && interval.low <= m_intervals.back().high + 1) {
            m_intervals.back().high = std::max(m_intervals.back().high, interval.high);
        } else if (interval.low <= interval.high) {
            m_intervals.push_back(interval);
        }
    }
}

IntegerSet IntegerSet::united(const IntegerSet& other) const
{
    std::vector<Interval> both;
    std::ranges::merge(m_intervals, other.m_intervals, std::back_inserter(both), {}, &Interval::low, &Interval::low);
    return IntegerSet(std::move(both));
}

IntegerSet IntegerSet::complement() const
{
    std::vector<Interval> gaps;
    Integer next = smallestInteger;
    for (const Interval& interval : m_intervals) {
        gaps.push_back({next, interval.low - 1});
        next = interval.high + 1;
    }
    gaps.push_back({next, largestInteger});
    return IntegerSet(std::move(gaps));
}

} // namespace cbor::cddl
