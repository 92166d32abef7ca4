#pragma once

namespace cbor {

class Workbench;

/// Opening and closing embedded CBOR, Interpret As, and the dialects of the founding drafts.
void installReadingCommands(Workbench& workbench);

} // namespace cbor
