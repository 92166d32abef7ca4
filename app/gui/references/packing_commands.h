#pragma once

namespace cbor {

class Workbench;

/// Unpack and Pack, the choice of a Packed layout, and dictionaries.
void installPackingCommands(Workbench& workbench);

} // namespace cbor
