#include "model/table/heat_map.h"

#include "codec/analysis/arrays/table/cell_reader.h"
#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"

#include <bit>
#include <cstring>

namespace cbor {
namespace {

/// The indexes that the pixels along one side of the image show.
struct PixelRuns {
    PixelRuns(double start, double length, int pixels, std::uint64_t size)
    {
        for (int pixel = 0; pixel < pixels; ++pixel) {
            const double at = start + ((pixel + 0.5) * length / pixels);
            if (at < 0 || at >= static_cast<double>(size)) {
                continue;
            }
            if (const auto index = static_cast<std::uint64_t>(at); indexes.empty() || indexes.back() != index) {
                indexes.push_back(index);
                starts.push_back(pixel);
            }
            end = pixel + 1;
        }
    }

    [[nodiscard]] int endOf(std::size_t run) const { return run + 1 < starts.size() ? starts[run + 1] : end; }

    std::vector<std::uint64_t> indexes;
    /// The first pixel of each.
    std::vector<int> starts;
    int end = 0;
};

} // namespace

std::optional<ValueRange> extremesOf(const Statistics& statistics)
{
    return statistics.numbers > 0 ? std::optional(ValueRange{statistics.minimum, statistics.maximum}) : std::nullopt;
}

Result<NumberPlane> NumberPlane::of(const Table& table, const Plane& plane, Progress& progress)
{
    if (table.type()) {
        return NumberPlane{table, plane};
    }
    const std::uint64_t count = plane.view().count();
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
    plane.view().inStorageOrder().forEachLine([&](const CellLine& line) {
        for (std::uint64_t i = 0; i < line.size() && !progress.cancelled(); ++i) {
            append(bytes, std::bit_cast<std::array<Byte, sizeof(double)>>(reader.value(line.cell(i))));
        }
        return !progress.cancelled();
    });
    const Result<Table> copy = Table::open(Item::top(Source::own(std::move(bytes))), progress);
    if (!copy) {
        return copy.error();
    }
    const Shape shape{{plane.rows.size, plane.columns.size}, byColumns};
    const Statistics all = computeStatistics(*copy, ArrayView::of(copy->shape()), progress);
    return NumberPlane{copy->withShape(shape), Slicing{0, 1, {0, 0}}.plane(shape), extremesOf(all)};
}

QImage renderHeatMap(const NumberPlane& numbers, const QRectF& region, QSize size, const ColourScale& scale,
                     Progress& progress)
{
    QImage image(size, QImage::Format_ARGB32_Premultiplied);
    if (image.isNull()) {
        return image;
    }
    image.fill(0);
    const Plane& plane = numbers.plane;
    const PixelRuns rows(region.top(), region.height(), size.height(), plane.rows.size);
    const PixelRuns columns(region.left(), region.width(), size.width(), plane.columns.size);
    CellReader reader(numbers.table);
    std::vector<std::uint64_t> cells(columns.indexes.size());
    std::vector<double> values(cells.size());
    for (std::size_t row = 0; row < rows.indexes.size() && !progress.cancelled(); ++row) {
        const CellLine line = plane.row(rows.indexes[row]);
        std::ranges::transform(columns.indexes, cells.begin(),
                               [&line](std::uint64_t index) { return line.cell(index); });
        reader.readValues(cells, values.data());

        auto* pixels = reinterpret_cast<QRgb*>(image.scanLine(rows.starts[row]));
        for (std::size_t column = 0; column < values.size(); ++column) {
            std::fill(pixels + columns.starts[column], pixels + columns.endOf(column), scale.colour(values[column]));
        }
        for (int copy = rows.starts[row] + 1; copy < rows.endOf(row); ++copy) {
            std::memcpy(image.scanLine(copy), pixels, static_cast<std::size_t>(image.bytesPerLine()));
        }
        progress.report(row, rows.indexes.size());
    }
    return image;
}

} // namespace cbor
