#pragma once

#include "codec/core/base/result.h"
#include "codec/core/base/sink.h"
#include "codec/core/item/item.h"

/// Items as values in the generic data model, whatever their encoding.
namespace cbor {

/// Bytes that are the same for two items exactly if they are the same value: definite lengths, shortest heads and
/// sorted maps. Nothing if the item is incomplete or unresolved, or if the bytes would be longer than `limit`.
/// `asKey` follows RFC 8949 5.6.1, under which -0.0 is 0.0 and a NaN has no sign.
std::optional<ByteVector> canonicalBytes(const Item& item, std::uint64_t limit, bool asKey = false);

/// Whether two items are the same value, up to encoding and map order. False if either exceeds the expansion limit.
bool sameValue(const Item& first, const Item& second);

/// Writes an item as CBOR that stands alone: stored parts keep their bytes, and references give way to their values.
/// Fails on an unresolved reference, perhaps after some output. It does not measure an expansion first.
Status writeCbor(const Item& item, Sink& sink);

/// What to say when walk() ends with TooDeep.
Problem tooDeepFailure();
/// Why an item of Kind::Unresolved has no value, with the offset of the reference in the sentence.
Problem unresolvedProblem(const Item& item);

/// The name of an item's type for messages and the Type column: "uint", "text", "float32", "bool", "tag 32".
QString typeName(const Item& item);

} // namespace cbor
