#include "app/gui/table/table_tool_bar.h"

#include "codec/core/base/wording.h"

#include <QActionGroup>
#include <QMenu>
#include <QToolButton>

namespace cbor {

TableToolBar::TableToolBar(QWidget* parent) : QToolBar(parent), m_modes(new QActionGroup(this))
{
    setAccessibleName(Tr::tr("Table tools"));
    setToolButtonStyle(Qt::ToolButtonTextOnly);
    const auto addMode = [this](Mode mode, QAction* action) {
        action->setCheckable(true);
        m_modes->addAction(action);
        connect(action, &QAction::triggered, this, [this, mode] { setMode(mode); });
    };
    addMode(Mode::Cells,
            addCommand("tableCells", Tr::tr("Cells"), Tr::tr("Show the values in a grid"), Tr::tr("Alt+1")));
    addMode(Mode::HeatMap,
            addCommand("tableHeatMap", Tr::tr("Heat Map"), Tr::tr("Show the values as colours"), Tr::tr("Alt+2")));
    addMode(Mode::Plot,
            addCommand("tablePlot", Tr::tr("Plot"), Tr::tr("Plot the line through the current cell"), Tr::tr("Alt+3")));
    addSeparator();

    connect(addCommand("tableTranspose", Tr::tr("Transpose"), Tr::tr("Swap rows and columns")), &QAction::triggered,
            this, &TableToolBar::transposeWanted);
    m_hex =
        addCommand("tableHex", Tr::tr("Hex"), Tr::tr("Show integers, and the bits of typed floats, in hexadecimal"));
    m_hex->setCheckable(true);
    m_fit = addCommand("tableFit", Tr::tr("Fit"),
                       Tr::tr("Zoom out to show everything (0). The wheel, + and - zoom; dragging pans."));
    connect(m_hex, &QAction::toggled, this, &TableToolBar::radixChanged);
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
    action->setToolTip(keys.isEmpty() ? tip : Tr::tr("%1 (%2)").arg(tip, keys.toString(QKeySequence::NativeText)));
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
    addExport(Export::ShownCsv, "exportShownCsv", Tr::tr("This View as &CSV…"));
    addExport(Export::ShownNpy, "exportShownNpy", Tr::tr("This View as &NumPy…"));
    addExport(Export::ShownPng, "exportShownPng", Tr::tr("This View as &PNG…"));
    menu->addSeparator();
    addExport(Export::WholeCsv, "exportWholeCsv", Tr::tr("Whole Array as C&SV…"));
    addExport(Export::WholeNpy, "exportWholeNpy", Tr::tr("Whole Array as N&umPy…"));
    m_wholePng = addExport(Export::WholePng, "exportWholePng", Tr::tr("Whole &Heat Map as PNG…"));
    button->setText(Tr::tr("Export"));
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
