#pragma once

#include <QStringList>

class QWidget;

/// File dialogs that start where the last one ended. They return nothing if they are cancelled.
/// A filter is as for QFileDialog: "CBOR (*.cbor);;All files (*)".
namespace cbor {

QString chooseFileToOpen(QWidget* parent, const QString& title, const QString& filter = {});
QStringList chooseFilesToOpen(QWidget* parent, const QString& title, const QString& filter);

/// The dialog starts with the first filter that fits the suggested name, which may be a whole path. A name that is
/// typed without an extension gets that of the chosen filter.
QString chooseFileToWrite(QWidget* parent, const QString& title, const QString& suggestedName,
                          const QString& filter = {});

} // namespace cbor
