#pragma once

#include "codec/core/item/item.h"

namespace cbor {

/// A summary of the outermost level of an item, a bit for each trait: the number of a tag, the kind of an array's first
/// element, or each key of a map with the kind of its value. Different traits may share a bit.
using Traits = std::uint64_t;

/// 0 for an item that is empty, is no array, map or tag, or is a map of more than 64 entries.
Traits traitsOf(const Item& item);

/// An item from a profile's header that shows the outline of a message. It rules out nearly all other items in one
/// comparison, so the profile's CDDL is not even loaded for them.
class Example {
public:
    explicit Example(Item item) : m_item(std::move(item)), m_traits(traitsOf(m_item)) {}

    /// Whether `item` has all the tags, leading elements and keys of the example, with values of the same kinds.
    /// `traits` are those of `item`.
    [[nodiscard]] bool isLike(const Item& item, Traits traits) const
    {
        return (traits & m_traits) == m_traits && hasOutline(item, m_item);
    }
    [[nodiscard]] Traits traits() const { return m_traits; }

private:
    static bool hasOutline(const Item& item, const Item& example);

    Item m_item;
    Traits m_traits;
};

} // namespace cbor
