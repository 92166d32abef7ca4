#pragma once

namespace cbor {

class Workbench;

/// The command Expand References, and the switch in the tool bar that shows its state where there are references.
void installExpansionSwitch(Workbench& workbench);

} // namespace cbor
