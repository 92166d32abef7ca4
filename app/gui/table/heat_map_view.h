#pragma once

#include "app/gui/table/chart.h"
#include "model/table/heat_map.h"

namespace cbor {

/// A plane as a picture, with index axes and a colour bar.
class HeatMapView : public Chart {
    Q_OBJECT

public:
    explicit HeatMapView(QWidget* parent = nullptr);

    /// Keeps the zoom if the plane is of the same size as the last. Nothing shows the placeholder.
    void setNumbers(std::optional<NumberPlane> numbers);
    /// `extremes` are those of the data; the bar points beyond an end that they exceed.
    void setScale(const ColourScale& scale, ValueRange extremes);
    /// Marks a cell, and pans to it if it is out of view.
    void setCurrentCell(CellPosition cell);
    void fit() override;

    [[nodiscard]] const std::optional<NumberPlane>& numbers() const { return m_numbers; }
    [[nodiscard]] const ColourScale& scale() const { return m_scale; }
    /// Where a cell is drawn.
    [[nodiscard]] QRectF cellRect(CellPosition cell) const;

signals:
    void cellPointed(cbor::CellPosition cell);
    void cellChosen(cbor::CellPosition cell);

protected:
    void paintEvent(QPaintEvent* event) override;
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
    void paintColourBar(QPainter& painter, const QRect& frame) const;
    void paintCurrentCell(QPainter& painter, const QRect& frame) const;

    std::optional<NumberPlane> m_numbers;
    /// Columns and rows.
    QSizeF m_extent{1, 1};
    ColourScale m_scale;
    ValueRange m_extremes;
    CellPosition m_current;
    /// 1 shows everything.
    double m_zoom = 1;
    QPointF m_centre;
};

} // namespace cbor
