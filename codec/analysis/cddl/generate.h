#pragma once

#include "codec/analysis/cddl/sample/validity_test.h"
#include "codec/analysis/cddl/schema.h"
#include "codec/core/base/bytes.h"
#include "codec/core/base/progress.h"

namespace cbor::cddl {

/// One encoded item that validates against a rule (the default one if `rule` is empty) and passes `isValid`, unless
/// that is null. The same seed gives the same item on every platform. The failure names the rule that could not be
/// satisfied.
Result<ByteVector> generate(const Schema& schema, const QString& rule, std::uint64_t seed,
                            const ValidityTest& isValid = {}, Progress& progress = Progress::unwatched());

} // namespace cbor::cddl
