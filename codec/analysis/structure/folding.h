#pragma once

#include "codec/analysis/structure/merged_tree.h"

namespace cbor::structure {

/// Once all items are counted, folds the arrays that look like lists rather than records, and the maps whose keys look
/// like data rather than names.
void foldListsAndDictionaries(Node& node);

} // namespace cbor::structure
