#include "app/gui/tree/item_tree.h"
#include "model/tree/tree_model.h"
#include "tests/app/gui/window_driver.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

/// Selecting several rows, and what can be done with them.
class SeveralRowsTest : public QObject {
    Q_OBJECT

private slots:
    void selectsByKeys_data();
    void selectsByKeys();
    void selectsByMouse();
    void cutsAndPastesEntries();
    void copiesAndExportsInAContainer();
    void removesThroughReferences_data();
    void removesThroughReferences();
    void spansTheGroupsOfAHugeArray();
};

namespace {

void clickRow(WindowDriver& driver, const Route& route, Qt::KeyboardModifiers modifiers = {},
              Qt::MouseButton button = Qt::LeftButton)
{
    const ItemTree& tree = driver.view().tree();
    const QModelIndex cell = tree.treeModel().indexOf(route).siblingAtColumn(TreeModel::ValueColumn);
    QTest::mouseClick(tree.viewport(), button, modifiers, tree.visualRect(cell).center());
}

QString copied(WindowDriver& driver)
{
    driver.press("Ctrl+C");
    return WindowDriver::clipboard();
}

qsizetype markedRows(WindowDriver& driver)
{
    return driver.view().tree().selectionModel()->selectedRows().size();
}

} // namespace

void SeveralRowsTest::selectsByKeys_data()
{
    QTest::addColumn<QString>("keys");
    QTest::addColumn<QString>("selected");
    QTest::addColumn<qsizetype>("rows");
    const auto row = [](const char* keys, const char* selected, qsizetype rows) {
        QTest::newRow(keys) << keys << selected << rows;
    };
    row("Shift+Down Shift+Down", "1, [2], 3", 3);
    row("Shift+Down Shift+Up Shift+Up Shift+Up", "0, 1", 2);
    row("Shift+End", "1, [2], 3, 4", 4);
    row("Shift+PgDown Shift+Home", "0, 1", 2);
    row("Ctrl+Down Ctrl+Down Ctrl+Space", "1, 3", 2);
    row("Ctrl+A Ctrl+Space", "0, [2], 3, 4", 4);
    row("Ctrl+A Esc", "1", 1);
    row("Ctrl+A Up", "0", 1);
    row("Home Ctrl+A", "0, 1, [2], 3, 4", 5);
}

void SeveralRowsTest::selectsByKeys()
{
    QFETCH(const QString, keys);
    WindowDriver driver;
    driver.openNotation("[0, 1, [2], 3, 4]");
    driver.goTo("[1]");
    for (const QString& key : keys.split(u' ')) {
        driver.press(key);
    }
    QTEST(copied(driver), "selected");
    QTEST(markedRows(driver), "rows");
}

void SeveralRowsTest::selectsByMouse()
{
    WindowDriver driver;
    driver.openNotation("[0, 1, [2, 5], 3, 4]");
    clickRow(driver, {0});
    clickRow(driver, {2, 0}, Qt::ShiftModifier);
    QCOMPARE(copied(driver), "0, 1, [2, 5]");
    clickRow(driver, {4}, Qt::ControlModifier);
    clickRow(driver, {1}, Qt::ControlModifier);
    clickRow(driver, {4}, {}, Qt::RightButton);
    QCOMPARE(markedRows(driver), 3);
    driver.press("Del");
    QCOMPARE(driver.notation(), "[1, 3]");
    QCOMPARE(markedRows(driver), 1);
    driver.press("Ctrl+Z");
    QCOMPARE(driver.notation(), "[0, 1, [2, 5], 3, 4]");
    driver.press("Ctrl+A");
    clickRow(driver, {3});
    QCOMPARE(copied(driver), "3");
}

