#include "app/gui/compare/compare_window.h"
#include "app/gui/compare/compared_tree.h"
#include "model/compare/aligned_model.h"
#include "model/compare/differences_model.h"
#include "model/tree/tree_model.h"
#include "tests/app/gui/window_driver.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QAbstractItemModelTester>
#include <QCheckBox>
#include <QMenu>
#include <QScrollBar>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

class CompareWindowTest : public QObject {
    Q_OBJECT
private slots:
    void stepsThroughBothSidesOfTwoTabs();
    void comparesWithTheSavedState();
    void explainsEqualValuesInOtherBytes();
    void alignsRows_data();
    void alignsRows();
    void sidesScrollOpenAndSelectTogether();
    void alignsALongArrayAcrossItsGroups();
    void keepsItsPlaceAfterAnEdit();
};

namespace {

CompareWindow& finishedComparison(WindowDriver& driver)
{
    auto& window = *driver.window().findChild<CompareWindow*>();
    static_cast<void>(QTest::qWaitFor([&window] { return !window.model().isComparing(); }, 60'000));
    return window;
}

/// "-" for a gap.
QString cellText(const QModelIndex& row, int column)
{
    return static_cast<const AlignedModel*>(row.model())->isGap(row) ? "-"
                                                                     : row.siblingAtColumn(column).data().toString();
}

QString selectedPair(const CompareWindow& window)
{
    return cellText(window.tree(LeftSide).currentIndex(), TreeModel::ValueColumn) + " | " +
           cellText(window.tree(RightSide).currentIndex(), TreeModel::ValueColumn);
}

/// The keys of the open rows below the top row.
QString shownKeys(const ComparedTree& tree)
{
    QStringList keys;
    for (QModelIndex row = tree.indexBelow(tree.model()->index(0, 0)); row.isValid(); row = tree.indexBelow(row)) {
        keys.append(cellText(row, TreeModel::KeyColumn));
    }
    return keys.join(u' ');
}

CompareWindow& compareBytes(WindowDriver& driver, Bytes left, Bytes right)
{
    driver.open(left);
    writeFile(driver.path("other.cbor"), right);
    driver.chooseNextFile(driver.path("other.cbor"));
    driver.press("F7");
    return finishedComparison(driver);
}

/// An array of the numbers below `count`, but for one.
ByteVector numbersWithout(std::uint64_t count, std::uint64_t missing)
{
    ByteVector bytes;
    appendHead(bytes, MajorType::Array, missing < count ? count - 1 : count);
    for (std::uint64_t number = 0; number < count; ++number) {
        if (number != missing) {
            appendHead(bytes, MajorType::Unsigned, number);
        }
    }
    return bytes;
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
    QCOMPARE(selectedPair(*window), "- | 9");
    const QModelIndex added = window->tree(RightSide).currentIndex();
    QCOMPARE(static_cast<const AlignedModel*>(added.model())->kindOf(added, false), DifferenceKind::Added);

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

void CompareWindowTest::alignsRows_data()
{
    QTest::addColumn<QString>("left");
    QTest::addColumn<QString>("right");
    QTest::addColumn<QString>("leftKeys");
    QTest::addColumn<QString>("rightKeys");
    QTest::newRow("removed") << "[1, 2, 3]" << "[1, 3]" << "0 1 2" << "0 - 1";
    QTest::newRow("added at both ends") << "[1, 2]" << "[0, 1, 2, 3]" << "- 0 1 -" << "0 1 2 3";
    QTest::newRow("removed with its rows") << "[[7, 8], 5]" << "[5]" << "0 0 1 1" << "- - - 0";
    QTest::newRow("maps in another order") << "{1: 0, 2: 0, 3: 0}" << "{3: 0, 1: 1}" << "1 2 3" << "1 - 3";
    QTest::newRow("within tags and embedded CBOR")
        << "99(24(<<[1, 2, 3]>>))" << "99(24(<<[2, 3]>>))" << "0 1 2" << "- 0 1";
    QTest::newRow("through references") << "113([[[1, 2]], [simple(0)]])" << "[[2]]" << "0 0 1" << "0 - 0";
    QTest::newRow("one item and a sequence") << "5" << "4, 5" << "- (top)" << "0 1";
    QTest::newRow("another type") << "[[1]]" << "[1]" << "0 0" << "0 -";
}

void CompareWindowTest::alignsRows()
{
    QFETCH(QString, left);
    QFETCH(QString, right);
    WindowDriver driver;
    const CompareWindow& window = compareBytes(driver, fromNotation(left), fromNotation(right));
    for (const Side side : bothSides) {
        const QAbstractItemModelTester tester(window.tree(side).model(),
                                              QAbstractItemModelTester::FailureReportingMode::QtTest);
    }
    QTEST(shownKeys(window.tree(LeftSide)), "leftKeys");
    QTEST(shownKeys(window.tree(RightSide)), "rightKeys");
}

void CompareWindowTest::sidesScrollOpenAndSelectTogether()
{
    WindowDriver driver;
    const CompareWindow& window = compareBytes(driver, numbersWithout(200, 200), numbersWithout(200, 3));
    ComparedTree& left = window.tree(LeftSide);
    ComparedTree& right = window.tree(RightSide);
    QCOMPARE(selectedPair(window), "3 | -");
    right.verticalScrollBar()->setValue(100);
    QCOMPARE(cellText(left.indexAt({}), TreeModel::ValueColumn), "99");
    QCOMPARE(cellText(right.indexAt({}), TreeModel::ValueColumn), "99");
    QTest::keyClick(&left, Qt::Key_End);
    QCOMPARE(selectedPair(window), "199 | 199");
    QCOMPARE(right.visualRect(right.currentIndex()).top(), left.visualRect(left.currentIndex()).top());
    QTest::keyClick(&right, Qt::Key_Home);
    QTest::keyClick(&right, Qt::Key_Left);
    QCOMPARE(shownKeys(left), "");
    QTest::keyClick(&left, Qt::Key_Right);
    QVERIFY(shownKeys(right).startsWith("0 1 2 - 3"));
}

void CompareWindowTest::alignsALongArrayAcrossItsGroups()
{
    WindowDriver driver;
    CompareWindow& window = compareBytes(driver, numbersWithout(50'000, 45'000), numbersWithout(50'000, 5));
    QCOMPARE(selectedPair(window), "5 | -");
    const ComparedTree& right = window.tree(RightSide);
    // A thousand lines, nine groups of a thousand and four of ten thousand.
    const QModelIndex top = right.model()->index(0, 0);
    QCOMPARE(right.model()->rowCount(top), 1013);
    QCOMPARE(cellText(right.model()->index(1000, 0, top), TreeModel::KeyColumn), "[999 … 1998]");
    window.activateWindow();
    QVERIFY(QTest::qWaitForWindowActive(&window));
    QTest::keyClick(&window, Qt::Key_F7);
    QCOMPARE(selectedPair(window), "- | 45000");
    QVERIFY(right.viewport()->rect().intersects(right.visualRect(right.currentIndex())));
    QTest::keyClick(&window.tree(RightSide), Qt::Key_Down);
    QCOMPARE(selectedPair(window), "45001 | 45001");
}

void CompareWindowTest::keepsItsPlaceAfterAnEdit()
{
    WindowDriver driver;
    driver.openNotation("[[1, 2], [3, 4], 5]");
    QVERIFY(driver.trigger("compare-saved"));
    ComparedTree& left = finishedComparison(driver).tree(LeftSide);
    QVERIFY(QTest::qWaitForWindowActive(left.window()));
    left.collapse(left.model()->index(0, 0, left.model()->index(0, 0)));
    driver.goTo("[1][0]");
    driver.press("Del");
    QCOMPARE(shownKeys(finishedComparison(driver).tree(RightSide)), "0 1 - 0 2");
}

CBOR_TEST_SUITE(CompareWindowTest)
#include "compare_window_test.moc"
