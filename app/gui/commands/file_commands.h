#pragma once

namespace cbor {

class DocumentView;
class Workbench;

/// Opening, saving, reloading and closing.
void installFileCommands(Workbench& workbench);

/// Before a document is closed or read anew: offers to save its edits. False if the user wants to stay.
bool confirmLeaving(Workbench& workbench, DocumentView& view);

/// Reads the file again, after asking whether unsaved edits may go. False if the document stays as it is.
bool reloadAfterAsking(DocumentView& view);

} // namespace cbor
