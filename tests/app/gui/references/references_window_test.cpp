#include "app/gui/references/tables_pane.h"
#include "app/gui/tree/item_tree.h"
#include "codec/core/item/context.h"
#include "codec/references/resolver/codes.h"
#include "tests/app/gui/window_driver.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QAbstractItemModelTester>
#include <QTest>
#include <QTreeView>

using namespace cbor;
using namespace cbor::test;

class ReferencesWindowTest : public QObject {
    Q_OBJECT
private slots:
    void expandsReferences();
    void marksALoop();
    void editsOnlyThisPlace();
    void editsTheSharedEntry();
    void goesToTheDefinitionAndBack();
    void followsACycleWithoutLeavingTheExpandedView();
    void listsEntriesAndUses();
    void choosesALayout();
    void loadsADictionary();
    void packsAndUnpacksWithUndo();
    void refusesToUnpackABomb();
};

namespace {

const char* const sharedTwice = R"(113([["key", [1, 2], "spare"], [{simple(0): simple(1)}, simple(1), 128("s")]]))";

/// The rows of a list, with "|" between cells and "; " between rows.
QString listText(const QTreeView& list)
{
    QStringList rows;
    for (int row = 0; row < list.model()->rowCount(); ++row) {
        QStringList cells;
        for (int column = 0; column < list.model()->columnCount(); ++column) {
            cells.append(list.model()->index(row, column).data().toString());
        }
        rows.append(cells.join('|'));
    }
    return rows.join("; ");
}

} // namespace

void ReferencesWindowTest::expandsReferences()
{
    WindowDriver driver;
    driver.openNotation(sharedTwice);
    QVERIFY2(driver.statusLine().contains("packed-19, unpacks to 17 bytes"), qPrintable(driver.statusLine()));
    driver.goTo("[0].key[1]");
    QCOMPARE(driver.currentCell(1), "2");
    driver.goTo("[2]");
    QVERIFY(driver.currentCell(1).contains("\"keys\""));
    driver.press("Ctrl+C");
    QCOMPARE(WindowDriver::clipboard(), "\"keys\"");
    driver.press("Ctrl+E");
    driver.press("Ctrl+C");
    QCOMPARE(WindowDriver::clipboard(), "128(\"s\")");
}

void ReferencesWindowTest::marksALoop()
{
    WindowDriver driver;
    driver.openNotation("113([[[simple(1)], [simple(0)]], [simple(0), 7]])");
    driver.goTo("[0][0][0]");
    const QString tip = driver.view().tree().currentIndex().siblingAtColumn(1).data(Qt::ToolTipRole).toString();
    QVERIFY2(tip.contains("shared 0 → shared 1 → shared 0"), qPrintable(tip));
    QCOMPARE(driver.view().check().findings().count(Severity::Error), 1U);
    driver.goTo("[1]");
    driver.editValue("8");
    QCOMPARE(driver.notation(), "113([[[simple(1)], [simple(0)]], [simple(0), 8]])");
}

void ReferencesWindowTest::editsOnlyThisPlace()
{
    WindowDriver driver;
    driver.openNotation("113([[[1, 2]], [simple(0), simple(0)]])");
    driver.goTo("[1][0]");
    driver.answerNextQuestion("This Place");
    driver.editValue("5");
    QCOMPARE(driver.notation(), "113([[[1, 2]], [simple(0), [5, 2]]])");
    driver.press("Ctrl+Z");
    QCOMPARE(driver.notation(), "113([[[1, 2]], [simple(0), simple(0)]])");
}

void ReferencesWindowTest::editsTheSharedEntry()
{
    WindowDriver driver;
    driver.openNotation("113([[[1, 2]], [simple(0), simple(0)]])");
    driver.goTo("[1][0]");
    driver.answerNextQuestion("Shared Entry");
    driver.editValue("5");
    QVERIFY2(driver.lastQuestion().contains("2 places"), qPrintable(driver.lastQuestion()));
    QCOMPARE(driver.notation(), "113([[[5, 2]], [simple(0), simple(0)]])");
}

void ReferencesWindowTest::goesToTheDefinitionAndBack()
{
    WindowDriver driver;
    driver.openNotation(sharedTwice);
    driver.goTo("[1]");
    driver.press("F12");
    QVERIFY(!driver.document().readOptions().expand);
    QCOMPARE(driver.selectedPath(), "[0][1]");
    driver.goTo("[1][2]");
    driver.press("F12");
    QCOMPARE(driver.selectedPath(), "[0][0]");
    driver.press("Alt+Left");
    QCOMPARE(driver.selectedPath(), "[1][2]");
    driver.press("Alt+Left");
    QCOMPARE(driver.selectedPath(), "[0][1]");
    driver.press("Alt+Left");
    QVERIFY(driver.document().readOptions().expand);
    QCOMPARE(driver.selectedPath(), "[1]");
    driver.press("Alt+Left");
    QVERIFY(!driver.trigger("go-back"));
}

