#pragma once

#include <QString>

class QMenu;

namespace cbor {

/// "Save As" for "Save &As…".
QString plainMenuText(QString text);

/// Gives each entry of a menu and its submenus a mnemonic of its own, as far as its letters allow. One that is written
/// in the text stays, unless an entry above has it.
void completeMnemonics(const QMenu& menu);

} // namespace cbor
