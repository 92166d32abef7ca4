#include "model/table/raster.h"

#include "codec/analysis/arrays/table/cell_reader.h"

#include <cstring>

namespace cbor {
namespace {

/// Reads cells in batches, and keeps for each target the highest or lowest number that was meant for it.
class PeakKeeper {
public:
    PeakKeeper(const Table& table, Extreme peak) : m_reader(table), m_keepsHighest(peak == Extreme::Maximum) {}

    void add(CellLine line, double* target)
    {
        for (std::uint64_t left = line.size(); left > 0;) {
            const std::uint64_t count = std::min<std::uint64_t>(left, batch - m_used);
            const std::uint64_t step = line.axis.distance(1);
            for (std::uint64_t *cell = &m_cells[m_used], *end = cell + count; cell != end; ++cell, line.first += step) {
                *cell = line.first;
            }
            m_used += count;
            m_shares.push_back({target, m_used});
            left -= count;
            if (m_used == batch) {
                flush();
            }
        }
    }

    void flush()
    {
        m_reader.readValues(std::span(m_cells).first(m_used), m_values.data());
        const double* value = m_values.data();
        for (const Share& share : m_shares) {
            double best = *share.target;
            const double* const end = m_values.data() + share.end;
            for (; value != end && std::isnan(best); ++value) {
                best = *value;
            }
            for (; value != end; ++value) {
                best = (m_keepsHighest ? *value > best : *value < best) ? *value : best;
            }
            *share.target = best;
        }
        m_shares.clear();
        m_used = 0;
    }

private:
    static constexpr std::size_t batch = 2048;

    /// The cells of the batch up to `end`, from the end of the share before.
    struct Share {
        double* target;
        std::size_t end;
    };

