#pragma once

#include "codec/analysis/cddl/yang/sid_table.h"
#include "codec/core/item/guide.h"

namespace cbor::cddl {

/// The guide of an item that is or holds YANG-CBOR (RFC 9254). It names the entries whose keys are SIDs or deltas.
GuidePtr sidGuide(std::shared_ptr<const SidTable> table, const Item& item);

} // namespace cbor::cddl
