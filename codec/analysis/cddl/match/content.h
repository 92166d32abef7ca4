#pragma once

#include "codec/analysis/cddl/grammar/node.h"
#include "codec/core/base/result.h"
#include "codec/core/item/read_options.h"

/// What control operators see in an item.
namespace cbor::cddl {

class Budget;

/// A budget that only glances (Budget::forGlances) assumes that longer strings pass their controls.
inline constexpr std::uint64_t longestStringAtAGlance = std::uint64_t{16} << 10U;

/// The value that a string spells under an operator that embedsCbor() or isConversion(). For `.cborseq` it is a
/// Sequence, or an array made by asSequence(). The failure continues "found ..., which": "is not JSON".
Result<Item> contentOf(Operator op, const Item& string, const ReadOptions& options);

/// The reverse of contentOf() for a conversion: the payload of the string that spells a value, if there is one.
std::optional<ByteVector> spellContent(Operator op, const Item& value);

/// The top of a CBOR sequence as something that array types match. If that is one item, the result is composed.
Item asSequence(const Item& top);

/// The value of an integer, a float or a bignum; a very large bignum is rounded.
std::optional<Number> numberOf(const Item& item);

/// The lowest bit that is set, but not allowed by a `.bits` control.
std::optional<std::uint64_t> firstForbiddenBit(const Node& control, std::uint64_t value);
std::optional<std::uint64_t> firstForbiddenBit(const Node& control, const Item& byteString, Budget& budget);

/// In the shortest form, which for an integer beyond 64 bits is a bignum.
ByteVector encodedNumber(const Number& number);
ByteVector encodedString(MajorType major, std::string_view payload);
/// Items that own their bytes.
Item scalarItem(const Head& head);
Item stringItem(MajorType major, std::string_view payload);

} // namespace cbor::cddl
