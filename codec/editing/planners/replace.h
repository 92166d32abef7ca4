#pragma once

#include "codec/core/base/result.h"
#include "codec/core/wire/splice.h"
#include "codec/navigation/trail.h"

/// Planners for items as they are stored. Planners know nothing of references: an item that was reached through one is
/// changed where it is defined.
namespace cbor {

/// Works out an edit for the item at the end of a trail.
using EditPlanner = std::function<Result<Edit>(const Trail&)>;

/// Completes splices that lie within the last item of a trail, with the lengths of the strings and fields around it.
/// Splices of a stand-in or of decoded bytes become splices of the field that is written in the document.
/// Fails if the item is not stored in the document in one piece, or if a field cannot hold the result.
Result<Edit> withEnclosingLengths(const Trail& trail, Edit inner);

/// Replaces the last item of a trail by exactly these bytes.
Result<Edit> replaceBytes(const Trail& trail, ByteVector encoded);

/// Replaces the last item of a trail by one encoded item. If the old head was wider than needed, the new one keeps
/// that width while its argument fits (`7_1` set to `8` is `8_1`), unless `explicitWidth` says that the user chose it.
Result<Edit> replaceValue(const Trail& trail, ByteVector encoded, bool explicitWidth);

} // namespace cbor
