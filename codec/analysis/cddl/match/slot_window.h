#pragma once

#include "codec/core/item/item.h"

namespace cbor::cddl {

class Budget;

/// The children of a container by number, for a reader that mostly moves forward and sometimes a little back.
class SlotWindow {
public:
    SlotWindow(const Item& container, Budget& budget);

    [[nodiscard]] std::uint64_t count() const { return m_count; }
    /// The child in a slot. The reference stays valid while only the next slot is asked for.
    const Item& at(std::uint64_t slot);

private:
    const Item& m_container;
    Budget& m_budget;
    std::uint64_t m_count;
    /// A ring that holds the slots from m_first up to m_next.
    std::vector<Item> m_ring;
    std::uint64_t m_first = 0;
    std::uint64_t m_next = 0;
    std::optional<Children> m_cursor;
};

} // namespace cbor::cddl
