#pragma once

#include "codec/analysis/cddl/grammar/node.h"
#include "codec/core/base/result.h"

namespace cbor::cddl {

/// Sets the kinds, integers and arguments of a type from those of its parts, or says why they do not go together.
/// The contents of arrays, maps, tags and strings need not be settled.
Status deriveTypeFacts(Node& type);

/// Whether the controller of an operator describes the same item as the target, or is a number or a literal.
bool needsControllerFacts(Operator op);

} // namespace cbor::cddl
