#include "model/table/table_model.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QAbstractItemModelTester>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

class TableModelTest : public QObject {
    Q_OBJECT

private slots:
    void cells_data();
    void cells();
    void windowMovesAlongLongAxes();
    void guideNamesTheColumns();
    void guideGivesMeanings_data();
    void guideGivesMeanings();
    void releasedModelIsBlank();
};

namespace {

void showItem(TableModel& model, const Item& item, const GuidePtr& guide = {})
{
    const Table table = *Table::open(item);
    model.show(table, Slicing::initial(table.shape()).plane(table.shape()), guide);
}

/// The headings, then each row.
QString outlineOf(const TableModel& model, int role = Qt::DisplayRole)
{
    QStringList lines;
    for (int row = -1; row < model.rowCount(); ++row) {
        QStringList fields;
        for (int column = 0; column < model.columnCount(); ++column) {
            fields << (row < 0 ? model.headerData(column, Qt::Horizontal, Qt::DisplayRole)
                               : model.index(row, column).data(role))
                          .toString();
        }
        lines << fields.join(u'|');
    }
    return lines.join(" / ");
}

/// Names slot 1 of anything.
class SecondSlotGuide final : public Guide {
public:
    explicit SecondSlotGuide(bool named = false) : m_named(named) {}
    Label label() const override { return m_named ? Label{"second", {}, "meant"} : Label(); }
    GuidePtr child(std::uint64_t slot, const Item& /*item*/, const Item* /*key*/) const override
    {
        return std::make_shared<SecondSlotGuide>(slot == 1);
    }

private:
    bool m_named;
};

} // namespace

void TableModelTest::cells_data()
{
    QTest::addColumn<QString>("notation");
    QTest::addColumn<QString>("outline");
    QTest::newRow("column-major") << "1040([[2, 3], 64(h'010203040506')])" << "0|1|2 / 1|3|5 / 2|4|6";
    QTest::newRow("flat") << "77(h'ffff0200')" << "Value / -1 / 2";
    QTest::newRow("empty") << "[]" << "Value";
    QTest::newRow("records") << R"([{"a": "x\ny"}, {"<b>": [1]}])" << "a|<b> / x\\ny| / |[1]";
}

void TableModelTest::cells()
{
    QFETCH(QString, notation);
    TableModel model;
    const QAbstractItemModelTester tester(&model);
    showItem(model, itemFromNotation(notation));
    QTEST(outlineOf(model), "outline");
}

void TableModelTest::windowMovesAlongLongAxes()
{
    ByteVector elements(100'000);
    elements.back() = 0xab;
    ByteVector bytes;
    appendString(bytes, MajorType::ByteString, elements);
    TableModel model;
    const QAbstractItemModelTester tester(&model);
    showItem(model, Item::top(Source::own(bytes)));
    model.moveWindow({1'000'000, 0});
    model.setRadix(Radix::Hex);
    const int last = model.rowCount() - 1;
    QCOMPARE(model.rowCount(), clampToInt(TableModel::windowSize));
    QCOMPARE(model.headerData(last, Qt::Vertical, Qt::DisplayRole), "99999");
    QCOMPARE(model.index(last, 0).data(), "0xab");
}

void TableModelTest::guideNamesTheColumns()
{
    TableModel model;
    showItem(model, itemFromNotation("[{4: 0, 5: 1}]"), std::make_shared<SecondSlotGuide>());
    QCOMPARE(outlineOf(model), "second|5 / 0|1");
    showItem(model, itemFromNotation("[[7, 8]]"), std::make_shared<SecondSlotGuide>());
    QCOMPARE(outlineOf(model), "0|second / 7|8");
}

void TableModelTest::guideGivesMeanings_data()
{
    QTest::addColumn<QString>("meanings");
    QTest::newRow("[5, 6]") << " / meant";
    QTest::newRow("41([[5, 6], 99([7, 8])])") << "|meant / |meant";
    QTest::newRow("[{1: 0, 2: 0}, {2: 0}]") << "meant| / |meant";
    QTest::newRow("64(h'0506')") << " / ";
}

void TableModelTest::guideGivesMeanings()
{
    TableModel model;
    showItem(model, itemFromNotation(QTest::currentDataTag()), std::make_shared<SecondSlotGuide>());
    QTEST(outlineOf(model, TableModel::meaningRole).section(" / ", 1), "meanings");
}

void TableModelTest::releasedModelIsBlank()
{
    TableModel model;
    const QAbstractItemModelTester tester(&model);
    showItem(model, itemFromNotation("[[1, 2]]"));
    model.release();
    QCOMPARE(outlineOf(model), "0|1 / |");
    model.clear();
    QCOMPARE(model.rowCount(), 0);
}

CBOR_TEST_SUITE(TableModelTest)
#include "table_model_test.moc"
