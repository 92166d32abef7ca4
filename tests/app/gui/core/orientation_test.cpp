#include "app/gui/document/findings_pane.h"
#include "app/gui/hex/hex_view.h"
#include "app/gui/tree/item_tree.h"
#include "app/gui/tree/row_delegate.h"
#include "app/gui/widgets/banners.h"
#include "app/gui/widgets/breadcrumbs.h"
#include "model/document/unsaved_bytes.h"
#include "model/tree/tree_model.h"
#include "tests/app/gui/window_driver.h"
#include "tests/support/suite.h"

#include <QAbstractButton>
#include <QAccessible>
#include <QApplication>
#include <QLabel>
#include <QLineEdit>
#include <QMouseEvent>
#include <QScrollBar>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

/// How the window tells users where they are.
class OrientationTest : public QObject {
    Q_OBJECT
private slots:
    void pathBarShowsNames();
    void pathBarAvoidsANameThatLeadsElsewhere();
    void backAndForwardCoverEveryJump();
    void backFollowsItsItemThroughEdits();
    void followsAPackedReferenceByMouse();
    void storedViewNamesTablesAndTargets();
    void treeKeepsTheKeysAfterAnEditThroughAReference();
    void hoveringMarksTheOtherPane();
    void hexViewTellsItsPosition();
    void marksUnsavedBytesThroughUndoAndSave();
    void columnsGiveWayAndCanBeChosen();
    void findingsAndBannersLeaveTheRowsInPlace();
    void statusLineMentionsABrokenSignature();
};

namespace {

const char* const claimsUnderSignature = "18([<<{1: -7}>>, {}, <<{1: \"a\", 2: \"b\", 4: 1444064944}>>, h'00'])";
const char* const packedUrls =
    "1113([[\"unit\", [1, 2]], [\"coap://\", [simple(0)]], [simple(1), 128(\"air\"), {simple(0): 0}]])";

void hoverAt(QWidget* viewport, QPoint point)
{
    QMouseEvent move(QEvent::MouseMove, point, viewport->mapToGlobal(point), Qt::NoButton, {}, {});
    QApplication::sendEvent(viewport, &move);
}

QString unsavedRanges(const DocumentView& view)
{
    QStringList ranges;
    for (const ByteRange range : view.unsavedBytes().near(view.document().source()->range())) {
        ranges.append(QString("%1-%2").arg(range.begin).arg(range.end));
    }
    return ranges.join(u' ');
}

} // namespace

void OrientationTest::pathBarShowsNames()
{
    WindowDriver driver;
    const DocumentView& view = driver.openNotation(claimsUnderSignature);
    const auto* bar = driver.window().findChild<QLineEdit*>("path-bar");
    auto* crumbs = bar->findChild<Breadcrumbs*>();
    driver.goTo("[2][4]");
    QCOMPARE(crumbs->names().join(u' '), "(top) payload exp");
    driver.press("Ctrl+G");
    QVERIFY(!crumbs->isVisible());
    QCOMPARE(bar->selectedText(), ".payload.exp");
    driver.press("Return");
    QCOMPARE(driver.selectedPath(), "[2][4]");
    QTRY_VERIFY(crumbs->isVisible());

    QTest::mouseClick(crumbs, Qt::LeftButton, {}, crumbs->rectOf(1).center());
    QCOMPARE(driver.selectedPath(), "[2]");
    QVERIFY(view.tree().hasFocus());
    driver.press("Alt+Left");
    QCOMPARE(driver.selectedPath(), "[2][4]");
    QTest::mouseClick(crumbs, Qt::LeftButton, {}, crumbs->rect().center() + QPoint(crumbs->width() / 3, 0));
    QVERIFY(bar->hasFocus());
}

void OrientationTest::pathBarAvoidsANameThatLeadsElsewhere()
{
    WindowDriver driver;
    driver.openNotation("18([<<{1: -7}>>, {}, <<{1: \"a\", 2: \"b\", 4: 1444064944, \"exp\": 0}>>, h'00'])");
    driver.goTo("[2][4]");
    QTRY_COMPARE(driver.window().findChild<QLineEdit*>("path-bar")->text(), ".payload[4]");
}

void OrientationTest::backAndForwardCoverEveryJump()
{
    WindowDriver driver;
    const DocumentView& view = driver.openNotation("[1, 2, \"pump\", {0: 0, 0: 1}]");
    QVERIFY(!driver.trigger("go-back"));
    driver.goTo("[0]");
    QTest::mouseClick(view.hex().viewport(), Qt::LeftButton, {}, view.hex().cellRect(2).center());
    driver.press("Ctrl+F");
    driver.type("pump");
    driver.press("Return");
    driver.press("F8");
    driver.press("Ctrl+1");
    QStringList visited{driver.selectedPath()};
    for (const char* const keys : {"Alt+Left", "Alt+Left", "Alt+Left", "Alt+Left", "Alt+Right"}) {
        driver.press(keys);
        visited.append(driver.selectedPath());
    }
    for (const Qt::MouseButton button : {Qt::ForwardButton, Qt::ForwardButton, Qt::BackButton}) {
        QTest::mouseClick(view.hex().viewport(), button);
        visited.append(driver.selectedPath());
    }
    QCOMPARE(visited.join(u' '), "[3][0] [2] [1] [0] . [0] [1] [2] [1]");
    driver.goTo("[3]");
    QVERIFY(!driver.trigger("go-forward"));
}

