#include "model/table/envelope.h"

#include "codec/analysis/arrays/table/cell_reader.h"

namespace cbor {

Envelope Envelope::of(const Table& table, const CellLine& line, std::uint64_t first, std::uint64_t count,
                      Progress& progress)
{
    constexpr std::uint64_t batch = 1024;
    Envelope envelope{first, count, std::max<std::uint64_t>((count + mostBuckets - 1) / mostBuckets, 1)};
    CellReader reader(table);
    std::vector<std::uint64_t> cells;
    std::vector<double> values;
    for (std::uint64_t done = 0; done < count && !progress.cancelled();) {
        const std::uint64_t end = std::min(count, done + envelope.cellsPerBucket);
        double low = std::numeric_limits<double>::infinity();
        double high = -low;
        std::array<bool, 2> hasInfinity{};
        for (; done < end && !progress.cancelled(); done += cells.size()) {
            cells.resize(std::min(batch, end - done));
            values.resize(cells.size());
            for (std::size_t i = 0; i < cells.size(); ++i) {
                cells[i] = line.cell(first + done + i);
            }
            reader.readValues(cells, values.data());
            for (const double value : values) {
                if (std::isfinite(value)) {
                    low = std::min(low, value);
                    high = std::max(high, value);
                } else if (std::isinf(value)) {
                    hasInfinity.at(value > 0 ? 1 : 0) = true;
                }
            }
        }
        for (const bool isPositive : {false, true}) {
            if (hasInfinity.at(isPositive ? 1 : 0)) {
                envelope.infinities.push_back({envelope.buckets.size(), isPositive});
            }
        }
        envelope.buckets.push_back(low <= high ? std::optional(ValueRange{low, high}) : std::nullopt);
        progress.report(done, count);
    }
    return envelope;
}

double Envelope::middleOf(std::size_t bucket) const
{
    const std::uint64_t start = bucket * cellsPerBucket;
    return static_cast<double>(first + start) + (static_cast<double>(std::min(cellsPerBucket, count - start) - 1) / 2);
}

std::optional<ValueRange> Envelope::range() const
{
    std::optional<ValueRange> all;
    for (const auto& bucket : buckets) {
        if (bucket) {
            all = all ? ValueRange{std::min(all->low, bucket->low), std::max(all->high, bucket->high)} : bucket;
        }
    }
    return all;
}

} // namespace cbor
