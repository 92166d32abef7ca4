#pragma once

#include "codec/editing/references/revision.h"

namespace cbor::references {

/// The revision's edit, completed so that every string reference, shared value and record keeps its value. They are
/// renumbered, and where their definition is gone or changed, the first of them becomes the definition.
/// References among the new bytes are read in the numbering from before the edit.
Result<Edit> renumbered(const Revision& revision, const ReadOptions& options);

} // namespace cbor::references
