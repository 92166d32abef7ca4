#include "app/gui/table/heat_map_view.h"
#include "app/gui/table/line_plot.h"
#include "tests/app/gui/table/table_driver.h"
#include "tests/support/suite.h"

#include <QComboBox>
#include <QHeaderView>
#include <QScrollBar>
#include <QSlider>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

class TableViewTest : public QObject {
    Q_OBJECT

private slots:
    void comesForwardForTaggedArrays();
    void findsTheArrayNearTheSelection();
    void slicesAndTransposes();
    void followsTheBytesBothWays();
    void recordsFollowTheTree();
    void statisticsFollowColumnAndSelection();
    void cellsShowTheirMeanings();
    void bytesTakeATypeAndAShape();
    void invalidArrayIsAFlatList();
    void longArrayScrollsToItsEnd();
    void heatMapZoomsAndChoosesCells();
    void plotFollowsTheCurrentRow();
    void exportsMatchTheScreen();
};

namespace {

constexpr const char* cubeNotation = "40([[2, 2, 3], 64(h'000102030405060708090a0b')])";

} // namespace

void TableViewTest::comesForwardForTaggedArrays()
{
    TableDriver driver;
    driver.openNotation(R"({"plain": [1], "typed": 81(h'3fc00000 7fc00000 40200000'), "inner": 24(<<64(h'07')>>)})");
    driver.goTo(".plain");
    QVERIFY(!driver.pane().isVisible());
    driver.goTo(".typed");
    QVERIFY(driver.pane().isVisible());
    QCOMPARE(driver.cells(), "1.5 / NaN / 2.5");
    QVERIFY(driver.messages().contains("min 1.5 · max 2.5 · mean 2 · 1 NaN"));
    driver.run("tableHex");
    QCOMPARE(driver.cells(), "0x3fc00000 / 0x7fc00000 / 0x40200000");
    driver.goTo(".inner");
    QCOMPARE(driver.cells(), "0x07");
    driver.goTo(".");
    QVERIFY(driver.messages().contains("Select an array"));
}

void TableViewTest::findsTheArrayNearTheSelection()
{
    TableDriver driver;
    driver.openTable(R"({"small": 64(h'01'), "other": [{}, 1], "data": {"large": 64(h'0203')}})");
    QCOMPARE(driver.selectedPath(), ".data.large");
    QCOMPARE(driver.cells(), "2 / 3");
    // The first key.
    driver.view().selection().select({0}, this);
    QCOMPARE(driver.cells(), "1");
}

void TableViewTest::slicesAndTransposes()
{
    TableDriver driver;
    driver.openTable(cubeNotation);
    QCOMPARE(driver.cells(), "0 1 2 / 3 4 5");
    QTest::keyClick(&driver.control<QSlider>("Index on axis 0"), Qt::Key_Right);
    QCOMPARE(driver.cells(), "6 7 8 / 9 10 11");
    driver.run("tableTranspose");
    QCOMPARE(driver.cells(), "6 9 / 7 10 / 8 11");
    QTest::keyClick(&driver.control<QComboBox>("Column axis"), Qt::Key_Up);
    QCOMPARE(driver.cells(), "0 6 / 1 7 / 2 8");
    QTest::keyClick(&driver.control<QSlider>("Index on axis 1"), Qt::Key_End);
    driver.press("Ctrl+A");
    driver.press("Ctrl+C");
    QCOMPARE(driver.clipboard(), "3\t9\n4\t10\n5\t11\n");
}

void TableViewTest::followsTheBytesBothWays()
{
    TableDriver driver;
    driver.openTable("40([[2, 1, 2], 65(h'0001 0002 0003 0004')])");
    constexpr Offset firstElement = 10;
    Selection& selection = driver.view().selection();
    driver.press("Right");
    QCOMPARE(selection.focus(), (ByteRange{firstElement + 2, firstElement + 4}));
    driver.press("Shift+Left");
    QCOMPARE(selection.focus(), (ByteRange{firstElement, firstElement + 4}));
    selection.selectBytes({firstElement + 7, firstElement + 8}, this);
    QCOMPARE(driver.cells(), "3 4");
    QCOMPARE(driver.grid().currentIndex().column(), 1);
    QCOMPARE(driver.cellValue(), "[1, 0, 1] = 4  (0x0004)");
}

void TableViewTest::recordsFollowTheTree()
{
    TableDriver driver;
    driver.openTable(R"({"id": 1, "at": [5, 6]}, {"at": [7], "id": 3})", "[1].id");
    QCOMPARE(driver.cells(), "1 [5, 6] / 3 [7]");
    QCOMPARE(driver.grid().currentCell(), (CellPosition{1, 0}));
    QVERIFY(driver.messages().contains("id: min 1 · max 3"));
    driver.press("Right");
    QCOMPARE(driver.selectedPath(), "[1].at");
    QCOMPARE(driver.cells(), "1 [5, 6] / 3 [7]");
}

