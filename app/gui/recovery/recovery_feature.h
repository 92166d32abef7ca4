#pragma once

namespace cbor {

class Workbench;

/// Keeps a journal of each document's unsaved edits and drafts, and watches its file for changes by other programs.
/// Comes after installSchema().
void installRecovery(Workbench& workbench);

/// Asks about each recovery file that a crash has left behind. Call it once, when the window shows.
void offerRecovery(Workbench& workbench);

} // namespace cbor
