#pragma once

#include "codec/analysis/arrays/table/table.h"

namespace cbor {

struct Statistics {
    /// Cells that hold a number other than NaN and the mask. The extremes and the mean are those of these cells.
    std::uint64_t numbers = 0;
    std::uint64_t nans = 0;
    double minimum = 0;
    double maximum = 0;
    /// The extremes as their cells show them, so exact also where a double is not.
    QString minimumText;
    QString maximumText;
    long double sum = 0;
    /// Cells that equal Table::mask().
    std::uint64_t masked = 0;
    /// The cells hold dates and no number, so the dates count as numbers, by timeOf(). The texts are then dates too.
    bool areTimes = false;

    [[nodiscard]] double mean() const { return static_cast<double>(sum / static_cast<long double>(numbers)); }
    /// The mean in seven digits, or in as many more as tell it from both extremes. The number written never lies
    /// outside minimumText and maximumText. There must be numbers.
    [[nodiscard]] QString meanText() const;
};

/// One pass over a view of a table. The result is partial if the work is cancelled.
Statistics computeStatistics(const Table& table, const ArrayView& view, Progress& progress = Progress::unwatched());

enum class Extreme : std::uint8_t { Minimum, Maximum };

/// The first cell in storage that holds the minimum or maximum of a view, as computeStatistics() finds them.
/// Nothing if the view has no numbers. Takes one pass.
std::optional<std::uint64_t> findExtreme(const Table& table, const ArrayView& view, Extreme extreme,
                                         Progress& progress = Progress::unwatched());

} // namespace cbor
