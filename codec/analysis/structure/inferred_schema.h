#pragma once

#include "codec/analysis/structure/summarise.h"

namespace cbor::structure {

/// CDDL that the summarised data matches, with a rule for each kind of map, record-like array and enumeration. The
/// first rule describes the top, or each item of a sequence. Fails if the summary has only a part of the data.
Result<QString> inferSchema(const Summary& summary);

} // namespace cbor::structure
