#pragma once

namespace cbor {

class Workbench;

/// The Signatures pane, the marks in the tree, keys, signing again, decrypting, and hashes in Details.
/// Comes after installCopyCommands(), installStatusLine() and installMeaning().
void installSignatures(Workbench& workbench);

} // namespace cbor
