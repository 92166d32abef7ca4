#include "app/gui/table/line_plot.h"
#include "tests/app/gui/table/table_driver.h"
#include "tests/support/suite.h"

#include <QHeaderView>
#include <QTest>
#include <QToolButton>

using namespace cbor;
using namespace cbor::test;

class TableArrangingTest : public QObject {
    Q_OBJECT

    static constexpr auto pumps = "{\"pumps\": [{\"id\": \"p1\", \"bar\": 7, \"at\": {\"x\": 1, \"y\": 5}},"
                                  "{\"id\": \"v2\", \"bar\": 1, \"at\": {\"x\": 2, \"y\": 6}},"
                                  "{\"id\": \"p3\", \"bar\": 9_1, \"at\": {\"x\": 3}},"
                                  "{\"id\": \"p4\", \"bar\": 3, \"at\": {\"y\": 8, \"x\": 4}}]}";

    static QPoint middleOf(const QHeaderView& header, int column)
    {
        return {header.sectionViewportPosition(column) + (header.sectionSize(column) / 2), header.height() / 2};
    }

    static void clickHeader(TableDriver& driver, int column)
    {
        const QHeaderView& header = *driver.grid().horizontalHeader();
        QTest::mouseClick(header.viewport(), Qt::LeftButton, {}, middleOf(header, column));
    }

    static void typeFilter(TableDriver& driver, const QString& title, const QString& entry)
    {
        auto& field = driver.control<QLineEdit>("Filter " + title);
        QTest::mouseClick(&field, Qt::LeftButton);
        driver.press("Ctrl+A");
        driver.type(entry);
        driver.press("Return");
    }

    static void clickCell(TableDriver& driver, int row, int column)
    {
        const CellGrid& grid = driver.grid();
        QTest::mouseClick(grid.viewport(), Qt::LeftButton, {},
                          grid.visualRect(grid.model()->index(row, column)).center());
    }

    static QString headings(TableDriver& driver, Qt::Orientation orientation)
    {
        const QAbstractItemModel& model = *driver.grid().model();
        QStringList texts;
        for (int i = 0; i < (orientation == Qt::Vertical ? model.rowCount() : model.columnCount()); ++i) {
            texts.append(model.headerData(i, orientation).toString());
        }
        return texts.join(u' ');
    }

    /// Too large to be sorted between two frames. Record i has n = 7i mod 5000.
    static QString manyRecords()
    {
        QStringList rows;
        for (int i = 0; i < 5000; ++i) {
            rows.append(QStringLiteral("{\"n\": %1, \"name\": \"record %2\"}").arg(7 * i % 5000).arg(i));
        }
        return u'[' + rows.join(u',') + u']';
    }

private slots:
    void anEditInASortedAndFilteredTableReachesItsItem()
    {
        TableDriver driver;
        driver.openTable(pumps, ".pumps");
        const QString before = driver.notation();
        clickHeader(driver, 1);
        clickHeader(driver, 1);
        typeFilter(driver, "id", "p");
        QCOMPARE(headings(driver, Qt::Vertical), "2 0 3");
        QCOMPARE(driver.part<QLineEdit>("filterQuery").text(), "$.pumps[?search(@.id, \"p\")]");
        QVERIFY(driver.messages().contains("3 of 4 maps"));
        QVERIFY(!driver.document().isModified());

        clickCell(driver, 0, 1);
        QCOMPARE(driver.selectedPath(), ".pumps[2].bar");
        driver.type("5");
        driver.press("Return");
        QCOMPARE(driver.notation(), QString(before).replace("9_1", "5_1"));
        QCOMPARE(headings(driver, Qt::Vertical), "0 2 3");
        QCOMPARE(driver.grid().currentCell(), (CellPosition{1, 1}));
        QCOMPARE(driver.selectedPath(), ".pumps[2].bar");

        driver.press("Left");
        driver.type("gone");
        driver.press("Return");
        QCOMPARE(headings(driver, Qt::Vertical), "0 3");
        driver.press("Ctrl+Z");
        driver.press("Ctrl+Z");
        QCOMPARE(driver.notation(), before);
        QCOMPARE(headings(driver, Qt::Vertical), "2 0 3");

        QTest::mouseClick(&driver.part<QToolButton>("clearFilters"), Qt::LeftButton);
        clickHeader(driver, 1);
        QCOMPARE(headings(driver, Qt::Vertical), "0 1 2 3");
        QCOMPARE(driver.control<QLineEdit>("Filter id").text(), "");
    }

    void aLargeTableIsOrderedInTheBackground()
    {
        TableDriver driver;
        driver.openTable(manyRecords());
        clickHeader(driver, 0);
        driver.document().jobs().foremost()->cancel();
        driver.settle();
        QTRY_VERIFY(driver.pane().session().arrangement().rows.empty());
        QCOMPARE(driver.pane().session().table()->rowOrder(), nullptr);

        clickHeader(driver, 0);
        driver.settle();
        typeFilter(driver, "n", "< 3");
        QCOMPARE(driver.cells(), "0 record 0 / 1 record 2143 / 2 record 4286");
        clickCell(driver, 2, 0);
        driver.type("-1");
        driver.press("Return");
        QCOMPARE(driver.cells(), "-1 record 4286 / 0 record 0 / 1 record 2143");
        QCOMPARE(driver.grid().currentCell(), (CellPosition{0, 0}));
        QCOMPARE(driver.selectedPath(), "[4286].n");
    }

