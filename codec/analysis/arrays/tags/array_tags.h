#pragma once

#include "codec/analysis/arrays/tags/array_declaration.h"
#include "codec/core/item/guide.h"

/// What the tag registry needs to know about the tags for which isArrayTag() holds.
namespace cbor {

class CheckContext;

/// The type, such as `float32[64 x 512 x 512]`, and the first values as the meaning. It neither decompresses nor scans.
Label arrayLabel(const Item& tag);
/// Element type, byte order, shape and compression. As cheap as the label.
std::vector<Detail> arrayDetails(const Item& tag);

/// Reports what breaks the rules of this one tag; the array tags inside it get calls of their own.
/// Constant time, except that tag 41 reads its elements and tag 56500 its blocks.
void checkArrayTag(const Item& tag, CheckContext& context);

/// `float32[64 x 512 x 512]`, or `array[2 x 3]` for elements that are items.
QString arrayTypeText(const std::optional<ElementType>& type, const Shape& shape);

} // namespace cbor
