#pragma once

#include "codec/core/base/bytes.h"
#include "codec/core/base/progress.h"
#include "codec/core/base/result.h"
#include "codec/syntax/forms/form.h"

/// What all forms of compression share.
namespace cbor {

/// The compression whose header the bytes start with.
std::optional<Form> compressionOf(Bytes head);

struct Decompressed {
    /// All that came before the fault, if there is one.
    ByteVector bytes;
    /// Set if the input is cut off or damaged, or if other bytes follow it.
    std::optional<Problem> fault;
};

/// Decompresses as much of the input as there is. Fails when cancelled, and for a result beyond
/// limits::expansionBytes, which is refused before it is built.
Result<Decompressed> decompress(Bytes input, Form compression, Progress& progress = Progress::unwatched());
ByteVector compressAs(Bytes bytes, Form compression);

} // namespace cbor
