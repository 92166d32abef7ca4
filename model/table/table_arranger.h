#pragma once

#include "model/table/table_session.h"

namespace cbor {

/// The commands that sort, filter and rearrange a session's table. None of them changes the document. Columns are
/// numbered as they are shown, and all commands need a table that isArrangeable().
class TableArranger : public QObject {
    Q_OBJECT

public:
    explicit TableArranger(TableSession& session, QObject* parent = nullptr);

    [[nodiscard]] TableSession& session() const { return m_session; }
    [[nodiscard]] bool canArrange() const { return m_session.table() && m_session.table()->isArrangeable(); }

    void sort(std::uint64_t column, bool isDescending);
    void unsort();
    /// Ascending, then descending, then as in the file.
    void cycleSort(std::uint64_t column);

    /// A blank entry removes the filter.
    void filter(const ColumnPath& column, const QString& entry);
    void clearFilters();
    /// The query that selects the rows from the top of the document; empty without filters.
    [[nodiscard]] QString filterQuery() const;

    /// The last column stays.
    void hide(std::uint64_t column);
    void showAll();
    void move(std::uint64_t column, std::uint64_t target);
    /// Puts a column for each nested value in the place of the column, once all rows have been read.
    void split(std::uint64_t column);
    /// Undoes the split that a column comes from.
    void join(std::uint64_t column);
    /// Back to the rows and columns of the file.
    void reset();

signals:
    void failed(const cbor::Problem& problem);

private:
    [[nodiscard]] ColumnPath pathOf(std::uint64_t column) const { return m_session.table()->columnPath(column); }
    [[nodiscard]] ColumnChoice completedColumns() const;
    void replace(const ColumnPath& outer, const std::vector<ColumnPath>& columns);

    TableSession& m_session;
    JobPtr m_splitJob;
};

} // namespace cbor
