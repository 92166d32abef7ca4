#pragma once

namespace cbor {

class Workbench;

/// Go Back and Go Forward, in the menu and on the mouse's side buttons.
void installJumpCommands(Workbench& workbench);

} // namespace cbor
