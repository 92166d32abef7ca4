#pragma once

#include <QString>

class QWidget;

namespace cbor {

class Workbench;

/// New, Paste as New Document, and opening the files or the text that are dropped on the window.
void installNewDocuments(Workbench& workbench);

/// Lets a pane deal with what is dropped on it, which would otherwise open as a document.
void keepDropsOn(QWidget& pane);

/// Opens text in any input form in a new tab, as Paste as New Document does.
void openPastedText(Workbench& workbench, const QString& text);

} // namespace cbor
