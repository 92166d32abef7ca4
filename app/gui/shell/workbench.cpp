#include "app/gui/shell/workbench.h"

#include "app/gui/tree/item_tree.h"
#include "app/gui/widgets/plain_text.h"
#include "codec/core/base/wording.h"
#include "model/document/tool_tip.h"

#include <QFileInfo>
#include <QMainWindow>
#include <QMenu>
#include <QMenuBar>
#include <QStatusBar>
#include <QTabBar>
#include <QTabWidget>
#include <QToolBar>

namespace cbor {

Workbench::Workbench(QMainWindow& window)
    : m_window(window),
      m_tabs(new QTabWidget(&window)),
      m_toolBar(window.addToolBar(Tr::tr("Tool bar"))),
      m_actions(new Actions(*window.menuBar(), [this] { return currentView(); }))
{
    m_tabs->setDocumentMode(true);
    m_tabs->setTabsClosable(true);
    m_tabs->setMovable(true);
    m_tabs->setElideMode(Qt::ElideNone);
    m_tabs->setUsesScrollButtons(true);
    m_tabs->tabBar()->setAccessibleName(Tr::tr("Documents"));
    m_toolBar->setObjectName(QStringLiteral("tool-bar"));
    m_toolBar->setMovable(false);
    m_toolBar->setIconSize({20, 20});
    m_toolBar->toggleViewAction()->setVisible(false);

    connect(this, &Workbench::stateChanged, m_actions, &Actions::refresh);
    connect(m_tabs, &QTabWidget::currentChanged, this, &Workbench::stateChanged);
    connect(m_tabs, &QTabWidget::currentChanged, window.statusBar(), &QStatusBar::clearMessage);
}

Workbench::~Workbench()
{
    disconnect();
    qDeleteAll(views());
}

DocumentView* Workbench::currentView() const
{
    return qobject_cast<DocumentView*>(m_tabs->currentWidget());
}

QList<DocumentView*> Workbench::views() const
{
    QList<DocumentView*> all;
    for (int tab = 0; tab < m_tabs->count(); ++tab) {
        // A view that is being destroyed still has its tab while the next one is shown.
        if (auto* const view = qobject_cast<DocumentView*>(m_tabs->widget(tab))) {
            all.append(view);
        }
    }
    return all;
}

DocumentView& Workbench::createView(const LaunchOptions& options)
{
    auto* view = new DocumentView;
    Document& document = view->document();
    document.setReadOptions({true, options.dialects, options.dictionary});

    const auto notify = [this, view] {
        if (view == currentView()) {
            emit stateChanged();
        }
    };
    connect(&view->selection(), &Selection::changed, view, notify);
    connect(&view->check(), &DocumentCheck::changed, view, notify);
    connect(&document.jobs(), &Jobs::activityChanged, view, notify);
    connect(&document.history(), &QUndoStack::indexChanged, view, notify);
    connect(&document, &Document::identityChanged, view, notify);
    connect(&document, &Document::identityChanged, view, [this, view] { showTitle(*view); });
    connect(view, &DocumentView::announced, this, &Workbench::announce);
    connect(view, &DocumentView::layoutChanged, view, notify);
    connect(&view->tree(), &ItemTree::customContextMenuRequested, view, [this, view](const QPoint& point) {
        QMenu menu(view);
        m_actions->fillContextMenu(menu);
        menu.exec(view->tree().viewport()->mapToGlobal(point));
    });

    emit viewCreated(*view, options);
    m_tabs->setCurrentIndex(m_tabs->addTab(view, document.title()));
    view->setFocus();
    return *view;
}

void Workbench::showTitle(DocumentView& view)
{
    const Document& document = view.document();
    const int tab = m_tabs->indexOf(&view);
    const QFontMetrics metrics = m_tabs->fontMetrics();
    const QString title = metrics.elidedText(document.title(), Qt::ElideMiddle, 40 * metrics.averageCharWidth());
    m_tabs->setTabText(tab, withoutMnemonic(title) + (document.isModified() ? QStringLiteral(" *") : QString()));
    m_tabs->setTabToolTip(tab, plainToolTip(printablePath(document.path())));
}

DocumentView& Workbench::openFile(const QString& path, const LaunchOptions& options, const InputHints& hints)
{
    const QString wanted = os::statusOf(path) && path != standardInputName ? os::resolvedPath(path) : QString();
    for (DocumentView* const view : views()) {
        if (!hints.form && !wanted.isEmpty() && view->document().path() == wanted) {
            m_tabs->setCurrentWidget(view);
            return *view;
        }
    }
    DocumentView& view = createView(options);
    view.document().load(path, hints);
    return view;
}

void Workbench::openFiles(const QStringList& paths)
{
    QStringList others;
    for (const QString& path : paths) {
        if (m_openers.contains(QFileInfo(path).suffix().toLower())) {
            others.append(path);
        } else {
            openFile(path);
        }
    }
    // Last, so that a schema applies to the document that came with it.
    for (const QString& path : others) {
        m_openers.at(QFileInfo(path).suffix().toLower())(path);
    }
}

void Workbench::addOpener(const QString& extension, std::function<void(const QString&)> open)
{
    m_openers[extension] = std::move(open);
}

void Workbench::announce(const QString& message)
{
    constexpr int shownMilliseconds = 4000;
    m_window.statusBar()->showMessage(message, shownMilliseconds);
}

DocumentView& Workbench::openBytes(const QString& title, ByteVector input, const InputHints& hints)
{
    const auto titleOf = [](const DocumentView* view) { return view->document().title(); };
    const QList<DocumentView*> others = views();
    QString unused = title;
    for (int number = 2; std::ranges::find(others, unused, titleOf) != others.end(); ++number) {
        unused = QStringLiteral("%1 %2").arg(title, QString::number(number));
    }
    DocumentView& view = createView({.dialects = hints.dialects});
    view.document().loadBytes(unused, std::move(input), hints);
    return view;
}

void Workbench::discard(DocumentView& view)
{
    view.document().jobs().abandonAll();
    m_tabs->removeTab(m_tabs->indexOf(&view));
    view.deleteLater();
    if (DocumentView* const next = currentView()) {
        next->setFocus();
    }
}

} // namespace cbor
