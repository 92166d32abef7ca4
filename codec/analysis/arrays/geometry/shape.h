#pragma once

#include "codec/core/base/result.h"

#include <cstdint>
#include <vector>

namespace cbor {

struct Shape {
    std::vector<std::uint64_t> dimensions;
    /// The first index runs fastest, not the last.
    bool columnMajor = false;

    /// Reads "179 x 160 x 3" or "179, 160, 3" as a shape for `count` elements. One dimension may be "?" or -1, and
    /// then takes what is left.
    static Result<Shape> parse(const QString& text, std::uint64_t count);

    [[nodiscard]] std::size_t rank() const { return dimensions.size(); }
    /// Nothing if it overflows 64 bits.
    [[nodiscard]] std::optional<std::uint64_t> count() const;
    /// Fails, with both numbers, unless the shape has that many elements.
    Status holds(std::uint64_t elements) const;
    /// "64 x 512 x 512"; cut short after a dozen dimensions.
    [[nodiscard]] QString text() const;
    /// The index on each axis of the element at a position in storage.
    [[nodiscard]] std::vector<std::uint64_t> indexesOf(std::uint64_t cell) const;
    /// "[3, 0, 17]"
    [[nodiscard]] QString indexText(std::uint64_t cell) const;

    friend bool operator==(const Shape&, const Shape&) = default;
};

} // namespace cbor
