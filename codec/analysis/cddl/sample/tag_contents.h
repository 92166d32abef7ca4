#pragma once

#include "codec/analysis/cddl/sample/dice.h"

#include <string>

/// Suggestions for the content of tags that is rarely valid by chance, such as a date for tag 0. The caller checks each
/// suggestion against the schema and the rules of the tag, so a wrong one does no harm.
namespace cbor::cddl {

/// Encoded content in the most common form for a tag; nothing for a tag where chance should go first.
std::optional<ByteVector> usualTagContent(Dice& dice, std::uint64_t tag);
/// Encoded content in one of the forms that a tag allows. Half of the time it is nothing, to give chance its turn.
std::optional<ByteVector> otherTagContent(Dice& dice, std::uint64_t tag);

/// A payload of one of the `sizes` that many tags accept: short or of a round size, and zeros or one CBOR item.
std::optional<std::string> samplePlainBytes(Dice& dice, const IntegerSet& sizes);

} // namespace cbor::cddl
