#include "model/document/document.h"
#include "model/document/document_check.h"
#include "model/tree/row_groups.h"
#include "model/tree/tree_model.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/random_cbor.h"
#include "tests/support/suite.h"

#include <QAbstractItemModelTester>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

class TreeModelTest : public QObject {
    Q_OBJECT
private slots:
    void showsRows_data();
    void showsRows();
    void routesLeadBackToTheirRows();
    void largeContainersAreGrouped();
    void groupsCoverEveryChildOnce();
    void persistentIndexesFollowTheirItems();
    void fileContentStaysTextInToolTips();
};

namespace {

struct ModelFixture {
    explicit ModelFixture(const ByteVector& bytes, bool tested = true)
    {
        if (tested) {
            tester.emplace(&model, QAbstractItemModelTester::FailureReportingMode::QtTest);
        }
        document.loadBytes("test", bytes, {.form = Form::Cbor});
        document.jobs().waitForTransfers();
    }

    Document document;
    DocumentCheck check{document};
    TreeModel model{document, check};
    std::optional<QAbstractItemModelTester> tester;
};

QModelIndexList allRows(const TreeModel& model, const QModelIndex& parent = {})
{
    QModelIndexList rows;
    for (int row = 0; row < model.rowCount(parent); ++row) {
        rows += model.index(row, 0, parent);
        rows += allRows(model, rows.last());
    }
    return rows;
}

QString lineOf(const TreeModel& model, const QModelIndex& row)
{
    QStringList cells;
    for (int column = 0; column < TreeModel::ColumnCount; ++column) {
        cells.append(row.siblingAtColumn(column).data().toString());
    }
    return cells.join(" | ") + (model.display(row).faulty ? " !" : "");
}

} // namespace

void TreeModelTest::showsRows_data()
{
    QTest::addColumn<QString>("hex");
    QTest::addColumn<QStringList>("lines");
    QTest::newRow("empty") << "" << QStringList();
    QTest::newRow("entries span key and value")
        << "a2 6161 01 07 d91b58 6162"
        << QStringList{"(top) | 2 entries | map | 0x0000 | 10", "a | 1 | uint | 0x0001 | 3",
                       "7 | 7000(\"b\") | tag 7000 | 0x0004 | 6"};
    QTest::newRow("a key that opens") << "a1 8105 f6"
                                      << QStringList{
                                             "(top) | 1 entry | map | 0x0000 | 4", "[5] | null | null | 0x0001 | 3",
                                             "(key) | 1 item | array | 0x0001 | 2", "0 | 5 | uint | 0x0002 | 1"};
    QTest::newRow("text keys that look like other values")
        << "a2 6131 00 6474727565 00"
        << QStringList{"(top) | 2 entries | map | 0x0000 | 10", "\"1\" | 0 | uint | 0x0001 | 3",
                       "\"true\" | 0 | uint | 0x0004 | 6"};
    QTest::newRow("sequence") << "f97d01 f97e00"
                              << QStringList{"(top) | 2 items | sequence | 0x0000 | 6",
                                             "0 | float'7d01' | float16 | 0x0000 | 3",
                                             "1 | NaN | float16 | 0x0003 | 3"};
    QTest::newRow("cut string") << "a2 6161 01 6162 83 02 65 6865"
                                << QStringList{"(top) | 2 entries | map | 0x0000 | 11", "a | 1 | uint | 0x0001 | 3",
                                               "b | 2 of 3 items | array | 0x0004 | 7", "0 | 2 | uint | 0x0007 | 1",
                                               "1 | \"he\"… | text | 0x0008 | 3 !"};
    QTest::newRow("missing value") << "a1 01"
                                   << QStringList{"(top) | 1 entry | map | 0x0000 | 2 !",
                                                  "1 | (missing) | missing | 0x0001 | 1 !"};
    QTest::newRow("raw rest") << "83 01 1c 0203"
                              << QStringList{"(top) | 2 of 3 items | array | 0x0000 | 3", "0 | 1 | uint | 0x0001 | 1",
                                             "1 | 1c | malformed | 0x0002 | 1 !",
                                             "(undecoded) | 02 03 | raw bytes | 0x0003 | 2"};
    QTest::newRow("controls are escapes")
        << "64 0a e280ae" << QStringList{"(top) | \"\\n\\u202e\" | text | 0x0000 | 5"};
}

