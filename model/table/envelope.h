#pragma once

#include "codec/analysis/arrays/table/table.h"
#include "model/table/colour_scale.h"

namespace cbor {

/// Part of a line of cells, reduced to what a plot can show without losing a peak.
struct Envelope {
    static constexpr std::uint64_t mostBuckets = 2048;

    /// One pass over the cells from index `first` of a line.
    static Envelope of(const Table& table, const CellLine& line, std::uint64_t first, std::uint64_t count,
                       Progress& progress = Progress::unwatched());

    /// The index in the line of the middle of a bucket.
    [[nodiscard]] double middleOf(std::size_t bucket) const;
    /// Over all buckets; nothing if they have no values.
    [[nodiscard]] std::optional<ValueRange> range() const;

    std::uint64_t first = 0;
    std::uint64_t count = 0;
    std::uint64_t cellsPerBucket = 1;
    /// The lowest and highest finite value in each bucket; nothing where there is none.
    std::vector<std::optional<ValueRange>> buckets;

    struct Infinity {
        std::size_t bucket;
        bool isPositive;
    };
    /// The peaks that no axis has room for.
    std::vector<Infinity> infinities;
};

} // namespace cbor
