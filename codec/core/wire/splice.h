#pragma once

#include "codec/core/base/bytes.h"

namespace cbor {

class Sink;

/// Replaces the bytes of `range` by `bytes`.
struct Splice {
    ByteRange range;
    ByteVector bytes;
};

/// An edit of a document: splices in ascending order that do not overlap, all in offsets from before the change.
using Edit = std::vector<Splice>;

/// Puts splices in ascending order; insertions at one offset keep their order.
void sortSplices(Edit& edit);
/// Bytes added, less bytes removed.
std::int64_t growth(const Edit& edit);
/// A changed copy of `bytes`.
ByteVector applied(Bytes bytes, const Edit& edit);
/// Writes the changed bytes without copying them first.
void writeApplied(Bytes bytes, const Edit& edit, Sink& sink);
/// The edit that undoes `edit`, given the bytes before it.
Edit inverse(Bytes before, const Edit& edit);
/// The same edit without the bytes at either end of each splice that stay as they are; empty if nothing changes.
Edit trimmed(Bytes before, Edit edit);

} // namespace cbor
