#include "app/gui/find/matches_pane.h"
#include "app/gui/query/error_underline.h"
#include "app/gui/query/key_completer.h"
#include "app/gui/table/table_pane.h"
#include "tests/app/gui/window_driver.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QAbstractItemModelTester>
#include <QAbstractItemView>
#include <QLineEdit>
#include <QPushButton>
#include <QTabWidget>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

class QueryWindowTest : public QObject {
    Q_OBJECT
private slots:
    void listsMatchesInTheOrderOfTheQuery();
    void underlinesErrors();
    void completesKeys();
    void canBeStopped();
    void findsItemsLikeThis_data();
    void findsItemsLikeThis();
    void setsAndRemovesAllInOneStep();
    void replacesInOneStep_data();
    void replacesInOneStep();
    void changesNothingIfAReplacementDoesNotFit();
    void opensMatchesAsDocumentAndTable();
};

namespace {

const char* const queriedLog =
    "[_ {\"id\": 1_1, \"level\": \"error\", \"at\": 1(5)}, {\"id\": 2, \"level\": \"info\"}, "
    "{\"id\": 3, \"level\": \"error\", \"unit price\": 1.5_3}]";

const MatchesModel& listedMatches(WindowDriver& driver)
{
    return MatchesPane::of(driver.view()).model();
}

QString listedPaths(WindowDriver& driver)
{
    QStringList paths;
    for (int row = 0; row < listedMatches(driver).rowCount(); ++row) {
        paths.append(listedMatches(driver).index(row, MatchesModel::PathColumn).data().toString());
    }
    return paths.join(u' ');
}

QString pathBarText(WindowDriver& driver)
{
    return driver.window().findChild<QLineEdit*>("path-bar")->text();
}

void clickMatchesButton(WindowDriver& driver, const char* name)
{
    QTest::mouseClick(driver.view().findChild<QPushButton*>(name), Qt::LeftButton);
    driver.settle();
}

void replaceAllBy(WindowDriver& driver, const QString& text)
{
    driver.press("Ctrl+H");
    driver.type(text);
    driver.press("Return");
}

} // namespace

void QueryWindowTest::listsMatchesInTheOrderOfTheQuery()
{
    WindowDriver driver;
    driver.openNotation(queriedLog);
    const MatchesModel& model = listedMatches(driver);
    const QAbstractItemModelTester tester(&MatchesPane::of(driver.view()).model(),
                                          QAbstractItemModelTester::FailureReportingMode::QtTest);
    driver.goTo("$[::-1][?@ == 'error']");
    QVERIFY(MatchesPane::of(driver.view()).isVisible());
    QCOMPARE(listedPaths(driver), "[2].level [0].level");
    QCOMPARE(driver.selectedPath(), "[2].level");
    QVERIFY(model.hasMatchInRow({0, 3}) && model.hasMatchInRow({2, 3}) && !model.hasMatchInRow({1, 3}));
    driver.press("F3");
    QCOMPARE(driver.selectedPath(), "[0].level");

    driver.goTo("[1].level");
    driver.editValue("error");
    QCOMPARE(model.summary(), "3 matches");
    driver.press("Ctrl+Shift+F");
    QCOMPARE(pathBarText(driver), "$[::-1][?@ == 'error']");
}

void QueryWindowTest::underlinesErrors()
{
    WindowDriver driver;
    driver.openNotation(queriedLog);
    const auto* underline = driver.window().findChild<ErrorUnderline*>();
    driver.press("Ctrl+G");
    driver.type("$[?@['id'] == ");
    QVERIFY(!underline->isVisible());
    driver.type("one]");
    QCOMPARE(underline->markedText(), "one");
    driver.press("Return");
    QVERIFY2(driver.banners().contains("character 15"), qPrintable(driver.banners()));
    driver.goTo("$[0]");
    QVERIFY(!underline->isVisible());
    QCOMPARE(driver.banners(), "");
}

void QueryWindowTest::completesKeys()
{
    WindowDriver driver;
    driver.openNotation(queriedLog);
    const auto* completer = driver.window().findChild<KeyCompleter*>();
    driver.press("Ctrl+G");
    driver.type("$[?@.");
    driver.settle();
    QVERIFY(completer->popup()->isVisible());
    QCOMPARE(completer->model()->rowCount(), 4);
    driver.type("u");
    QTest::keyClick(completer->popup(), Qt::Key_Tab);
    QCOMPARE(pathBarText(driver), "$[?@[\"unit price\"]");
    driver.type("].");
    driver.settle();
    QTest::keyClick(completer->popup(), Qt::Key_Down);
    QTest::keyClick(completer->popup(), Qt::Key_Down);
    QTest::keyClick(completer->popup(), Qt::Key_Return);
    QCOMPARE(pathBarText(driver), "$[?@[\"unit price\"]].level");
    QVERIFY(!completer->popup()->isVisible());
    driver.press("Return");
    QCOMPARE(listedPaths(driver), "[2].level");
}

void QueryWindowTest::canBeStopped()
{
    WindowDriver driver;
    // The padding buys the query a budget that outlasts the test.
    ByteVector bytes = fromNotation(QString(13, u'[') + QString(13, u']'));
    appendString(bytes, MajorType::ByteString, ByteVector(8'000'000));
    driver.open(bytes);
    driver.press("Ctrl+G");
    driver.type("$" + QStringLiteral("[0,0,0,0,0,0,0,0]").repeated(12) + "[7]");
    driver.pressWithoutWaiting("Return");
    QVERIFY(listedMatches(driver).isSearching());
    clickMatchesButton(driver, "matches-stop");
    QTRY_COMPARE(listedMatches(driver).summary(), "No matches; the search was stopped");
}

