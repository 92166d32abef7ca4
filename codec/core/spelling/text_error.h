#pragma once

#include "codec/core/spelling/codes.h"

#include <QString>

#include <string_view>

namespace cbor {

/// What is wrong at some byte of a text. The message is in lower case, with no position and no full stop.
struct TextError {
    std::size_t offset = 0;
    QString message;
    ProblemCode code = codes::badSyntax;

    /// The code and the message, without the place.
    [[nodiscard]] Problem problem() const;
};

/// A TextError with the line and column that an editor shows.
struct NotationError {
    /// In bytes of UTF-8, from 0.
    std::size_t offset = 0;
    /// From 1; columns count characters.
    std::size_t line = 1;
    std::size_t column = 1;
    QString message;
    ProblemCode code = codes::badSyntax;

    /// The code and the sentence(); Problem::cancelled() if the reading was cancelled.
    [[nodiscard]] Problem problem() const;
    /// "line 2, column 7: expected ':' after the key, but found ','"
    [[nodiscard]] QString sentence() const;
};

/// Finds the line and column, counting on from `earlier`, which must not lie behind the error.
NotationError locate(std::string_view text, TextError error, const NotationError& earlier = {});

/// The character at `offset`, for a message: "'x'", "'“' (U+201C)", "a line break", "the end of the text".
QString characterName(std::string_view text, std::size_t offset);
/// A word of ASCII in quotes, cut if it is long.
QString quotedWord(std::string_view word);

} // namespace cbor
