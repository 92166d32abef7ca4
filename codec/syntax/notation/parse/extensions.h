#pragma once

#include "codec/core/base/bytes.h"
#include "codec/core/base/result.h"
#include "codec/core/spelling/text_error.h"

/// The prefixed literals that compute an item from their content: `h'00'`, `dt'...'`, `hash<<'foo', -44>>`.
namespace cbor::notation {

struct Literal {
    /// The content of a byte string, or else any one encoded item.
    ByteVector bytes;
    bool isByteString = true;
};

bool isExtension(std::string_view prefix);

/// The value of `prefix'content'`. The offset of an error is within the content.
Result<Literal, TextError> evaluateString(std::string_view prefix, std::string_view content);
/// The value of `prefix<<arguments>>`, given those as a CBOR sequence.
Result<Literal, TextError> evaluateSequence(std::string_view prefix, ByteVector arguments);

} // namespace cbor::notation