void QueryWindowTest::findsItemsLikeThis_data()
{
    QTest::addColumn<QString>("data");
    QTest::addColumn<QString>("path");
    QTest::addColumn<QString>("query");
    QTest::addColumn<QString>("paths");
    QTest::newRow("value") << queriedLog << "[2].level" << "$[?@.level == \"error\"].level" << "[0].level [2].level";
    QTest::newRow("record in an array") << "{4: [[\"a\", [1]], [\"b\", [2]]]}" << "[4][1][1]" << "$[4][*][1]"
                                        << "[4][0][1] [4][1][1]";
    QTest::newRow("no list") << "{\"a\": 7_1, \"b\": {\"c\": 7}}" << ".a" << "$..[?@ == 7]" << ".a .b.c";
}

void QueryWindowTest::findsItemsLikeThis()
{
    QFETCH(QString, data);
    QFETCH(QString, path);
    WindowDriver driver;
    driver.openNotation(data);
    driver.goTo(path);
    QVERIFY(driver.trigger("find-like"));
    QTEST(pathBarText(driver), "query");
    QTEST(listedPaths(driver), "paths");
    QCOMPARE(driver.selectedPath(), path);
}

void QueryWindowTest::setsAndRemovesAllInOneStep()
{
    WindowDriver driver;
    driver.openNotation(queriedLog);
    const QString before = driver.notation();
    driver.goTo("$[?@.level == 'error'].id");
    replaceAllBy(driver, "9");
    const QString set = QString(before).replace("1_1", "9_1").replace(": 3", ": 9");
    QCOMPARE(driver.notation(), set);

    driver.goTo("$[?@.id == 9]");
    clickMatchesButton(driver, "matches-remove");
    QCOMPARE(driver.notation(), "[_ {\"id\": 2, \"level\": \"info\"}]");
    QCOMPARE(listedMatches(driver).summary(), "No matches");
    driver.press("Ctrl+Z");
    QCOMPARE(driver.notation(), set);
    driver.press("Ctrl+Z");
    QCOMPARE(driver.notation(), before);
    QVERIFY(!driver.document().isModified());
}

void QueryWindowTest::replacesInOneStep_data()
{
    QTest::addColumn<QString>("data");
    QTest::addColumn<QString>("search");
    QTest::addColumn<QString>("replacement");
    QTest::addColumn<QString>("expected");
    QTest::newRow("text") << "{\"pump\": \"Pump, pump\"_1, 1: 24(<<[\"a pump\", 1_2]>>)}" << "pump" << "valve"
                          << "{\"valve\": \"valve, valve\"_1, 1: 24(<<[\"a valve\", 1_2]>>)}";
    QTest::newRow("number") << "[42_1, 42.0, \"no 42\"]" << "42" << "7" << "[7_1, 7, \"no 7\"]";
    QTest::newRow("expression") << "[\"ab-12\", \"c\"]" << "/(\\w+)-(\\d+)/" << "\\2:\\1" << "[\"12:ab\", \"c\"]";
    QTest::newRow("bytes") << "[h'00c0ff00', 49407]" << "h'c0ff'" << "h'01'" << "[h'000100', 49407]";
    QTest::newRow("references") << "[28(\"pump\"), 29(0)]" << "um" << "o" << "[28(\"pop\"), \"pop\"]";
}

void QueryWindowTest::replacesInOneStep()
{
    QFETCH(QString, data);
    QFETCH(QString, search);
    QFETCH(QString, replacement);
    QFETCH(QString, expected);
    WindowDriver driver;
    driver.openNotation(data);
    driver.press("Ctrl+H");
    driver.type(search);
    driver.press("Return");
    replaceAllBy(driver, replacement);
    QCOMPARE(driver.hex(), toHex(fromNotation(expected)));
    driver.press("Ctrl+Z");
    QCOMPARE(driver.hex(), toHex(fromNotation(data)));
}

void QueryWindowTest::changesNothingIfAReplacementDoesNotFit()
{
    WindowDriver driver;
    driver.openNotation("[\"42\", 42]");
    driver.press("Ctrl+F");
    driver.type("42");
    driver.press("Return");
    replaceAllBy(driver, "many");
    QVERIFY2(driver.banners().contains("notation"), qPrintable(driver.banners()));
    QVERIFY(!driver.document().isModified());
}

void QueryWindowTest::opensMatchesAsDocumentAndTable()
{
    WindowDriver driver;
    DocumentView& original = driver.openNotation(queriedLog);
    driver.goTo("$[*].id");
    clickMatchesButton(driver, "matches-open");
    QCOMPARE(driver.hex(), "1900010203");

    driver.workbench().tabs().setCurrentWidget(&original);
    driver.goTo("$[1]");
    clickMatchesButton(driver, "matches-table");
    QCOMPARE(driver.notation(), "[{\"id\": 2, \"level\": \"info\"}]");
    QVERIFY(driver.view().findChild<TablePane*>()->isVisible());
}

CBOR_TEST_SUITE(QueryWindowTest)
#include "query_window_test.moc"
