#pragma once

#include "codec/analysis/jsonpath/effort.h"
#include "codec/analysis/jsonpath/syntax.h"

/// How two values compare (RFC 9535 2.3.5.2.2), whatever their encoding.
namespace cbor::jsonpath {

/// Values of different types, and unequal ones of a type without an order, are Different.
enum class Order : std::uint8_t { Less, Equal, Greater, Different };

/// Whether Equal, Less or LessOrEqual holds between values in that order.
constexpr bool holds(Operation comparison, Order order)
{
    return (order == Order::Equal && comparison != Operation::Less) ||
           (order == Order::Less && comparison != Operation::Equal);
}

/// Whether a tag has a say in comparisons: a date-time, a bignum, a decimal fraction or a bigfloat.
constexpr bool changesComparison(std::uint64_t tag)
{
    return tag == 0 || (tag >= 2 && tag <= 5);
}

/// For integers, floats and simple values, and for two items of different major types, neither of which is a tag.
/// Integers and floats compare exactly, and a NaN equals any other, so that it can be found.
Order compareHeads(const Head& left, const Head& right);
/// For two texts, or two byte strings. UTF-8 sorts as its scalar values do.
Order comparePayloads(std::string_view left, std::string_view right);

/// Looks through tags, but for those of changesComparison(). Different, if `effort` runs out.
Order compareValues(const Item& left, const Item& right, Effort& effort);

} // namespace cbor::jsonpath
