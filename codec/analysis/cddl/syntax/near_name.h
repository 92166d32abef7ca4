#pragma once

#include <QStringList>

namespace cbor::cddl {

/// The name that `typed` most likely misspells, or an empty string.
QString nearName(const QString& typed, const QStringList& names);

/// `message`, followed by "; did you mean NAME?" if there is a near name.
QString withNearName(const QString& message, const QString& typed, const QStringList& names);

} // namespace cbor::cddl
