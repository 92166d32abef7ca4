#include "model/table/value_sample.h"

#include "codec/analysis/arrays/table/cell_reader.h"

#include <numeric>
#include <random>

namespace cbor {
namespace {

using SortedValues = std::span<const double>;

constexpr std::size_t quantileSteps = 200;

double quantileAt(SortedValues values, std::size_t step)
{
    return values[(((values.size() - 1) * step) + (quantileSteps / 2)) / quantileSteps];
}

SortedValues positivesOf(SortedValues values)
{
    return {std::ranges::upper_bound(values, 0.0), values.end()};
}

/// The larger of the two groups on either side of the widest gap, if that gap dwarfs the group; otherwise all.
SortedValues withoutDistantGroup(SortedValues values)
{
    // A gap spans two steps, so that a few stray values within it do not hide it.
    const auto gapAround = [values](std::size_t step) {
        return quantileAt(values, step + 1) - quantileAt(values, step - 1);
    };
    std::size_t widest = 2;
    for (std::size_t step = 3; step < quantileSteps - 1; ++step) {
        widest = gapAround(step) > gapAround(widest) ? step : widest;
    }
    const double below = quantileAt(values, widest - 1);
    const double above = quantileAt(values, widest + 1);
    const auto cut = std::ranges::upper_bound(values, std::midpoint(below, above));
    const bool keepLower = widest >= quantileSteps / 2;
    const SortedValues kept = keepLower ? SortedValues(values.begin(), cut) : SortedValues(cut, values.end());
    const double spread = keepLower ? below - quantileAt(values, 1) : quantileAt(values, quantileSteps - 1) - above;
    const SortedValues rest = keepLower ? SortedValues(cut, values.end()) : SortedValues(values.begin(), cut);
    if (kept.empty() || rest.empty() || gapAround(widest) <= 4 * spread) {
        return values;
    }
    // Varied values on a blank background are the picture, not outliers.
    const bool isPicture = kept.front() == kept.back() && quantileAt(rest, 1) < quantileAt(rest, quantileSteps - 1);
    return isPicture ? values : kept;
}

} // namespace

ValueSample::ValueSample(const Table& table, const ArrayView& view)
{
    constexpr std::uint64_t sampleSize = 32768;
    const ArrayView ordered = view.inStorageOrder();
    const std::uint64_t count = ordered.count();
    std::vector<std::uint64_t> cells(std::min(count, sampleSize));
    // One cell from each stretch, at random, since a fixed step could fall in with the width of a row.
    std::minstd_rand random(static_cast<std::uint32_t>(count));
    for (std::uint64_t i = 0; i < cells.size(); ++i) {
        const std::uint64_t stretch = count / cells.size();
        cells[i] = ordered.cell((i * stretch) + (i * (count % cells.size()) / cells.size()) + (random() % stretch));
    }
    m_values.resize(cells.size());
    CellReader(table).readValues(cells, m_values.data());
    std::erase_if(m_values, [](double value) { return !std::isfinite(value); });
    std::ranges::sort(m_values);
}

ValueRange ValueSample::fullRange(bool positiveOnly) const
{
    const SortedValues all = positiveOnly ? positivesOf(m_values) : m_values;
    return all.empty() ? ValueRange{1, 1} : withRoomForZero({all.front(), all.back()}, positiveOnly);
}

ValueRange ValueSample::robustRange(bool positiveOnly) const
{
    constexpr std::size_t fewestForOutliers = 100;
    constexpr int mostGroups = 4;
    if (m_values.size() < fewestForOutliers) {
        return fullRange(positiveOnly);
    }
    // Groups go first: among the positive values alone, masked pixels may be the majority.
    SortedValues kept = m_values;
    for (int group = 0; group < mostGroups; ++group) {
        kept = withoutDistantGroup(kept);
    }
    if (const double blank = kept.front(); blank == kept.back() && (blank <= 0 || !positiveOnly)) {
        // On a blank background, the counts that are too rare for the sample should still stand out.
        const double high = std::min((positiveOnly ? 0 : blank) + 1, m_values.back());
        if (positiveOnly) {
            return high > 0 ? ValueRange{high / 2, high} : fullRange(true);
        }
        return {high > blank ? blank : std::max(blank - 1, m_values.front()), high};
    }
    kept = positiveOnly ? positivesOf(kept) : kept;
    if (kept.empty()) {
        return fullRange(positiveOnly);
    }
    const ValueRange inner{quantileAt(kept, 1), quantileAt(kept, quantileSteps - 1)};
    return withRoomForZero(inner.low < inner.high ? inner : ValueRange{kept.front(), kept.back()}, positiveOnly);
}

ValueRange ValueSample::withRoomForZero(ValueRange range, bool positiveOnly) const
{
    if (positiveOnly && m_values.front() <= 0 && range.low == positivesOf(m_values).front() && range.low / 2 > 0) {
        range.low /= 2;
    }
    return range;
}

} // namespace cbor
