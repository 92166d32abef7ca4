#pragma once

namespace cbor {

class Workbench;

/// Adds this feature's commands and panes to the window.
void installReferences(Workbench& workbench);

} // namespace cbor
