#include "codec/analysis/cddl/match/slot_window.h"

#include "codec/analysis/cddl/match/matcher.h"

namespace cbor::cddl {

SlotWindow::SlotWindow(const Item& container, Budget& budget)
    : m_container(container), m_budget(budget), m_count(container.slotCount())
{
    constexpr std::uint64_t ringSize = 256;
    m_ring.resize(std::min(m_count, ringSize));
}

const Item& SlotWindow::at(std::uint64_t slot)
{
    if (!m_cursor || slot < m_first || slot > m_next + m_ring.size()) {
        // Finding a slot walks from the checkpoint before it.
        m_budget.spend(stepsToSkip(saturatedProduct(slot, 32)));
        m_cursor.emplace(m_container.children(slot));
        m_first = m_next = slot;
    }
    for (; m_next <= slot; ++m_next) {
        if (m_cursor->slot() < m_next) {
            const bool walks = m_cursor->current().isContainer() && !m_cursor->current().reference();
            const Offset before = m_cursor->current().offset();
            m_cursor->advance();
            const Item& next = m_cursor->current();
            m_budget.spend(walks && !next.reference() && next.offset() > before ? stepsToSkip(next.offset() - before)
                                                                                : 1);
        }
        m_ring[m_next % m_ring.size()] = m_cursor->current();
    }
    m_first = std::max(m_first, m_next - std::min<std::uint64_t>(m_next, m_ring.size()));
    return m_ring[slot % m_ring.size()];
}

} // namespace cbor::cddl
