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
    void findsNamesAndSaysWhereItDoesNot();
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

void FindWindowTest::findsNamesAndSaysWhereItDoesNot()
{
    WindowDriver driver;
    const MatchesModel& small =
        driver.openNotation("{1: \"a\", 2: \"b\", 4: 1444064944}").findChild<MatchesPane*>()->model();
    findText(driver, "exp");
    QCOMPARE(driver.selectedPath(), "[4]");
    QCOMPARE(small.index(0, MatchesModel::ValueColumn).data(), "exp: 1444064944  2015-10-05T17:09:04Z");

    ByteVector bytes = fromHex("82 c100");
    appendString(bytes, MajorType::TextString, ByteVector(Query::labelledBytes, 'a'));
    const MatchesModel& large = driver.open(bytes, "large.cbor").findChild<MatchesPane*>()->model();
    findText(driver, "1970");
    QVERIFY(large.summary().startsWith("No matches in the data. Names and meanings"));
    QVERIFY(driver.trigger("find-all-names"));
    QCOMPARE(large.summary(), "1 match");
    QCOMPARE(driver.selectedPath(), "[0]");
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
