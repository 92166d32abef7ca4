#pragma once

#include "codec/syntax/notation/parse/lexer.h"

namespace cbor::notation {

struct Number {
    /// The shortest head of an integer or float, or tag 2 or 3 for a larger integer.
    Head head;
    /// Such a larger integer, encoded; otherwise empty.
    ByteVector bignum;
    /// Nothing but decimal digits, as a tag number must be.
    bool isPlainDecimal = false;
};

/// Reads a number in any of its forms but the words (NaN, Infinity), and leaves its encoding indicator.
bool readNumber(NotationLexer& lexer, Number& number);

} // namespace cbor::notation