void ReferencesWindowTest::followsACycleWithoutLeavingTheExpandedView()
{
    WindowDriver driver;
    driver.openNotation("[0, 28([29(0)])]");
    driver.goTo("[1][0]");
    QCOMPARE(driver.view().selection().item().reference()->problem->code(), codes::sharingCycle);
    driver.press("F12");
    QVERIFY(driver.document().readOptions().expand);
    QCOMPARE(driver.selectedPath(), "[1]");
    QCOMPARE(driver.view().check().findings().count(Severity::Error), 0U);
}

void ReferencesWindowTest::listsEntriesAndUses()
{
    WindowDriver driver;
    const TablesPane& pane = TablesPane::of(driver.openNotation(sharedTwice));
    const QAbstractItemModelTester entryTester(pane.entries().model());
    const QAbstractItemModelTester useTester(pane.uses().model());
    driver.goTo("[1]");
    driver.press("Shift+F12");
    QVERIFY(pane.isVisible());
    QCOMPARE(listText(pane.entries()),
             R"(shared/prefix/suffix 0|2|0x0004|"key"; shared/prefix/suffix 1|2|0x0008|[1, 2]; )"
             R"(shared/prefix/suffix 2|unused|0x000b|"spare")");
    QCOMPARE(listText(pane.uses()), "0x0014|[0].key; 0x0015|[1]");
    driver.press("Home");
    driver.press("Return");
    QCOMPARE(driver.selectedPath(), "[0].key");

    driver.press("Ctrl+E");
    QCOMPARE(listText(pane.uses()), "0x0014|[1][0][simple(0)]; 0x0015|[1][1]");
    driver.goTo("[1][1]");
    driver.editValue("simple(2)");
    QCOMPARE(listText(pane.uses()), "");
    QVERIFY(!listText(pane.entries()).contains("unused"));
}

void ReferencesWindowTest::choosesALayout()
{
    WindowDriver driver;
    driver.openNotation(R"(1113([[], [[9], 1, 2, 3, 4, 5, 6, 7, "p"], 6([0, "x"])]))");
    QCOMPARE(driver.view().check().findings().count(Severity::Warning), 1U);
    QCOMPARE(driver.document().top().kind(), Kind::TextString);
    QVERIFY(driver.trigger("packed-14"));
    QCOMPARE(driver.view().check().findings().count(Severity::Warning), 0U);
    QCOMPARE(driver.document().top().count(), 3U);
    QVERIFY(driver.statusLine().contains("packed-14"));
}

void ReferencesWindowTest::loadsADictionary()
{
    WindowDriver driver;
    driver.openNotation("[simple(0)]");
    writeFile(driver.path("bad.cbor"), fromNotation("1"));
    driver.chooseNextFile(driver.path("bad.cbor"));
    QVERIFY(driver.trigger("load-dictionary"));
    QVERIFY2(driver.banners().contains("[shared, arguments]"), qPrintable(driver.banners()));

    writeFile(driver.path("words.cbor"), fromNotation(R"([["word"], []])"));
    driver.chooseNextFile(driver.path("words.cbor"));
    QVERIFY(driver.trigger("load-dictionary"));
    driver.goTo("[0]");
    QVERIFY(driver.currentCell(1).contains("\"word\""));
    driver.press("F12");
    QCOMPARE(listText(TablesPane::of(driver.view()).entries()), "shared 0|1|dictionary|\"word\"");
    QVERIFY(driver.trigger("remove-dictionary"));
    QVERIFY(driver.currentCell(1).contains("simple(0)"));
}

void ReferencesWindowTest::packsAndUnpacksWithUndo()
{
    const QString plain = R"(["repeated", "repeated", "repeated"])";
    WindowDriver driver;
    driver.openNotation(plain);
    driver.goTo("[2]");
    QVERIFY(!driver.trigger("unpack"));
    QVERIFY(driver.trigger("pack-05"));
    const QString packed = R"(51([["repeated"], [], [], [simple(0), simple(0), simple(0)]]))";
    QCOMPARE(driver.notation(), packed);
    QCOMPARE(driver.selectedPath(), "[2]");
    QVERIFY(driver.trigger("pack"));
    QVERIFY(driver.banners().contains("unpack it first"));
    QVERIFY(driver.trigger("unpack"));
    QCOMPARE(driver.notation(), plain);
    driver.press("Ctrl+Z");
    QCOMPARE(driver.notation(), packed);
    driver.press("Ctrl+Z");
    QVERIFY(!driver.document().isModified());
}

void ReferencesWindowTest::refusesToUnpackABomb()
{
    QStringList values{"28(0)"};
    for (int level = 0; level < 60; ++level) {
        values.append(QString("28([29(%1), 29(%1)])").arg(level));
    }
    WindowDriver driver;
    driver.openNotation("[" + values.join(", ") + "]");
    driver.goTo("[60]" + QString("[1]").repeated(60));
    QCOMPARE(driver.view().selection().item().kind(), Kind::Unsigned);
    QVERIFY(driver.trigger("unpack"));
    QVERIFY2(driver.banners().contains("4,611,686,018,427,387,843 bytes"), qPrintable(driver.banners()));
    QVERIFY(!driver.document().isModified());
}

CBOR_TEST_SUITE(ReferencesWindowTest)
#include "references_window_test.moc"
