#pragma once

namespace cbor {

class Workbench;

/// The find field in the tool bar, its commands, and each document's list of matches.
void installFind(Workbench& workbench);

} // namespace cbor
