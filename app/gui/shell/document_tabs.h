#pragma once

namespace cbor {

class Workbench;

/// What the mouse does on a document's tab: the middle button closes it, and the right one offers the file's commands.
void installTabGestures(Workbench& workbench);

} // namespace cbor