    void aFilterThatFindsNothingCanBeChanged()
    {
        TableDriver driver;
        driver.openTable(pumps, ".pumps");
        driver.press("Right");
        driver.press("Ctrl+Shift+L");
        driver.type("> 100");
        QTRY_COMPARE(driver.cells(), "");
        QCOMPARE(headings(driver, Qt::Horizontal), "id bar at");
        driver.press("Backspace");
        driver.press("Backspace");
        QTRY_COMPARE(headings(driver, Qt::Vertical), "0 2 3");
        typeFilter(driver, "id", "/(/");
        QVERIFY2(driver.messages().contains("pattern"), qPrintable(driver.messages()));
        QCOMPARE(headings(driver, Qt::Vertical), "0 2 3");
    }

    void copyPasteAndExportFollowTheColumns()
    {
        TableDriver driver;
        driver.openTable(pumps, ".pumps");
        clickCell(driver, 0, 2);
        driver.run("tableSplitColumn");
        QCOMPARE(headings(driver, Qt::Horizontal), "id bar at.x at.y");
        driver.run("tableSortDescending");
        driver.run("tableMoveLeft");
        driver.press("Right");
        driver.run("tableHideColumn");
        QCOMPARE(driver.cells(), "p4 4 8 / p3 3  / v2 2 6 / p1 1 5");

        driver.goTo(".pumps[1]");
        QCOMPARE(driver.grid().currentCell().row, 2U);
        clickCell(driver, 0, 1);
        driver.paste("40\t80\n30");
        QVERIFY(
            driver.notation().contains("{\"x\": 30}}, {\"id\": \"p4\", \"bar\": 3, \"at\": {\"y\": 80, \"x\": 40}}"));
        driver.press("Ctrl+A");
        driver.press("Ctrl+C");
        QCOMPARE(driver.clipboard(), "p4\t40\t80\np3\t30\t\nv2\t2\t6\np1\t1\t5\n");

        const auto exported = [&](TableToolBar::Export what) {
            driver.pane().exportTo(driver.path("out.csv"), what);
            driver.settle();
            return toQString(asText(readFile(driver.path("out.csv"))));
        };
        QCOMPARE(exported(TableToolBar::Export::ShownCsv), "id,at.x,at.y\np4,40,80\np3,30,\nv2,2,6\np1,1,5\n");
        QVERIFY(exported(TableToolBar::Export::WholeCsv).startsWith("id,bar,at\np1,7,"));

        clickCell(driver, 0, 2);
        driver.run("tableJoinColumns");
        driver.run("tableShowColumns");
        QCOMPARE(headings(driver, Qt::Horizontal), "id at bar");
        driver.run("tableResetView");
        QCOMPARE(headings(driver, Qt::Horizontal) + headings(driver, Qt::Vertical), "id bar at0 1 2 3");
    }

    void aDraggedHeaderMovesItsColumn()
    {
        TableDriver driver;
        driver.openTable("[[1, 2, 3], [4, 5, 6]]");
        const QHeaderView& header = *driver.grid().horizontalHeader();
        const QPoint target = middleOf(header, 2) + QPoint(8, 0);
        QTest::mousePress(header.viewport(), Qt::LeftButton, {}, middleOf(header, 0));
        QTest::mouseMove(header.viewport(), middleOf(header, 1));
        QTest::mouseMove(header.viewport(), target);
        QTest::mouseRelease(header.viewport(), Qt::LeftButton, {}, target);
        QTRY_COMPARE(driver.cells(), "2 3 1 / 5 6 4");
        QCOMPARE(headings(driver, Qt::Horizontal), "1 2 0");
        QCOMPARE(header.visualIndex(0), 0);
        QVERIFY(driver.pane().session().arrangement().rows.empty());
    }

    void datesCountAndPlotAsTimes()
    {
        TableDriver driver;
        driver.openTable("[{\"t\": 0(\"1970-01-01T02:00:00+01:00\"), \"v\": 5}, {\"t\": 1(0), \"v\": 7},"
                         "{\"t\": 1(18000), \"v\": 6}]");
        QVERIFY2(driver.messages().contains(
                     "min 1970-01-01T00:00:00Z · max 1970-01-01T05:00:00Z · mean 1970-01-01T02:00:00Z"),
                 qPrintable(driver.messages()));
        driver.run("tableXAxis");
        driver.press("Alt+3");
        auto& plot = driver.part<LinePlot>();
        QVERIFY(plot.envelope()->areTimes);
        driver.press("Down");
        QCOMPARE(plot.scale(), std::optional(XScale{{0, 18'000}, true}));
        QCOMPARE(plot.envelope()->range(), std::optional(ValueRange{5, 7}));
        // The earliest time is in the second row.
        QTest::mouseClick(&plot, Qt::LeftButton, {}, QPoint(50, plot.height() / 2));
        QCOMPARE(driver.selectedPath(), "[1].v");
        driver.press("Right");
        QCOMPARE(driver.selectedPath(), "[2].v");
    }
};

CBOR_TEST_SUITE(TableArrangingTest)
#include "table_arranging_test.moc"
