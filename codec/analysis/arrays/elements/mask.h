#pragma once

#include "codec/analysis/arrays/elements/element_type.h"
#include "codec/core/base/result.h"

namespace cbor {

/// A number that stands for "no data", such as 65535 in the gaps of a detector.
struct Mask {
    /// Reads the number that a user typed. With a `type`, the number is an element of that type: a float is rounded to
    /// the type, and an integer that the type cannot hold fails.
    static Result<Mask> parse(const QString& entry, const std::optional<ElementType>& type);

    /// The number as a cell would show it.
    QString text;
    /// For comparing with items.
    long double value = 0;
    /// For comparing with typed elements.
    ElementBytes element{};
};

} // namespace cbor
