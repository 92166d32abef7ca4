#include "app/gui/find/matches_pane.h"
#include "app/gui/tree/item_tree.h"
#include "app/gui/tree/row_delegate.h"
#include "model/tree/tree_model.h"
#include "tests/app/gui/window_driver.h"
#include "tests/support/suite.h"

#include <QAbstractItemModelTester>
#include <QLabel>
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
    void findsCountsAndHighlightsAsTyped();
    void triesBareHexAsBytes();
};

namespace {

void findText(WindowDriver& driver, const QString& text)
{
    driver.press("Ctrl+F");
    driver.type(text);
    driver.press("Return");
}

QString findPosition(WindowDriver& driver)
{
    return driver.window().findChild<QLabel*>("find-position")->text();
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

void FindWindowTest::findsCountsAndHighlightsAsTyped()
{
    WindowDriver driver;
    const DocumentView& view = driver.openNotation("[\"pipe\", \"pump\", 1, {\"pump\": 2, 3: 32(\"a:pump\"), 4: 5}]");
    const MatchesPane& pane = MatchesPane::of(view);
    driver.press("Ctrl+F");
    driver.type("p");
    QTRY_COMPARE(findPosition(driver), "1 of 4");
    driver.type("um");
    QTRY_COMPARE(findPosition(driver), "1 of 3");
    QCOMPARE(driver.selectedPath(), "[1]");
    QVERIFY(!pane.isVisible());
    QString highlighted;
    for (const Route& route : std::vector<Route>{{}, {0}, {1}, {2}, {3}, {3, 1}, {3, 3}, {3, 5}}) {
        highlighted += view.tree().rowDelegate().isMatch(view.tree().treeModel().indexOf(route)) ? u'x' : u'-';
    }
    QCOMPARE(highlighted, "--x--xx-");
    QCOMPARE(pane.model().matchedBytesIn({0, 12}), (std::vector<ByteRange>{{6, 11}}));

    driver.press("Return");
    QCOMPARE(findPosition(driver), "1 of 3");
    driver.press("Return");
    QCOMPARE(findPosition(driver), "2 of 3");
    QVERIFY(driver.trigger("go-back"));
    QCOMPARE(driver.selectedPath(), "[1]");
    QVERIFY(driver.trigger("go-back"));
    QCOMPARE(driver.selectedPath(), ".");
    QCOMPARE(findPosition(driver), "3 matches");

    driver.press("Ctrl+F");
    driver.type("/[/");
    QTRY_COMPARE(findPosition(driver), "");
    QCOMPARE(driver.banners(), "");
}

void FindWindowTest::triesBareHexAsBytes()
{
    WindowDriver driver;
    const DocumentView& view = driver.openNotation("[\"face\", h'005427c1ff', h'face']");
    for (const char* const typed : {"5427c1", "54 27 C1", "0x5427c1"}) {
        findText(driver, typed);
        QCOMPARE(MatchesPane::of(view).model().summary(), "1 match for the bytes h'5427c1'");
        QCOMPARE(driver.selectedPath(), "[1]");
        QCOMPARE(view.selection().focus(), (ByteRange{8, 11}));
    }
    findText(driver, "face");
    QCOMPARE(findPosition(driver), "1 of 1");
    QCOMPARE(driver.selectedPath(), "[0]");
}

CBOR_TEST_SUITE(FindWindowTest)
#include "find_window_test.moc"
