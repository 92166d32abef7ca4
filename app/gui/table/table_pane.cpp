#include "app/gui/table/table_pane.h"

#include "app/gui/document/document_view.h"
#include "app/gui/table/cell_grid.h"
#include "app/gui/table/chart_feed.h"
#include "app/gui/table/colour_controls.h"
#include "app/gui/table/column_menu.h"
#include "app/gui/table/filter_row.h"
#include "app/gui/table/heat_map_view.h"
#include "app/gui/table/line_plot.h"
#include "app/gui/table/shape_bar.h"
#include "app/gui/table/slice_controls.h"
#include "app/gui/table/statistics_controls.h"
#include "app/gui/table/table_footer.h"
#include "app/gui/tree/inline_editor.h"
#include "app/gui/widgets/banners.h"
#include "app/gui/widgets/file_dialogs.h"
#include "app/gui/widgets/icons.h"
#include "app/gui/widgets/plain_text.h"
#include "codec/core/base/wording.h"
#include "model/table/table_model.h"

#include <QApplication>
#include <QClipboard>
#include <QFileInfo>
#include <QGridLayout>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLabel>
#include <QScrollBar>
#include <QSplitter>
#include <QStackedWidget>

namespace cbor {

TablePane::TablePane(DocumentView& view)
    : m_session(view.document(), view.selection()),
      m_statistics(m_session),
      m_editing(m_session, [&view](const Route& route, const EditPlanner& planner,
                                   EditStep step) { return view.edit(route, planner, std::move(step)); }),
      m_export(m_session),
      m_arranger(m_session),
      m_model(new TableModel(this)),
      m_placeholder(plainLabel({}, this)),
      m_content(new QWidget(this)),
      m_toolBar(new TableToolBar),
      m_slices(new SliceControls),
      m_colours(new ColourControls),
      m_banners(new Banners),
      m_views(new QStackedWidget),
      m_grid(new CellGrid(m_model)),
      m_filters(new FilterRow(m_arranger, *m_grid)),
      m_columnMenu(new ColumnMenu(m_arranger, *m_grid->horizontalHeader(), *this)),
      m_heatMap(new HeatMapView),
      m_plot(new LinePlot),
      m_footer(new TableFooter(m_session, m_statistics)),
      m_statisticsControls(new StatisticsControls(m_session, m_statistics)),
      m_heatMapFeed(new HeatMapFeed(m_session, m_statistics, m_colours, m_heatMap)),
      m_plotFeed(new LinePlotFeed(m_session, m_plot)),
      m_copy(new QAction(icon(QStringLiteral("copy")), Tr::tr("&Copy Cells"), this)),
      m_paste(new QAction(icon(QStringLiteral("paste")), Tr::tr("&Paste Cells"), this))
{
    setAccessibleName(Tr::tr("Table"));
    layOut();
    connectSession();
    connectViews();
    connectArranging();
    addContextMenu();
    showTable();
    connect(&m_session, &TableSession::arraySelected, this, [this, &view] {
        // Not over a pane that the user is working in.
        if (const QWidget* front = view.currentSidePane();
            front == nullptr || !front->isAncestorOf(QApplication::focusWidget())) {
            view.showPane(this);
        }
    });
    view.addPendingInput([this] { return m_grid->finishEdit(); });
}

TablePane::~TablePane()
{
    // The views outlive the session and the other members.
    m_grid->abandonEdit();
    m_grid->disconnect(this);
    m_colours->disconnect();
    delete m_filters;
    delete m_columnMenu;
}

void TablePane::layOut()
{
    auto* cells = new QWidget;
    auto* cellsLayout = new QGridLayout(cells);
    cellsLayout->setContentsMargins({});
    cellsLayout->setSpacing(0);
    cellsLayout->addWidget(m_filters, 0, 0);
    cellsLayout->addWidget(m_grid, 1, 0);
    cellsLayout->addWidget(m_grid->planeBar(Qt::Vertical), 1, 1);
    cellsLayout->addWidget(m_grid->planeBar(Qt::Horizontal), 2, 0);
    cells->setFocusProxy(m_grid);
    m_views->addWidget(cells);
    m_views->addWidget(m_heatMap);
    m_views->addWidget(m_plot);
    // In a low pane the view gives way, so that banners keep all their lines.
    m_views->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Ignored);

    auto* shapeBar = new ShapeBar(m_session);
    connect(shapeBar, &ShapeBar::refused, this, &TablePane::showFailure);
    auto* controls = new QVBoxLayout;
    controls->setContentsMargins(6, 2, 6, 4);
    controls->setSpacing(3);
    controls->addWidget(shapeBar);
    controls->addWidget(m_slices);
    controls->addWidget(m_colours);
    m_colours->hide();

