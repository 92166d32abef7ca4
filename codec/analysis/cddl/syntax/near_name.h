#pragma once

#include "codec/core/base/problem.h"

#include <QStringList>

namespace cbor::cddl {

/// The name that `typed` most likely misspells, or an empty string.
QString nearName(const QString& typed, const QStringList& names);

/// `problem`, with "; did you mean NAME?" added if one of `names` is near to `typed`.
Problem withNearName(const Problem& problem, const QString& typed, const QStringList& names);

} // namespace cbor::cddl
