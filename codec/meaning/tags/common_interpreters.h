#pragma once

#include "codec/meaning/tags/interpreter.h"

/// The interpreters of tags that other tags and protocols use for their own fields.
namespace cbor {

struct Decimal;

/// `date`, the text of a number of seconds since 1970. If the number is a likely date only in a smaller unit, that
/// reading follows: "…; as milliseconds 2025-10-09T08:53:20.123Z". `date` may be empty.
QString withSmallerUnitHint(const QString& date, const Decimal& seconds);

namespace interpreters {
const Interpreter& dateTimeString();
const Interpreter& epochTime();
const Interpreter& decimalFraction();
const Interpreter& bigfloat();
const Interpreter& uri();
/// An OID or a UUID, as Designation::tag says.
const Interpreter& identifier();
/// For tag 6 without the dialect oid-06: points out what the content would be with the dialect.
const Interpreter& possibleDraftOid();
const Interpreter& embeddedItem();
const Interpreter& embeddedSequence();
/// CBOR in a byte string, or an item of any other kind.
const Interpreter& embeddedIfBytes();
} // namespace interpreters

} // namespace cbor
