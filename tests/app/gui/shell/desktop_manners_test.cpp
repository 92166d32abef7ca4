#include "app/gui/details/details_pane.h"
#include "app/gui/hex/hex_view.h"
#include "app/gui/notation/notation_pane.h"
#include "app/gui/table/cell_grid.h"
#include "app/gui/tree/item_tree.h"
#include "app/gui/widgets/code_editor.h"
#include "app/gui/widgets/mnemonics.h"
#include "app/gui/widgets/section_browser.h"
#include "tests/app/gui/window_driver.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QApplication>
#include <QMenu>
#include <QMenuBar>
#include <QRegularExpression>
#include <QTabBar>
#include <QTabWidget>
#include <QTest>
#include <QTimer>

using namespace cbor;
using namespace cbor::test;

class DesktopMannersTest : public QObject {
    Q_OBJECT
private slots:
    void zoomsEveryDataView();
    void zoomsByTheWheel();
    void closesOtherTabsAndAll();
    void closesOthersFromATabsMenu();
    void olderDraftsShareOneSubmenu();
};

namespace {

int zoomOf(const QWidget& view)
{
    return qRound(100 * view.font().pointSizeF() / QApplication::font().pointSizeF());
}

} // namespace

void DesktopMannersTest::zoomsEveryDataView()
{
    WindowDriver driver;
    const DocumentView& view = driver.openNotation("[[1, 2], [3, 4]]");
    driver.press("Ctrl+T");
    const auto& grid = *view.findChild<CellGrid*>();
    const auto heights = [&] {
        return std::array{view.tree().visualRect(view.tree().currentIndex()).height(), view.hex().cellRect(0).height(),
                          grid.rowHeight(0)};
    };
    const auto before = heights();
    for (const char* keys : {"Ctrl++", "Ctrl+=", "Ctrl++", "Ctrl++", "Ctrl+-"}) {
        driver.press(keys);
    }
    for (const QWidget* each : std::initializer_list<const QWidget*>{
             &view.tree(), &view.hex(), &view.notation().editor(), &grid, view.findChild<SectionBrowser*>()}) {
        QCOMPARE(zoomOf(*each), 150);
    }
    QVERIFY(std::ranges::equal(heights(), before, std::greater()));
    QCOMPARE(zoomOf(*driver.window().menuBar()), 100);

    MainWindow later;
    QCOMPARE(zoomOf(later.workbench().createView({}).tree()), 150);
    driver.press("Ctrl+0");
    QCOMPARE(heights(), before);
}

void DesktopMannersTest::zoomsByTheWheel()
{
    WindowDriver driver;
    const DocumentView& view = driver.openNotation("[1]");
    const auto turn = [&view](int angle, Qt::KeyboardModifiers keys) {
        QWheelEvent event({5, 5}, {}, {}, {0, angle}, {}, keys, Qt::NoScrollPhase, false);
        QApplication::sendEvent(view.hex().viewport(), &event);
        return zoomOf(view.tree());
    };
    QCOMPARE(turn(120, {}), 100);
    QCOMPARE(turn(60, Qt::ControlModifier), 100);
    QCOMPARE(turn(60, Qt::ControlModifier), 110);
    QCOMPARE(turn(-12'000, Qt::ControlModifier), 70);
}

void DesktopMannersTest::closesOtherTabsAndAll()
{
    WindowDriver driver;
    driver.open(fromNotation("1"), "clean.cbor");
    driver.open(fromNotation("2"), "edited.cbor");
    driver.editValue("3");
    DocumentView& kept = driver.open(fromNotation("4"), "kept.cbor");

    driver.answerNextQuestion("Cancel");
    driver.press("Ctrl+Shift+W");
    QVERIFY(driver.lastQuestion().contains("edited.cbor"));
    QCOMPARE(driver.workbench().views().size(), 3);

    driver.workbench().tabs().setCurrentWidget(&kept);
    driver.answerNextQuestion("Save");
    QVERIFY(driver.trigger("close-others"));
    QCOMPARE(driver.workbench().views(), QList{&kept});
    QVERIFY(!driver.trigger("close-others"));
    driver.workbench().openFile(driver.path("edited.cbor"));
    driver.settle();
    QCOMPARE(driver.hex(), "03");
    driver.press("Ctrl+Shift+W");
    QVERIFY(driver.workbench().views().isEmpty());
}

void DesktopMannersTest::closesOthersFromATabsMenu()
{
    WindowDriver driver;
    DocumentView& first = driver.open(fromNotation("1"), "first.cbor");
    driver.open(fromNotation("2"), "second.cbor");
    QTimer::singleShot(0, &first, [&driver] {
        auto* const menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
        menu->setActiveAction(driver.workbench().actions().find("close-others"));
        QTest::keyClick(menu, Qt::Key_Return);
    });
    QTabBar& bar = *driver.workbench().tabs().tabBar();
    QContextMenuEvent request(QContextMenuEvent::Mouse, bar.tabRect(0).center(), bar.mapToGlobal(QPoint()));
    QApplication::sendEvent(&bar, &request);
    QCOMPARE(driver.workbench().views(), QList{&first});
}

void DesktopMannersTest::olderDraftsShareOneSubmenu()
{
    WindowDriver driver;
    const QList<QAction*> drafts = driver.window().findChild<QMenu*>("older-drafts")->actions();
    for (const char* name :
         {"import-cbor-00", "export-cbor-00", "pack-05", "dialect-oid-06", "dialect-time-00", "cddl-11"}) {
        QVERIFY2(drafts.contains(driver.workbench().actions().find(name)), name);
    }
    for (const QAction* title : driver.window().menuBar()->actions()) {
        for (const QAction* action : QMenu::menuInAction(title)->actions()) {
            QVERIFY2(!plainMenuText(action->text()).contains(QRegularExpression("-[0-9][0-9]")),
                     qPrintable(action->text()));
        }
    }
}

CBOR_TEST_SUITE(DesktopMannersTest)
#include "desktop_manners_test.moc"
