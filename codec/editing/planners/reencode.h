#pragma once

#include "codec/core/base/progress.h"
#include "codec/core/base/result.h"
#include "codec/core/item/item.h"
#include "codec/editing/planners/encodings.h"

namespace cbor {

/// Which of RFC 8949's encodings some items are in already. A map with duplicate keys is in no order.
struct EncodingVerdict {
    bool preferred = false;
    bool deterministic = false;
    bool lengthFirst = false;

    /// "deterministic encoding", "not in preferred encoding"
    [[nodiscard]] QString text() const;
};

/// One fast pass over stored bytes. All false for an incomplete item, and when cancelled.
EncodingVerdict judgeEncoding(const Item& item, const Progress& progress = Progress::unwatched());

/// An item or a sequence as it is stored, encoded anew. Embedded CBOR is left alone, and so are the values that the
/// encoding excludes. Fails on damage, where references that count items in order (tags 25 and 29, records) would come
/// to mean something else, and where the reductions of dCBOR leave a map with equal keys.
Result<ByteVector> reencode(const Item& item, Encoding encoding, Progress& progress = Progress::unwatched());

} // namespace cbor