void OrientationTest::backFollowsItsItemThroughEdits()
{
    WindowDriver driver;
    driver.openNotation("[10, 11, 12]");
    driver.goTo("[1]");
    driver.goTo("[0]");
    driver.press("Del");
    driver.goTo("[1]");
    driver.press("Alt+Left");
    QCOMPARE(driver.currentCell(TreeModel::ValueColumn), "11");
    driver.press("Alt+Left");
    QCOMPARE(driver.selectedPath(), ".");
}

void OrientationTest::followsAPackedReferenceByMouse()
{
    WindowDriver driver;
    const ItemTree& tree = driver.openNotation(packedUrls).tree();
    auto* stored = driver.window().findChild<QAbstractButton*>("show-stored");
    QTRY_VERIFY(stored->isVisible());
    QTest::mouseClick(tree.viewport(), Qt::LeftButton, {},
                      tree.rowDelegate().badgeRect(tree.treeModel().indexOf({1})).center());
    QVERIFY(stored->isChecked());
    QCOMPARE(driver.currentCell(TreeModel::ValueColumn), "\"coap://\"");
    QTest::mouseClick(tree.viewport(), Qt::BackButton);
    QVERIFY(!stored->isChecked());
    QCOMPARE(driver.currentCell(TreeModel::ValueColumn), "\"coap://air\"");
    QTest::mouseClick(stored, Qt::LeftButton);
    QVERIFY(!driver.document().readOptions().expand);
    driver.open(fromHex("01"), "plain.cbor");
    QTRY_VERIFY(!stored->isVisible());
}

void OrientationTest::storedViewNamesTablesAndTargets()
{
    WindowDriver driver;
    const ItemTree& tree = driver.openNotation(packedUrls).tree();
    driver.press("Ctrl+E");
    const auto noteAt = [&tree](const Route& route) {
        const RowDisplay row = tree.rowDelegate().displayOf(tree.treeModel().indexOf(route));
        return QStringList{row.name, row.meaning, row.reference}.join(u'|');
    };
    QTRY_COMPARE(noteAt({0, 0}), "shared||");
    QTRY_COMPARE(noteAt({0, 2}), "rump||");
    QTRY_COMPARE(noteAt({0, 1, 0}), "prefix/suffix 0||");
    QTRY_COMPARE(noteAt({0, 1, 1, 0}), "|→ \"unit\"|shared 0");
    QTRY_COMPARE(noteAt({0, 2, 0}), "|→ [1, 2]|shared 1");
    QTRY_COMPARE(noteAt({0, 2, 1}), "|→ \"coap://air\"|prefix 0 + rump");
    QTRY_COMPARE(noteAt({0, 2, 2, 1}), "→ \"unit\"||");
}

void OrientationTest::treeKeepsTheKeysAfterAnEditThroughAReference()
{
    WindowDriver driver;
    const DocumentView& view = driver.openNotation(packedUrls);
    driver.goTo("[0][0]");
    driver.answerNextQuestion("Shared Entry");
    driver.editValue("5");
    QCOMPARE(driver.window().focusWidget(), &view.tree());
    driver.press("Down");
    QCOMPARE(driver.selectedPath(), "[0][1]");
    QVERIFY(view.tree().isUnsaved(view.tree().treeModel().indexOf({0})));
    QVERIFY(!view.tree().isUnsaved(view.tree().treeModel().indexOf({1})));
}

void OrientationTest::hoveringMarksTheOtherPane()
{
    WindowDriver driver;
    const DocumentView& view = driver.openHex("82 1903e8 a1 6161 02");
    const ItemTree& tree = view.tree();
    hoverAt(tree.viewport(), tree.visualRect(tree.treeModel().indexOf({0})).center());
    QCOMPARE(view.hex().hoveredBytes(), (ByteRange{1, 4}));
    QEvent leave(QEvent::Leave);
    QApplication::sendEvent(tree.viewport(), &leave);
    QVERIFY(view.hex().hoveredBytes().empty());

    hoverAt(view.hex().viewport(), view.hex().cellRect(6).center());
    QVERIFY(tree.isHovered(tree.treeModel().indexOf({1, 1})));
    QVERIFY(!tree.isHovered(tree.treeModel().indexOf({1})));
    QCOMPARE(driver.selectedPath(), ".");
}