void SeveralRowsTest::cutsAndPastesEntries()
{
    WindowDriver driver;
    driver.openNotation(R"(24(<<{"a": 1_1, "b": 2, "c": 3}>>))");
    driver.goTo(".a");
    driver.press("Shift+Down");
    driver.press("Ctrl+X");
    QCOMPARE(WindowDriver::clipboard(), R"("a": 1_1, "b": 2)");
    QCOMPARE(driver.hex(), plainHex("d818 44 a1 6163 03"));
    driver.press("Ctrl+V");
    QCOMPARE(driver.hex(), plainHex("d818 4c a3 6163 03 6161 190001 6162 02"));
}

void SeveralRowsTest::copiesAndExportsInAContainer()
{
    WindowDriver driver;
    driver.openNotation("18([<<{1: -7}>>, {}, <<{2: \"a\"}>>, h'00'])");
    driver.goTo(".payload");
    driver.press("Shift+Down");
    QCOMPARE(copied(driver), "<<{/ sub / 2: \"a\"}>>, h'00'");
    QVERIFY(driver.trigger("copy-hex"));
    QCOMPARE(WindowDriver::clipboard(), "8244a10261614100");
    driver.chooseNextFile(driver.path("two.cbor"));
    QVERIFY(driver.trigger("export-cbor"));
    QCOMPARE(toHex(readFile(driver.path("two.cbor"))), "8244a10261614100");
}

void SeveralRowsTest::removesThroughReferences_data()
{
    QTest::addColumn<QString>("before");
    QTest::addColumn<QString>("first");
    QTest::addColumn<QString>("answer");
    QTest::addColumn<QString>("expanded");
    QTest::newRow("string references") << R"(256([["abc", 1, "def"], 25(0), 25(1)]))" << "[0][0]" << ""
                                       << R"([[1], "abc", "def"])";
    const QString packed = R"(113([[["abc", 1, simple(1)], "def"], [simple(0), simple(0)]]))";
    QTest::newRow("this place") << packed << "[0][0]" << "This Place" << R"([[1], ["abc", 1, "def"]])";
    QTest::newRow("shared entry") << packed << "[0][0]" << "Shared Entry" << "[[1], [1]]";
}

void SeveralRowsTest::removesThroughReferences()
{
    QFETCH(const QString, before);
    QFETCH(const QString, first);
    QFETCH(const QString, answer);
    WindowDriver driver;
    driver.openNotation(before);
    driver.goTo(first);
    for (const char* key : {"Ctrl+Down", "Ctrl+Down", "Ctrl+Space"}) {
        driver.press(key);
    }
    if (!answer.isEmpty()) {
        driver.answerNextQuestion(QString(answer).section(u' ', -1));
    }
    driver.press("Ctrl+X");
    QCOMPARE(WindowDriver::clipboard(), R"("abc", "def")");
    driver.press("Home");
    QTEST(copied(driver), "expanded");
    driver.press("Ctrl+Z");
    QCOMPARE(driver.notation(), before);
}

void SeveralRowsTest::spansTheGroupsOfAHugeArray()
{
    constexpr std::uint64_t count = 1'000'000;
    ByteVector bytes = encodeHead(shortestHead(MajorType::Array, count));
    for (std::uint64_t index = 0; index < count; ++index) {
        bytes.push_back(static_cast<Byte>(index % 10));
    }
    WindowDriver driver;
    driver.open(bytes);
    driver.goTo("[1000]");
    driver.press("Shift+Up");
    QCOMPARE(copied(driver), "9, 0");
    driver.goTo("[500002]");
    driver.press("Shift+End");
    QCOMPARE(driver.view().selection().members()->count(), 499'998U);
    driver.press("Del");
    QCOMPARE(driver.document().top().count(), 500'002U);
    driver.goTo("[3]");
    driver.press("Ctrl+A");
    driver.press("Ctrl+Space");
    driver.press("Del");
    QCOMPARE(driver.notation(), "[3]");
}

CBOR_TEST_SUITE(SeveralRowsTest)
#include "several_rows_test.moc"
