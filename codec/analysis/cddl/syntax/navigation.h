#pragma once

#include "codec/analysis/cddl/grammar/location.h"

#include <vector>

/// What an editor asks about the text of a schema, which may have errors.
namespace cbor::cddl {

/// The name that touches a position in a line; empty if there is none.
QString nameAt(QStringView line, qsizetype position);

/// Where `name` stands before `=`, `/=` or `//=`, in order. The locations get `file` as theirs.
std::vector<Location> definitionsOf(const QString& name, QStringView text, int file);

} // namespace cbor::cddl
