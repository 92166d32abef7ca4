#pragma once

#include "codec/core/item/context.h"

/// The content of the composed items that stand for a source which is not CBOR throughout.
namespace cbor {

/// The slots of Item::sequenceOfParts().
std::shared_ptr<const Composed> partsOf(SourcePtr source, std::function<Item(SourcePtr)> openPart);
/// The bytes of a source of SourceContent::Raw, as those of a string.
std::shared_ptr<const Composed> rawContentOf(SourcePtr source);

} // namespace cbor
