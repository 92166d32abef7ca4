#pragma once

#include "codec/analysis/arrays/table/table.h"
#include "model/table/x_scale.h"

namespace cbor {

/// Part of a line of cells, reduced to what a plot can show without losing a peak.
struct Envelope {
    static constexpr std::uint64_t mostBuckets = 2048;

    /// One pass over the cells from index `first` of a line.
    static Envelope of(const Table& table, const CellLine& line, std::uint64_t first, std::uint64_t count,
                       Progress& progress = Progress::unwatched());

    /// The second column of a table over its first, from index `first` of the first column's scale.
    static Envelope over(const XScale& scale, const Table& table, std::uint64_t first, std::uint64_t count,
                         Progress& progress = Progress::unwatched());

    /// For an envelope from over(): a row whose x lies nearest to an index. Nothing if there are no values.
    [[nodiscard]] std::optional<std::uint64_t> rowNear(std::uint64_t index) const;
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
    /// The line holds dates, so the values are seconds.
    bool areTimes = false;
    /// From over(): the row with the highest value of each bucket. Empty buckets are then no gaps in the line.
    std::vector<std::uint64_t> rows;
};

} // namespace cbor
