#include "codec/analysis/arrays/table/sort_key.h"

#include "codec/analysis/arrays/table/cell_reader.h"
#include "codec/analysis/arrays/table/cell_time.h"
#include "codec/core/base/limits.h"
#include "codec/core/item/value.h"
#include "codec/core/spelling/decimal.h"

#include <bit>
#include <cmath>

namespace cbor {
namespace {

enum class SortClass : Byte { Number = 1, NotANumber, Time, Text, Binary, Container, Simple, Damaged };

/// Round numbers end in zeros, whatever their sign.
void appendOrdered(ByteVector& key, double value)
{
    constexpr std::uint64_t middle = std::uint64_t{1} << 63U;
    const auto magnitude = std::bit_cast<std::uint64_t>(std::abs(value));
    const std::uint64_t bits = value < 0 ? middle - magnitude : middle + magnitude;
    for (unsigned shift = 64; shift > 0; shift -= 8) {
        key.push_back(static_cast<Byte>(bits >> (shift - 8)));
    }
}

/// The next lower double and what that leaves, so that all 64-bit integers differ. Without the zeros at its end, the
/// key of most numbers is a few bytes long.
void setNumberKey(ByteVector& key, SortClass sortClass, long double value)
{
    if (std::isnan(value)) {
        key.push_back(static_cast<Byte>(SortClass::NotANumber));
        return;
    }
    constexpr double infinity = std::numeric_limits<double>::infinity();
    const bool isBeyondDoubles = std::abs(value) > std::numeric_limits<double>::max();
    double lower = isBeyondDoubles ? std::copysign(infinity, value < 0 ? -1.0 : 1.0) : static_cast<double>(value);
    lower = !isBeyondDoubles && lower > value ? std::nextafter(lower, -infinity) : lower;
    key.push_back(static_cast<Byte>(sortClass));
    appendOrdered(key, lower);
    if (!isBeyondDoubles && value > lower) {
        appendOrdered(key, static_cast<double>(value - lower));
    }
    while (key.back() == 0) {
        key.pop_back();
    }
}

/// Of an integer or a bignum, to the precision of a long double.
std::optional<long double> roundedInteger(const Item& item)
{
    const std::optional<mpz_class> integer = integerOf(item);
    if (!integer) {
        return std::nullopt;
    }
    long double value = 0;
    for (const Byte digit : integerToBytes(*integer)) {
        value = (value * 256) + digit;
    }
    return *integer < 0 ? -value : value;
}

/// Of a bignum, a decimal fraction or a bigfloat.
std::optional<long double> roundedNumber(const Item& tag)
{
    constexpr std::uint64_t decimalFractionTag = 4;
    constexpr std::uint64_t bigfloatTag = 5;
    if (!tag.isTag(decimalFractionTag) && !tag.isTag(bigfloatTag)) {
        return roundedInteger(tag);
    }
    const Item pair = tag.content();
    if (pair.kind() != Kind::Array || pair.count() != 2) {
        return std::nullopt;
    }
    const auto exponent = roundedInteger(pair.child(0));
    const auto mantissa = roundedInteger(pair.child(1));
    if (!exponent || !mantissa) {
        return std::nullopt;
    }
    const long double scale = std::pow(tag.isTag(bigfloatTag) ? 2.0L : 10.0L, std::abs(*exponent));
    return *exponent < 0 ? *mantissa / scale : *mantissa * scale;
}

void setUntaggedKey(const Item& item, std::size_t limit, ByteVector& key)
{
    if (item.isInteger() || item.kind() == Kind::Float) {
        setNumberKey(key, SortClass::Number, preciseValue(item));
    } else if (item.isString()) {
        key.push_back(static_cast<Byte>(item.kind() == Kind::TextString ? SortClass::Text : SortClass::Binary));
        append(key, item.payload(limit).bytes());
    } else if (item.isContainer()) {
        key.push_back(static_cast<Byte>(SortClass::Container));
        const auto canonical = canonicalBytes(item, longestSortKey);
        append(key, canonical ? *canonical : encodeHead(shortestHead(item.head().major, item.count())));
    } else if (item.kind() == Kind::Simple) {
        key.insert(key.end(), {static_cast<Byte>(SortClass::Simple), static_cast<Byte>(item.argument())});
    } else {
        key.push_back(static_cast<Byte>(SortClass::Damaged));
    }
}

} // namespace

void sortKey(const Item& item, std::size_t limit, ByteVector& key)
{
    key.clear();
    Item inner = item;
    for (std::size_t tags = 0; inner.kind() == Kind::Tag && tags < limits::nesting; ++tags) {
        const std::optional<long double> time = timeOf(inner);
        if (const std::optional<long double> value = time ? time : roundedNumber(inner)) {
            setNumberKey(key, time ? SortClass::Time : SortClass::Number, *value);
            return;
        }
        inner = inner.content();
    }
    setUntaggedKey(inner, limit, key);
}

} // namespace cbor
