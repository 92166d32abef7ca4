#pragma once

namespace cbor {

class Workbench;

/// The commands that change items and bytes, and those that export them.
void installEditing(Workbench& workbench);

} // namespace cbor
