#pragma once

#include "model/table/table_arranger.h"

#include <QMenu>

class QHeaderView;

namespace cbor {

/// The commands for the current column of a table of records or rows, and the gestures on its header that do the same.
class ColumnMenu : public QMenu {
    Q_OBJECT

public:
    /// `pane` gets the shortcuts, and is the parent.
    ColumnMenu(TableArranger& arranger, QHeaderView& header, QWidget& pane);

    /// Follows the session, once the header has done so.
    void present();

signals:
    void filterWanted(std::uint64_t column);
    void xAxisChosen();

private:
    using ColumnTest = std::function<bool(std::uint64_t)>;

    /// `run` and `applies` get the current column.
    QAction* addCommand(const char* name, const QString& text, std::function<void(std::uint64_t)> run,
                        ColumnTest applies = {});
    void addRowCommands(QWidget& pane);
    void addColumnCommands();
    void connectHeader();
    void refresh();
    /// Whether the header has the columns of a table that can be arranged.
    [[nodiscard]] bool headerHasColumns() const;

    TableArranger& m_arranger;
    TableSession& m_session;
    QHeaderView& m_header;
    QAction* m_xAxis = nullptr;
    std::vector<std::pair<QAction*, ColumnTest>> m_tests;
};

} // namespace cbor
