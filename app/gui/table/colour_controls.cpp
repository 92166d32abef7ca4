#include "app/gui/table/colour_controls.h"

#include "app/gui/widgets/plain_text.h"
#include "codec/analysis/arrays/elements/element_text.h"
#include "codec/core/base/wording.h"

#include <QActionGroup>
#include <QBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QToolButton>

namespace cbor {
namespace {

QIcon swatchOf(Gradient gradient)
{
    QImage swatch(32, 32, QImage::Format_RGB32);
    const ColourScale scale({0, swatch.width() - 1.0}, false, gradient);
    for (int y = 0; y < swatch.height(); ++y) {
        for (int x = 0; x < swatch.width(); ++x) {
            swatch.setPixel(x, y, scale.colour(x));
        }
    }
    return QPixmap::fromImage(swatch);
}

/// An end of a range, in few digits that still tell it from the other end.
QString rangeEndText(double end, ValueRange range)
{
    const double tolerance = ((range.high / 2) - (range.low / 2)) / 1000;
    int digits = std::abs(end) < 1000 ? 4 : 7;
    while (digits < std::numeric_limits<double>::max_digits10 &&
           std::abs(QString::number(end, 'g', digits).toDouble() - end) > tolerance) {
        ++digits;
    }
    return QString::number(end, 'g', digits);
}

} // namespace

ColourControls::ColourControls(QWidget* parent) : QWidget(parent)
{
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->setSpacing(3);
    const auto addButton = [this, row](QAction* action) {
        auto* button = new QToolButton(this);
        button->setDefaultAction(action);
        button->setAutoRaise(true);
        button->setFocusPolicy(Qt::TabFocus);
        row->addWidget(button);
        return button;
    };

    auto* colours = new QAction(Tr::tr("Colours"), this);
    colours->setToolTip(Tr::tr("Choose the colour scale"));
    QToolButton* menuButton = addButton(colours);
    menuButton->setMenu(makeMenu());
    menuButton->setPopupMode(QToolButton::MenuButtonPopup);
    connect(colours, &QAction::triggered, menuButton, &QToolButton::showMenu);

    m_low = makeField(Extreme::Minimum, Tr::tr("Low end of the colour range"));
    m_high = makeField(Extreme::Maximum, Tr::tr("High end of the colour range"));
    row->addWidget(m_low, 1);
    row->addWidget(plainLabel(Tr::tr("to"), this));
    row->addWidget(m_high, 1);

    m_automatic = new QAction(Tr::tr("Auto"), this);
    m_automatic->setObjectName(QStringLiteral("tableAutoRange"));
    m_automatic->setToolTip(Tr::tr("Let the colour range follow the data"));
    m_automatic->setCheckable(true);
    m_automatic->setChecked(true);
    connect(m_automatic, &QAction::triggered, this, [this](bool isAutomatic) {
        m_colouring.low = isAutomatic ? std::nullopt : std::optional(m_shownRange.low);
        m_colouring.high = isAutomatic ? std::nullopt : std::optional(m_shownRange.high);
        emit changed();
    });
    addButton(m_automatic);
    addButton(makeSwitch("tableLog", Tr::tr("Log"), Tr::tr("Use a logarithmic colour scale"), &Colouring::logarithmic));
    m_rgbButton = addButton(makeSwitch(
        "tableRgb", Tr::tr("RGB"), Tr::tr("Show the last axis as red, green, blue and opacity"), &Colouring::asRgb));
    row->addStretch();
}

QMenu* ColourControls::makeMenu()
{
    auto* menu = new QMenu(this);
    const auto addChoice = [this, menu]<class Value>(QActionGroup* group, const QString& text,
                                                     Value Colouring::* setting, Value value) {
        QAction* action = menu->addAction(text, this, [this, setting, value] {
            m_colouring.*setting = value;
            emit changed();
        });
        action->setCheckable(true);
        action->setChecked(m_colouring.*setting == value);
        return group->addAction(action);
    };
    auto* gradients = new QActionGroup(menu);
    for (const auto& [gradient, text] :
         {std::pair(Gradient::Sea, Tr::tr("&Violet to Yellow")), std::pair(Gradient::Fire, Tr::tr("&Fire")),
          std::pair(Gradient::Grey, Tr::tr("&Grey")), std::pair(Gradient::Diverging, Tr::tr("&Blue, White, Red"))}) {
        addChoice(gradients, text, &Colouring::gradient, gradient)->setIcon(swatchOf(gradient));
    }
    menu->addSeparator();
    menu->addAction(makeSwitch("tableInvert", Tr::tr("&Invert"), {}, &Colouring::inverted));
    menu->addAction(
        makeSwitch("tableClip", Tr::tr("&Clip Outliers from the Automatic Range"), {}, &Colouring::clipsOutliers));
    menu->addSeparator();
    auto* peaks = new QActionGroup(menu);
    addChoice(peaks, Tr::tr("Zoomed Out, Show the &Highest Cells"), &Colouring::peak, Extreme::Maximum);
    addChoice(peaks, Tr::tr("Zoomed Out, Show the &Lowest Cells"), &Colouring::peak, Extreme::Minimum);
    return menu;
}

QAction* ColourControls::makeSwitch(const char* name, const QString& text, const QString& tip,
                                    bool Colouring::* setting)
{
    auto* action = new QAction(text, this);
    action->setObjectName(QLatin1String(name));
    action->setToolTip(tip);
    action->setCheckable(true);
    action->setChecked(m_colouring.*setting);
    connect(action, &QAction::toggled, this, [this, setting](bool isOn) {
        m_colouring.*setting = isOn;
        emit changed();
    });
    return action;
}

QLineEdit* ColourControls::makeField(Extreme end, const QString& name)
{
    auto* field = new QLineEdit(this);
    field->setAccessibleName(name);
    field->setToolTip(Tr::tr("%1. Type a number, or drag that end of the colour bar.").arg(name));
    field->setMaximumWidth(16 * fontMetrics().horizontalAdvance(u'0'));
    connect(field, &QLineEdit::editingFinished, this, [this, end, field] { takeField(end, *field); });
    return field;
}

void ColourControls::takeField(Extreme end, QLineEdit& field)
{
    if (!field.isModified()) {
        return;
    }
    field.setModified(false);
    const QString text = field.text().trimmed();
    bool isNumber = false;
    const double value = text.toDouble(&isNumber);
    if (text.isEmpty()) {
        setRangeEnd(end, std::nullopt);
    } else if (!isNumber || !std::isfinite(value)) {
        emit refused(Problem(codes::wrongValue, Tr::tr("\"%1\" is not a finite number"), entryText(text)));
    } else if (m_colouring.logarithmic && value <= 0) {
        emit refused(Problem(codes::wrongValue, Tr::tr("the ends of a logarithmic range must be above zero")));
    } else {
        setRangeEnd(end, value);
    }
}

void ColourControls::setRangeEnd(Extreme end, std::optional<double> value)
{
    const bool isHigh = end == Extreme::Maximum;
    (isHigh ? m_colouring.high : m_colouring.low) = value;
    if (m_colouring.low && m_colouring.high && *m_colouring.low >= *m_colouring.high) {
        (isHigh ? m_colouring.low : m_colouring.high).reset();
    }
    m_automatic->setChecked(!m_colouring.low && !m_colouring.high);
    emit changed();
}

void ColourControls::makeRangeAutomatic()
{
    m_colouring.low.reset();
    setRangeEnd(Extreme::Maximum, std::nullopt);
}

void ColourControls::showRange(ValueRange range)
{
    m_shownRange = range;
    for (const auto& [field, end] : {std::pair(m_low, range.low), std::pair(m_high, range.high)}) {
        // Statistics may arrive while the user is typing, or has selected the text to type over it.
        if (const QString text = rangeEndText(end, range); !field->isModified() && field->text() != text) {
            const bool wasSelected = field->hasSelectedText();
            field->setText(text);
            field->setCursorPosition(0);
            if (wasSelected) {
                field->selectAll();
            }
        }
    }
}

void ColourControls::offerRgb(bool isOffered)
{
    m_rgbButton->setVisible(isOffered);
}

} // namespace cbor
