#pragma once

#include <cstdint>
#include <vector>

namespace cbor {

/// The children from `first` up to, but not including, `end`.
struct ChildRange {
    std::uint64_t first = 0;
    std::uint64_t end = 0;

    [[nodiscard]] std::uint64_t size() const { return end - first; }
    [[nodiscard]] bool contains(std::uint64_t child) const { return first <= child && child < end; }
};

/// How some children are listed: so many directly, then the rest in groups.
struct ChildListing {
    ChildRange direct;
    std::vector<ChildRange> groups;
};

/// Lists the first thousand children of a container directly and groups the others: nine groups of a thousand, nine
/// of ten thousand, and so on. No boundary depends on the count, so rows stay put while a file loads.
ChildListing listChildren(std::uint64_t count);

/// Lists a group: directly if it is one of a thousand, and otherwise as up to a hundred smaller groups.
ChildListing listGroup(ChildRange group);

} // namespace cbor
