#pragma once

#include "model/table/ticks.h"

#include <QWidget>

namespace cbor {

/// What the heat map and the line plot share: axes, and zooming and panning by mouse and keyboard.
class Chart : public QWidget {
    Q_OBJECT

public:
    explicit Chart(QWidget* parent = nullptr);

    /// Zooms out to show everything.
    virtual void fit() = 0;
    /// Shown instead of the chart while that has nothing to draw.
    void setPlaceholder(const QString& text);
    /// Tells screen readers the index and the value of the current cell.
    void describeCurrentCell(const QString& text);

signals:
    /// The mouse is no longer over a cell.
    void pointerLeft();

protected:
    /// `factor` is above 1 to zoom in. The point at `centre` stays where it is.
    virtual void zoom(double factor, QPointF centre) = 0;
    virtual void pan(QPointF pixels) = 0;
    /// The mouse is at a point, or has clicked there.
    virtual void point(QPointF at, bool clicked) = 0;
    /// An arrow key.
    virtual void step(int right, int down) = 0;
    /// Where the keyboard zooms to.
    [[nodiscard]] virtual QPointF focusPoint() const = 0;

    /// Fills the background, and marks the focus.
    void paintBackground(QPainter& painter) const;
    void paintPlaceholder(QPainter& painter) const;
    /// Ticks and labels outside the left, right or bottom edge of a frame; `pixelOf` places a value along it.
    void paintTicks(QPainter& painter, Qt::Edge edge, const QRectF& frame, const std::vector<Tick>& ticks,
                    const std::function<double(double)>& pixelOf) const;
    /// The room that paintTicks() needs beside a frame.
    [[nodiscard]] int widthOf(const std::vector<Tick>& ticks) const;
    /// Round indexes from `low` to `high` whose labels fit a length in pixels.
    [[nodiscard]] std::vector<Tick> indexTicks(double low, double high, double length,
                                               Qt::Orientation orientation) const;
    /// The text colour, faded into the background.
    [[nodiscard]] QColor ink(float strength) const;

    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    QString m_placeholder;
    std::optional<QPointF> m_grip;
    bool m_dragging = false;
};

} // namespace cbor
