#include "codec/analysis/compare/pairing.h"
#include "codec/core/base/limits.h"
#include "codec/core/item/value.h"

namespace cbor {
namespace {

bool areSameKey(const Item& left, const Item& right)
{
    return haveSameBytes(left, right) || sameValue(left, right);
}

/// Takes both maps in step while their keys agree. From the first that do not, it looks keys up in the right one.
class EntryPairer final : public Pairer {
public:
    EntryPairer(const Item& left, const Item& right, const Progress& progress)
        : m_rightMap(right), m_left(left.children()), m_right(right.children()), m_progress(progress)
    {
    }

    std::optional<Pairing> next() override
    {
        if (m_values) {
            return std::exchange(m_values, std::nullopt);
        }
        if (m_left.atEnd()) {
            return nextAddition();
        }
        const std::uint64_t slot = m_left.slot();
        const Step key{m_left.take(), slot};
        const Step value{m_left.take(), slot + 1};
        const auto other = takeEntryLike(key.item);
        if (!other) {
            return Pairing{value, std::nullopt};
        }
        m_values = Pairing{value, other->second};
        return Pairing{key, other->first};
    }

    [[nodiscard]] bool sawReordering() const override { return m_reordered; }

private:
    struct Listed {
        std::uint64_t hash;
        std::uint64_t slot;
        Offset offset;
        bool taken = false;
    };

    std::optional<std::pair<Step, Step>> takeEntryLike(const Item& key)
    {
        if (!m_right.atEnd() && areSameKey(key, m_right.current())) {
            const std::uint64_t slot = m_right.slot();
            Step otherKey{m_right.take(), slot};
            return std::pair(std::move(otherKey), Step{m_right.take(), slot + 1});
        }
        listTheRest();
        const std::uint64_t hash = likenessOf(key).hash;
        const auto alike = std::ranges::equal_range(m_listed, hash, {}, &Listed::hash);
        // Equal keys are taken in their order, so the taken ones come first.
        for (auto entry = std::ranges::partition_point(alike, &Listed::taken); entry != alike.end(); ++entry) {
            if (auto found = entryAt(*entry); areSameKey(key, found.first.item)) {
                m_reordered = m_reordered || entry->slot < m_lastSlot;
                m_lastSlot = entry->slot;
                entry->taken = true;
                std::rotate(std::ranges::partition_point(alike.begin(), entry, &Listed::taken), entry, entry + 1);
                return found;
            }
        }
        return std::nullopt;
    }

    void listTheRest()
    {
        // A merged map can have far more entries than the file has bytes; the others then count as added.
        const std::uint64_t limit = m_rightMap.source()->range().size() + limits::referencedRows;
        if (m_right.atEnd() || !m_listed.empty()) {
            return;
        }
        for (; !m_right.atEnd() && m_listed.size() < limit && !m_progress.cancelled(); m_right.advance()) {
            m_listed.push_back({likenessOf(m_right.current()).hash, m_right.slot(), m_right.current().site().offset()});
            m_right.advance();
        }
        std::ranges::stable_sort(m_listed, {}, &Listed::hash);
    }

    [[nodiscard]] std::pair<Step, Step> entryAt(const Listed& entry) const
    {
        if (m_rightMap.isComposed()) {
            return {{m_rightMap.child(entry.slot), entry.slot}, {m_rightMap.child(entry.slot + 1), entry.slot + 1}};
        }
        return {{m_rightMap.childAt(entry.offset), entry.slot},
                {m_rightMap.childAt(m_rightMap.source()->endOf(entry.offset)), entry.slot + 1}};
    }

    std::optional<Pairing> nextAddition()
    {
        if (!std::exchange(m_listingAdditions, true)) {
            std::erase_if(m_listed, [](const Listed& entry) { return entry.taken; });
            std::ranges::sort(m_listed, std::greater(), &Listed::slot);
        }
        if (!m_listed.empty()) {
            Pairing addition{std::nullopt, entryAt(m_listed.back()).second};
            m_listed.pop_back();
            return addition;
        }
        if (m_right.atEnd()) {
            return std::nullopt;
        }
        m_right.advance();
        const std::uint64_t slot = m_right.slot();
        return Pairing{std::nullopt, Step{m_right.take(), slot}};
    }

    Item m_rightMap;
    Children m_left;
    Children m_right;
    const Progress& m_progress;
    /// Follows the pairing of its keys.
    std::optional<Pairing> m_values;
    /// The right map's entries from the first disagreement on, by hash.
    std::vector<Listed> m_listed;
    std::uint64_t m_lastSlot = 0;
    bool m_reordered = false;
    bool m_listingAdditions = false;
};

} // namespace

std::unique_ptr<Pairer> pairEntries(const Item& left, const Item& right, const Progress& progress)
{
    return std::make_unique<EntryPairer>(left, right, progress);
}

} // namespace cbor
