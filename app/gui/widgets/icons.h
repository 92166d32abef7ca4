#pragma once

#include "app/gui/widgets/theme.h"

#include <QIcon>

namespace cbor {

/// The icon `resources/icons/<name>.svg`, with its `currentColor` drawn in an ink of the theme that is then current.
QIcon icon(const QString& name, theme::Ink ink = theme::Ink::Plain);
QIcon severityIcon(Severity severity);

} // namespace cbor
