#pragma once

#include "codec/analysis/cddl/grammar/numbers.h"
#include "codec/core/base/result.h"

#include <string>

/// The values of literal tokens.
namespace cbor::cddl {

Result<Number> numberLiteral(QStringView token);

/// The bytes of `"..."`, `'...'`, `h'...'` or `b64'...'`. With `anyEscape`, a backslash may stand before any character,
/// as it could before RFC 9682.
Result<std::string> stringLiteral(QStringView token, bool anyEscape);

} // namespace cbor::cddl
