#include "app/gui/document/findings_pane.h"
#include "tests/app/gui/window_driver.h"
#include "tests/support/suite.h"

#include <QApplication>
#include <QMenu>
#include <QPushButton>
#include <QTest>
#include <QTimer>

using namespace cbor;
using namespace cbor::test;

/// The fixes that findings offer.
class FixesTest : public QObject {
    Q_OBJECT

private slots:
    void keepsWhatDecodesInOneStep();
    void followsTheChosenFinding();
    void offersFixesInTheMenu();
};

namespace {

QList<QPushButton*> fixButtons(WindowDriver& driver)
{
    QList<QPushButton*> buttons = driver.view().findings().findChildren<QPushButton*>();
    buttons.removeIf([](const QPushButton* button) { return !button->isVisible(); });
    return buttons;
}

} // namespace

void FixesTest::keepsWhatDecodesInOneStep()
{
    WindowDriver driver;
    driver.openHex("a3 01 02 03 83 04 19 01");
    QCOMPARE(fixButtons(driver).size(), 1);
    QTest::mouseClick(fixButtons(driver).first(), Qt::LeftButton);
    driver.settle();
    QCOMPARE(driver.notation(), "{1: 2, 3: [4]}");
    QCOMPARE(driver.banners(),
             "Keep What Decodes: dropped 2 bytes from offset 0x0006 on, and corrected 2 counts or lengths.");
    QVERIFY(!driver.trigger("fix-finding"));
    driver.press("Ctrl+Z");
    QCOMPARE(driver.hex(), "a301020383041901");
    QCOMPARE(driver.banners(), "");
    driver.press("Ctrl+.");
    QCOMPARE(driver.notation(), "{1: 2, 3: [4]}");
}

void FixesTest::followsTheChosenFinding()
{
    WindowDriver driver;
    driver.openHex("83 c1 60 61 ff a2 01 02 01 03");
    QVERIFY(fixButtons(driver).isEmpty());
    driver.view().findings().list().choose(2);
    QCOMPARE(fixButtons(driver).first()->text(), "Remove This Entry");
    driver.view().findings().list().setFocus();
    driver.press("Tab");
    driver.press("Tab");
    driver.press("Space");
    QCOMPARE(driver.hex(), "83c16061ffa10103");
}

void FixesTest::offersFixesInTheMenu()
{
    WindowDriver driver;
    driver.openNotation(R"(113([["a"], {"a": 1, simple(0): 2}]))");
    QTimer::singleShot(0, [] {
        QWidget* const menu = QApplication::activePopupWidget();
        QTest::keyClick(menu, Qt::Key_Down);
        QTest::keyClick(menu, Qt::Key_Return);
    });
    emit driver.view().findings().list().customContextMenuRequested({5, 5});
    driver.settle();
    QCOMPARE(driver.notation(), R"(113([["a"], {"a": 1}]))");
}

CBOR_TEST_SUITE(FixesTest)
#include "fixes_test.moc"
