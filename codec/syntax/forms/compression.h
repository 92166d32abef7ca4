#pragma once

#include "codec/core/base/bytes.h"
#include "codec/core/base/progress.h"
#include "codec/core/base/result.h"
#include "codec/syntax/forms/codes.h"
#include "codec/syntax/forms/form.h"

namespace cbor {

/// Form::Gzip (RFC 1952) or Form::Zlib (RFC 1950), if the bytes start with such a header.
std::optional<Form> compressionOf(Bytes head);

struct InflateError {
    QString message;
    /// The data is sound as far as it was read, but the result is too large or the work was cancelled.
    bool refused = false;
    ProblemCode code = codes::damagedCompression;
};

/// Decompresses all of the input. A result beyond limits::expansionBytes is refused before it is built.
Result<ByteVector, InflateError> decompress(Bytes input, Form form, Progress& progress = Progress::unwatched());
ByteVector compressAs(Bytes bytes, Form form);

} // namespace cbor
