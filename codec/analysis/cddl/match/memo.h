#pragma once

#include "codec/core/item/context.h"

#include <unordered_map>

namespace cbor::cddl {

struct Node;

/// Remembers the results of costly matches, so that backtracking and shared items do not multiply their cost.
/// It has a fixed capacity, and starts afresh when that is reached.
class Memo {
public:
    /// An identity is the address of a plain item, or the Reference::memoKey of a shared one.
    [[nodiscard]] std::optional<bool> find(const Node& type, const void* identity) const
    {
        if (std::greater()(identity, m_lastIdentity)) {
            return std::nullopt;
        }
        const auto found = m_results.find({&type, identity});
        return found == m_results.end() ? std::nullopt : std::optional(found->second.matched);
    }

    /// `keeper` keeps a memoKey from being used for another value.
    void remember(const Node& type, const void* identity, bool matched, std::shared_ptr<const Reference> keeper = {})
    {
        constexpr std::size_t capacity = 50'000;
        if (m_results.size() >= capacity) {
            m_results.clear();
        }
        m_results.insert({{&type, identity}, {matched, std::move(keeper)}});
        m_lastIdentity = std::max(m_lastIdentity, identity, std::less());
    }

private:
    using Key = std::pair<const Node*, const void*>;
    struct KeyHash {
        std::size_t operator()(const Key& key) const { return qHashMulti(0, key.first, key.second); }
    };
    struct Outcome {
        bool matched;
        std::shared_ptr<const Reference> keeper;
    };

    std::unordered_map<Key, Outcome, KeyHash> m_results;
    /// A pass that only moves forward stays beyond this, and pays for no look-up.
    const void* m_lastIdentity = nullptr;
};

} // namespace cbor::cddl