void TableViewTest::statisticsFollowColumnAndSelection()
{
    TableDriver driver;
    const auto statistics = [&driver] { return driver.part<QLabel>("statistics").text().replace(QChar::Nbsp, u' '); };
    driver.openTable(QString("[[[1, 100], [3, 300], [8, NaN]], %1]").arg(cubeNotation), "[0]");
    QCOMPARE(statistics(), "Column 0: min 1 · max 8 · mean 4");
    driver.press("Right");
    QCOMPARE(statistics(), "Column 1: min 100 · max 300 · mean 200 · 1 NaN");
    driver.press("Shift+Left");
    QCOMPARE(statistics(), "2 selected cells: min 1 · max 100 · mean 50.5");
    driver.run("tableTranspose");
    QCOMPARE(statistics(), "Row 0: min 1 · max 8 · mean 4");

    driver.goTo("[1]");
    QCOMPARE(statistics(), "Slice [0, :, :]: min 0 · max 5 · mean 2.5\nWhole array: min 0 · max 11 · mean 5.5");
    driver.press("Ctrl+T");
    driver.press("Alt+2");
    driver.press("Ctrl+A");
    QTest::keyClick(&driver.control<QSlider>("Index on axis 0"), Qt::Key_Right);
    QCOMPARE(statistics(), "6 selected cells: min 6 · max 11 · mean 8.5");
    QCOMPARE(driver.part<HeatMapView>().scale().range(), (ValueRange{0, 11}));
}

void TableViewTest::cellsShowTheirMeanings()
{
    TableDriver driver;
    driver.openTable("[{1: 2, 2: 100(1)}, {2: 1(86400)}]");
    const auto meaningAt = [&driver](int row, int column) {
        return driver.grid().model()->index(row, column).data(TableModel::meaningRole).toString();
    };
    QCOMPARE(meaningAt(0, 0), "");
    QCOMPARE(meaningAt(1, 0), "");
    QCOMPARE(meaningAt(0, 1), "1970-01-02");
    QCOMPARE(meaningAt(1, 1), "1970-01-02T00:00:00Z");
    driver.press("Right");
    QCOMPARE(driver.cellValue(), "[0, 1] = 100(1)  (1970-01-02)");
}

void TableViewTest::bytesTakeATypeAndAShape()
{
    TableDriver driver;
    driver.openTable(R"({"size": [2, 1], "data": h'0100 0200 0300 0400'})", ".data");
    QTest::keyClicks(&driver.control<QComboBox>("Element type"), "uint16le");
    QCOMPARE(driver.cells(), "1 / 2 / 3 / 4");
    auto& shape = driver.control<QComboBox>("Shape");
    QVERIFY(shape.findText("1 x 2 x 2") >= 0);
    const auto enterShape = [&](const QString& text) {
        shape.setFocus();
        driver.press("Ctrl+A");
        driver.type(text);
        driver.press("Return");
    };
    enterShape("3 x 2");
    QVERIFY(driver.messages().contains("The shape 3 x 2 needs 6 elements, but the array has 4."));
    enterShape("? x 2");
    QCOMPARE(driver.cells(), "1 2 / 3 4");
    driver.goTo(".size");
    driver.goTo(".data");
    QCOMPARE(driver.cells(), "1 2 / 3 4");
    QVERIFY(!driver.document().isModified());
}

void TableViewTest::invalidArrayIsAFlatList()
{
    TableDriver driver;
    driver.openTable("40([[2, 0], 64(h'0102')])");
    QCOMPARE(driver.cells(), "1 / 2");
    QVERIFY(driver.messages().contains("Dimension 1 is zero. The data is shown as a flat list."));
}

void TableViewTest::longArrayScrollsToItsEnd()
{
    constexpr std::uint64_t count = 100'000'000;
    ByteVector bytes = fromHex("d840");
    appendHead(bytes, MajorType::ByteString, count);
    bytes.insert(bytes.end(), count, 1);
    bytes.back() = 42;
    TableDriver driver;
    driver.open(bytes);
    driver.press("Ctrl+T");
    CellGrid& grid = driver.grid();
    const auto rowAtTop = [&grid] { return grid.model()->headerData(grid.rowAt(0), Qt::Vertical).toULongLong(); };

    QScrollBar& bar = *grid.planeBar(Qt::Vertical);
    bar.triggerAction(QAbstractSlider::SliderToMaximum);
    const QModelIndex last = grid.model()->index(grid.model()->rowCount() - 1, 0);
    QVERIFY(grid.viewport()->rect().contains(grid.visualRect(last)));
    QCOMPARE(last.data(), "42");
    QCOMPARE(grid.model()->headerData(last.row(), Qt::Vertical), "99999999");
    bar.setValue(50'000'000);
    QCOMPARE(rowAtTop(), 50'000'000U);

    // Keys go on from the current cell, which is far out of view by now.
    driver.press("Down");
    QCOMPARE(driver.cellValue(), "[1] = 1  (0x01)");
    driver.press("Ctrl+Shift+End");
    QCOMPARE(grid.selectedBlock(), (CellBlock{{1, 0}, count - 1, 1}));
    QCOMPARE(bar.value(), bar.maximum());

    // Stepping crosses the ends of the model's window without a jump.
    constexpr std::uint64_t start = 15'355;
    driver.pane().session().selectCells({{0, 0}}, {0, 0});
    driver.pane().session().selectCells({{start, 0}}, {start, 0});
    for (std::uint64_t row = start + 1; row < start + 50; ++row) {
        QTest::keyClick(&grid, Qt::Key_Down);
        QCoreApplication::processEvents();
        QCOMPARE(grid.selectedBlock(), (CellBlock{{row, 0}}));
        QVERIFY(grid.viewport()->rect().contains(grid.visualRect(grid.currentIndex())));
    }
    QVERIFY(driver.part<TableModel>().window().first.row > 0);
}