    auto* content = new QVBoxLayout(m_content);
    content->setContentsMargins({});
    content->setSpacing(0);
    content->addWidget(m_toolBar);
    content->addLayout(controls);
    content->addWidget(m_views, 1);
    content->addWidget(new FilterQueryBar(m_arranger));
    content->addWidget(m_banners);
    content->addWidget(m_footer);
    content->addWidget(m_statisticsControls);

    m_placeholder->setAlignment(Qt::AlignCenter);
    m_placeholder->setWordWrap(true);
    m_placeholder->setMargin(16);
    m_placeholder->setForegroundRole(QPalette::PlaceholderText);
    m_placeholder->setFocusPolicy(Qt::ClickFocus);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(m_placeholder);
    layout->addWidget(m_content);
}

void TablePane::connectSession()
{
    connect(&m_session, &TableSession::released, m_model, &TableModel::release);
    connect(&m_session, &TableSession::released, m_grid, &CellGrid::abandonEdit);
    connect(&m_session, &TableSession::tableChanged, this, &TablePane::showTable);
    connect(&m_session, &TableSession::planeChanged, this, &TablePane::showPlane);
    connect(&m_session, &TableSession::cellsSelected, this, [this] {
        if (m_grid->selectedBlock() != m_session.selectedBlock() || m_grid->currentCell() != m_session.currentCell()) {
            m_grid->select(m_session.selectedBlock(), m_session.currentCell());
        }
    });
    connect(&m_editing, &CellEditing::finished, this, &TablePane::showOutcome);
    connect(&m_export, &TableExport::finished, this, &TablePane::showOutcome);
    connect(&m_editing, &CellEditing::failed, this, &TablePane::showFailure);
    connect(&m_export, &TableExport::failed, this, &TablePane::showFailure);
    connect(m_slices, &SliceControls::slicingChosen, &m_session, &TableSession::setSlicing);
    connect(m_toolBar, &TableToolBar::transposeWanted, this, [this] {
        if (m_grid->finishEdit()) {
            m_session.transpose();
        }
    });
}

void TablePane::connectViews()
{
    connect(m_grid, &CellGrid::selectionMoved, this,
            [this] { m_session.selectCells(m_grid->selectedBlock(), m_grid->currentCell()); });
    connect(m_grid, &CellGrid::editWanted, this, &TablePane::editCurrentCell);
    connect(m_footer, &TableFooter::currentCellDescribed, m_grid, &QWidget::setAccessibleDescription);
    connect(m_heatMap, &HeatMapView::cellPointed, m_footer, &TableFooter::showCell);
    connect(m_plotFeed, &LinePlotFeed::cellPointed, m_footer, &TableFooter::showCell);
    for (Chart* chart : std::initializer_list<Chart*>{m_heatMap, m_plot}) {
        connect(m_footer, &TableFooter::currentCellDescribed, chart, &Chart::describeCurrentCell);
        connect(chart, &Chart::pointerLeft, m_footer, &TableFooter::showCurrentCell);
        connect(m_toolBar, &TableToolBar::fitWanted, chart, &Chart::fit);
    }
    connect(m_toolBar, &TableToolBar::modeChanged, this, [this] {
        showOutcome({}, {});
        showMode();
        setFocus();
    });
    connect(m_toolBar, &TableToolBar::radixChanged, this, [this] {
        m_grid->finishEdit();
        m_model->setRadix(m_toolBar->radix());
        showPlane();
    });
    connect(m_colours, &ColourControls::changed, this, [this] { showOutcome({}, {}); });
    connect(m_colours, &ColourControls::refused, this, &TablePane::showFailure);
    connect(m_statisticsControls, &StatisticsControls::refused, this, &TablePane::showFailure);
    connect(m_toolBar, &TableToolBar::exportWanted, this, &TablePane::askForExport);
}

void TablePane::connectArranging()
{
    connect(&m_arranger, &TableArranger::failed, this, &TablePane::showFailure);
    // A click on a header may sort, which would drop what has been typed.
    connect(m_grid->horizontalHeader(), &QHeaderView::sectionPressed, m_grid, &CellGrid::finishEdit);
    connect(m_columnMenu, &ColumnMenu::filterWanted, this, [this](std::uint64_t column) {
        m_toolBar->setMode(TableToolBar::Mode::Cells);
        m_filters->focusField(column);
    });
    connect(m_columnMenu, &ColumnMenu::xAxisChosen, this,
            [this] { showOutcome(Severity::Note, Tr::tr("the plot now draws the current column over this one")); });
}

