#pragma once

#include "codec/core/base/bytes.h"
#include "codec/core/spelling/text_error.h"

#include <optional>

/// Bytes as programming languages write them: lists of numbers, and strings.
namespace cbor::literal {

struct Literal {
    ByteVector bytes;
    /// Where a search for further literals goes on. The text before has been looked at, so no search turns back.
    std::size_t end = 0;
    /// The text is written as only bytes are, so it counts even if the bytes are not CBOR.
    bool isMeant = false;
    std::optional<TextError> error;
    /// Where `...` stands for bytes that were not printed.
    std::optional<std::size_t> ellipsis;
};

/// Skips blanks, and the comments of C and of scripting languages.
std::size_t skipSpace(std::string_view text, std::size_t offset);

/// Reads decimal, signed or hex numbers behind the bracket at `opener`.
Literal readList(std::string_view text, std::size_t opener);
/// Reads decimal numbers without brackets, from `start` up to the first line that does not go on with them.
Literal readBareList(std::string_view text, std::size_t start);

/// Reads the string whose quote is at `opener`, and the strings that are joined to it. The string may spell the bytes
/// with escapes, or hold them as hex or base64. With `isBytes`, it is Python's or Rust's `b"..."`.
Literal readString(std::string_view text, std::size_t opener, bool isBytes);
/// Reads escapes and characters without quotes, from `start` to the end of the line.
Literal readBareString(std::string_view text, std::size_t start);

} // namespace cbor::literal
