#pragma once

namespace cbor {

class Workbench;

/// Comparing the current document with another tab, a file, or its own saved state.
void installCompare(Workbench& workbench);

} // namespace cbor
