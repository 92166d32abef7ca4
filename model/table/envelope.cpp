#include "model/table/envelope.h"

#include "codec/analysis/arrays/table/cell_reader.h"

#include <cmath>
#include <set>

namespace cbor {

Envelope Envelope::of(const Table& table, const CellLine& line, std::uint64_t first, std::uint64_t count,
                      Progress& progress)
{
    constexpr std::uint64_t batch = 1024;
    Envelope envelope{first, count, std::max<std::uint64_t>((count + mostBuckets - 1) / mostBuckets, 1)};
    CellReader reader(table);
    envelope.areTimes = reader.startsWithTimes(line);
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
            if (envelope.areTimes) {
                std::ranges::transform(cells, values.begin(), [&](std::uint64_t cell) { return reader.time(cell); });
            } else {
                reader.readValues(cells, values.data());
            }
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

Envelope Envelope::over(const XScale& scale, const Table& table, std::uint64_t first, std::uint64_t count,
                        Progress& progress)
{
    Envelope envelope{first, count, std::max<std::uint64_t>((count + mostBuckets - 1) / mostBuckets, 1)};
    envelope.buckets.resize((count + envelope.cellsPerBucket - 1) / envelope.cellsPerBucket);
    envelope.rows.resize(envelope.buckets.size());
    const Plane plane = Slicing::initial(table.shape()).plane(table.shape());
    CellReader reader(table);
    envelope.areTimes = reader.startsWithTimes(plane.column(1));
    const auto read = [&](CellPosition at, bool isTime) {
        return isTime ? reader.time(plane.cell(at)) : reader.value(plane.cell(at));
    };
    std::set<std::pair<std::size_t, bool>> infinities;
    for (std::uint64_t row = 0; row < plane.rows.size && !progress.cancelled(); ++row) {
        progress.report(row, plane.rows.size);
        const double x = read({row, 0}, scale.areTimes);
        const double y = read({row, 1}, envelope.areTimes);
        if (!std::isfinite(x) || std::isnan(y) || scale.indexOf(x) - first >= count) {
            continue;
        }
        const std::size_t place = (scale.indexOf(x) - first) / envelope.cellsPerBucket;
        std::optional<ValueRange>& bucket = envelope.buckets[place];
        if (std::isinf(y)) {
            infinities.emplace(place, y > 0);
            continue;
        }
        envelope.rows[place] = !bucket || y > bucket->high ? row : envelope.rows[place];
        bucket = bucket ? ValueRange{std::min(bucket->low, y), std::max(bucket->high, y)} : ValueRange{y, y};
    }
    for (const auto& [bucket, isPositive] : infinities) {
        envelope.infinities.push_back({bucket, isPositive});
    }
    return envelope;
}

std::optional<std::uint64_t> Envelope::rowNear(std::uint64_t index) const
{
    const auto distanceOf = [&](std::size_t bucket) { return std::abs(middleOf(bucket) - static_cast<double>(index)); };
    std::optional<std::size_t> nearest;
    for (std::size_t bucket = 0; bucket < rows.size(); ++bucket) {
        if (buckets[bucket] && (!nearest || distanceOf(bucket) < distanceOf(*nearest))) {
            nearest = bucket;
        }
    }
    return nearest ? std::optional(rows[*nearest]) : std::nullopt;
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
