#pragma once

namespace cbor {

class Workbench;

/// Adds this feature's commands and panes to the window.
void installEditing(Workbench& workbench);

} // namespace cbor
