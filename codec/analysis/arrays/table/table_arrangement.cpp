#include "codec/analysis/arrays/table/cell_reader.h"
#include "codec/analysis/arrays/table/record_columns.h"
#include "codec/analysis/arrays/table/row_order.h"
#include "codec/analysis/arrays/table/table.h"
#include "codec/syntax/notation/writer.h"
#include "codec/syntax/path/path.h"

namespace cbor {

Table Table::withColumns(const std::vector<ColumnPath>& paths) const
{
    std::vector<ChosenColumn> columns;
    columns.reserve(paths.size());
    for (const ColumnPath& path : paths) {
        columns.push_back({path, *sourceColumnOf(path), ColumnFinder(path, 1)});
    }
    Table table = *this;
    table.m_shape.dimensions.back() = columns.size();
    table.m_chosenColumns = std::make_shared<const std::vector<ChosenColumn>>(std::move(columns));
    return table;
}

Table Table::withRows(std::shared_ptr<const RowOrder> rows) const
{
    Table table = *this;
    table.m_shape.dimensions.front() = rows->size();
    table.m_rowOrder = std::move(rows);
    return table;
}

Table Table::unarranged() const
{
    Table table = *this;
    if (m_chosenColumns || m_rowOrder) {
        table.m_shape = {{elements().count(), m_sourceWidth}};
        table.m_chosenColumns.reset();
        table.m_rowOrder.reset();
    }
    return table;
}

bool Table::isArrangeable() const
{
    return hasFields() && m_sourceWidth <= RecordColumns::limit;
}

std::uint64_t Table::sourceRow(std::uint64_t row) const
{
    return m_rowOrder ? m_rowOrder->indexAt(row) : row;
}

const Table::ChosenColumn* Table::chosenColumn(std::uint64_t column) const
{
    return m_chosenColumns ? &m_chosenColumns->at(column) : nullptr;
}

std::uint64_t Table::sourceColumn(std::uint64_t column) const
{
    return m_chosenColumns ? m_chosenColumns->at(column).source : column;
}

ColumnPath Table::columnPath(std::uint64_t column) const
{
    if (m_chosenColumns) {
        return m_chosenColumns->at(column).path;
    }
    return m_form == Form::Records ? columns().pathOf(column) : ColumnPath{{ColumnPath::keyOfIndex(column)}};
}

std::optional<std::uint64_t> Table::sourceColumnOf(const ColumnPath& path) const
{
    if (m_form == Form::Records) {
        return columns().columnOf(path);
    }
    const Item index = path.key(0);
    return index.kind() == Kind::Unsigned && index.argument() < m_sourceWidth && path.repeat == 0
               ? std::optional(index.argument())
               : std::nullopt;
}

std::optional<std::uint64_t> Table::columnShowing(const ColumnPath& path) const
{
    if (!m_chosenColumns) {
        return path.isNested() ? std::nullopt : sourceColumnOf(path);
    }
    const auto found = std::ranges::find(*m_chosenColumns, path, &ChosenColumn::path);
    return found != m_chosenColumns->end() ? std::optional(static_cast<std::uint64_t>(found - m_chosenColumns->begin()))
                                           : std::nullopt;
}

QString Table::indexText(std::uint64_t cell) const
{
    if (!hasFields()) {
        return m_shape.indexText(cell);
    }
    const std::uint64_t width = m_shape.dimensions.back();
    return unarranged().shape().indexText((sourceRow(cell / width) * m_sourceWidth) + sourceColumn(cell % width));
}

QString Table::arrangedTitle(std::uint64_t column, const GuidePtr& guide) const
{
    constexpr std::uint64_t longestKey = 200;
    const Table whole = unarranged();
    const std::uint64_t source = sourceColumn(column);
    QString title = whole.columnTitle(source, guide);
    if (!m_chosenColumns) {
        return title;
    }
    title = title.isEmpty() && m_form == Form::Rows ? QString::number(source) : title;
    const ColumnPath& path = chosenColumn(column)->path;
    const std::uint64_t firstRow = m_form == Form::Records ? columns().at(source).row : 0;
    for (std::size_t step = 1; step < path.keys.size(); ++step) {
        const GuidePtr known = CellReader(whole.withColumns({path.first(step + 1)}), guide).guide(firstRow);
        QString name = known ? known->label().name : QString();
        name = name.isEmpty() ? bareKeyName(path.key(step)).value_or(QString()) : name;
        title += name.isEmpty() ? u'[' + notationText(path.key(step), longestKey) + u']' : u'.' + name;
    }
    return title;
}

} // namespace cbor