void TableViewTest::heatMapZoomsAndChoosesCells()
{
    TableDriver driver;
    driver.openTable("40([[40, 50], 64(h'" + QString("0001020304").repeated(400) + "')])");
    driver.press("Alt+2");
    auto& map = driver.part<HeatMapView>();
    const auto middleOf = [&map](CellPosition cell) { return map.cellRect(cell).center().toPoint(); };
    const QImage picture = map.grab().toImage();
    QCOMPARE(picture.pixel(middleOf({20, 10})), heatColours().front());
    QCOMPARE(picture.pixel(middleOf({20, 14})), heatColours().back());

    QTest::mouseClick(&map, Qt::LeftButton, {}, middleOf({20, 23}));
    QCOMPARE(driver.cellValue(), "[20, 23] = 3  (0x03)");
    driver.press("Down");
    QCOMPARE(driver.grid().currentCell(), (CellPosition{21, 23}));
    const QRectF fitted = map.cellRect({21, 23});
    QTest::keyClick(&map, Qt::Key_Plus);
    QTest::keyClick(&map, Qt::Key_Plus);
    QVERIFY(std::abs((map.cellRect({21, 23}).width() / fitted.width()) - 4) < 0.05);
    QVERIFY(QLineF(map.cellRect({21, 23}).center(), fitted.center()).length() < 2);
    const QPoint grip = middleOf({21, 23});
    QTest::mousePress(&map, Qt::LeftButton, {}, grip);
    QTest::mouseMove(&map, grip + QPoint(0, 30));
    QTest::mouseRelease(&map, Qt::LeftButton, {}, grip + QPoint(0, 30));
    QCOMPARE(middleOf({21, 23}), grip + QPoint(0, 30));
    driver.press("0");
    QCOMPARE(map.cellRect({21, 23}), fitted);
    driver.run("tableLog");
    QCOMPARE(map.scale(), ColourScale({0.5, 4}, true));
}

void TableViewTest::plotFollowsTheCurrentRow()
{
    TableDriver driver;
    driver.openTable(cubeNotation);
    driver.press("Alt+3");
    const auto& plot = driver.part<LinePlot>();
    QCOMPARE(plot.envelope()->range(), (ValueRange{0, 2}));
    driver.press("Down");
    driver.press("Right");
    QCOMPARE(plot.envelope()->range(), (ValueRange{3, 5}));
    QCOMPARE(driver.cellValue(), "[0, 1, 1] = 4  (0x04)");
}

void TableViewTest::exportsMatchTheScreen()
{
    TableDriver driver;
    driver.openTable(cubeNotation);
    driver.run("tableTranspose");
    const auto exported = [&driver](const QString& action, const QString& name) {
        driver.chooseNextFile(driver.path(name));
        driver.run(action);
        return toByteArray(readFile(driver.path(name)));
    };
    QCOMPARE(exported("exportShownCsv", "shown.csv"), "0,3\n1,4\n2,5\n");
    QCOMPARE(exported("exportWholeCsv", "whole.csv"), "0,1,2\n3,4,5\n6,7,8\n9,10,11\n");
    QVERIFY(exported("exportShownNpy", "shown.npy").contains("'fortran_order': True, 'shape': (3, 2, )"));
    QVERIFY(exported("exportWholeNpy", "whole.npy").contains("'fortran_order': False, 'shape': (2, 2, 3, )"));
    driver.press("Alt+2");
    const QImage whole = QImage::fromData(exported("exportWholePng", "whole.png"));
    QCOMPARE(whole.size(), QSize(2, 3));
    QCOMPARE(whole.pixel(1, 2), ColourScale({0, 11}, false).colour(5));
    const int width = driver.part<HeatMapView>().width();
    QCOMPARE(QImage::fromData(exported("exportShownPng", "shown.png")).width(), width);

    driver.pane().exportTo(driver.path("no/such.csv"), TableToolBar::Export::WholeCsv);
    driver.settle();
    QVERIFY(driver.messages().contains("Nothing was exported"));
}

CBOR_TEST_SUITE(TableViewTest)
#include "table_view_test.moc"
