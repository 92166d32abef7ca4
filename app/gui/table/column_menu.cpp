#include "app/gui/table/column_menu.h"

#include "codec/core/base/wording.h"

#include <QGuiApplication>
#include <QHeaderView>

namespace cbor {

ColumnMenu::ColumnMenu(TableArranger& arranger, QHeaderView& header, QWidget& pane)
    : QMenu(Tr::tr("Co&lumn"), &pane), m_arranger(arranger), m_session(arranger.session()), m_header(header)
{
    addRowCommands(pane);
    addSeparator();
    addColumnCommands();
    connectHeader();
    connect(&m_session, &TableSession::cellsSelected, this, &ColumnMenu::refresh);
}

QAction* ColumnMenu::addCommand(const char* name, const QString& text, std::function<void(std::uint64_t)> run,
                                ColumnTest applies)
{
    QAction* const action = addAction(text, this, [this, run = std::move(run)] {
        if (m_arranger.canArrange()) {
            run(m_session.currentField().value_or(0));
        }
    });
    action->setObjectName(QLatin1String(name));
    m_tests.emplace_back(action, std::move(applies));
    return action;
}

void ColumnMenu::addRowCommands(QWidget& pane)
{
    addCommand("tableSortAscending", Tr::tr("Sort &Ascending"),
               [this](auto column) { m_arranger.sort(column, false); });
    addCommand("tableSortDescending", Tr::tr("Sort &Descending"),
               [this](auto column) { m_arranger.sort(column, true); });
    addCommand(
        "tableUnsort", Tr::tr("&Order of the File"), [this](auto /*column*/) { m_arranger.unsort(); },
        [this](auto /*column*/) { return m_session.arrangement().rows.sort.has_value(); });
    QAction* const filter = addCommand(
        "tableFilter", Tr::tr("&Filter"), [this](auto column) { emit filterWanted(column); },
        [this](auto /*column*/) { return headerHasColumns(); });
    filter->setShortcut(Tr::tr("Ctrl+Shift+L"));
    filter->setShortcutContext(Qt::WidgetWithChildrenShortcut);
    pane.addAction(filter);
}

void ColumnMenu::addColumnCommands()
{
    const auto width = [this] { return m_session.table()->shape().dimensions.back(); };
    addCommand(
        "tableHideColumn", Tr::tr("&Hide"), [this](auto column) { m_arranger.hide(column); },
        [width](auto /*column*/) { return width() > 1; });
    addCommand(
        "tableShowColumns", Tr::tr("Show Hidden &Columns"), [this](auto /*column*/) { m_arranger.showAll(); },
        [this](auto /*column*/) { return m_session.arrangement().columns.hidesAny(); });
    addCommand(
        "tableMoveLeft", Tr::tr("Move &Left"), [this](auto column) { m_arranger.move(column, column - 1); },
        [](auto column) { return column > 0; });
    addCommand(
        "tableMoveRight", Tr::tr("Move &Right"), [this](auto column) { m_arranger.move(column, column + 1); },
        [width](auto column) { return column + 1 < width(); });
    addCommand("tableSplitColumn", Tr::tr("&Split into Nested Values"),
               [this](auto column) { m_arranger.split(column); });
    addCommand(
        "tableJoinColumns", Tr::tr("&Join Nested Values"), [this](auto column) { m_arranger.join(column); },
        [this](auto column) { return m_session.table()->columnPath(column).isNested(); });
    addSeparator();
    m_xAxis = addCommand("tableXAxis", Tr::tr("Use as &X Axis of the Plot"), [this](auto column) {
        const ColumnPath path = m_session.table()->columnPath(column);
        const bool isNew = m_session.arrangement().xAxis != path;
        m_session.chooseXAxis(isNew ? std::optional(path) : std::nullopt);
        if (isNew) {
            emit xAxisChosen();
        }
    });
    m_xAxis->setCheckable(true);
    addCommand(
        "tableResetView", Tr::tr("Reset &Table"), [this](auto /*column*/) { m_arranger.reset(); },
        [this](auto /*column*/) { return m_session.arrangement() != Arrangement(); });
}

bool ColumnMenu::headerHasColumns() const
{
    return m_arranger.canArrange() && m_session.slicing().columnAxis == 1;
}

void ColumnMenu::connectHeader()
{
    connect(&m_header, &QHeaderView::sectionClicked, this, [this](int section) {
        // With a modifier, a click only selects.
        if (headerHasColumns() && QGuiApplication::keyboardModifiers() == Qt::NoModifier) {
            m_arranger.cycleSort(static_cast<std::uint64_t>(section));
        }
        present();
    });
    // The table moves its columns itself, so the header's own order goes back to what it was.
    const auto followDrag = [this](int section, int from, int to) {
        if (section == from && m_header.visualIndex(section) == to) {
            m_header.moveSection(to, from);
            if (headerHasColumns()) {
                m_arranger.move(static_cast<std::uint64_t>(from), static_cast<std::uint64_t>(to));
            }
        }
    };
    connect(&m_header, &QHeaderView::sectionMoved, this, followDrag, Qt::QueuedConnection);
    m_header.setContextMenuPolicy(Qt::CustomContextMenu);
    connect(&m_header, &QWidget::customContextMenuRequested, this, [this](QPoint at) {
        if (!headerHasColumns()) {
            return;
        }
        if (const int section = m_header.logicalIndexAt(at); section >= 0) {
            const CellPosition cell{m_session.currentCell().row, static_cast<std::uint64_t>(section)};
            m_session.selectCells({cell}, cell);
        }
        popup(m_header.viewport()->mapToGlobal(at));
    });
}

void ColumnMenu::present()
{
    const std::optional<SortChoice>& sort = m_session.arrangement().rows.sort;
    const auto sorted = sort && headerHasColumns() ? m_session.table()->columnShowing(sort->column) : std::nullopt;
    m_header.setSectionsMovable(headerHasColumns());
    m_header.setSortIndicatorShown(sorted.has_value());
    m_header.setSortIndicator(sorted ? clampToInt(*sorted) : -1,
                              sorted && sort->isDescending ? Qt::DescendingOrder : Qt::AscendingOrder);
    refresh();
}

void ColumnMenu::refresh()
{
    const bool canArrange = m_arranger.canArrange();
    const std::uint64_t column = m_session.currentField().value_or(0);
    menuAction()->setVisible(canArrange);
    for (const auto& [action, applies] : m_tests) {
        action->setEnabled(canArrange && (!applies || applies(column)));
    }
    m_xAxis->setChecked(canArrange && m_session.arrangement().xAxis == m_session.table()->columnPath(column));
}

} // namespace cbor
