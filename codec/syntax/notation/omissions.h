#pragma once

#include "codec/core/base/result.h"
#include "codec/core/item/item.h"

/// Why a writer of notation or JSON had to leave something out.
namespace cbor {

/// The fault of a source that is not well-formed, with its offset.
Problem damageProblem(const Source& source);
/// Why an item of Kind::Unresolved has no value, with the offset of the reference.
Problem unresolvedProblem(const Item& item);

} // namespace cbor
