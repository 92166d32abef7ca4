#include "model/table/heat_map.h"

#include "codec/analysis/arrays/table/cell_reader.h"
#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"

#include <bit>

namespace cbor {

std::optional<ValueRange> extremesOf(const Statistics& statistics)
{
    return statistics.numbers > 0 ? std::optional(ValueRange{statistics.minimum, statistics.maximum}) : std::nullopt;
}

std::optional<Axis> channelsOf(const Shape& shape, const Slicing& slicing)
{
    if (shape.rank() < 3) {
        return std::nullopt;
    }
    const Axis last = ArrayView::of(shape).axes.back();
    const bool isFree = last.source != slicing.rowAxis && last.source != slicing.columnAxis;
    return isFree && (last.size == 3 || last.size == 4) ? std::optional(last) : std::nullopt;
}

Result<NumberPlane> NumberPlane::of(const Table& table, const Plane& plane, const Axis& channels, Progress& progress)
{
    if (table.type()) {
        return NumberPlane{table, plane, channels};
    }
    const std::uint64_t count = plane.view().count() * channels.size;
    if (count > limits::expansionBytes / sizeof(double)) {
        return Problem(codes::overLimit,
                       Tr::tr("a heat map of items that are not in a typed array can have at most %1 cells"),
                       groupedNumber(limits::expansionBytes / sizeof(double)));
    }
    // The copy keeps the order of storage, in which items are read fastest.
    const bool byColumns = std::abs(plane.rows.stride) < std::abs(plane.columns.stride);
    const ElementType type{NumberClass::Float, sizeof(double), std::endian::native == std::endian::little};
    constexpr std::uint64_t bigEndianTag = 82;
    constexpr std::uint64_t littleEndianTag = 86;
    ByteVector bytes;
    appendHead(bytes, MajorType::Tag, type.littleEndian ? littleEndianTag : bigEndianTag);
    appendHead(bytes, MajorType::ByteString, count * sizeof(double));
    bytes.reserve(bytes.size() + (count * sizeof(double)));
    CellReader reader(table);
    for (std::uint64_t channel = 0; channel < channels.size; ++channel) {
        const Plane ofChannel{plane.origin + channels.distance(channel), plane.rows, plane.columns};
        ofChannel.view().inStorageOrder().forEachLine([&](const CellLine& line) {
            for (std::uint64_t i = 0; i < line.size() && !progress.cancelled(); ++i) {
                append(bytes, std::bit_cast<std::array<Byte, sizeof(double)>>(reader.value(line.cell(i))));
            }
            return !progress.cancelled();
        });
    }
    const Result<Table> copy = Table::open(Item::top(Source::own(std::move(bytes))), progress);
    if (!copy) {
        return copy.error();
    }
    const Shape shape{{plane.rows.size, plane.columns.size}, byColumns};
    const Statistics all = computeStatistics(*copy, ArrayView::of(copy->shape()), progress);
    return NumberPlane{*copy,
                       Slicing{0, 1, {0, 0}}.plane(shape),
                       {channels.size, static_cast<std::int64_t>(plane.view().count())},
                       extremesOf(all)};
}

CellPosition NumberPlane::peakOf(const CellBlock& block, Extreme peak) const
{
    const Plane part = plane.part(block);
    const std::optional<std::uint64_t> cell = findExtreme(table, part.view(), peak);
    for (std::uint64_t row = 0; cell && row < block.rows; ++row) {
        for (std::uint64_t column = 0; column < block.columns; ++column) {
            if (part.cell({row, column}) == *cell) {
                return {block.first.row + row, block.first.column + column};
            }
        }
    }
    return block.first;
}

} // namespace cbor
