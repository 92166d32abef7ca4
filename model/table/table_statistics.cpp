#include "model/table/table_statistics.h"

#include "codec/core/base/wording.h"
#include "model/table/table_session.h"

namespace cbor {

TableStatistics::TableStatistics(TableSession& session, QObject* parent) : QObject(parent), m_session(session)
{
    connect(&session, &TableSession::released, this, &TableStatistics::release);
    connect(&session, &TableSession::tableChanged, this, [this] {
        release();
        update();
    });
    connect(&session, &TableSession::planeChanged, this, &TableStatistics::update);
    connect(&session, &TableSession::cellsSelected, this, &TableStatistics::update);
}

void TableStatistics::release()
{
    TableSession::cancel(m_search);
    for (Computation* computation : {&m_whole, &m_part}) {
        TableSession::cancel(computation->job);
        *computation = {};
    }
}

void TableStatistics::update()
{
    if (!m_session.table()) {
        return;
    }
    const ArrayView all = ArrayView::of(m_session.table()->shape());
    const std::optional<std::uint64_t> field = m_session.currentField();
    ArrayView view = all;
    m_scope = Scope::Whole;
    if (const CellBlock& block = m_session.selectedBlock(); block.rows * block.columns > 1) {
        m_scope = Scope::Selection;
        view = m_session.plane().part(block).view();
    } else if (field) {
        m_scope = Scope::Field;
        view = {*field, {all.axes.front()}};
    } else if (const ArrayView slice = m_session.plane().view(); slice.count() != all.count()) {
        m_scope = Scope::Slice;
        view = slice;
    }
    m_isPart = field || view.count() != all.count();
    if (!field) {
        compute(m_whole, all);
    }
    if (m_isPart) {
        compute(m_part, view);
    }
    emit changed();
}

void TableStatistics::goTo(Extreme extreme, bool inWholeTable)
{
    if (!m_session.table()) {
        return;
    }
    const ArrayView view =
        m_isPart && m_part.view && !inWholeTable ? *m_part.view : ArrayView::of(m_session.table()->shape());
    m_session.compute(
        m_search, m_session.isQuickToRead(view.count()), this,
        [table = *m_session.table(), view, extreme](Progress& progress) {
            return findExtreme(table, view, extreme, progress);
        },
        [this](std::optional<std::uint64_t> cell) {
            if (cell) {
                m_session.goToCell(*cell);
            }
            emit extremeReached(cell.has_value());
        },
        extreme == Extreme::Maximum ? Tr::tr("Finding the maximum") : Tr::tr("Finding the minimum"));
}

void TableStatistics::compute(Computation& computation, const ArrayView& view)
{
    if (std::exchange(computation.view, view) == view) {
        return;
    }
    computation.result.reset();
    m_session.compute(
        computation.job, m_session.isQuickToRead(view.count()), this,
        [table = *m_session.table(), view](Progress& progress) { return computeStatistics(table, view, progress); },
        [this, &computation](Statistics statistics) {
            computation.result = std::move(statistics);
            emit changed();
        });
}

} // namespace cbor
