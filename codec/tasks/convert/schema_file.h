#pragma once

#include "codec/analysis/cddl/schema.h"

namespace cbor {

/// Reads a CDDL file, however its text was saved: with a byte-order mark, as UTF-16, or with CRLF.
Result<cddl::SchemaText> readSchemaFile(const QString& path);

} // namespace cbor
