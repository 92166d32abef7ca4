#pragma once

#include "codec/analysis/cddl/schema.h"
#include "codec/core/base/bytes.h"
#include "codec/core/base/progress.h"

namespace cbor {

/// One encoded item that matches a rule of a schema (the default one if `rule` is empty), and in which checkSource()
/// finds no error under `dialects`. The same seed gives the same item.
Result<ByteVector> generateValidSample(const cddl::Schema& schema, const QString& rule, std::uint64_t seed,
                                       const Dialects& dialects = {}, Progress& progress = Progress::unwatched());

} // namespace cbor
