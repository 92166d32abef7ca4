#pragma once

#include <QList>

namespace cbor {

class DocumentView;
class Workbench;

/// Opening, saving, reloading and closing.
void installFileCommands(Workbench& workbench);

/// Before a document is closed or read anew: offers to save its edits. False if the user wants to stay.
bool confirmLeaving(Workbench& workbench, DocumentView& view);

/// Asks about the unsaved work in each of the tabs, and closes none. False as soon as the user wants to stay.
bool mayClose(Workbench& workbench, const QList<DocumentView*>& views);

/// Reads the file again, after asking whether unsaved edits may go. False if the document stays as it is.
bool reloadAfterAsking(DocumentView& view);

} // namespace cbor
