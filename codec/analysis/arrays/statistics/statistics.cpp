#include "codec/analysis/arrays/statistics/statistics.h"

#include "codec/analysis/arrays/statistics/tally.h"
#include "codec/analysis/arrays/table/cell_reader.h"
#include "codec/analysis/arrays/table/cell_time.h"

#include <charconv>
#include <cmath>

namespace cbor {
namespace {

/// Hands over the elements of a view side by side and in order, until the work is cancelled.
void forEachBlock(const Table& table, const ArrayView& view, Progress& progress, const std::function<void(Bytes)>& take)
{
    const std::uint64_t total = view.count() * table.type()->size;
    std::uint64_t done = 0;
    view.forEachLine([&](const CellLine& line) {
        return table.store().forEachBlock(*table.type(), line, [&](Bytes block) {
            take(block);
            progress.report(done += block.size(), total);
            return !progress.cancelled();
        });
    });
}

/// Calls `take(cell, value, isTime)` for each cell of a view that holds an integer, a float or a date, until the work
/// is cancelled.
template <class Take>
void forEachNumber(const Table& table, const ArrayView& view, Progress& progress, Take take)
{
    CellReader reader(table);
    const std::uint64_t total = view.count();
    std::uint64_t done = 0;
    view.forEachLine([&](const CellLine& line) {
        for (std::uint64_t i = 0; i < line.size() && !progress.cancelled(); ++i) {
            if (++done % 4096 == 0) {
                progress.report(done, total);
            }
            const Item* item = reader.item(line.cell(i));
            if (item == nullptr) {
                continue;
            }
            if (item->isInteger() || item->kind() == Kind::Float) {
                take(line.cell(i), preciseValue(*item), false);
            } else if (const auto time = timeOf(*item)) {
                take(line.cell(i), *time, true);
            }
        }
        return !progress.cancelled();
    });
}

/// The elements of a block that differ from the mask, copied into `room`.
template <class Loader>
Bytes withoutMasked(Bytes block, const Mask& mask, ByteVector& room)
{
    const auto masked = Loader::load(mask.element.data());
    room.resize(std::max(room.size(), block.size()));
    Byte* kept = room.data();
    for (const Byte *at = block.data(), *end = at + block.size(); at != end; at += Loader::size) {
        std::memcpy(kept, at, Loader::size);
        kept += Loader::load(at) == masked ? 0 : Loader::size;
    }
    return {room.data(), kept};
}

Statistics typedStatistics(const Table& table, const ArrayView& view, Progress& progress)
{
    return withLoader(*table.type(), [&]<class Loader>(Loader /*loader*/) {
        Tally<Loader> tally;
        ByteVector room;
        std::uint64_t masked = 0;
        forEachBlock(table, view, progress, [&](Bytes block) {
            const Bytes kept = table.mask() ? withoutMasked<Loader>(block, *table.mask(), room) : block;
            masked += (block.size() - kept.size()) / Loader::size;
            tally.add(kept);
        });
        Statistics statistics = tally.result(*table.type());
        statistics.masked = masked;
        return statistics;
    });
}

/// The first of the lowest or of the highest values that were offered, and where that value is.
template <class Value>
struct Leader {
    void offer(const Value& offered, std::uint64_t where)
    {
        if (!position || (extreme == Extreme::Maximum ? value < offered : offered < value)) {
            value = offered;
            position = where;
        }
    }

