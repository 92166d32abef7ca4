#pragma once

#include "codec/edit/replace.h"

/// Edits of how the last item of a trail is tagged and encoded.
namespace cbor {

Result<Edit> addTag(const Trail& trail, std::uint64_t number);
/// The trail must end at a tag for these two. A head that was wider than needed stays so while the number fits.
Result<Edit> changeTag(const Trail& trail, std::uint64_t number);
Result<Edit> removeTag(const Trail& trail);

/// The widths in which an item's head can be written without changing its value, its own included.
std::vector<Width> possibleWidths(const Item& item);
/// A string that becomes indefinite gets one chunk, unless it is empty; one that becomes definite has them joined.
Result<Edit> changeWidth(const Trail& trail, Width width);

/// Gives a string other content, keeping its type and, where it can, the width of its head.
Result<Edit> replaceContent(const Trail& trail, ByteVector content);

} // namespace cbor