    CellReader m_reader;
    bool m_keepsHighest;
    std::vector<std::uint64_t> m_cells = std::vector<std::uint64_t>(batch);
    std::vector<double> m_values = std::vector<double>(batch);
    std::vector<Share> m_shares;
    std::size_t m_used = 0;
};

} // namespace

std::vector<PixelRun> pixelRuns(double start, double length, int pixels, std::uint64_t size)
{
    const double perPixel = length / pixels;
    const auto within = [size](double index) {
        return static_cast<std::uint64_t>(std::clamp(index, 0.0, static_cast<double>(size)));
    };
    std::vector<PixelRun> runs;
    for (int pixel = 0; pixel < pixels; ++pixel) {
        // Zoomed out, an index goes to the pixel under its middle; zoomed in, a pixel goes to the index under its
        // middle.
        const double under = std::floor(start + ((pixel + 0.5) * perPixel));
        const std::uint64_t first = within(perPixel > 1 ? std::ceil(start + (pixel * perPixel) - 0.5) : under);
        const std::uint64_t end = within(perPixel > 1 ? std::ceil(start + ((pixel + 1) * perPixel) - 0.5) : under + 1);
        if (first == end) {
            continue;
        }
        if (!runs.empty() && runs.back().firstIndex == first) {
            ++runs.back().pixels;
        } else {
            runs.push_back({first, end - first, pixel, 1});
        }
    }
    return runs;
}

Raster::Raster(const NumberPlane& numbers, const RasterRequest& request, Progress& progress)
    : m_request(request),
      m_rows(pixelRuns(request.region.top(), request.region.height(), request.size.height(), numbers.plane.rows.size)),
      m_columns(
          pixelRuns(request.region.left(), request.region.width(), request.size.width(), numbers.plane.columns.size))
{
    if (!request.peak) {
        for (std::vector<PixelRun>* runs : {&m_rows, &m_columns}) {
            for (PixelRun& run : *runs) {
                run.firstIndex += std::exchange(run.indexes, 1) / 2;
            }
        }
    }
    for (std::size_t channel = 0; channel < numbers.channels.size; ++channel) {
        m_channels.emplace_back(m_rows.size() * m_columns.size(), std::numeric_limits<double>::quiet_NaN());
        readChannel(numbers, channel, progress);
        widenPeaks(m_channels.back());
    }
}

void Raster::readChannel(const NumberPlane& numbers, std::size_t channel, Progress& progress)
{
    // The inner loop runs along the storage.
    const Plane& plane = numbers.plane;
    const bool byColumns = plane.columns.size == 1 ||
                           (plane.rows.size > 1 && std::abs(plane.rows.stride) < std::abs(plane.columns.stride));
    const std::vector<PixelRun>& outer = byColumns ? m_columns : m_rows;
    const std::vector<PixelRun>& inner = byColumns ? m_rows : m_columns;
    const std::size_t outerStep = byColumns ? 1 : m_columns.size();
    const std::size_t innerStep = byColumns ? m_columns.size() : 1;

    PeakKeeper keeper(numbers.table, m_request.peak.value_or(Extreme::Maximum));
    for (std::size_t across = 0; across < outer.size(); ++across) {
        for (std::uint64_t i = 0; i < outer[across].indexes && !progress.cancelled(); ++i) {
            const std::uint64_t index = outer[across].firstIndex + i;
            CellLine line = byColumns ? plane.column(index) : plane.row(index);
            line.first += numbers.channels.distance(channel);
            for (std::size_t along = 0; along < inner.size() && !progress.cancelled(); ++along) {
                const PixelRun& run = inner[along];
                keeper.add({line.cell(run.firstIndex), {run.indexes, line.axis.stride}},
                           &m_channels[channel][(across * outerStep) + (along * innerStep)]);
            }
        }
    }
    keeper.flush();
}

void Raster::widenPeaks(std::vector<double>& values) const
{
    const auto take = [keepsHighest = m_request.peak == Extreme::Maximum](double& own, double before) {
        own = (keepsHighest ? before > own : before < own) ? before : own;
    };
    const std::size_t width = m_columns.size();
    for (std::size_t column = width; column-- > 1;) {
        for (std::size_t row = 0; m_columns[column].isCrowded() && row < m_rows.size(); ++row) {
            take(values[(row * width) + column], values[(row * width) + column - 1]);
        }
    }
    for (std::size_t row = m_rows.size(); row-- > 1;) {
        for (std::size_t column = 0; m_rows[row].isCrowded() && column < width; ++column) {
            take(values[(row * width) + column], values[((row - 1) * width) + column]);
        }
    }
}

QRgb Raster::colourAt(std::size_t run, const ColourScale& scale) const
{
    if (m_channels.size() == 1) {
        return scale.colour(m_channels[0][run]);
    }
    if (std::ranges::all_of(m_channels, [run](const std::vector<double>& values) { return std::isnan(values[run]); })) {
        return 0;
    }
    const auto level = [&](std::size_t channel) { return static_cast<int>(scale.level(m_channels[channel][run])); };
    return qPremultiply(qRgba(level(0), level(1), level(2), m_channels.size() > 3 ? level(3) : 255));
}

QImage Raster::image(const ColourScale& scale) const
{
    QImage picture(m_request.size, QImage::Format_ARGB32_Premultiplied);
    if (picture.isNull()) {
        return picture;
    }
    picture.fill(0);
    std::size_t run = 0;
    for (const PixelRun& row : m_rows) {
        auto* pixels = reinterpret_cast<QRgb*>(picture.scanLine(row.firstPixel));
        for (const PixelRun& column : m_columns) {
            std::fill_n(pixels + column.firstPixel, column.pixels, colourAt(run++, scale));
        }
        for (int copy = 1; copy < row.pixels; ++copy) {
            std::memcpy(picture.scanLine(row.firstPixel + copy), pixels,
                        static_cast<std::size_t>(picture.bytesPerLine()));
        }
    }
    return picture;
}

QImage renderHeatMap(const NumberPlane& numbers, const ColourScale& scale, Progress& progress)
{
    // A Raster takes several times the memory of its image, so the image is put together from bands.
    constexpr int pixelsInBand = 1 << 20;
    QImage whole(clampToInt(numbers.plane.columns.size), clampToInt(numbers.plane.rows.size),
                 QImage::Format_ARGB32_Premultiplied);
    for (int top = 0; top < whole.height() && !progress.cancelled();) {
        const QSize size(whole.width(), std::clamp(pixelsInBand / whole.width(), 1, whole.height() - top));
        const QImage band = Raster(numbers, {QRectF(QPointF(0, top), size), size}, progress).image(scale);
        if (band.isNull()) {
            return {};
        }
        std::memcpy(whole.scanLine(top), band.constBits(), static_cast<std::size_t>(band.sizeInBytes()));
        top += size.height();
        progress.report(static_cast<std::uint64_t>(top), numbers.plane.rows.size);
    }
    return whole;
}

} // namespace cbor
