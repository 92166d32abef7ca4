#include "app/gui/compare/compare_window.h"
#include "codec/syntax/notation/writer.h"
#include "model/compare/differences_model.h"
#include "tests/app/gui/window_driver.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QAbstractItemModelTester>
#include <QCheckBox>
#include <QMenu>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

class CompareWindowTest : public QObject {
    Q_OBJECT
private slots:
    void stepsThroughBothSidesOfTwoTabs();
    void comparesWithTheSavedState();
    void explainsEqualValuesInOtherBytes();
};

namespace {

CompareWindow& finishedComparison(WindowDriver& driver)
{
    auto& window = *driver.window().findChild<CompareWindow*>();
    static_cast<void>(QTest::qWaitFor([&window] { return !window.model().isComparing(); }, 60'000));
    return window;
}

QString selectedPair(const CompareWindow& window)
{
    return notationText(window.selection(true).item()) + " | " + notationText(window.selection(false).item());
}

} // namespace

void CompareWindowTest::stepsThroughBothSidesOfTwoTabs()
{
    WindowDriver driver;
    driver.open(fromNotation("{\"b\": [1, 9, 2], \"a\": 5}"), "right.cbor");
    driver.open(fromNotation("{\"a\": 4, \"b\": [1, 2]}"), "left.cbor");
    auto* menu = driver.window().findChild<QMenu*>("compare-tab");
    emit menu->aboutToShow();
    menu->actions().first()->trigger();
    const QPointer window = &finishedComparison(driver);
    const QAbstractItemModelTester tester(&window->model(), QAbstractItemModelTester::FailureReportingMode::QtTest);
    QCOMPARE(window->model().summary(), "2 differences in value, 1 difference in encoding only");
    QCOMPARE(selectedPair(*window), "4 | 5");
    window->activateWindow();
    QVERIFY(QTest::qWaitForWindowActive(window));
    QTest::keyClick(window, Qt::Key_F7);
    QCOMPARE(selectedPair(*window), "[1, 2] | 9");
    QCOMPARE(window->model().kindAt(false, {1, 1}, false), DifferenceKind::Added);

    driver.press("Ctrl+Tab");
    driver.press("Ctrl+W");
    QVERIFY(window.isNull());
}

void CompareWindowTest::comparesWithTheSavedState()
{
    WindowDriver driver;
    driver.openNotation("[1, 2]");
    driver.goTo("[1]");
    driver.editValue("3");
    QVERIFY(driver.trigger("compare-saved"));
    QCOMPARE(selectedPair(finishedComparison(driver)), "2 | 3");
    QVERIFY(driver.trigger("undo"));
    QCOMPARE(finishedComparison(driver).model().summary(), "The two are the same, byte for byte");
}

void CompareWindowTest::explainsEqualValuesInOtherBytes()
{
    WindowDriver driver;
    driver.openNotation("[1, 2]");
    writeFile(driver.path("other.cbor"), fromNotation("[1, 2_0]"));
    driver.chooseNextFile(driver.path("other.cbor"));
    driver.press("F7");
    const CompareWindow& window = finishedComparison(driver);
    QVERIFY(window.model().summary().contains("the bytes are not"));
    QCOMPARE(window.model().rowCount(), 0);
    window.findChild<QCheckBox*>()->click();
    QCOMPARE(selectedPair(window), "2 | 2_0");
}

CBOR_TEST_SUITE(CompareWindowTest)
#include "compare_window_test.moc"