void TablePane::addContextMenu()
{
    connect(m_copy, &QAction::triggered, this, [this] { m_export.copy(m_model->radix()); });
    connect(m_paste, &QAction::triggered, this,
            [this] { m_editing.paste(QApplication::clipboard()->text(), m_model->radix()); });
    for (QWidget* view : std::initializer_list<QWidget*>{m_grid, m_heatMap, m_plot}) {
        view->installEventFilter(this);
        view->setContextMenuPolicy(Qt::ActionsContextMenu);
        view->addActions({m_copy, m_paste, m_columnMenu->menuAction()});
        view->addActions(m_statisticsControls->actions());
    }
}

void TablePane::showEvent(QShowEvent* /*event*/)
{
    m_session.setActive(true);
}

void TablePane::hideEvent(QHideEvent* /*event*/)
{
    m_session.setActive(false);
}

bool TablePane::eventFilter(QObject* watched, QEvent* event)
{
    if (event->type() != QEvent::ShortcutOverride && event->type() != QEvent::KeyPress) {
        return false;
    }
    const auto* key = static_cast<QKeyEvent*>(event);
    const bool copies = key->matches(QKeySequence::Copy);
    const bool pastes = key->matches(QKeySequence::Paste);
    const bool selectsAll = key->matches(QKeySequence::SelectAll);
    const bool restructures =
        key->key() == Qt::Key_Delete || key->key() == Qt::Key_Insert || key->matches(QKeySequence::Cut);
    if (event->type() == QEvent::ShortcutOverride) {
        const bool isOurs =
            copies || pastes || selectsAll || restructures || (watched == m_grid && key->key() == Qt::Key_F2);
        event->setAccepted(isOurs);
        return isOurs;
    }
    if (copies || pastes) {
        (copies ? m_copy : m_paste)->trigger();
    } else if (selectsAll) {
        const Plane plane = m_session.plane();
        m_session.selectCells({{}, plane.rows.size, plane.columns.size}, m_session.currentCell());
    }
    return copies || pastes || selectsAll || restructures;
}

void TablePane::showTable()
{
    const bool hadFocus = isAncestorOf(QApplication::focusWidget());
    const bool shown = m_session.table().has_value();
    if (m_session.isOpening()) {
        m_placeholder->setText(Tr::tr("Reading…"));
    } else if (!m_session.failure().isEmpty()) {
        m_placeholder->setText(asSentence(m_session.failure()));
    } else {
        m_placeholder->setText(Tr::tr("Select an array or a byte string to see it as a table, a heat map or a plot."));
    }
    // After an edit the old cells keep their place, and the focus, until they have been read again.
    if (m_session.isOpening() && !m_session.trail().empty() && routeOf(m_session.trail()) == m_fitted.route &&
        !m_content->isHidden()) {
        return;
    }
    (shown ? m_content : m_placeholder)->show();
    setFocusProxy(shown ? m_views->currentWidget() : m_placeholder);
    if (hadFocus && !(shown ? m_placeholder : m_content)->isHidden()) {
        setFocus();
    }
    (shown ? m_placeholder : m_content)->hide();
    if (shown) {
        showNotices();
        showPlane();
        QMetaObject::invokeMethod(this, &TablePane::claimHeight, Qt::QueuedConnection);
    } else {
        m_model->clear();
        m_columnMenu->present();
    }
}

void TablePane::showPlane()
{
    if (!m_session.table()) {
        return;
    }
    m_grid->abandonEdit();
    m_slices->present(m_session.table()->shape(), m_session.slicing());
    QList<int> widths;
    for (int column = 0; m_arranger.canArrange() && column < m_model->columnCount(); ++column) {
        widths.append(m_grid->columnWidth(column));
    }
    const bool wasReset =
        m_model->show(*m_session.table(), m_session.plane(), m_session.guide(), m_session.document().readOptions());
    // Sorting and filtering change the first row, but should leave the columns as they are.
    const bool isOrdered = !m_session.arrangement().rows.empty() && !widths.isEmpty();
    const Fitting fitting{routeOf(m_session.trail()),      m_session.plane().columns,
                          m_model->widestText(),           m_model->radix(),
                          m_session.arrangement().columns, isOrdered ? m_fitted.meanings : m_model->leadingMeanings()};
    const bool hasSameColumns = std::exchange(m_fitted, fitting) == fitting;
    const bool isOther = !hasSameColumns || wasReset;
    if (isOther && hasSameColumns && widths.size() == m_model->columnCount()) {
        for (int column = 0; column < widths.size(); ++column) {
            m_grid->setColumnWidth(column, widths[column]);
        }
    } else if (isOther) {
        m_grid->fitSections();
    }
    m_columnMenu->present();
    m_filters->present();
    if (isOther || m_grid->currentCell() != m_session.currentCell() ||
        m_grid->selectedBlock() != m_session.selectedBlock()) {
        m_grid->select(m_session.selectedBlock(), m_session.currentCell());
    }
}

