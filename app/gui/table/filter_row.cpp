#include "app/gui/table/filter_row.h"

#include "app/gui/table/cell_grid.h"
#include "codec/core/base/wording.h"
#include "model/document/tool_tip.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLineEdit>
#include <QToolButton>

namespace cbor {

FilterRow::FilterRow(TableArranger& arranger, CellGrid& grid, QWidget* parent)
    : QWidget(parent), m_arranger(arranger), m_grid(grid)
{
    setFixedHeight(fontMetrics().height() + 6);
    hide();
    // Each key would otherwise start a pass over a large table.
    m_pause.setSingleShot(true);
    m_pause.setInterval(300);
    connect(&m_pause, &QTimer::timeout, this, &FilterRow::applyTyped);
    connect(&grid, &CellGrid::columnsPlaced, this, &FilterRow::placeFields);
}

FilterRow::~FilterRow()
{
    // A field that loses the focus as it goes would apply its text.
    for (const auto& [column, field] : m_fields) {
        field->disconnect(this);
    }
}

void FilterRow::present()
{
    const TableSession& session = m_arranger.session();
    std::vector<ColumnPath> columns;
    if (m_arranger.canArrange() && session.slicing().columnAxis == 1) {
        for (std::uint64_t column = 0; column < session.table()->shape().dimensions.back(); ++column) {
            columns.push_back(session.table()->columnPath(column));
        }
    }
    if (Route route = routeOf(session.trail()); route != m_route || columns != m_columns) {
        m_route = std::move(route);
        m_columns = std::move(columns);
        m_typedIn.reset();
        for (const auto& [column, field] : std::exchange(m_fields, {})) {
            field->disconnect(this);
            field->hide();
            field->deleteLater();
        }
    }
    for (const auto& [column, field] : m_fields) {
        if (!field->hasFocus() && m_typedIn != column) {
            field->setText(entryOf(m_columns.at(static_cast<std::size_t>(column))));
        }
    }
    setVisible(!m_columns.empty());
    placeFields();
}

QString FilterRow::entryOf(const ColumnPath& column) const
{
    const std::vector<ColumnFilter>& filters = m_arranger.session().arrangement().rows.filters;
    const auto found = std::ranges::find(filters, column, &ColumnFilter::column);
    return found != filters.end() ? found->entry : QString();
}

QLineEdit& FilterRow::fieldOf(int column)
{
    QLineEdit*& field = m_fields[column];
    if (field != nullptr) {
        return *field;
    }
    const ColumnPath& path = m_columns.at(static_cast<std::size_t>(column));
    field = new QLineEdit(entryOf(path), this);
    field->setAccessibleName(Tr::tr("Filter %1").arg(m_grid.model()->headerData(column, Qt::Horizontal).toString()));
    field->setPlaceholderText(Tr::tr("Filter"));
    field->setToolTip(plainToolTip(Tr::tr("Part of a text, a value, > 5, != null, 1..9, >= 2026-01-31, /a pattern/, * "
                                          "for any value or !* for none")));
    field->setFocusPolicy(Qt::ClickFocus);
    field->setEnabled(ColumnFilter::isPossibleFor(path));
    field->installEventFilter(this);
    connect(field, &QLineEdit::textEdited, this, [this, column] {
        m_typedIn = column;
        m_pause.start();
    });
    connect(field, &QLineEdit::editingFinished, this, &FilterRow::applyTyped);
    return *field;
}

void FilterRow::placeFields()
{
    const QHeaderView& header = *m_grid.horizontalHeader();
    if (header.count() != std::ssize(m_columns) || m_columns.empty()) {
        return;
    }
    const int room = header.viewport()->width();
    const int first = std::max(header.logicalIndexAt(0), 0);
    for (int column = first; column < header.count() && header.sectionViewportPosition(column) < room; ++column) {
        fieldOf(column);
    }
    // A field that is out of view stays shown beyond the edge, so that it keeps the focus.
    for (const auto& [column, field] : m_fields) {
        const int left = column >= first ? header.x() + header.sectionViewportPosition(column) : width();
        field->setGeometry(left, 0, header.sectionSize(column), height());
        field->show();
    }
}

void FilterRow::focusField(std::uint64_t column)
{
    if (column < m_columns.size()) {
        QLineEdit& field = fieldOf(clampToInt(column));
        placeFields();
        field.setFocus(Qt::ShortcutFocusReason);
        field.selectAll();
    }
}

void FilterRow::applyTyped()
{
    const TableSession& session = m_arranger.session();
    if (m_typedIn && session.isOpening()) {
        m_pause.start();
    } else if (const std::optional<int> column = std::exchange(m_typedIn, std::nullopt);
               column && m_arranger.canArrange() && routeOf(session.trail()) == m_route) {
        const ColumnPath path = m_columns.at(static_cast<std::size_t>(*column));
        m_arranger.filter(path, m_fields.at(*column)->text());
    }
}

bool FilterRow::eventFilter(QObject* /*watched*/, QEvent* event)
{
    const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
    const bool leaves = key == Qt::Key_Escape || key == Qt::Key_Down || key == Qt::Key_Return || key == Qt::Key_Enter;
    if (leaves) {
        applyTyped();
        m_grid.setFocus();
    }
    return leaves;
}

void FilterRow::resizeEvent(QResizeEvent* /*event*/)
{
    placeFields();
}

FilterQueryBar::FilterQueryBar(TableArranger& arranger, QWidget* parent) : QWidget(parent)
{
    auto* query = new QLineEdit(this);
    query->setObjectName(QStringLiteral("filterQuery"));
    query->setAccessibleName(Tr::tr("Query of the filters"));
    query->setToolTip(Tr::tr("The query that selects these rows. It works in the path field and on the command line."));
    query->setReadOnly(true);
    auto* clear = new QToolButton(this);
    clear->setObjectName(QStringLiteral("clearFilters"));
    clear->setText(Tr::tr("Clear Filters"));
    clear->setFocusPolicy(Qt::StrongFocus);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(6, 3, 6, 0);
    layout->addWidget(query, 1);
    layout->addWidget(clear);
    hide();

    connect(clear, &QToolButton::clicked, &arranger, &TableArranger::clearFilters);
    connect(&arranger.session(), &TableSession::tableChanged, this, [this, query, &arranger] {
        if (!arranger.session().isOpening()) {
            query->setText(printable(arranger.filterQuery()));
            query->setCursorPosition(0);
            setVisible(!query->text().isEmpty());
        }
    });
}

} // namespace cbor
