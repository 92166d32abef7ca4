#pragma once

#include "codec/analysis/arrays/table/column_choice.h"
#include "codec/analysis/arrays/table/column_filter.h"
#include "codec/analysis/arrays/table/row_order.h"

namespace cbor {

struct RowChoice {
    std::optional<SortChoice> sort;
    std::vector<ColumnFilter> filters;

    [[nodiscard]] bool empty() const { return !sort && filters.empty(); }
    friend bool operator==(const RowChoice&, const RowChoice&) = default;
};

/// How the user wants to see a table of records or rows. It holds no Items, so it lasts across edits.
struct Arrangement {
    RowChoice rows;
    ColumnChoice columns;
    /// The column over which the plot draws the others; nothing for their row numbers.
    std::optional<ColumnPath> xAxis;

    friend bool operator==(const Arrangement&, const Arrangement&) = default;
};

} // namespace cbor
