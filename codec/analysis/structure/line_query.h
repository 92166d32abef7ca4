#pragma once

#include "codec/analysis/structure/value_text.h"

namespace cbor::structure {

/// Writes the queries (docs/queries.md) that select the items of a merged path, or some of them.
class LineQuery {
public:
    /// For the value of a key, or the element at an index.
    [[nodiscard]] LineQuery member(const Item& key) const;
    /// For all elements or values of those items that meet a condition, which may be empty.
    [[nodiscard]] LineQuery members(const QString& condition) const;

    /// Whether the path has a wildcard, without which there is one item, and no place for a condition.
    [[nodiscard]] bool takesConditions() const { return !m_beforeWildcard.isEmpty(); }
    /// An empty condition selects all items.
    [[nodiscard]] QString where(const QString& condition = {}) const;

    /// The conditions. `leaf` is one of `leaves`; the result is empty if no query can tell its type.
    [[nodiscard]] QString isOfType(const Leaf& leaf, const std::vector<Leaf>& leaves) const;
    [[nodiscard]] QString equals(const Item& value) const;
    [[nodiscard]] QString lacks(const Item& key) const;

private:
    /// The query up to the last wildcard, and the steps after that wildcard.
    QString m_beforeWildcard;
    QString m_steps;
};

} // namespace cbor::structure
