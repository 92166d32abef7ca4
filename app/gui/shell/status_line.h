#pragma once

namespace cbor {

class Workbench;

/// The status bar: a summary of the current document, and the progress of its jobs with a button that cancels.
void installStatusLine(Workbench& workbench);

} // namespace cbor
