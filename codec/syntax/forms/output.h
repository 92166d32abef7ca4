#pragma once

#include "codec/core/base/bytes.h"
#include "codec/core/base/result.h"
#include "codec/core/item/item.h"
#include "codec/syntax/forms/form.h"

namespace cbor {

/// The top item of bytes that a form is to encode. The item refers to the bytes, and does not own them.
Item topOfBytes(Bytes cbor);

/// Notes in `form` how `text`, which decoded to `cbor`, is laid out, and whether anything but blanks would be lost by
/// writing it anew.
void learnToWrite(InputForm& form, std::string_view text, Bytes cbor);

/// The content of a file that holds `cbor` in the form in which it was read (with InputHints::willSave).
/// Fails, saying why, if something of the original file or of `cbor` would be lost, or if the next detection would
/// read other data from it.
Result<ByteVector> encodeInForm(Bytes cbor, const InputForm& form);

} // namespace cbor
