#pragma once

#include "app/gui/table/chart.h"
#include "model/table/envelope.h"

namespace cbor {

/// The values of a line of cells over their indexes, or over the indexes of an XScale. It reads no cells itself, but
/// asks for an Envelope.
class LinePlot : public Chart {
    Q_OBJECT

public:
    explicit LinePlot(QWidget* parent = nullptr);

    /// Keeps the zoom if the line is as long as the last, and has the same scale.
    void setLine(std::uint64_t length, const QString& title, const std::optional<XScale>& scale = {});
    /// Nothing, or an envelope without values, shows the placeholder.
    void setEnvelope(std::optional<Envelope> envelope);
    /// Marks an index, and pans to it if it is out of view.
    void setCurrentIndex(std::uint64_t index);
    void fit() override;

    /// The indexes that are in view.
    [[nodiscard]] std::uint64_t firstShown() const { return static_cast<std::uint64_t>(m_first); }
    [[nodiscard]] std::uint64_t countShown() const;
    [[nodiscard]] const std::optional<Envelope>& envelope() const { return m_envelope; }
    [[nodiscard]] const std::optional<XScale>& scale() const { return m_scale; }

signals:
    /// Other indexes are in view, and need their envelope.
    void shownRangeChanged();
    void indexPointed(std::uint64_t index);
    void indexChosen(std::uint64_t index);
    /// The user wants the cell before (-1) or after (1) the current one.
    void cellStepped(int direction);
    /// The user wants the line before (-1) or after (1) this one.
    void lineStepped(int direction);

protected:
    void paintEvent(QPaintEvent* event) override;
    void zoom(double factor, QPointF centre) override;
    void pan(QPointF pixels) override;
    void point(QPointF at, bool clicked) override;
    void step(int right, int down) override;
    [[nodiscard]] QPointF focusPoint() const override;

private:
    void showRange(double first, double span);
    [[nodiscard]] std::vector<Tick> valueTicks() const;
    /// Their values are indexes.
    [[nodiscard]] std::vector<Tick> bottomTicks(double width) const;
    [[nodiscard]] QRectF frame() const;
    [[nodiscard]] double pixelOf(double index, const QRectF& frame) const;
    [[nodiscard]] double indexAt(double x) const;
    void paintCurve(QPainter& painter, const QRectF& frame, const std::function<double(double)>& heightOf) const;

    std::optional<Envelope> m_envelope;
    std::optional<ValueRange> m_values;
    std::optional<XScale> m_scale;
    QString m_title;
    std::uint64_t m_length = 0;
    std::uint64_t m_current = 0;
    /// The index at the left edge, and how much greater that at the right edge is.
    double m_first = 0;
    double m_span = 1;
};

} // namespace cbor
