#pragma once

#include "model/table/heat_map.h"

#include <QImage>
#include <QRectF>

namespace cbor {

/// Some neighbouring rows or columns of a plane, and the pixels that show them. One of the two counts is 1.
struct PixelRun {
    std::uint64_t firstIndex = 0;
    std::uint64_t indexes = 1;
    int firstPixel = 0;
    int pixels = 1;

    /// A peak of one pixel is easily overlooked, so a crowded pixel also shows the cells of the pixel before it.
    [[nodiscard]] bool isCrowded() const { return indexes >= 4; }
};

/// Shares out the indexes from `start` over `length` among pixels, for an axis of `size` indexes. Every index that is
/// wholly in view gets a pixel.
std::vector<PixelRun> pixelRuns(double start, double length, int pixels, std::uint64_t size);

/// Which picture of a plane is wanted.
struct RasterRequest {
    /// In columns and rows.
    QRectF region;
    /// In pixels of the device.
    QSize size;
    /// What a pixel shows of several cells; all cells of the region are read. With nothing, a pixel shows the cell at
    /// its centre, so that the cost depends on the size alone, but peaks are lost.
    std::optional<Extreme> peak;

    friend bool operator==(const RasterRequest&, const RasterRequest&) = default;
};

/// The numbers behind the pixels of a heat map. Another colour scale needs no second look at the cells.
class Raster {
public:
    /// The result is partial if the work is cancelled.
    Raster(const NumberPlane& numbers, const RasterRequest& request, Progress& progress = Progress::unwatched());

    [[nodiscard]] const RasterRequest& request() const { return m_request; }
    /// Pixels are transparent outside the plane, and where all their cells are masked or hold no number.
    [[nodiscard]] QImage image(const ColourScale& scale) const;

private:
    void readChannel(const NumberPlane& numbers, std::size_t channel, Progress& progress);
    /// Lets crowded pixels take the peaks of their neighbours; gaps stay.
    void widenPeaks(std::vector<double>& values) const;
    [[nodiscard]] QRgb colourAt(std::size_t run, const ColourScale& scale) const;

    RasterRequest m_request;
    std::vector<PixelRun> m_rows;
    std::vector<PixelRun> m_columns;
    /// For each channel, a number for each pair of runs, row by row.
    std::vector<std::vector<double>> m_channels;
};

/// A whole plane with one pixel for each cell. The image is null if there is no memory for it.
QImage renderHeatMap(const NumberPlane& numbers, const ColourScale& scale, Progress& progress = Progress::unwatched());

} // namespace cbor
