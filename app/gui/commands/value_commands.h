#pragma once

namespace cbor {

class Workbench;

/// Undo and redo, and editing a value or a key in place.
void installValueCommands(Workbench& workbench);

} // namespace cbor
