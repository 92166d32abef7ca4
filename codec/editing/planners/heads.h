#pragma once

#include "codec/editing/planners/replace.h"

/// Planners for how the last item of a trail is tagged and encoded.
namespace cbor {

Result<Edit> addTag(const Trail& trail, std::uint64_t number);
/// The trail must end at a tag for these two. A head that was wider than needed stays so while the number fits.
Result<Edit> changeTag(const Trail& trail, std::uint64_t number);
Result<Edit> removeTag(const Trail& trail);

/// Whether an item's head can have that width without a change of its value.
bool canBeWrittenIn(const Item& item, Width width);
/// A string that becomes indefinite gets one chunk, unless it is empty; one that becomes definite has them joined.
Result<Edit> changeWidth(const Trail& trail, Width width);

/// Gives a string other content, keeping its type and, where it can, the width of its head.
Result<Edit> replaceContent(const Trail& trail, ByteVector content);

} // namespace cbor
