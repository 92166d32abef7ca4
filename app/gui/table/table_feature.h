#pragma once

namespace cbor {

class Workbench;

/// Adds this feature's commands and panes to the window.
void installTable(Workbench& workbench);

} // namespace cbor
