#pragma once

#include "codec/analysis/arrays/table/column_path.h"
#include "codec/core/base/progress.h"
#include "codec/core/base/result.h"

namespace cbor {

struct SortChoice {
    ColumnPath column;
    bool isDescending = false;

    friend bool operator==(const SortChoice&, const SortChoice&) = default;
};

/// Some elements of a list in some order, at 8 bytes each. Valid as long as the list.
class RowOrder {
public:
    /// Picks the elements of an array or sequence that meet the condition of a query's filter, or all if that is empty,
    /// and sorts them by sortKey(). Equal elements keep their order, and those that lack the column come last.
    /// Meanwhile it needs 16 further bytes for each.
    static Result<RowOrder> of(const Item& list, const QString& condition, const std::optional<SortChoice>& sort,
                               const ReadOptions& options, Progress& progress = Progress::unwatched());

    [[nodiscard]] std::uint64_t size() const { return m_locators.size(); }
    /// Takes constant time in a stored list.
    [[nodiscard]] Item element(std::uint64_t position) const;
    /// Where the element is in the list. Walks at most about 32 KiB.
    [[nodiscard]] std::uint64_t indexAt(std::uint64_t position) const;
    /// Nothing for an element that is left out. Linear in size().
    [[nodiscard]] std::optional<std::uint64_t> positionOf(std::uint64_t index) const;

private:
    explicit RowOrder(Item list) : m_list(std::move(list)) {}

    Item m_list;
    /// The offset of each element, or its index if the list is composed.
    std::vector<std::uint64_t> m_locators;
};

} // namespace cbor
