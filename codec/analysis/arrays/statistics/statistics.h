#pragma once

#include "codec/analysis/arrays/table/table.h"

namespace cbor {

struct Statistics {
    /// Cells that hold a number other than NaN. The extremes and the mean are those of these cells.
    std::uint64_t numbers = 0;
    std::uint64_t nans = 0;
    double minimum = 0;
    double maximum = 0;
    /// As their cells show them, so exact also where a double is not.
    QString minimumText;
    QString maximumText;
    long double sum = 0;

    [[nodiscard]] double mean() const { return static_cast<double>(sum / static_cast<long double>(numbers)); }
};

/// One pass over a view of a table. The result is partial if the work is cancelled.
Statistics computeStatistics(const Table& table, const ArrayView& view, Progress& progress = Progress::unwatched());

} // namespace cbor
