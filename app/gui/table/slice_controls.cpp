#include "app/gui/table/slice_controls.h"

#include "codec/core/base/bytes.h"
#include "codec/core/base/wording.h"

#include <QComboBox>
#include <QGridLayout>
#include <QLabel>
#include <QMouseEvent>
#include <QScrollArea>
#include <QSlider>
#include <QSpinBox>
#include <QStyle>

namespace cbor {
namespace {

constexpr int stepperSpacing = 2;
/// Further ones are reached by scrolling.
constexpr std::size_t mostSteppersInView = 3;

/// A slider that goes to where it is clicked. Most styles move a page towards the click instead.
class AimedSlider : public QSlider {
public:
    explicit AimedSlider(QWidget* parent) : QSlider(Qt::Horizontal, parent) {}

protected:
    void mousePressEvent(QMouseEvent* event) override { mouseMoveEvent(event); }
    void mouseMoveEvent(QMouseEvent* event) override
    {
        if (event->buttons().testAnyFlags(Qt::LeftButton | Qt::MiddleButton)) {
            const int handle = style()->pixelMetric(QStyle::PM_SliderLength, nullptr, this);
            setValue(QStyle::sliderValueFromPosition(minimum(), maximum(),
                                                     event->position().toPoint().x() - (handle / 2), width() - handle,
                                                     isRightToLeft()));
        }
    }
};

} // namespace

SliceControls::SliceControls(QWidget* parent)
    : QWidget(parent),
      m_rowAxis(new QComboBox(this)),
      m_columnAxis(new QComboBox(this)),
      m_stepperArea(new QScrollArea(this)),
      m_stepperGrid(new QGridLayout)
{
    auto* axes = new QHBoxLayout;
    const auto addChoice = [&](QComboBox* box, const QString& label, const QString& name) {
        auto* caption = new QLabel(label, this);
        caption->setBuddy(box);
        box->setAccessibleName(name);
        box->setSizeAdjustPolicy(QComboBox::AdjustToContents);
        axes->addWidget(caption);
        axes->addWidget(box);
    };
    addChoice(m_rowAxis, Tr::tr("Rows:"), Tr::tr("Row axis"));
    addChoice(m_columnAxis, Tr::tr("Columns:"), Tr::tr("Column axis"));
    axes->addStretch();
    m_stepperGrid->setColumnStretch(1, 1);
    m_stepperGrid->setContentsMargins({});
    m_stepperGrid->setVerticalSpacing(stepperSpacing);
    m_stepperArea->setWidget(new QWidget);
    m_stepperArea->widget()->setLayout(m_stepperGrid);
    m_stepperArea->setWidgetResizable(true);
    m_stepperArea->setFrameShape(QFrame::NoFrame);
    m_stepperArea->setFocusPolicy(Qt::NoFocus);
    m_stepperArea->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addLayout(axes);
    layout->addWidget(m_stepperArea);

    connect(m_rowAxis, &QComboBox::activated, this,
            [this](int axis) { chooseAxis(&Slicing::rowAxis, &Slicing::columnAxis, axis); });
    connect(m_columnAxis, &QComboBox::activated, this,
            [this](int axis) { chooseAxis(&Slicing::columnAxis, &Slicing::rowAxis, axis); });
}

void SliceControls::chooseAxis(std::size_t Slicing::* chosen, std::size_t Slicing::* other, int axis)
{
    Slicing slicing = m_slicing;
    slicing.*chosen = static_cast<std::size_t>(axis);
    if (slicing.*other == slicing.*chosen) {
        slicing.*other = m_slicing.*chosen;
    }
    emit slicingChosen(slicing);
}

void SliceControls::addStepper()
{
    const std::size_t row = m_steppers.size();
    QWidget* previous = m_steppers.empty() ? static_cast<QWidget*>(m_columnAxis) : m_steppers.back().number;
    const Stepper stepper{new QLabel(this), new AimedSlider(this), new QSpinBox(this), 0};
    m_steppers.push_back(stepper);
    stepper.label->setBuddy(stepper.slider);
    stepper.number->setKeyboardTracking(false);
    stepper.number->setAlignment(Qt::AlignRight);
    m_stepperGrid->addWidget(stepper.label, clampToInt(row), 0);
    m_stepperGrid->addWidget(stepper.slider, clampToInt(row), 1);
    m_stepperGrid->addWidget(stepper.number, clampToInt(row), 2);
    setTabOrder(previous, stepper.slider);
    setTabOrder(stepper.slider, stepper.number);

    const auto stepTo = [this, row](int index) {
        Slicing slicing = m_slicing;
        slicing.indexes.at(m_steppers.at(row).axis) = static_cast<std::uint64_t>(index);
        emit slicingChosen(slicing);
    };
    connect(stepper.slider, &QSlider::valueChanged, this, stepTo);
    connect(stepper.number, &QSpinBox::valueChanged, this, stepTo);
}

void SliceControls::present(const Shape& shape, const Slicing& slicing)
{
    m_slicing = slicing;
    setVisible(shape.rank() > 2);
    if (shape.rank() <= 2) {
        return;
    }
    if (std::exchange(m_shape, shape) != shape) {
        QStringList names;
        for (std::size_t axis = 0; axis < shape.rank(); ++axis) {
            names << Tr::tr("axis %1 (%2)").arg(axis).arg(shape.dimensions[axis]);
        }
        for (QComboBox* box : {m_rowAxis, m_columnAxis}) {
            box->clear();
            box->addItems(names);
        }
    }
    m_rowAxis->setCurrentIndex(clampToInt(slicing.rowAxis));
    m_columnAxis->setCurrentIndex(clampToInt(slicing.columnAxis));

    std::size_t used = 0;
    for (std::size_t axis = 0; axis < shape.rank(); ++axis) {
        if (axis == slicing.rowAxis || axis == slicing.columnAxis || shape.dimensions[axis] == 1) {
            continue;
        }
        if (used == m_steppers.size()) {
            addStepper();
        }
        Stepper& stepper = m_steppers[used++];
        stepper.axis = axis;
        stepper.label->setText(Tr::tr("Axis %1:").arg(axis));
        const auto configure = [&](auto* control) {
            const QSignalBlocker quiet(control);
            control->setAccessibleName(Tr::tr("Index on axis %1").arg(axis));
            control->setRange(0, clampToInt(shape.dimensions[axis] - 1));
            control->setValue(clampToInt(slicing.indexes[axis]));
        };
        configure(stepper.slider);
        stepper.slider->setPageStep(std::max(stepper.slider->maximum() / 10, 1));
        configure(stepper.number);
    }
    for (std::size_t row = 0; row < m_steppers.size(); ++row) {
        m_steppers[row].label->setVisible(row < used);
        m_steppers[row].slider->setVisible(row < used);
        m_steppers[row].number->setVisible(row < used);
    }
    m_stepperArea->setVisible(used > 0);
    if (used > 0) {
        const int rowHeight = m_steppers.front().number->sizeHint().height() + stepperSpacing;
        m_stepperArea->setFixedHeight(clampToInt(std::min(used, mostSteppersInView)) * rowHeight);
    }
}

} // namespace cbor
