#pragma once

#include "codec/core/base/result.h"
#include "codec/core/base/sink.h"
#include "codec/core/spelling/text_error.h"
#include "codec/syntax/forms/form.h"

/// Hex dumps whose lines start with an offset: those of xxd, and of hexdump -C or Wireshark.
namespace cbor {

/// Form::XxdDump or Form::CanonicalDump, by the first line.
std::optional<Form> dumpFormOf(std::string_view text);
/// Checks the offsets, so that a lost line is noticed, and repeats a line where `*` says so.
Result<ByteVector, TextError> decodeDump(std::string_view text);
/// As the two programs write by default, without a final line break.
void writeDump(Bytes bytes, Sink& sink, Form form);

} // namespace cbor