void TreeModelTest::showsRows()
{
    QFETCH(QString, hex);
    QFETCH(QStringList, lines);
    const ModelFixture fixture(fromHex(hex));
    QStringList shown;
    for (const QModelIndex& row : allRows(fixture.model)) {
        shown.append(lineOf(fixture.model, row));
    }
    QCOMPARE(shown, lines);
}

void TreeModelTest::routesLeadBackToTheirRows()
{
    RandomCbor random(11);
    for (int round = 0; round < 80; ++round) {
        ByteVector bytes = random.item();
        if (round % 2 == 1) {
            bytes[random.below(bytes.size())] = static_cast<Byte>(random.below(256));
        }
        const ModelFixture fixture(bytes);
        for (const QModelIndex& row : allRows(fixture.model)) {
            if (fixture.model.isItem(row)) {
                const Route route = fixture.model.routeOf(row);
                QCOMPARE(fixture.model.indexOf(route), row);
                QCOMPARE(follow(fixture.document.top(), route, {}).back().item.site().range().end,
                         fixture.model.rangeOf(row).end);
            }
        }
    }
}

void TreeModelTest::largeContainersAreGrouped()
{
    ByteVector bytes;
    appendHead(bytes, MajorType::Array, 1'234'567);
    bytes.resize(bytes.size() + 1'234'567, 0x01);
    const ModelFixture fixture(bytes, false);
    QCOMPARE(fixture.model.rowCount(fixture.model.index(0, 0)), 1000 + (3 * 9) + 1);
    const QModelIndex last = fixture.model.indexOf(Route{1'234'566});
    QCOMPARE(lineOf(fixture.model, last), "1234566 | 1 | uint | 0x12d68b | 1");
    QCOMPARE(lineOf(fixture.model, last.parent()), "[1234000 … 1234566] | 567 items |  | 0x12d455 | 567");
}

void TreeModelTest::groupsCoverEveryChildOnce()
{
    for (const std::uint64_t count :
         {0ULL, 1000ULL, 1001ULL, 10'000ULL, 10'001ULL, 987'654'321ULL, 1ULL << 60U, ~0ULL}) {
        ChildRange covered{0, count};
        for (ChildListing listing = listChildren(count);; listing = listGroup(covered)) {
            QVERIFY(listing.direct.size() + listing.groups.size() <= 1200);
            QCOMPARE(listing.direct.first, covered.first);
            std::uint64_t next = listing.direct.end;
            for (const ChildRange& group : listing.groups) {
                QCOMPARE(std::exchange(next, group.end), group.first);
            }
            QCOMPARE(next, covered.end);
            if (listing.groups.empty()) {
                break;
            }
            covered = listing.groups.back();
        }
    }
}

void TreeModelTest::persistentIndexesFollowTheirItems()
{
    ModelFixture fixture(fromNotation("[[1], [2], [3]]"));
    const QPersistentModelIndex removed = fixture.model.indexOf(Route{0, 0});
    const QPersistentModelIndex kept = fixture.model.indexOf(Route{2, 0});
    QVERIFY(fixture.document.apply({{{0, 1}, {0x82}}, {{1, 3}, {}}}, {"Remove"}));
    QVERIFY(!removed.isValid());
    QCOMPARE(fixture.model.routeOf(kept), (Route{1, 0}));
    fixture.document.undo();
    QCOMPARE(fixture.model.routeOf(kept), (Route{2, 0}));
}

void TreeModelTest::fileContentStaysTextInToolTips()
{
    const ModelFixture fixture(fromNotation("{\"<b>\": \"<img src=x>\"}"));
    const QModelIndex row = fixture.model.indexOf(Route{1});
    QVERIFY(row.data(Qt::ToolTipRole).toString().contains("&lt;b&gt;"));
    QVERIFY(row.siblingAtColumn(TreeModel::ValueColumn).data(Qt::ToolTipRole).toString().contains("&lt;img"));
}

CBOR_TEST_SUITE(TreeModelTest)
#include "tree_model_test.moc"
