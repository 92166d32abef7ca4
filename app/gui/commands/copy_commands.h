#pragma once

namespace cbor {

class Workbench;

/// Copy, and Copy As in each form.
void installCopyCommands(Workbench& workbench);

} // namespace cbor
