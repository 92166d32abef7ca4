#include "app/gui/find/matches_pane.h"
#include "tests/app/gui/window_driver.h"
#include "tests/support/suite.h"

#include <QAbstractItemModelTester>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

class FindWindowTest : public QObject {
    Q_OBJECT
private slots:
    void stepsThroughMatches();
    void followsEditsAndOptions();
    void saysWhatIsWrongWithAQuery();
};

namespace {

void findText(WindowDriver& driver, const QString& text)
{
    driver.press("Ctrl+F");
    driver.type(text);
    driver.press("Return");
}

} // namespace

void FindWindowTest::stepsThroughMatches()
{
    WindowDriver driver;
    const auto* pane =
        driver.openNotation("[\"Pump\", 1, 32(\"a:pump\"), {\"x\": 24(<<[\"pump\"]>>)}]").findChild<MatchesPane*>();
    const QAbstractItemModelTester tester(&pane->model(), QAbstractItemModelTester::FailureReportingMode::QtTest);
    findText(driver, "pump");
    QVERIFY(pane->isVisible());
    QCOMPARE(pane->model().summary(), "3 matches");
    QCOMPARE(pane->model().index(2, MatchesModel::PathColumn).data(), "[3].x[0]");
    QStringList visited{driver.selectedPath()};
    for (const char* keys : {"F3", "F3", "F3", "Shift+F3", "Shift+F3"}) {
        driver.press(keys);
        visited.append(driver.selectedPath());
    }
    QCOMPARE(visited.join(u' '), "[0] [2] [3].x[0] [0] [3].x[0] [2]");
}

void FindWindowTest::followsEditsAndOptions()
{
    WindowDriver driver;
    const MatchesModel& model = driver.openNotation("{\"ab\": \"AB\", 1: \"ab\"}").findChild<MatchesPane*>()->model();
    findText(driver, "ab");
    QCOMPARE(model.rowCount(), 3);
    QVERIFY(driver.trigger("find-ignore-case"));
    QCOMPARE(model.rowCount(), 2);
    driver.goTo("[1]");
    driver.editValue("0");
    QCOMPARE(model.rowCount(), 1);
    QCOMPARE(driver.selectedPath(), "[1]");
}

void FindWindowTest::saysWhatIsWrongWithAQuery()
{
    WindowDriver driver;
    const MatchesModel& model = driver.openHex("01").findChild<MatchesPane*>()->model();
    findText(driver, "/[/");
    QVERIFY(driver.banners().contains("regular expression"));
    findText(driver, "absent");
    QCOMPARE(driver.banners(), "");
    QCOMPARE(model.summary(), "No matches");
}

CBOR_TEST_SUITE(FindWindowTest)
#include "find_window_test.moc"
