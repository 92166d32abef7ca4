#pragma once

#include "app/gui/table/table_tool_bar.h"
#include "model/table/cell_editing.h"
#include "model/table/table_arranger.h"
#include "model/table/table_export.h"
#include "model/table/table_session.h"
#include "model/table/table_statistics.h"

class QLabel;
class QStackedWidget;

namespace cbor {

class Banners;
class CellGrid;
class ColourControls;
class ColumnMenu;
class DocumentView;
class FilterRow;
class HeatMapFeed;
class HeatMapView;
class LinePlot;
class LinePlotFeed;
class SliceControls;
class StatisticsControls;
class TableFooter;
class TableModel;

/// Shows the array that goes with the selection as cells, a heat map or a plot.
class TablePane : public QWidget {
    Q_OBJECT

public:
    explicit TablePane(DocumentView& view);
    ~TablePane() override;

    [[nodiscard]] TableSession& session() { return m_session; }
    void exportTo(const QString& path, TableToolBar::Export what);

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;
    /// Gives the views the keys that would otherwise act on the tree's item.
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void layOut();
    void connectSession();
    void connectViews();
    void connectArranging();
    void addContextMenu();
    void showTable();
    void showPlane();
    void showMode();
    /// In a low window, takes height from the pane below, if the controls would leave the view next to none.
    void claimHeight();
    void showNotices();
    void showOutcome(Severity severity, const QString& message);
    /// Shows nothing for work that the user has cancelled.
    void showFailure(const Problem& problem);
    void editCurrentCell();
    void askForExport(TableToolBar::Export what);

    TableSession m_session;
    TableStatistics m_statistics;
    CellEditing m_editing;
    TableExport m_export;
    TableArranger m_arranger;
    TableModel* m_model;
    QLabel* m_placeholder;
    QWidget* m_content;
    TableToolBar* m_toolBar;
    SliceControls* m_slices;
    ColourControls* m_colours;
    Banners* m_banners;
    QStackedWidget* m_views;
    CellGrid* m_grid;
    FilterRow* m_filters;
    ColumnMenu* m_columnMenu;
    HeatMapView* m_heatMap;
    LinePlot* m_plot;
    TableFooter* m_footer;
    StatisticsControls* m_statisticsControls;
    HeatMapFeed* m_heatMapFeed;
    LinePlotFeed* m_plotFeed;
    QAction* m_copy;
    QAction* m_paste;

    /// What the widths of the columns were fitted to.
    struct Fitting {
        Route route;
        Axis columns;
        QString widestText;
        Radix radix = Radix::Decimal;
        ColumnChoice chosenColumns;
        int meanings = 0;
        friend bool operator==(const Fitting&, const Fitting&) = default;
    };
    Fitting m_fitted;
    /// The most that claimHeight() has asked for. It does not ask twice, so that the user has the last word.
    int m_claimedHeight = 0;
};

} // namespace cbor
