#include "app/gui/main_window.h"

#include "app/gui/commands/copy_commands.h"
#include "app/gui/commands/file_commands.h"
#include "app/gui/commands/help_commands.h"
#include "app/gui/commands/input_banners.h"
#include "app/gui/commands/new_documents.h"
#include "app/gui/commands/value_commands.h"
#include "app/gui/commands/view_commands.h"
#include "app/gui/compare/compare_feature.h"
#include "app/gui/editing/editing_feature.h"
#include "app/gui/find/find_feature.h"
#include "app/gui/meaning/meaning_feature.h"
#include "app/gui/profiles/profiles_feature.h"
#include "app/gui/query/query_feature.h"
#include "app/gui/recovery/recovery_feature.h"
#include "app/gui/references/expansion_switch.h"
#include "app/gui/references/references_feature.h"
#include "app/gui/schema/schema_feature.h"
#include "app/gui/shell/document_tabs.h"
#include "app/gui/shell/jump_commands.h"
#include "app/gui/shell/path_bar.h"
#include "app/gui/shell/status_line.h"
#include "app/gui/shell/tool_bar.h"
#include "app/gui/shell/translation.h"
#include "app/gui/signatures/signatures_feature.h"
#include "app/gui/structure/structure_feature.h"
#include "app/gui/table/table_feature.h"
#include "app/gui/welcome_page.h"
#include "app/gui/widgets/icons.h"

#include <QApplication>
#include <QCloseEvent>
#include <QScreen>
#include <QSettings>
#include <QStackedWidget>
#include <QTabWidget>

namespace cbor {
namespace {

constexpr QSize firstWindowSize(1280, 800);
/// Of the settings as a whole; docs/files.md describes them.
constexpr int settingsVersion = 1;

} // namespace

void setUpApplication()
{
    QApplication::setOrganizationName(QStringLiteral("cbor-inspector"));
    QApplication::setApplicationName(QStringLiteral("cbor-inspector"));
    QApplication::setApplicationDisplayName(QStringLiteral("CBOR Inspector"));
    QApplication::setApplicationVersion(QStringLiteral(CBOR_VERSION));
    QApplication::setDesktopFileName(QStringLiteral("cbor-inspector"));
    installTranslation(QLocale(), *qApp);
    QIcon programIcon;
    for (const int side : {32, 64, 256}) {
        programIcon.addPixmap(icon(QStringLiteral("cbor-inspector")).pixmap(side));
    }
    QApplication::setWindowIcon(programIcon);
    applyRememberedTheme();
}

MainWindow::MainWindow() : m_workbench(*this)
{
    installFeatures();

    auto* pages = new QStackedWidget;
    pages->addWidget(new WelcomePage(m_workbench));
    pages->addWidget(&m_workbench.tabs());
    setCentralWidget(pages);
    connect(&m_workbench, &Workbench::stateChanged, this, [this, pages] {
        pages->setCurrentIndex(m_workbench.currentView() != nullptr ? 1 : 0);
        showTitle();
    });
    emit m_workbench.stateChanged();

    if (!restoreGeometry(QSettings().value("layout/window").toByteArray())) {
        const QSize room = screen()->availableSize();
        resize(firstWindowSize.boundedTo(room));
        if (room.width() <= firstWindowSize.width() || room.height() <= firstWindowSize.height()) {
            setWindowState(Qt::WindowMaximized);
        }
    }
}

void MainWindow::installFeatures()
{
    installFileCommands(m_workbench);
    installNewDocuments(m_workbench);
    installInputBanners(m_workbench);
    installValueCommands(m_workbench);
    installCopyCommands(m_workbench);
    installJumpCommands(m_workbench);
    installViewCommands(m_workbench);
    installToolButtons(m_workbench);
    installTabGestures(m_workbench);
    QLineEdit& pathBar = installPathBar(m_workbench);
    installExpansionSwitch(m_workbench);
    installFind(m_workbench);
    installQueries(m_workbench, pathBar);
    installStatusLine(m_workbench);
    installEditing(m_workbench);
    installReferences(m_workbench);
    installTable(m_workbench);
    installMeaning(m_workbench);
    installSchema(m_workbench);
    installSignatures(m_workbench);
    installProfiles(m_workbench);
    installStructure(m_workbench);
    installCompare(m_workbench);
    installRecovery(m_workbench);
    installHelpCommands(m_workbench);
    m_workbench.actions().finishMenus();
}

void MainWindow::showTitle()
{
    const DocumentView* const view = m_workbench.currentView();
    // "[*]" in a file's name is no placeholder.
    setWindowTitle(view != nullptr ? QString(view->document().title()).replace("[*]", "[*][*]") + QStringLiteral("[*]")
                                   : QString());
    setWindowModified(view != nullptr && view->document().isModified());
}

void MainWindow::closeEvent(QCloseEvent* event)
{
    event->setAccepted(mayClose(m_workbench, m_workbench.views()));
    if (event->isAccepted()) {
        QSettings settings;
        settings.setValue("version", std::max(settingsVersion, settings.value("version").toInt()));
        settings.setValue("layout/window", saveGeometry());
    }
}

} // namespace cbor
