#include "app/gui/tree/item_tree.h"
#include "tests/app/gui/table/table_driver.h"
#include "tests/support/suite.h"

#include <QTest>

#include <random>

using namespace cbor;
using namespace cbor::test;

class TableEditTest : public QObject {
    Q_OBJECT

private slots:
    void editKeepsTheViewAndUndoes();
    void entryDoesNotOutliveItsTable();
    void pasteIsOneStep();
    void refusalsAndRoundingAreShown();
    void refusedEntryStaysOpen_data();
    void refusedEntryStaysOpen();
    void leavingTheEditorTakesItsText();
    void datesTakeTheirNaturalForm();
    void recordCellsTakeTextAndNotation();
    void sharedBytesChangeInOnePlace();
    void compressedImagesAreReadOnly();
    void deleteLeavesTheArray();
    void randomWorkKeepsGridAndBytesInStep();
};

void TableEditTest::editKeepsTheViewAndUndoes()
{
    TableDriver driver;
    driver.openTable("[1040([[2, 2], 69(h'0100020003000400')]), 7_1]", "[0]");
    const QString before = driver.hex();
    driver.run("tableTranspose");
    driver.press("Right");
    driver.press("F2");
    driver.type("513");
    driver.press("Return");
    QCOMPARE(driver.notation(), "[1040([[2, 2], 69(h'0100010203000400')]), 7_1]");
    QCOMPARE(driver.cells(), "1 513 / 3 4");
    QVERIFY(driver.messages().contains("max 513"));
    driver.press("Down");
    driver.type("9");
    driver.press("Return");
    QCOMPARE(driver.cells(), "1 513 / 3 9");
    driver.press("Ctrl+Z");
    driver.press("Ctrl+Z");
    QCOMPARE(driver.hex(), before);
    QCOMPARE(driver.cells(), "1 2 / 3 4");
}

void TableEditTest::entryDoesNotOutliveItsTable()
{
    TableDriver driver;
    driver.openTable("64(h'0102')");
    driver.type("5");
    driver.press("Return");
    driver.type("9");
    driver.document().undo();
    driver.grid().finishEdit();
    driver.settle();
    QCOMPARE(driver.notation(), "64(h'0102')");
}

void TableEditTest::pasteIsOneStep()
{
    TableDriver driver;
    driver.openTable("40([[2, 3], 72(h'000000000000')])");
    driver.press("Right");
    driver.paste("1\t-2\r\n3\t4\r\n");
    QCOMPARE(driver.notation(), "40([[2, 3], 72(h'0001fe000304')])");
    QCOMPARE(driver.grid().selectedBlock(), (CellBlock{{0, 1}, 2, 2}));
    QCOMPARE(driver.document().history().count(), 1);
    driver.press("Ctrl+Z");
    QCOMPARE(driver.cells(), "0 0 0 / 0 0 0");
}

void TableEditTest::refusalsAndRoundingAreShown()
{
    TableDriver driver;
    driver.openTable("80(h'0000')");
    driver.paste("70000");
    QVERIFY(driver.messages().contains("70000 is out of range: float16 holds -65504 to 65504"));
    QVERIFY(!driver.document().isModified());
    driver.type("0.1");
    driver.press("Return");
    QCOMPARE(driver.notation(), "80(h'2e66')");
    QVERIFY(driver.messages().contains("0.1 was rounded to 0.0999755859375, the nearest float16"));
}

void TableEditTest::refusedEntryStaysOpen_data()
{
    QTest::addColumn<QString>("notation");
    QTest::addColumn<QString>("entry");
    QTest::addColumn<QString>("reason");
    QTest::newRow("typed") << "64(h'0102')" << "256" << "256 is out of range: uint8 holds 0 to 255.";
    QTest::newRow("records") << "[{1: 1}, {1: 2}]" << "[5" << "the text ends before the ']'";
    QTest::newRow("among references") << "113([[2], [1, simple(0)]])" << "x" << "unknown word 'x'";
}

void TableEditTest::refusedEntryStaysOpen()
{
    QFETCH(QString, notation);
    QFETCH(QString, entry);
    QFETCH(QString, reason);
    TableDriver driver;
    driver.openTable(notation);
    driver.type(entry);
    for (const char* leave : {"Return", "Down", "Ctrl+S"}) {
        driver.press(leave);
        QVERIFY2(driver.editor() != nullptr && driver.editor()->hasFocus(), leave);
        QCOMPARE(driver.editor()->text(), entry);
        QVERIFY2(driver.messages().contains(reason), qPrintable(driver.messages()));
    }
    QVERIFY(!driver.document().isModified());
    driver.press("Ctrl+A");
    driver.type("7");
    driver.press("Return");
    QCOMPARE(driver.cells(), "7 / 2");
    QVERIFY(driver.editor() == nullptr && driver.grid().hasFocus());

    driver.type(entry);
    driver.press("Escape");
    QVERIFY(driver.editor() == nullptr && driver.grid().hasFocus());
    QCOMPARE(driver.cells(), "7 / 2");
}

