#pragma once

#include "codec/references/packing/repeats.h"

#include <functional>
#include <unordered_map>

namespace cbor::packed {

/// The keys of maps that are written as a reference to `114([keys])` around an array of their values.
struct RecordKeys {
    /// One of those maps.
    Repeats::Id map = 0;
    std::uint64_t uses = 0;
};

struct RecordChoice {
    std::vector<RecordKeys> records;
    /// For the node of each such map, its place in `records`.
    std::unordered_map<Repeats::Id, std::size_t> ofMap;
};

/// Picks the lists of keys that are worth a table entry, among maps that a record gives back byte for byte.
/// `written` tells how often each node is written out, and `sizeAsKey` what a node takes where it is used.
RecordChoice chooseRecords(const Repeats& repeats, std::span<const Repeats::Id> written,
                           const std::function<std::uint64_t(Repeats::Id)>& sizeAsKey, const Progress& progress);

} // namespace cbor::packed
