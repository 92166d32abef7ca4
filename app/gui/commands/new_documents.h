#pragma once

namespace cbor {

class Workbench;

/// New, Paste as New Document, and opening the files or the text that are dropped on the window.
void installNewDocuments(Workbench& workbench);

} // namespace cbor
