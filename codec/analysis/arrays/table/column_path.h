#pragma once

#include "codec/navigation/trail.h"

#include <compare>
#include <string>

namespace cbor {

/// Names a column of a table of Records or Rows. It holds no Items, so it stays valid across edits.
struct ColumnPath {
    /// The key or index in the row, and those that lead on to a nested value; each in its canonical encoding.
    std::vector<std::string> keys;
    /// How many entries with the first key come before this one in a row.
    std::size_t repeat = 0;

    static std::string keyOfIndex(std::uint64_t index);

    [[nodiscard]] Item key(std::size_t step) const;
    [[nodiscard]] bool isNested() const { return keys.size() > 1; }
    /// The path up to that many keys.
    [[nodiscard]] ColumnPath first(std::size_t count) const;
    /// Whether this is `outer`, or lies within its values.
    [[nodiscard]] bool isWithin(const ColumnPath& outer) const;

    friend std::strong_ordering operator<=>(const ColumnPath&, const ColumnPath&) = default;
};

/// Follows some keys of a ColumnPath through maps, arrays and their tags.
class ColumnFinder {
public:
    /// Leaves out the keys before `firstStep`.
    explicit ColumnFinder(const ColumnPath& path, std::size_t firstStep = 0);

    /// Continues a trail to the value. False if the value is missing.
    bool follow(Trail& trail) const;

private:
    std::vector<Item> m_keys;
    std::size_t m_repeat;
};

} // namespace cbor
