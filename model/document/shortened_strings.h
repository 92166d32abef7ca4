#pragma once

#include "codec/syntax/notation/writer.h"

#include <string>
#include <vector>

namespace cbor {

/// The strings that some notation shows only the start of, so that an edited version of that notation can be made
/// whole again. The text of each such string is its *stub*. A stub that is moved or copied still stands for its string.
/// A stub that is changed keeps its ellipsis, which no parser accepts, so bytes are never dropped unnoticed.
class ShortenedStrings {
public:
    /// Copies the strings of notation that was written with NotationStyle::shortened. Nothing if they are too large,
    /// or if their stubs cannot be told apart from each other and from the rest of the text.
    static std::optional<ShortenedStrings> of(std::string_view utf8, const std::vector<ShortenedString>& strings);

    /// The notation with the whole string in the place of each stub.
    [[nodiscard]] std::string restored(std::string_view utf8) const;
    /// The notation with blanks for the ellipsis of each stub. It has the same offsets and parses if restored() does,
    /// so it serves to find errors.
    [[nodiscard]] std::string masked(std::string_view utf8) const;

private:
    struct Stub {
        std::string text;
        /// The offset of stringEllipsis in `text`.
        std::size_t ellipsis = 0;
        SourcePtr string;
    };
    struct Occurrence {
        std::size_t offset = 0;
        const Stub* stub = nullptr;
    };

    /// In order, without overlaps.
    [[nodiscard]] std::vector<Occurrence> occurrencesIn(std::string_view utf8) const;

    std::vector<Stub> m_stubs;
};

} // namespace cbor
