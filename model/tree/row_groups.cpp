#include "model/tree/row_groups.h"

#include <algorithm>

namespace cbor {
namespace {

constexpr std::uint64_t directRows = 1000;

ChildRange groupFrom(std::uint64_t first, std::uint64_t size, std::uint64_t end)
{
    return {first, first + std::min(size, end - first)};
}

} // namespace

ChildListing listChildren(std::uint64_t count)
{
    ChildListing listing{{0, std::min(count, directRows)}, {}};
    for (std::uint64_t first = listing.direct.end, size = directRows; first < count;
         first = listing.groups.back().end) {
        size = first / size == 10 ? first : size;
        listing.groups.push_back(groupFrom(first, size, count));
    }
    return listing;
}

ChildListing listGroup(ChildRange group)
{
    if (group.size() <= directRows) {
        return {group, {}};
    }
    std::uint64_t size = directRows;
    while ((group.size() - 1) / size >= 100) {
        size *= 100;
    }
    ChildListing listing{{group.first, group.first}, {}};
    for (std::uint64_t first = group.first; first < group.end; first = listing.groups.back().end) {
        listing.groups.push_back(groupFrom(first, size, group.end));
    }
    return listing;
}

} // namespace cbor
