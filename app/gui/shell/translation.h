#pragma once

#include <QLocale>

class QObject;

namespace cbor {

/// Translates the window for as long as `owner` lives, if the user's or the system's data folder has a file such as
/// `cbor-inspector/translations/cbor-inspector_de.qm` for that locale. Qt's own texts then follow. False if there is no
/// such file; the program ships none. The command line stays in English, since scripts read what it prints.
bool installTranslation(const QLocale& locale, QObject& owner);

} // namespace cbor
