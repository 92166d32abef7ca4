#pragma once

#include "codec/analysis/arrays/geometry/view.h"

#include <QWidget>

class QComboBox;
class QGridLayout;
class QLabel;
class QScrollArea;
class QSlider;
class QSpinBox;

namespace cbor {

/// For arrays of three or more axes: the choice of the row and column axes, and a slider for each of the others.
class SliceControls : public QWidget {
    Q_OBJECT

public:
    explicit SliceControls(QWidget* parent = nullptr);

    /// Hides the controls if the shape needs none. Does not emit slicingChosen().
    void present(const Shape& shape, const Slicing& slicing);

signals:
    void slicingChosen(const cbor::Slicing& slicing);

private:
    struct Stepper {
        QLabel* label;
        QSlider* slider;
        QSpinBox* number;
        std::size_t axis;
    };

    void addStepper();
    void chooseAxis(std::size_t Slicing::* chosen, std::size_t Slicing::* other, int axis);

    Shape m_shape;
    Slicing m_slicing;
    QComboBox* m_rowAxis;
    QComboBox* m_columnAxis;
    QScrollArea* m_stepperArea;
    QGridLayout* m_stepperGrid;
    /// Kept and reused, so that the one in use keeps the focus.
    std::vector<Stepper> m_steppers;
};

} // namespace cbor
