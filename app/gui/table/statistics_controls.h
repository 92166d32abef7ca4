#pragma once

#include "codec/core/base/problem.h"

#include <QWidget>

class QComboBox;

namespace cbor {

class TableSession;
class TableStatistics;

/// The row below the statistics: the mask value, and the commands that go to the maximum and the minimum.
/// actions() are those commands.
class StatisticsControls : public QWidget {
    Q_OBJECT
public:
    StatisticsControls(TableSession& session, TableStatistics& statistics, QWidget* parent = nullptr);

signals:
    /// The mask that the user typed is no value of the table, or the table has no maximum to go to.
    void refused(const cbor::Problem& problem);

private:
    QWidget* makeGoButton(TableStatistics& statistics);
    void showMask();
    void takeMask();
    [[nodiscard]] QString maskText() const;

    TableSession& m_session;
    QComboBox* m_mask;
};

} // namespace cbor
