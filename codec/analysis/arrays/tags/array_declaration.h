#pragma once

#include "codec/analysis/arrays/elements/element_type.h"
#include "codec/analysis/arrays/geometry/shape.h"
#include "codec/analysis/arrays/tags/compressed_string.h"
#include "codec/navigation/trail.h"

namespace cbor {

inline constexpr std::uint64_t rowMajorTag = 40;
inline constexpr std::uint64_t homogeneousTag = 41;
inline constexpr std::uint64_t columnMajorTag = 1040;

/// Tags 40, 41, 64 to 87, 1040 and 56500.
constexpr bool isArrayTag(std::uint64_t tag)
{
    return isTypedArrayTag(tag) || tag == rowMajorTag || tag == columnMajorTag || tag == homogeneousTag ||
           tag == compressedStringTag;
}

/// What the heads of an array say about it, without a look at its elements.
struct ArrayDeclaration {
    struct Flaw {
        /// The tag whose rules are broken.
        std::uint64_t tag;
        Problem problem;
    };

    static constexpr std::uint64_t allChunks = std::numeric_limits<std::uint64_t>::max();

    /// Reads an array tag, a byte string, an array or a sequence, inside any other tags. Whatever is invalid becomes a
    /// flaw, and what can be found of the elements is a flat list then.
    /// A string with more than `chunkLimit` chunks is not measured, nor is any once `cancelled` says so.
    static ArrayDeclaration of(const Item& item, std::uint64_t chunkLimit = allChunks,
                               const std::function<bool()>& cancelled = {});

    /// The byte string, array or sequence with the elements, if there is one.
    std::optional<Item> elements;
    /// From the item to `elements`.
    Route route;
    /// Set if the elements are bytes.
    std::optional<ElementType> type;
    std::optional<CompressedString> compressed;
    /// Whole elements that are there; nothing if that was not measured.
    std::optional<std::uint64_t> count;
    /// From tag 40 or 1040, unless it is wrong.
    std::optional<Shape> shape;
    /// Whether an array tag was found, as opposed to a plain array or string.
    bool tagged = false;
    std::vector<Flaw> flaws;
};

} // namespace cbor
