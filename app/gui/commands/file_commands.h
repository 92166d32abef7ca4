#pragma once

#include <QString>

class QWidget;

namespace cbor {

class DocumentView;
class Workbench;

/// Opening, saving, reloading and closing.
void installFileCommands(Workbench& workbench);

/// Before a document is closed or read anew: offers to save its edits. False if the user wants to stay.
bool confirmLeaving(Workbench& workbench, DocumentView& view);

/// File dialogs that start where the last one ended. They return an empty path if they are cancelled.
QString chooseFileToOpen(QWidget* parent, const QString& title, const QString& filter = {});
QString chooseFileToWrite(QWidget* parent, const QString& title, const QString& suggestedName,
                          const QString& filter = {});

} // namespace cbor
