#pragma once

#include "codec/analysis/cddl/schema.h"

namespace cbor {

/// Reads a CDDL file, however its text was saved: with a byte-order mark, as UTF-16, or with CRLF.
Result<cddl::SchemaText> readSchemaFile(const QString& path);

/// The cddl::ModuleFinder for files: it tries `module.cddl` and then `module`, first beside `user`, and then in each
/// folder of the environment's CDDL_INCLUDE_PATH.
Result<cddl::SchemaText> findModuleFile(const QString& module, const cddl::SchemaText& user);

} // namespace cbor
