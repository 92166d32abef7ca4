#pragma once

#include <QStringView>

#include <cstdint>
#include <vector>

namespace cbor::cddl {

enum class TokenKind : std::uint8_t {
    Comment,
    Name,
    Number,
    Text,
    /// A byte string with its prefix, or the part of one that is on this line.
    ByteString,
    /// `.size`
    Control,
    /// `#`, `#6`, `#6.24`, or the `#6.` before a `<`.
    Representation,
    /// Operators, brackets and commas.
    Punctuation,
    /// A character that starts no token, or text that is not closed on its line.
    Invalid,
};

struct Token {
    TokenKind kind;
    /// In UTF-16 units.
    int start;
    int length;
};

/// What one line leaves open for the next.
enum class LexState : std::uint8_t { Plain, InByteString };

/// The tokens of one line, which comes without its line break. White space yields none: that includes the
/// no-break spaces and form feeds of text from web pages and RFCs.
std::vector<Token> tokenizeLine(QStringView line, LexState& state);

} // namespace cbor::cddl
