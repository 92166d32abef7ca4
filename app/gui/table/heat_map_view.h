#pragma once

#include "app/gui/table/chart.h"
#include "model/table/raster.h"

namespace cbor {

/// A plane as a picture, with index axes and a colour bar whose ends can be dragged.
/// Where a pixel covers more cells than can be read between two frames, the view asks for a Raster, and shows a sample
/// of the cells meanwhile.
class HeatMapView : public Chart {
    Q_OBJECT

public:
    explicit HeatMapView(QWidget* parent = nullptr);

    /// Keeps the zoom if the plane is of the same size as the last. Nothing shows the placeholder.
    void setNumbers(std::optional<NumberPlane> numbers);
    /// `extremes` are those of the data; the bar points beyond an end that they exceed.
    void setScale(const ColourScale& scale, ValueRange extremes);
    /// Sets what a pixel shows of several cells.
    void setPeak(Extreme peak);
    /// The answer to rasterWanted().
    void setRaster(Raster raster);
    /// Zooms in on the current cell, unless single cells can be told apart already.
    void closeInOnCurrentCell();
    /// Marks a cell, and pans to it if it is out of view.
    void setCurrentCell(CellPosition cell);
    void fit() override;

    [[nodiscard]] const std::optional<NumberPlane>& numbers() const { return m_numbers; }
    [[nodiscard]] const ColourScale& scale() const { return m_scale; }
    /// Where a cell is drawn.
    [[nodiscard]] QRectF cellRect(CellPosition cell) const;
    /// Where the colour bar is drawn.
    [[nodiscard]] QRectF barRect() const;
    /// The raster that the view is waiting for, if any.
    [[nodiscard]] const std::optional<RasterRequest>& wantedRaster() const { return m_wanted; }

signals:
    /// wantedRaster() has changed. Sent while painting.
    void rasterWanted();
    /// The user has dragged an end of the colour range to a value.
    void rangeEndDragged(cbor::Extreme end, double value);
    void cellPointed(cbor::CellPosition cell);
    void cellChosen(cbor::CellPosition cell);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void zoom(double factor, QPointF centre) override;
    void pan(QPointF pixels) override;
    void point(QPointF at, bool clicked) override;
    void step(int right, int down) override;
    [[nodiscard]] QPointF focusPoint() const override { return cellRect(m_current).center(); }

private:
    /// The pixels that the picture covers, and the columns and rows that it shows.
    struct Projection {
        QRect frame;
        QRectF region;

        [[nodiscard]] QSizeF cellSize() const
        {
            return {frame.width() / region.width(), frame.height() / region.height()};
        }
        [[nodiscard]] QPointF pixelOf(QPointF cell) const;
        [[nodiscard]] QPointF cellOf(QPointF pixel) const;
    };

    [[nodiscard]] Projection projection() const;
    [[nodiscard]] std::vector<Tick> barTicks(int length) const;
    /// The scale of the ticks beside the colour bar, which hold still while an end is dragged.
    [[nodiscard]] const ColourScale& barScale() const { return m_drag ? m_drag->scale : m_scale; }
    [[nodiscard]] double heightOnBar(double value) const;
    [[nodiscard]] bool isOnBar(QPointF at) const;
    void paintCells(QPainter& painter, const Projection& shown);
    void paintColourBar(QPainter& painter) const;
    void paintCurrentCell(QPainter& painter, const QRect& frame) const;

    std::optional<NumberPlane> m_numbers;
    /// Columns and rows.
    QSizeF m_extent{1, 1};
    ColourScale m_scale;
    ValueRange m_extremes;
    Extreme m_peak = Extreme::Maximum;
    /// The latest raster that has every peak; it may be of another region.
    std::optional<Raster> m_raster;
    std::optional<RasterRequest> m_wanted;

    struct Drag {
        Extreme end;
        /// The scale when the drag began.
        ColourScale scale;
    };
    std::optional<Drag> m_drag;

    CellPosition m_current;
    /// 1 shows everything.
    double m_zoom = 1;
    QPointF m_centre;
};

} // namespace cbor