void TablePane::showMode()
{
    const TableToolBar::Mode mode = m_toolBar->mode();
    m_views->setCurrentIndex(static_cast<int>(mode));
    setFocusProxy(m_views->currentWidget());
    m_colours->setVisible(mode == TableToolBar::Mode::HeatMap);
    m_heatMapFeed->setEnabled(mode == TableToolBar::Mode::HeatMap);
    m_plotFeed->setEnabled(mode == TableToolBar::Mode::Plot);
    QMetaObject::invokeMethod(this, &TablePane::claimHeight, Qt::QueuedConnection);
}

void TablePane::claimHeight()
{
    const int line = fontMetrics().height();
    const int wanted =
        m_content->layout()->sizeHint().height() + ((m_toolBar->mode() == TableToolBar::Mode::Cells ? 8 : 14) * line);
    QWidget* side = this;
    while (side->parentWidget() != nullptr && qobject_cast<QSplitter*>(side->parentWidget()) == nullptr) {
        side = side->parentWidget();
    }
    auto* splitter = qobject_cast<QSplitter*>(side->parentWidget());
    if (splitter == nullptr || splitter->count() != 2 || !m_content->isVisible() || wanted <= m_claimedHeight) {
        return;
    }
    m_claimedHeight = wanted;
    const QList<int> sizes = splitter->sizes();
    if (const int taken = std::min(wanted - height(), sizes.back() - (5 * line)); taken > 0) {
        splitter->setSizes({sizes.front() + taken, sizes.back() - taken});
    }
}

void TablePane::showNotices()
{
    const Table& table = *m_session.table();
    const auto notice = [this](const char* key, Severity severity, const QString& pattern, const QString& cause) {
        if (cause.isEmpty()) {
            m_banners->dismiss(QLatin1String(key));
        } else {
            m_banners->post(QLatin1String(key), severity, pattern.arg(cause));
        }
    };
    const auto& flaws = table.declaration().flaws;
    showOutcome(Severity::Note, {});
    notice("problem", Severity::Error, Tr::tr("%1. The data is shown as a flat list"),
           flaws.empty() ? QString() : flaws.front().problem.sentence());
    notice("shortfall", Severity::Warning, Tr::tr("not everything is shown: %1"),
           table.shortfall() ? table.shortfall()->sentence() : QString());
}

void TablePane::showOutcome(Severity severity, const QString& message)
{
    const QString key = QStringLiteral("outcome");
    if (message.isEmpty()) {
        m_banners->dismiss(key);
    } else {
        m_banners->post(key, severity, message);
    }
}

void TablePane::showFailure(const Problem& problem)
{
    showOutcome(Severity::Error, problem.isCancelled() ? QString() : problem.sentence());
}

void TablePane::editCurrentCell()
{
    if (m_session.plane().empty()) {
        return;
    }
    if (const Result<CellEntry> entry = m_editing.entry(m_model->radix())) {
        m_grid->openEditor({.title = Tr::tr("Edit Cell"),
                            .text = entry->text,
                            .apply = entry->apply,
                            .hint = entry->hint,
                            .choices = entry->choices});
    } else {
        showOutcome(Severity::Note, entry.error().sentence());
    }
}

void TablePane::askForExport(TableToolBar::Export what)
{
    using Export = TableToolBar::Export;
    const bool csv = what == Export::ShownCsv || what == Export::WholeCsv;
    const bool npy = what == Export::ShownNpy || what == Export::WholeNpy;
    const QString filter =
        csv ? Tr::tr("CSV files (*.csv)") : (npy ? Tr::tr("NumPy arrays (*.npy)") : Tr::tr("PNG images (*.png)"));
    const QString name =
        QFileInfo(m_session.document().title()).completeBaseName() + (csv ? ".csv" : (npy ? ".npy" : ".png"));
    if (const QString path = chooseFileToWrite(this, Tr::tr("Export"), name, filter); !path.isEmpty()) {
        exportTo(path, what);
    }
}

void TablePane::exportTo(const QString& path, TableToolBar::Export what)
{
    using Export = TableToolBar::Export;
    using Format = TableExport::Format;
    using Extent = TableExport::Extent;
    if (what == Export::ShownPng) {
        m_export.exportPicture(path, m_views->currentWidget()->grab().toImage());
    } else if (what == Export::WholePng) {
        if (m_heatMap->numbers()) {
            m_export.exportHeatMap(path, *m_heatMap->numbers(), m_heatMap->scale());
        } else {
            showOutcome(Severity::Warning, Tr::tr("nothing was exported: no heat map is shown"));
        }
    } else {
        m_export.exportCells(path, what == Export::ShownCsv || what == Export::WholeCsv ? Format::Csv : Format::Npy,
                             what == Export::ShownCsv || what == Export::ShownNpy ? Extent::Plane : Extent::Whole,
                             m_model->radix());
    }
}

} // namespace cbor
