#include "app/gui/find/matches_pane.h"
#include "app/gui/schema/schema_pane.h"
#include "app/gui/structure/structure_pane.h"
#include "tests/app/gui/window_driver.h"
#include "tests/support/suite.h"

#include <QAbstractItemModelTester>
#include <QLabel>
#include <QTest>
#include <QToolButton>
#include <QTreeView>

using namespace cbor;
using namespace cbor::test;

class StructurePaneTest : public QObject {
    Q_OBJECT

    static constexpr auto records = "[{\"id\": 1, \"tag\": \"a\"}, {\"id\": \"2\"}, {\"id\": 3, \"tag\": \"b\"}]";

    static StructurePane& paneOf(WindowDriver& driver) { return *driver.view().findChild<StructurePane*>(); }
    static QTreeView& treeOf(WindowDriver& driver) { return *paneOf(driver).findChild<QTreeView*>(); }

    /// The row that some titles lead to from the top.
    static QModelIndex rowOf(WindowDriver& driver, const QStringList& titles)
    {
        const QAbstractItemModel& model = *treeOf(driver).model();
        QModelIndex index = model.index(0, 0);
        for (const QString& title : titles) {
            index = model.match(model.index(0, 0, index), Qt::DisplayRole, title, 1, Qt::MatchExactly).value(0);
        }
        return index;
    }

    /// Clicks a row, and returns the paths that are then listed.
    static QString listedBy(WindowDriver& driver, const QStringList& titles)
    {
        QTreeView& tree = treeOf(driver);
        tree.scrollTo(rowOf(driver, titles));
        QTest::mouseClick(tree.viewport(), Qt::LeftButton, {}, tree.visualRect(rowOf(driver, titles)).center());
        driver.settle();
        const MatchesModel& matches = MatchesPane::of(driver.view()).model();
        QStringList paths;
        for (int row = 0; row < matches.rowCount(); ++row) {
            paths.append(matches.index(row, MatchesModel::PathColumn).data().toString());
        }
        return paths.join(u' ');
    }

private slots:
    void summarisesOnlyWhileShown()
    {
        WindowDriver driver;
        driver.openNotation(records);
        const QAbstractItemModelTester tester(treeOf(driver).model(),
                                              QAbstractItemModelTester::FailureReportingMode::QtTest);
        const auto types = [&] {
            return rowOf(driver, {"[*]", ".id"}).siblingAtColumn(StructureModel::TypeColumn).data().toString();
        };
        QVERIFY(!paneOf(driver).structure().lines());
        driver.press("Ctrl+8");
        QCOMPARE(types(), "uint ×2, text ×1");
        driver.goTo("[1].id");
        driver.editValue("2");
        QCOMPARE(types(), "uint");

        driver.press("Ctrl+3");
        const auto before = paneOf(driver).structure().lines();
        driver.press("Ctrl+1");
        driver.press("Ctrl+Z");
        QCOMPARE(paneOf(driver).structure().lines(), before);
        driver.press("Ctrl+8");
        QCOMPARE(types(), "uint ×2, text ×1");
    }

    void aClickListsTheItems()
    {
        WindowDriver driver;
        driver.openNotation(records);
        driver.press("Ctrl+8");
        QCOMPARE(listedBy(driver, {"[*]", ".tag"}), "[0].tag [2].tag");
        QVERIFY(MatchesPane::of(driver.view()).isVisible());
        QCOMPARE(listedBy(driver, {"[*]", ".id", "of type text"}), "[1].id");
        QCOMPARE(listedBy(driver, {"[*]", ".tag", "missing"}), "[1]");
    }

    void staysInFrontWhenAnArrayIsListed()
    {
        WindowDriver driver;
        driver.openNotation("{\"a\": 1, \"b\": 64(h'0102')}");
        driver.press("Ctrl+8");
        QCOMPARE(listedBy(driver, {".b"}), ".b");
        QVERIFY(paneOf(driver).isVisible());
    }

    void canBeCancelledAndStartedAgain()
    {
        WindowDriver driver;
        driver.openNotation(records);
        driver.view().showPane(&paneOf(driver));
        driver.document().jobs().foremost()->cancel();
        driver.settle();
        QTRY_COMPARE(paneOf(driver).findChild<QLabel*>("structure-state")->text(), "The summary was cancelled.");
        QTest::mouseClick(paneOf(driver).findChild<QToolButton*>(), Qt::LeftButton);
        driver.settle();
        QVERIFY(rowOf(driver, {"[*]", ".id"}).isValid());
    }

    void infersASchemaThatTheDocumentMatches()
    {
        WindowDriver driver;
        driver.openNotation(records);
        QVERIFY(driver.trigger("infer-schema"));
        const SchemaPane& pane = SchemaPane::of(driver.view());
        QTRY_COMPARE(pane.schema().mismatches(), std::optional<std::uint64_t>(0));
        QVERIFY(pane.isVisible());
        QVERIFY(pane.schema().files().front().text.contains("? tag: tstr"));
        driver.goTo("[0].id");
        driver.editValue("null");
        QTRY_COMPARE(pane.schema().mismatches(), std::optional<std::uint64_t>(1));
    }
};

CBOR_TEST_SUITE(StructurePaneTest)
#include "structure_pane_test.moc"
