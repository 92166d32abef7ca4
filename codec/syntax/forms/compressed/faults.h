#pragma once

#include "codec/core/base/bytes.h"
#include "codec/core/base/problem.h"
#include "codec/syntax/forms/form.h"

/// The ways in which decompressing ends early, in the same words for every form. Offsets are in the compressed input.
namespace cbor {

Problem cutCompression(Form form, Offset offset);
/// `cause` is the library's own phrase.
Problem damagedCompression(Form form, Offset offset, const QString& cause);
/// For `leftover` bytes behind whole data.
Problem leftoverProblem(Form form, Bytes leftover, Offset offset);
Problem noMemoryToDecompress();

} // namespace cbor
