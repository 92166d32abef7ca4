#pragma once

#include "codec/core/base/result.h"
#include "codec/core/base/sink.h"
#include "codec/core/item/item.h"
#include "codec/core/spelling/text_error.h"

/// Bytes as they stand in source code.
namespace cbor {

/// `b'\x82\x01'`, perhaps in parentheses, in bytearray(), or assigned to a name. Adjacent literals are one.
bool isPythonBytes(std::string_view text);
Result<ByteVector, TextError> decodePythonBytes(std::string_view text);
/// As repr() writes it.
void writePythonBytes(Bytes bytes, Sink& sink);

/// `{0x82, 1}`, perhaps with a declaration around it in C or a similar language.
bool isCArray(std::string_view text);
Result<ByteVector, TextError> decodeCArray(std::string_view text);
/// The declaration of an array with the bytes that writeCbor() gives, without a final line break.
Status writeCArray(const Item& item, Sink& sink);

} // namespace cbor