void OrientationTest::hexViewTellsItsPosition()
{
    WindowDriver driver;
    const DocumentView& view = driver.openHex("82 1903e8 02");
    const auto* position = driver.window().findChild<QLabel*>("position");
    driver.goTo("[0]");
    QCOMPARE(position->text(), "Offset 0x0001 (1) · 3 bytes selected");
    driver.press("Ctrl+2");
    driver.press("Right");
    QCOMPARE(position->text(), "Offset 0x0002 (2)");
    driver.press("Shift+Right");
    QCOMPARE(QAccessible::queryAccessibleInterface(&view.hex())->text(QAccessible::Value),
             "Byte e8 · Offset 0x0003 (3) · 2 bytes selected");
}

void OrientationTest::marksUnsavedBytesThroughUndoAndSave()
{
    WindowDriver driver;
    const DocumentView& view = driver.openHex("84 01 02 03 04");
    driver.goTo("[2]");
    driver.editValue("9");
    QCOMPARE(unsavedRanges(view), "3-4");
    driver.goTo("[0]");
    driver.editValue("1000");
    QCOMPARE(unsavedRanges(view), "1-4 5-6");
    QVERIFY(view.tree().isUnsaved(view.tree().treeModel().indexOf({2})));
    QVERIFY(!view.tree().isUnsaved(view.tree().treeModel().indexOf({1})));
    QStringList seen;
    for (const char* const keys : {"Ctrl+Z", "Ctrl+Z", "Ctrl+Shift+Z", "Ctrl+Shift+Z", "Ctrl+S", "Ctrl+Z", "Ctrl+Z",
                                   "Ctrl+Shift+Z", "Ctrl+Shift+Z", "Ctrl+Z"}) {
        driver.press(keys);
        seen.append(unsavedRanges(view));
    }
    QCOMPARE(seen.join(u','), "3-4,,3-4,1-4 5-6,,1-2,1-2 3-4,1-2,,1-2");

    // A new edit takes the place of the saved step.
    driver.goTo("[3]");
    driver.press("Del");
    QCOMPARE(driver.hex(), "83010209");
    QCOMPARE(unsavedRanges(view), "0-2 4-4");
    QVERIFY(driver.document().reload());
    QCOMPARE(unsavedRanges(view), "");
}

void OrientationTest::columnsGiveWayAndCanBeChosen()
{
    WindowDriver driver;
    const ItemTree& tree = driver.openNotation(claimsUnderSignature).tree();
    driver.window().showNormal();
    driver.window().resize(1600, 800);
    QTRY_VERIFY(!tree.isColumnHidden(TreeModel::OffsetColumn));
    driver.window().resize(900, 600);
    QTRY_VERIFY(tree.isColumnHidden(TreeModel::OffsetColumn));
    QVERIFY(tree.columnWidth(TreeModel::ValueColumn) > 200);
    QCOMPARE(tree.horizontalScrollBar()->maximum(), 0);
    QVERIFY(driver.trigger("column-offset"));
    QVERIFY(!tree.isColumnHidden(TreeModel::OffsetColumn));

    driver.window().resize(1600, 800);
    QTRY_VERIFY(!tree.isColumnHidden(TreeModel::SizeColumn));
    QVERIFY(driver.trigger("column-type"));
    const ItemTree& other = driver.open(fromHex("01"), "other.cbor").tree();
    QVERIFY(other.isColumnHidden(TreeModel::TypeColumn));
    QVERIFY(driver.trigger("columns-automatic"));
    QVERIFY(!other.isColumnHidden(TreeModel::TypeColumn));
}

void OrientationTest::findingsAndBannersLeaveTheRowsInPlace()
{
    WindowDriver driver;
    const DocumentView& view = driver.openNotation("{0: 0, 0: 1}");
    const ResultList& list = view.findings().list();
    const QRect row = list.visualRect(list.model()->index(0, 0));
    QTRY_COMPARE(list.viewport()->height() / row.height(), 1);

    const auto places = [&] { return std::pair(view.tree().mapToGlobal(QPoint()), list.mapToGlobal(QPoint())); };
    const auto before = places();
    driver.goTo(".absent");
    QTRY_VERIFY(view.banners().height() > 0);
    QCOMPARE(places(), before);
}

void OrientationTest::statusLineMentionsABrokenSignature()
{
    WindowDriver driver;
    driver.openNotation(claimsUnderSignature);
    driver.goTo(".payload.exp");
    driver.editValue("5");
    QVERIFY2(driver.statusLine().contains("an edit has broken a signature"), qPrintable(driver.statusLine()));
    driver.press("Ctrl+Z");
    QVERIFY2(!driver.statusLine().contains("broken"), qPrintable(driver.statusLine()));
}

CBOR_TEST_SUITE(OrientationTest)
#include "orientation_test.moc"