void TableEditTest::leavingTheEditorTakesItsText()
{
    TableDriver driver;
    driver.openTable("{1: 64(h'010203'), 2: 0}", "[1]");
    driver.type("7");
    driver.press("Down");
    driver.type("8");
    CellGrid& grid = driver.grid();
    QTest::mouseClick(grid.viewport(), Qt::LeftButton, {}, grid.visualRect(grid.model()->index(2, 0)).center());
    driver.type("9");
    ItemTree& tree = driver.view().tree();
    QTest::mouseClick(tree.viewport(), Qt::LeftButton, {},
                      tree.visualRect(tree.indexBelow(tree.currentIndex())).center());
    driver.settle();
    QCOMPARE(driver.notation(), "{1: 64(h'070809'), 2: 0}");
    QCOMPARE(driver.selectedPath(), "[2]");
}

void TableEditTest::datesTakeTheirNaturalForm()
{
    TableDriver driver;
    driver.openTable("[{1: 1(0)}]");
    driver.editValue("1970-01-02T00:00:00Z");
    QCOMPARE(driver.notation(), "[{1: 1(86400)}]");
    driver.editValue("null");
    QVERIFY2(driver.messages().contains("also removes a tag"), qPrintable(driver.messages()));
}

void TableEditTest::recordCellsTakeTextAndNotation()
{
    TableDriver driver;
    driver.openTable(R"([{"name": "=a", "at": 1}, {"name": "two\nlines", "at": 2}])");
    driver.press("Ctrl+C");
    QCOMPARE(driver.clipboard(), "'=a");
    driver.editValue("b c");
    driver.press("Right");
    driver.editValue("[1, 2]");
    QCOMPARE(driver.cells(), "b c [1, 2] / two\\nlines 2");
    driver.press("Down");
    driver.press("Left");
    driver.press("F2");
    QCOMPARE(driver.editor()->text(), "\"two\\nlines\"");
    driver.type("\"a\\tb\"");
    driver.press("Return");
    QCOMPARE(driver.notation(), "[{\"name\": \"b c\", \"at\": [1, 2]}, {\"name\": \"a\\tb\", \"at\": 2}]");
}

void TableEditTest::sharedBytesChangeInOnePlace()
{
    TableDriver driver;
    driver.openTable("113([[h'0102'], [64(simple(0)), 64(simple(0))]])", "[1]");
    driver.answerNextQuestion("Only");
    driver.editValue("9");
    QTRY_COMPARE(driver.cells(), "9 / 2");
    driver.goTo("[0]");
    QCOMPARE(driver.cells(), "1 / 2");
}

void TableEditTest::compressedImagesAreReadOnly()
{
    TableDriver driver;
    driver.openTable("64(56500([\"lz4\", 0, h'0000000000000001 00000001 0000000107']))");
    QCOMPARE(driver.cells(), "7");
    QVERIFY(driver.cellValue().endsWith("read-only"));
    driver.editValue("1");
    QVERIFY(driver.messages().contains("This array is read-only: the data is compressed with lz4."));
    driver.paste("1");
    QVERIFY(!driver.document().isModified());
}

void TableEditTest::deleteLeavesTheArray()
{
    TableDriver driver;
    driver.openTable("[64(h'01')]", "[0]");
    driver.press("Del");
    QVERIFY(!driver.document().isModified());
}

void TableEditTest::randomWorkKeepsGridAndBytesInStep()
{
    TableDriver driver;
    driver.openTable(
        "[1040([[2, 3, 2], 72((_ h'0102030405', h'060708090a0b0c'))]), [{1: 2}, {3: [4]}], h'', [[1, 2], [3, 4]],"
        " 83(h'7ffeffffffffffffffffffffffffffff 00000000000000000000000000000000'), 40([[0], 1]), [1.5, NaN]]");
    const QString before = driver.hex();
    const QStringList keys{"Down",   "Up",     "Left",   "Right", "Shift+Down", "Ctrl+End", "Ctrl+A",
                           "Ctrl+C", "Ctrl+V", "Ctrl+Z", "Alt+1", "Alt+2",      "Alt+3"};
    const QStringList actions{"tableTranspose", "tableHex", "tableLog", "tableClip"};
    std::mt19937 random(40);
    const auto pick = [&random](const QStringList& list) {
        return list.at(static_cast<int>(random() % 1000) % list.size());
    };
    TableSession& session = driver.pane().session();
    for (int step = 0; step < 250; ++step) {
        switch (random() % 8) {
        case 0:
            driver.view().selection().select({random() % 7}, this);
            driver.press("Ctrl+T");
            break;
        case 1: {
            const Offset offset = random() % driver.document().bytes().size();
            driver.view().selection().selectBytes({offset, offset + 1}, this);
            break;
        }
        case 2:
            driver.run(pick(actions));
            break;
        case 3:
            driver.paste(QString::number(random() % 200));
            break;
        default:
            driver.press(pick(keys));
        }
        driver.settle();
        if (!session.plane().empty()) {
            QCOMPARE(driver.part<TableModel>().plane(), session.plane());
            QCOMPARE(driver.part<TableModel>().positionOf(driver.grid().currentIndex()), session.currentCell());
        }
    }
    QVERIFY(driver.document().source()->isWellFormed());
    while (driver.document().history().canUndo()) {
        driver.document().undo();
    }
    QCOMPARE(driver.hex(), before);
}

CBOR_TEST_SUITE(TableEditTest)
#include "table_edit_test.moc"
