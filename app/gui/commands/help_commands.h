#pragma once

namespace cbor {

class Workbench;

/// The Help menu.
void installHelpCommands(Workbench& workbench);

} // namespace cbor
