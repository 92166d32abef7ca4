#pragma once

#include "codec/core/base/progress.h"
#include "codec/core/base/result.h"
#include "codec/core/item/guide.h"

namespace cbor::security {

/// Every fingerprint() of some bytes, each under its title, in the order of fingerprintNames(). Takes one pass, and
/// fails only if it is cancelled.
Result<std::vector<Detail>> allFingerprints(Bytes bytes, Progress& progress);

} // namespace cbor::security
