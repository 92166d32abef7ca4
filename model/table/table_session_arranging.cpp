#include "codec/core/base/wording.h"
#include "model/document/document.h"
#include "model/table/table_session.h"

namespace cbor {

const Arrangement& TableSession::arrangement() const
{
    static const Arrangement asInFile;
    const auto found = m_choices.find(m_route);
    return found != m_choices.end() ? found->second.arrangement : asInFile;
}

Table TableSession::arranged(const Table& table) const
{
    const ColumnChoice& columns = arrangement().columns;
    const Table chosen = columns.empty() ? table : table.withColumns(columns.completedFor(table).shown());
    return m_order ? chosen.withRows(m_order) : chosen;
}

void TableSession::placeCursor(std::uint64_t row, std::uint64_t field)
{
    m_current = m_slicing.columnAxis == 1 ? CellPosition{row, field} : CellPosition{field, row};
    m_block = {m_current};
    m_slicing.indexes = {0, 0};
}

void TableSession::chooseColumns(ColumnChoice columns, const ColumnPath& current)
{
    m_choices[m_route].arrangement.columns = std::move(columns);
    placeCursor(m_slicing.columnAxis == 1 ? m_current.row : m_current.column,
                asChosen().columnShowing(current).value_or(0));
    present();
    publishSelection();
}

void TableSession::chooseXAxis(std::optional<ColumnPath> column)
{
    m_choices[m_route].arrangement.xAxis = std::move(column);
    present();
}

void TableSession::chooseRows(RowChoice rows)
{
    if (!m_table || rows == arrangement().rows) {
        return;
    }
    m_choices[m_route].arrangement.rows = std::move(rows);
    // Otherwise the rows are ordered once all of them have been searched for columns.
    if (!m_opened->isProvisional()) {
        orderRows(true);
    }
}

void TableSession::orderRows(bool isNewChoice)
{
    const RowChoice rows = arrangement().rows;
    if (rows.empty()) {
        cancel(m_orderJob);
        adoptOrder(nullptr, rows, isNewChoice);
        return;
    }
    compute(
        m_orderJob, isSmallAndPlain(m_opened->elements()), this,
        [list = m_opened->elements(), rows, options = m_document.readOptions()](Progress& progress) {
            return RowOrder::of(list, conditionOf(rows.filters), rows.sort, options, progress);
        },
        [this, rows, isNewChoice](Result<RowOrder> order) {
            if (order) {
                adoptOrder(std::make_shared<const RowOrder>(std::move(*order)), rows, isNewChoice);
            } else {
                giveUpOrdering(order.error());
            }
        },
        rows.sort ? Tr::tr("Sorting") : Tr::tr("Filtering"));
}

void TableSession::adoptOrder(std::shared_ptr<const RowOrder> order, RowChoice rows, bool isNewChoice)
{
    const bool keepsRows = rows.filters == m_orderedBy.filters;
    m_orderJob.reset();
    m_opening = false;
    m_order = std::move(order);
    m_orderedBy = std::move(rows);
    if (isNewChoice) {
        // The click on a header that sorts has also selected its column.
        const CellBlock block = m_block;
        const bool keepsBlock = keepsRows && m_slicing.columnAxis == 1 && block.rows == plane().rows.size;
        placeCursor(0, currentField().value_or(0));
        m_block = keepsBlock ? block : m_block;
    }
    present();
    if (isNewChoice) {
        publishSelection();
    } else {
        revealSelection();
    }
}

void TableSession::giveUpOrdering(const Problem& cause)
{
    m_choices[m_route].arrangement.rows = m_orderedBy;
    adoptOrder(m_order, m_orderedBy, false);
    emit rowsRefused(cause);
}

void TableSession::noticeCancelledOrdering()
{
    if (m_orderJob && m_orderJob->isCancelled()) {
        giveUpOrdering(Problem::cancelled());
    }
}

} // namespace cbor
