#pragma once

#include "codec/analysis/arrays/elements/element_text.h"

#include <QToolBar>

class QActionGroup;

namespace cbor {

/// The choice between cells, heat map and plot, and the commands that go with each.
class TableToolBar : public QToolBar {
    Q_OBJECT

public:
    enum class Mode : std::uint8_t { Cells, HeatMap, Plot };
    enum class Export : std::uint8_t { ShownCsv, ShownNpy, ShownPng, WholeCsv, WholeNpy, WholePng };

    explicit TableToolBar(QWidget* parent = nullptr);

    [[nodiscard]] Mode mode() const { return m_mode; }
    void setMode(Mode mode);
    [[nodiscard]] Radix radix() const;

signals:
    void modeChanged();
    void radixChanged();
    void transposeWanted();
    void fitWanted();
    void exportWanted(cbor::TableToolBar::Export what);

private:
    QAction* addCommand(const char* name, const QString& text, const QString& tip, const QKeySequence& keys = {});
    void addExportMenu();

    Mode m_mode = Mode::Cells;
    QActionGroup* m_modes;
    QAction* m_hex = nullptr;
    QAction* m_fit = nullptr;
    QAction* m_wholePng = nullptr;
};

} // namespace cbor
