#pragma once

#include "codec/core/base/progress.h"
#include "codec/core/base/result.h"
#include "codec/core/item/item.h"

namespace cbor {

/// A count that references can make astronomical. It is exact as far as 2^53 at least.
struct HugeCount {
    long double value = 0;

    [[nodiscard]] std::optional<std::uint64_t> exact() const;
    /// "1,234", "about 3.4e+38"
    [[nodiscard]] QString text() const;
    /// "1,234 bytes"
    [[nodiscard]] QString bytesText() const;
};

/// The bytes that writeCbor() would write for an item. Fails, naming the place, on a loop, a cycle or another
/// reference without a value, and if the expansion is nested too deep. Its time follows the size of the input, not that
/// of the expansion; for a plain item it is constant.
Result<HugeCount> expandedSize(const Item& item, Progress& progress = Progress::unwatched());

/// Call before writing out an item that may hold references: fails as expandedSize() does, and if references make the
/// item larger than limits::expansionBytes.
Status checkExpandable(const Item& item, Progress& progress = Progress::unwatched());

/// The failure for an expansion of that size, if it is over the limit. What is no larger than as stored never is.
Status checkExpandedSize(HugeCount size, std::uint64_t storedSize);
/// The failure for an expansion that took too long to add up, and had reached that size.
Problem unmeasuredFailure(HugeCount sizeSoFar);

} // namespace cbor
