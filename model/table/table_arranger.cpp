#include "model/table/table_arranger.h"

#include "codec/core/base/wording.h"
#include "codec/syntax/path/query_steps.h"

namespace cbor {

TableArranger::TableArranger(TableSession& session, QObject* parent) : QObject(parent), m_session(session)
{
    connect(&session, &TableSession::released, this, [this] { TableSession::cancel(m_splitJob); });
    connect(&session, &TableSession::rowsRefused, this, &TableArranger::failed);
}

void TableArranger::sort(std::uint64_t column, bool isDescending)
{
    m_session.chooseRows({SortChoice{pathOf(column), isDescending}, m_session.arrangement().rows.filters});
}

void TableArranger::unsort()
{
    m_session.chooseRows({std::nullopt, m_session.arrangement().rows.filters});
}

void TableArranger::cycleSort(std::uint64_t column)
{
    const std::optional<SortChoice> before = m_session.arrangement().rows.sort;
    const bool isSorted = before && before->column == pathOf(column);
    if (isSorted && before->isDescending) {
        unsort();
    } else {
        sort(column, isSorted);
    }
}

void TableArranger::filter(const ColumnPath& column, const QString& entry)
{
    RowChoice rows = m_session.arrangement().rows;
    auto place = std::ranges::find(rows.filters, column, &ColumnFilter::column);
    place = place != rows.filters.end() ? rows.filters.erase(place) : place;
    if (!entry.trimmed().isEmpty()) {
        rows.filters.insert(place, ColumnFilter::of(*m_session.table(), column, entry));
    }
    m_session.chooseRows(std::move(rows));
}

void TableArranger::clearFilters()
{
    m_session.chooseRows({m_session.arrangement().rows.sort});
}

QString TableArranger::filterQuery() const
{
    const QString condition = canArrange() ? conditionOf(m_session.arrangement().rows.filters) : QString();
    if (condition.isEmpty()) {
        return {};
    }
    const std::optional<QString> list = queryTo(m_session.table()->toElements(m_session.trail()));
    return QStringLiteral("%1[?%2]").arg(list.value_or(QStringLiteral("$")), condition);
}

ColumnChoice TableArranger::completedColumns() const
{
    return m_session.arrangement().columns.completedFor(m_session.table()->unarranged());
}

void TableArranger::hide(std::uint64_t column)
{
    const std::uint64_t width = m_session.table()->shape().dimensions.back();
    if (width > 1) {
        ColumnChoice columns = completedColumns();
        columns.hide(pathOf(column));
        m_session.chooseColumns(std::move(columns), pathOf(column + 1 < width ? column + 1 : column - 1));
    }
}

void TableArranger::showAll()
{
    ColumnChoice columns = completedColumns();
    columns.showAll();
    m_session.chooseColumns(std::move(columns), pathOf(m_session.currentField().value_or(0)));
}

void TableArranger::move(std::uint64_t column, std::uint64_t target)
{
    if (std::max(column, target) < m_session.table()->shape().dimensions.back()) {
        ColumnChoice columns = completedColumns();
        columns.move(pathOf(column), pathOf(target));
        m_session.chooseColumns(std::move(columns), pathOf(column));
    }
}

void TableArranger::replace(const ColumnPath& outer, const std::vector<ColumnPath>& columns)
{
    ColumnChoice choice = completedColumns();
    choice.replace(outer, columns);
    m_session.chooseColumns(std::move(choice), columns.front());
}

void TableArranger::split(std::uint64_t column)
{
    const ColumnPath outer = pathOf(column);
    m_session.compute(
        m_splitJob, m_session.isQuickToRead(1), this,
        [table = *m_session.table(), outer](Progress& progress) { return nestedColumns(table, outer, progress); },
        [this, outer](const Result<std::vector<ColumnPath>>& columns) {
            if (!columns) {
                emit failed(columns.error());
            } else if (canArrange()) {
                replace(outer, *columns);
            }
        },
        Tr::tr("Looking for nested values"));
}

void TableArranger::join(std::uint64_t column)
{
    if (const ColumnPath path = pathOf(column); path.isNested()) {
        const ColumnPath outer = path.first(path.keys.size() - 1);
        replace(outer, {outer});
    }
}

void TableArranger::reset()
{
    m_session.chooseColumns({}, pathOf(m_session.currentField().value_or(0)).first(1));
    m_session.chooseXAxis(std::nullopt);
    m_session.chooseRows({});
}

} // namespace cbor
