#pragma once

#include "codec/analysis/arrays/table/column_path.h"
#include "codec/core/base/progress.h"
#include "codec/core/base/result.h"

namespace cbor {

class Table;

/// Which columns of a table are shown, and in which order. Columns of the file that the choice does not mention follow
/// at the end. No column lies within another, so two cells never share bytes.
class ColumnChoice {
public:
    /// Of one column that is split up.
    static constexpr std::size_t mostNestedColumns = 100;

    /// This choice for a table in its own arrangement: with the columns that are new there, and without those that are
    /// gone. The changes below need such a choice.
    [[nodiscard]] ColumnChoice completedFor(const Table& table) const;

    [[nodiscard]] bool empty() const { return m_entries.empty(); }
    [[nodiscard]] std::vector<ColumnPath> shown() const;
    [[nodiscard]] bool hidesAny() const;

    void hide(const ColumnPath& column);
    void showAll();
    /// Puts a column in the place of another, which moves towards where the first was.
    void move(const ColumnPath& column, const ColumnPath& target);
    /// Puts some columns in the place of `outer` and of all columns within it.
    void replace(const ColumnPath& outer, const std::vector<ColumnPath>& columns);

    friend bool operator==(const ColumnChoice&, const ColumnChoice&) = default;

private:
    struct Entry {
        ColumnPath path;
        bool isHidden = false;
        friend bool operator==(const Entry&, const Entry&) = default;
    };

    std::vector<Entry> m_entries;
};

/// A column for each key or index that the maps and arrays in a column have. Reads all rows. Fails if there is none,
/// or if there are more than ColumnChoice::mostNestedColumns.
Result<std::vector<ColumnPath>> nestedColumns(const Table& table, const ColumnPath& column,
                                              Progress& progress = Progress::unwatched());

} // namespace cbor
