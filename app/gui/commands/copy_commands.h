#pragma once

namespace cbor {

class Workbench;

/// Copy, and Copy As in each form. Notation and JSON follow the switches of the Notation pane.
void installCopyCommands(Workbench& workbench);

} // namespace cbor
