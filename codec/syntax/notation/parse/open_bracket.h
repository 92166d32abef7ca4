#pragma once

#include "codec/syntax/notation/parse/encoder.h"
#include "codec/syntax/notation/parse/lexer.h"

namespace cbor::notation {

/// A string whose literals are still being read.
struct OpenString {
    std::size_t start = 0;
    Encoder::Mark content;
    /// False within t1<<...>> and b1<<...>>, which take only the content.
    bool hasHead = true;
    /// The type of the first literal.
    std::optional<MajorType> major;
    /// The ellipses in it so far.
    std::uint32_t gaps = 0;
};

/// An open bracket on the parser's stack.
struct OpenBracket {
    enum class Kind : std::uint8_t {
        Top,
        Array,
        Map,
        Tag,
        /// (_ ...), ilts<<...>> or ilbs<<...>>
        Chunks,
        /// <<...>>
        Embedded,
        /// t1<<...>> or b1<<...>>
        Join,
        /// Any other prefix<<...>>
        Extension,
    };

    Kind kind = Kind::Top;
    /// The offset of the bracket in the text.
    std::size_t start = 0;
    std::string_view closer;
    Encoder::Mark content;
    /// Items so far; a map entry is two.
    std::uint64_t count = 0;
    Indicator indicator;

    std::optional<MajorType> chunkType;
    /// Chunks of the other type become chunkType.
    bool convertsChunks = false;

    /// The string that an Embedded, Join or Extension is part of.
    OpenString string;
    std::string_view prefix;

    /// Dialect oid-06: the enclosing tag that stands for those of identifiers, and whether further tags follow it.
    std::optional<std::uint64_t> factoredTag;
    bool isStacked = false;
    /// The identifier tag that those further tags impute to the values.
    std::optional<std::uint64_t> valueTag;
    /// The last item was a string, and another string follows with nothing but space between them.
    bool lastStringAdjoinsNext = false;
    /// The bracket is or lies in an Extension, whose result would hide a stand-in.
    bool feedsExtension = false;

    [[nodiscard]] bool holdsOnlyStrings() const { return kind == Kind::Chunks || kind == Kind::Join; }
    [[nodiscard]] bool awaitsKey() const { return kind == Kind::Map && count % 2 == 0; }
    /// A factored tag skips the values of a map, and every second element of an array under stacked tags.
    [[nodiscard]] std::optional<std::uint64_t> tagOfNextItem() const
    {
        return (kind == Kind::Map || isStacked) && count % 2 == 1 ? valueTag : factoredTag;
    }
};

} // namespace cbor::notation
