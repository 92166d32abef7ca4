#include "app/gui/table/table_tool_bar.h"

#include <QActionGroup>
#include <QMenu>
#include <QToolButton>

namespace cbor {

TableToolBar::TableToolBar(QWidget* parent) : QToolBar(parent), m_modes(new QActionGroup(this))
{
    setAccessibleName(tr("Table tools"));
    setToolButtonStyle(Qt::ToolButtonTextOnly);
    const auto addMode = [this](Mode mode, QAction* action) {
        action->setCheckable(true);
        m_modes->addAction(action);
        connect(action, &QAction::triggered, this, [this, mode] { setMode(mode); });
    };
    addMode(Mode::Cells, addCommand("tableCells", tr("Cells"), tr("Show the values in a grid"), tr("Alt+1")));
    addMode(Mode::HeatMap, addCommand("tableHeatMap", tr("Heat Map"), tr("Show the values as colours"), tr("Alt+2")));
    addMode(Mode::Plot, addCommand("tablePlot", tr("Plot"), tr("Plot the line through the current cell"), tr("Alt+3")));
    addSeparator();

    connect(addCommand("tableTranspose", tr("Transpose"), tr("Swap rows and columns")), &QAction::triggered, this,
            &TableToolBar::transposeWanted);
    m_hex = addCommand("tableHex", tr("Hex"), tr("Show integers, and the bits of typed floats, in hexadecimal"));
    m_logarithmic = addCommand("tableLog", tr("Log"), tr("Use a logarithmic colour scale"));
    m_outliers =
        addCommand("tableClip", tr("Clip"), tr("Leave outliers, such as masked pixels, out of the colour range"));
    for (QAction* toggle : {m_hex, m_logarithmic, m_outliers}) {
        toggle->setCheckable(true);
    }
    m_outliers->setChecked(true);
    m_fit = addCommand("tableFit", tr("Fit"),
                       tr("Zoom out to show everything (0). The wheel, + and - zoom; dragging pans."));
    connect(m_hex, &QAction::toggled, this, &TableToolBar::radixChanged);
    connect(m_logarithmic, &QAction::toggled, this, &TableToolBar::logarithmicChanged);
    connect(m_outliers, &QAction::toggled, this, &TableToolBar::ignoresOutliersChanged);
    connect(m_fit, &QAction::triggered, this, &TableToolBar::fitWanted);

    auto* stretch = new QWidget(this);
    stretch->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    addWidget(stretch);
    addExportMenu();
    setMode(Mode::Cells);
}

QAction* TableToolBar::addCommand(const char* name, const QString& text, const QString& tip, const QKeySequence& keys)
{
    QAction* action = addAction(text);
    action->setObjectName(QLatin1String(name));
    action->setShortcut(keys);
    action->setToolTip(keys.isEmpty() ? tip : tr("%1 (%2)").arg(tip, keys.toString(QKeySequence::NativeText)));
    widgetForAction(action)->setFocusPolicy(Qt::TabFocus);
    return action;
}

void TableToolBar::addExportMenu()
{
    auto* button = new QToolButton(this);
    auto* menu = new QMenu(button);
    const auto addExport = [this, menu](Export what, const char* name, const QString& text) {
        QAction* action = menu->addAction(text, this, [this, what] { emit exportWanted(what); });
        action->setObjectName(QLatin1String(name));
        return action;
    };
    addExport(Export::ShownCsv, "exportShownCsv", tr("This View as &CSV…"));
    addExport(Export::ShownNpy, "exportShownNpy", tr("This View as &NumPy…"));
    addExport(Export::ShownPng, "exportShownPng", tr("This View as &PNG…"));
    menu->addSeparator();
    addExport(Export::WholeCsv, "exportWholeCsv", tr("Whole Array as C&SV…"));
    addExport(Export::WholeNpy, "exportWholeNpy", tr("Whole Array as N&umPy…"));
    m_wholePng = addExport(Export::WholePng, "exportWholePng", tr("Whole &Heat Map as PNG…"));
    button->setText(tr("Export"));
    button->setMenu(menu);
    button->setPopupMode(QToolButton::MenuButtonPopup);
    connect(button, &QToolButton::clicked, button, &QToolButton::showMenu);
    button->setFocusPolicy(Qt::TabFocus);
    addWidget(button);
}

void TableToolBar::setMode(Mode mode)
{
    m_modes->actions().at(static_cast<int>(mode))->setChecked(true);
    m_hex->setVisible(mode == Mode::Cells);
    m_logarithmic->setVisible(mode == Mode::HeatMap);
    m_outliers->setVisible(mode == Mode::HeatMap);
    m_fit->setVisible(mode != Mode::Cells);
    m_wholePng->setEnabled(mode == Mode::HeatMap);
    if (std::exchange(m_mode, mode) != mode) {
        emit modeChanged();
    }
}

Radix TableToolBar::radix() const
{
    return m_hex->isChecked() ? Radix::Hex : Radix::Decimal;
}

} // namespace cbor
