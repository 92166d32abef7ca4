#pragma once

#include "codec/core/wire/head.h"

#include <compare>

namespace cbor::cddl {

/// Holds every CBOR integer, and bounds beyond them such as the one in `0...0x10000000000000000`.
using Integer = __int128_t;

inline constexpr Integer largestInteger = std::numeric_limits<std::uint64_t>::max();
inline constexpr Integer smallestInteger = -1 - largestInteger;
/// Literals have at most this many bits, so that no sum of two overflows.
inline constexpr unsigned literalBits = 125;
inline constexpr Integer literalBound = Integer{1} << literalBits;

/// The value of an integer, given its head.
constexpr Integer integerValue(const Head& head)
{
    return head.major == MajorType::Unsigned ? Integer{head.argument} : -1 - Integer{head.argument};
}
/// The shortest head of an integer; nothing if the value needs a bignum.
std::optional<Head> integerHead(Integer value);
QString integerText(Integer value);

/// The value of a numeric literal or item.
struct Number {
    bool isFloat = false;
    Integer integer = 0;
    double real = 0;

    static Number ofInteger(Integer value) { return {false, value, 0}; }
    static Number ofFloat(double value) { return {true, 0, value}; }
    /// Nothing unless `head` is that of an integer or a float.
    static std::optional<Number> of(const Head& head);

    [[nodiscard]] double toDouble() const { return isFloat ? real : static_cast<double>(integer); }
    /// The largest integer that is not above this number, within the bound on literals. Not for a NaN.
    [[nodiscard]] Integer floor() const;
    [[nodiscard]] bool isIntegral() const;
    [[nodiscard]] QString text() const;
};

/// Compares exactly, also between an integer and a float.
std::partial_ordering compare(const Number& left, const Number& right);

/// Some of the integers that CBOR's major types 0 and 1 hold.
class IntegerSet {
public:
    /// Both ends are included.
    struct Interval {
        Integer low;
        Integer high;
    };

    IntegerSet() = default;
    /// Empty if the ends are reversed.
    IntegerSet(Integer low, Integer high);
    /// The union of intervals in any order.
    explicit IntegerSet(std::vector<Interval> intervals);
    static IntegerSet all() { return {smallestInteger, largestInteger}; }

    [[nodiscard]] bool contains(Integer value) const { return includes({value, value}); }
    [[nodiscard]] bool includes(Interval interval) const
    {
        const auto found = std::ranges::lower_bound(m_intervals, interval.high, {}, &Interval::high);
        return found != m_intervals.end() && found->low <= interval.low;
    }
    [[nodiscard]] bool empty() const { return m_intervals.empty(); }
    [[nodiscard]] bool isSingle() const { return m_intervals.size() == 1 && m_intervals[0].low == m_intervals[0].high; }
    /// Ascending, with gaps between them.
    [[nodiscard]] const std::vector<Interval>& intervals() const { return m_intervals; }
    [[nodiscard]] IntegerSet intersected(const IntegerSet& other) const { return without(other.complement()); }
    [[nodiscard]] IntegerSet united(const IntegerSet& other) const;
    [[nodiscard]] IntegerSet without(const IntegerSet& other) const { return complement().united(other).complement(); }
    [[nodiscard]] IntegerSet complement() const;

private:
    std::vector<Interval> m_intervals;
};

} // namespace cbor::cddl
