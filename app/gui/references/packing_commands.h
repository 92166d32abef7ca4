#pragma once

namespace cbor {

class Actions;

/// Unpack and Pack, the choice of a Packed layout, and dictionaries.
void installPackingCommands(Actions& actions);

} // namespace cbor
