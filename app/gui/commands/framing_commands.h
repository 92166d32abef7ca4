#pragma once

class QMenu;

namespace cbor {

class Workbench;

/// Adds the framings to the menu Read Again As, and the banner that names or offers a framing.
void installFramingCommands(Workbench& workbench, QMenu& readAgainAs);

} // namespace cbor