    Extreme extreme;
    Value value{};
    std::optional<std::uint64_t> position;
};

/// The statistics of some numbers or dates, and the cells of their extremes.
struct ItemTally {
    Statistics statistics;
    Leader<long double> low{Extreme::Minimum};
    Leader<long double> high{Extreme::Maximum};
};

/// That of the numbers, unless the view has only dates.
ItemTally tallyItems(const Table& table, const ArrayView& view, Progress& progress)
{
    ItemTally numbers;
    ItemTally times{{.areTimes = true}};
    forEachNumber(table, view, progress, [&](std::uint64_t cell, long double value, bool isTime) {
        ItemTally& tally = isTime ? times : numbers;
        if (std::isnan(value)) {
            ++tally.statistics.nans;
        } else if (!isTime && table.mask() && value == table.mask()->value) {
            ++tally.statistics.masked;
        } else {
            tally.low.offer(value, cell);
            tally.high.offer(value, cell);
            tally.statistics.sum += value;
            ++tally.statistics.numbers;
        }
    });
    return numbers.statistics.numbers == 0 && times.statistics.numbers > 0 ? times : numbers;
}

Statistics itemStatistics(const Table& table, const ArrayView& view, Progress& progress)
{
    const ItemTally tally = tallyItems(table, view, progress);
    Statistics statistics = tally.statistics;
    if (statistics.numbers > 0) {
        CellReader reader(table);
        const auto textOf = [&](const Leader<long double>& leader) {
            return statistics.areTimes ? timeText(leader.value) : reader.text(*leader.position, maxElementText).text;
        };
        statistics.minimum = static_cast<double>(tally.low.value);
        statistics.maximum = static_cast<double>(tally.high.value);
        statistics.minimumText = textOf(tally.low);
        statistics.maximumText = textOf(tally.high);
    }
    return statistics;
}

template <class Value>
bool isNan(const Value& value)
{
    if constexpr (std::is_integral_v<Value>) {
        return false;
    } else {
        return std::isnan(static_cast<double>(value));
    }
}

std::optional<std::uint64_t> typedExtreme(const Table& table, const ArrayView& view, Extreme extreme,
                                          Progress& progress)
{
    const bool hasMask = table.mask().has_value();
    const ElementBytes maskBytes = hasMask ? table.mask()->element : ElementBytes();
    return withLoader(*table.type(), [&]<class Loader>(Loader /*loader*/) {
        const auto masked = Loader::load(maskBytes.data());
        Leader<typename Loader::Value> leader{extreme};
        std::uint64_t number = 0;
        forEachBlock(table, view, progress, [&](Bytes block) {
            for (const Byte *at = block.data(), *end = at + block.size(); at != end; at += Loader::size, ++number) {
                if (const auto value = Loader::load(at); !isNan(value) && (!hasMask || value != masked)) {
                    leader.offer(value, number);
                }
            }
        });
        return leader.position ? std::optional(view.cell(*leader.position)) : std::nullopt;
    });
}

std::optional<std::uint64_t> itemExtreme(const Table& table, const ArrayView& view, Extreme extreme, Progress& progress)
{
    const ItemTally tally = tallyItems(table, view, progress);
    return (extreme == Extreme::Maximum ? tally.high : tally.low).position;
}

/// The value of a number as it is written; `otherwise` if a long double cannot hold that.
long double valueWritten(std::string_view text, long double otherwise)
{
    std::from_chars(text.data(), text.data() + text.size(), otherwise);
    return otherwise;
}

} // namespace

QString Statistics::meanText() const
{
    constexpr int fewestDigits = 7;
    constexpr int mostDigits = std::numeric_limits<long double>::max_digits10;
    const long double average = sum / static_cast<long double>(numbers);
    if (std::isnan(average)) {
        return QStringLiteral("NaN");
    }
    if (areTimes) {
        return timeText(average);
    }
    // Rounding, of the sum and of the extremes' texts, can put the mean at or beyond an extreme.
    const long double low = valueWritten(minimumText.toStdString(), minimum);
    const long double high = valueWritten(maximumText.toStdString(), maximum);
    if (average <= low || average >= high) {
        return average <= low ? minimumText : maximumText;
    }
    // Two digits of the distance to the nearer extreme are right.
    const long double tolerance = std::min(average - low, high - average) / 100;
    // A number such as a time in seconds is written out in full.
    const int wholeDigits =
        std::abs(average) >= 1 && std::abs(average) < 1e20L ? static_cast<int>(std::log10(std::abs(average))) + 1 : 0;
    std::array<char, maxElementText> room{};
    std::string_view text;
    for (int digits = std::max(fewestDigits, wholeDigits); digits <= mostDigits; ++digits) {
        text = {room.data(),
                std::to_chars(room.data(), room.data() + room.size(), average, std::chars_format::general, digits).ptr};
        if (std::abs(valueWritten(text, average) - average) <= tolerance) {
            break;
        }
    }
    return toQString(text);
}

Statistics computeStatistics(const Table& table, const ArrayView& view, Progress& progress)
{
    return (table.type() ? typedStatistics : itemStatistics)(table, view.inStorageOrder(), progress);
}

std::optional<std::uint64_t> findExtreme(const Table& table, const ArrayView& view, Extreme extreme, Progress& progress)
{
    return (table.type() ? typedExtreme : itemExtreme)(table, view.inStorageOrder(), extreme, progress);
}

} // namespace cbor
