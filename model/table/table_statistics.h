#pragma once

#include "codec/analysis/arrays/statistics/statistics.h"
#include "model/document/jobs.h"

namespace cbor {

class TableSession;

/// Keeps the statistics of a session's cells up to date, in the background where that takes time.
class TableStatistics : public QObject {
    Q_OBJECT

public:
    enum class Scope : std::uint8_t {
        Whole,
        /// The plane that is shown, if the array has others.
        Slice,
        /// TableSession::currentField(), since the columns of records and rows each mean something else.
        Field,
        /// As soon as more than one cell is selected.
        Selection,
    };

    explicit TableStatistics(TableSession& session, QObject* parent = nullptr);

    [[nodiscard]] Scope scope() const { return m_scope; }
    /// Of the cells in scope(). Nothing while they are being computed.
    [[nodiscard]] const std::optional<Statistics>& current() const { return m_isPart ? m_part.result : m_whole.result; }
    /// Of all cells of a table without fields, whatever is selected.
    [[nodiscard]] const std::optional<Statistics>& whole() const { return m_whole.result; }

    /// Selects the cell with the minimum or maximum of the cells in scope(), or else of the whole table.
    void goTo(Extreme extreme, bool inWholeTable);

signals:
    void changed();
    /// goTo() has ended. `found` is false if no cell holds a number.
    void extremeReached(bool found);

private:
    struct Computation {
        std::optional<ArrayView> view;
        JobPtr job;
        std::optional<Statistics> result;
    };

    void release();
    void update();
    /// Does nothing if the computation is for that view already.
    void compute(Computation& computation, const ArrayView& view);

    TableSession& m_session;
    Scope m_scope = Scope::Whole;
    bool m_isPart = false;
    Computation m_whole;
    Computation m_part;
    JobPtr m_search;
};

} // namespace cbor
