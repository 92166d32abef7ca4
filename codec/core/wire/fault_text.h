#pragma once

#include "codec/core/base/problem.h"
#include "codec/core/wire/source.h"

namespace cbor {

/// Why a source is not well-formed, with the range of the faulty item. The sentence leaves out the offset, which a
/// finding shows by itself.
Problem faultProblem(const Source& source);
/// As faultProblem(), with the offset in the sentence: the failure of work that needs the damaged item.
Problem damageProblem(const Source& source);
/// The refusal of work that takes only a whole source without a fault. It has the code of faultProblem().
Problem notWellFormedFailure(const Source& source);

} // namespace cbor
