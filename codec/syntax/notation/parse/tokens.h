#pragma once

#include <QStringView>

#include <cstdint>
#include <vector>

namespace cbor {

enum class NotationToken : std::uint8_t {
    Comment,
    /// A text string that a colon follows.
    Key,
    Text,
    /// Single-quoted and prefixed literals, and the brackets of embedded CBOR.
    ByteString,
    Number,
    /// true, false, null, undefined, simple
    Keyword,
    TagNumber,
    Indicator,
};

/// In UTF-16 code units of its line.
struct NotationTokenSpan {
    int start = 0;
    int length = 0;
    NotationToken kind = NotationToken::Comment;
};

struct TokenizedLine {
    /// In order. Blanks, punctuation and unknown words have none.
    std::vector<NotationTokenSpan> tokens;
    /// For the next line; never negative.
    int state = 0;
};

/// Splits one line of notation for highlighting; it accepts any text. `state` is that of the line before, and 0 or
/// less for the first, so it can be a QSyntaxHighlighter's previousBlockState().
TokenizedLine tokenizeNotationLine(QStringView line, int state);

} // namespace cbor
