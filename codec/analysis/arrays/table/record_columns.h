#pragma once

#include "codec/analysis/arrays/table/column_path.h"

#include <string>
#include <unordered_map>

namespace cbor {

/// The columns of a table of maps: one for each key, in the order of first appearance. Keys compare by value, and a
/// key that a map repeats gets a further column, so that no entry is hidden.
class RecordColumns {
public:
    static constexpr std::size_t limit = 10'000;

    struct Column {
        Item key;
        /// Where the key first appears: the row, and the slot of its value there.
        std::uint64_t row = 0;
        std::uint64_t slot = 0;
    };

    /// Adds the keys of a map. False if there is no room for them all.
    bool learn(const Item& map, std::uint64_t row);
    /// Calls `take(column, slot, value)` for each entry of a map that has a column.
    void forEachField(const Item& map, const std::function<void(std::size_t, std::uint64_t, const Item&)>& take) const;

    [[nodiscard]] std::size_t size() const { return m_columns.size(); }
    [[nodiscard]] const Column& at(std::size_t column) const { return m_columns.at(column); }
    [[nodiscard]] ColumnPath pathOf(std::size_t column) const;
    /// The column of a path's first key.
    [[nodiscard]] std::optional<std::size_t> columnOf(const ColumnPath& path) const;

private:
    /// The first column for a key that the row has not `filled`. `guess` is tried before any hashing.
    [[nodiscard]] std::optional<std::size_t> find(const Item& key, std::size_t guess,
                                                  const std::vector<bool>& filled) const;

    std::vector<Column> m_columns;
    /// For each column, the bytes of its key if equal bytes are sure to belong in it; otherwise empty.
    std::vector<Bytes> m_spellings;
    std::unordered_map<std::string, std::vector<std::size_t>> m_byValue;
    std::vector<bool> m_filled;
};

} // namespace cbor
