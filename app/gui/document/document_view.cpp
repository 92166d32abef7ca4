#include "app/gui/document/document_view.h"

#include "app/gui/details/details_pane.h"
#include "app/gui/document/edit_scope.h"
#include "app/gui/document/findings_pane.h"
#include "app/gui/hex/hex_view.h"
#include "app/gui/notation/notation_pane.h"
#include "app/gui/tree/item_tree.h"
#include "app/gui/widgets/banners.h"
#include "app/gui/widgets/icons.h"
#include "app/gui/widgets/tab_order.h"
#include "codec/core/base/codes.h"
#include "codec/core/base/wording.h"
#include "model/document/findings_model.h"
#include "model/document/jump_history.h"
#include "model/document/unsaved_bytes.h"

#include <QBoxLayout>
#include <QKeyEvent>
#include <QSettings>
#include <QSplitter>
#include <QTabBar>
#include <QTabWidget>
#include <QToolButton>

namespace cbor {
namespace {

constexpr std::uint64_t quickPlanBytes = std::uint64_t{256} << 10U;

/// A splitter that starts as the user last left one of that name.
QSplitter* rememberedSplitter(const QString& name, Qt::Orientation orientation, QWidget* first, QWidget* second,
                              const QList<int>& sizes)
{
    const QString setting = QStringLiteral("layout/") + name;
    auto* splitter = new QSplitter(orientation);
    splitter->addWidget(first);
    splitter->addWidget(second);
    splitter->setChildrenCollapsible(false);
    if (!splitter->restoreState(QSettings().value(setting).toByteArray())) {
        splitter->setSizes(sizes);
    }
    QObject::connect(splitter, &QSplitter::splitterMoved, splitter,
                     [splitter, setting] { QSettings().setValue(setting, splitter->saveState()); });
    return splitter;
}

} // namespace

DocumentView::DocumentView(QWidget* parent)
    : QWidget(parent),
      m_document(new Document),
      m_check(new DocumentCheck(*m_document, m_document)),
      m_selection(new Selection(*m_document, m_document)),
      m_jumps(new JumpHistory(*m_document, *m_selection, m_document)),
      m_unsaved(new UnsavedBytes(*m_document, m_document)),
      m_banners(new Banners),
      m_tree(new ItemTree(*m_document, *m_check, *m_selection)),
      m_hex(new HexView(*m_document, *m_check, *m_selection)),
      m_notation(new NotationPane(*m_document, *m_selection)),
      m_details(new DetailsPane(*m_document, *m_check, *m_selection)),
      m_findings(new FindingsPane(*m_document, *m_check, *m_selection)),
      m_sideTabs(new QTabWidget),
      m_bottomTabs(new QTabWidget)
{
    layOut();
    setFocusProxy(m_tree);
    addSidePane(Side::Notation, m_notation, Tr::tr("Notation"));
    addSidePane(Side::Details, m_details, Tr::tr("Details"));
    addBottomPane(m_findings, Tr::tr("Findings"));
    addPendingInput([this] { return m_tree->finishEditing(); });

    m_tree->markUnsaved(*m_unsaved);
    m_hex->markUnsaved(*m_unsaved);
    connect(m_tree, &ItemTree::rowHovered, m_hex, &HexView::markHovered);
    connect(m_hex, &HexView::byteHovered, m_tree, &ItemTree::markRowAt);
    connect(m_check, &DocumentCheck::changed, this, &DocumentView::followFindings);
    connect(&m_findings->model(), &FindingsModel::modelReset, this, &DocumentView::fitBottomPane);
    connect(m_bottomTabs, &QTabWidget::currentChanged, this, &DocumentView::fitBottomPane);
    connect(m_bottomTabs, &QTabWidget::tabCloseRequested, this,
            [this](int tab) { hideBottomPane(m_bottomTabs->widget(tab)); });
    connect(&m_document->history(), &QUndoStack::indexChanged, this, [this] { report({}); });
    connect(m_document, &Document::historyFailed, this,
            [this](const QString& message) { report(Problem(codes::outOfMemory, message)); });
    connect(&m_document->jobs(), &Jobs::ranOutOfMemory, this,
            [this](const QString& title) { report(Jobs::shortageOf(title)); });
}

// Panes and features refer to the document, so they go first.
DocumentView::~DocumentView()
{
    m_document->jobs().abandonAll();
    m_document->history().disconnect();
    m_document->disconnect();
    m_selection->disconnect();
    m_check->disconnect();
    m_bottomTabs->disconnect(this);
    m_tree->disconnect(m_hex);
    m_hex->disconnect(m_tree);
    while (!children().isEmpty()) {
        delete children().last();
    }
    delete m_document;
}

void DocumentView::layOut()
{
    // On a small screen the panes give way, so that the window still fits.
    m_sideTabs->setMinimumSize(200, 70);
    m_bottomTabs->setMinimumHeight(70);
    m_sideTabs->setDocumentMode(true);
    m_sideTabs->tabBar()->setAccessibleName(Tr::tr("Panes"));
    auto* enlarge = new QToolButton;
    enlarge->setIcon(icon(QStringLiteral("enlarge")));
    enlarge->setAutoRaise(true);
    enlarge->setCheckable(true);
    enlarge->setAccessibleName(Tr::tr("Enlarge this pane"));
    enlarge->setToolTip(Tr::tr("Enlarge this pane (F11)"));
    connect(enlarge, &QToolButton::clicked, this, &DocumentView::setSideEnlarged);
    m_sideTabs->setCornerWidget(enlarge);
    m_bottomTabs->setDocumentMode(true);
    m_bottomTabs->setTabsClosable(true);
    m_bottomTabs->tabBar()->setAccessibleName(Tr::tr("Lists"));
    QSplitter* const side = rememberedSplitter(QStringLiteral("side"), Qt::Vertical, m_sideTabs, m_hex, {4300, 2400});
    QSplitter* const upper = rememberedSplitter(QStringLiteral("main"), Qt::Horizontal, m_tree, side, {7400, 5400});
    // Banners stand between the tree and the lists, where their coming and going moves the rows of neither.
    auto* aboveLists = new QWidget;
    auto* column = new QVBoxLayout(aboveLists);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(upper, 1);
    column->addWidget(m_banners);
    QSplitter* const panes =
        rememberedSplitter(QStringLiteral("bottom"), Qt::Vertical, aboveLists, m_bottomTabs, {5200, 1600});
    m_bottomTabs->hide();

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(panes);
}

void DocumentView::addSidePane(Side place, QWidget* pane, const QString& title)
{
    const auto position = m_sides.insert(std::ranges::upper_bound(m_sides, place), place);
    m_sideTabs->insertTab(static_cast<int>(position - m_sides.begin()), pane, title);
}

void DocumentView::addBottomPane(QWidget* pane, const QString& title)
{
    pane->setParent(m_bottomTabs);
    pane->setWindowTitle(title);
    pane->hide();
}

void DocumentView::showPane(QWidget* pane)
{
    if (m_sideTabs->indexOf(pane) >= 0) {
        m_sideTabs->setCurrentWidget(pane);
        return;
    }
    if (m_bottomTabs->indexOf(pane) < 0) {
        m_bottomTabs->addTab(pane, pane->windowTitle());
    }
    m_bottomTabs->setCurrentWidget(pane);
    m_bottomTabs->show();
    fitBottomPane();
}

void DocumentView::hideBottomPane(QWidget* pane)
{
    if (m_bottomTabs->currentWidget() == pane && m_bottomTabs->isAncestorOf(focusWidget())) {
        m_tree->setFocus();
    }
    m_bottomTabs->removeTab(m_bottomTabs->indexOf(pane));
    m_bottomTabs->setVisible(m_bottomTabs->count() > 0);
    emit bottomPaneHidden(pane);
}

void DocumentView::setSideEnlarged(bool enlarged)
{
    m_tree->setVisible(!enlarged);
    m_hex->setVisible(!enlarged);
    static_cast<QToolButton*>(m_sideTabs->cornerWidget())->setChecked(enlarged);
    if (enlarged) {
        currentSidePane()->setFocus();
    }
    emit layoutChanged();
}

bool DocumentView::isSideEnlarged() const
{
    return m_tree->isHidden();
}

QWidget* DocumentView::currentSidePane() const
{
    return m_sideTabs->currentWidget();
}

void DocumentView::keyPressEvent(QKeyEvent* event)
{
    if (!event->matches(QKeySequence::Cancel)) {
        QWidget::keyPressEvent(event);
    } else if (m_bottomTabs->isAncestorOf(focusWidget())) {
        hideBottomPane(m_bottomTabs->currentWidget());
    } else if (focusWidget() == m_tree) {
        m_banners->dismissLatest();
    } else {
        setSideEnlarged(false);
        m_tree->setFocus();
    }
}

bool DocumentView::focusNextPrevChild(bool next)
{
    // Panes and banners come and go, and Qt would visit them in the order in which they came.
    orderTabStops({m_tree, m_sideTabs->tabBar(), m_sideTabs->cornerWidget(), currentSidePane(), m_hex, m_banners,
                   m_bottomTabs->tabBar(), m_bottomTabs->currentWidget()});
    return QWidget::focusNextPrevChild(next);
}

/// The list opens when findings appear and closes when they are gone; in between, it is the user's to open and close.
void DocumentView::followFindings()
{
    const bool hasFindings = m_findings->model().rowCount() > 0;
    if (hasFindings != m_hadFindings && (hasFindings || m_check->isFinished())) {
        m_hadFindings = hasFindings;
        hasFindings ? showPane(m_findings) : hideBottomPane(m_findings);
    }
}

/// A few findings take only the height that they need. While a check runs, their number is not known.
void DocumentView::fitBottomPane()
{
    if (m_bottomTabs->currentWidget() != m_findings) {
        m_bottomTabs->setMaximumHeight(QWIDGETSIZE_MAX);
    } else if (m_check->isFinished() || m_bottomTabs->maximumHeight() == QWIDGETSIZE_MAX) {
        const int needed = m_bottomTabs->tabBar()->sizeHint().height() + m_findings->neededHeight();
        m_bottomTabs->setMaximumHeight(std::max(needed, m_bottomTabs->minimumHeight()));
    }
}

Status DocumentView::edit(const Route& route, const EditPlanner& planner, EditStep step)
{
    if (Status editable = m_document->checkEditable(); !editable) {
        return editable;
    }
    m_document->jobs().waitForTransfers();
    const Trail trail = follow(m_document->top(), route, m_document->readOptions());
    if (trail.size() != route.size() + 1) {
        return Problem(codes::notApplicable, Tr::tr("that item is no longer there"));
    }
    const auto scope = chooseEditScope(*m_document, route, this);
    if (!scope) {
        return Problem::cancelled();
    }
    const Result<Edit> planned = plan([&, top = m_document->top(), options = m_document->readOptions()] {
        return planEdit(top, route, options, *scope, planner);
    });
    if (!planned) {
        return planned.error();
    }
    step.before = step.before.value_or(m_selection->route());
    step.after = step.after.value_or(route);
    return m_document->apply(*planned, std::move(step));
}

Result<Edit> DocumentView::plan(const std::function<Result<Edit>()>& planner)
{
    // A plan can copy a large item, or pass over the whole document to keep references right.
    const bool isQuick = m_document->bytes().size() < quickPlanBytes;
    return m_document->jobs()
        .awaitUnless(isQuick, Tr::tr("Editing"), [&planner](Progress& /*progress*/) { return planner(); })
        .value_or(Problem::cancelled());
}

bool DocumentView::report(const Status& status)
{
    const QString key = QStringLiteral("failure");
    if (status || status.error().isCancelled()) {
        m_banners->dismiss(key);
    } else {
        m_banners->post(key, Severity::Error, status.error().sentence());
    }
    return static_cast<bool>(status);
}

bool DocumentView::passesCloseChecks()
{
    return std::ranges::all_of(m_closeChecks, [](const auto& mayClose) { return mayClose(); });
}

bool DocumentView::settlePendingInput()
{
    return std::ranges::all_of(m_pendingInputs, [](const auto& settle) { return settle(); });
}

} // namespace cbor
