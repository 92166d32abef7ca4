#pragma once

#include <cstdint>
#include <vector>

namespace cbor {

/// The slots (see Item) that lead from the top of a document to an item. Unlike an Item, a route outlives edits.
/// Every tag is a step, and so is slot 0 of a byte string: the top of the CBOR inside that string. The other slots
/// of a string are the fields of a Layout, and last for one run of the program only.
using Route = std::vector<std::uint64_t>;

} // namespace cbor
