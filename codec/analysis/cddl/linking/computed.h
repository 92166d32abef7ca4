#pragma once

#include "codec/analysis/cddl/grammar/node.h"
#include "codec/core/base/result.h"

namespace cbor::cddl {

/// The literal that `.plus`, `.cat` or `.det` makes of two resolved types (RFC 9165 section 2).
Result<Node> computeLiteral(Operator op, const Node& left, const Node& right);

} // namespace cbor::cddl
