#pragma once

#include "codec/core/base/dialects.h"
#include "codec/core/base/result.h"
#include "codec/core/item/item.h"
#include "codec/core/spelling/text_error.h"

/// The literals of a query: those of RFC 9535, and the diagnostic notation that cannot be mistaken for a slip in one.
namespace cbor::jsonpath {

struct Literal {
    Item value;
    /// The offset after the literal.
    std::size_t end = 0;
    /// The RFC's rule `number` matches its text.
    bool isPlainNumber = false;
};

/// Reads the literal at an offset of a query in UTF-8. Text in single quotes is text here, and not bytes.
Result<Literal, TextError> readLiteral(std::string_view query, std::size_t offset, const Dialects& dialects);

/// The end of the letters, digits and underscores from `offset` on.
std::size_t endOfWord(std::string_view query, std::size_t offset);
/// The same for a name after a dot, in which all characters beyond ASCII count as letters.
std::size_t endOfName(std::string_view query, std::size_t offset);

Item textItem(std::string_view utf8);

} // namespace cbor::jsonpath
