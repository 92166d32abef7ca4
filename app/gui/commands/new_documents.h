#pragma once

#include <QString>

namespace cbor {

class Workbench;

/// New, Paste as New Document, and opening the files or the text that are dropped on the window.
void installNewDocuments(Workbench& workbench);

/// Opens text in any input form in a new tab, as Paste as New Document does.
void openPastedText(Workbench& workbench, const QString& text);

} // namespace cbor
