#include "codec/analysis/arrays/statistics/statistics.h"
#include "codec/analysis/arrays/table/cell_reader.h"
#include "codec/analysis/arrays/table/record_columns.h"
#include "codec/analysis/arrays/table/shape_hints.h"
#include "codec/analysis/arrays/table/table_lookup.h"
#include "tests/codec/analysis/arrays/array_fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QTest>

#include <cmath>
#include <random>

using namespace cbor;
using namespace cbor::test;

class ArrayTableTest : public QObject {
    Q_OBJECT

private slots:
    void chunksReadLikeOneString();
    void statistics_data();
    void statistics();
    void batchesAgreeWithSingleElements();
    void routesLeadToCellsAndBack();
    void laterRowsAddColumns();
    void tooManyKeysAreReported();
    void typedShapes_data();
    void typedShapes();
    void neighboursSuggestShapes();
    void tableForSelection_data();
    void tableForSelection();
};

namespace {

ByteVector randomElements(std::size_t size)
{
    std::mt19937 random(static_cast<unsigned>(size));
    ByteVector bytes(size);
    std::ranges::generate(bytes, [&random] { return static_cast<Byte>(random()); });
    return bytes;
}

Statistics statisticsOf(const Table& table)
{
    return computeStatistics(table, ArrayView::of(table.shape()));
}

} // namespace

void ArrayTableTest::chunksReadLikeOneString()
{
    const ByteVector elements = randomElements(2000);
    ByteVector chunked = fromHex("d846 5f");
    for (std::size_t at = 0, number = 0; at < elements.size(); ++number) {
        const std::size_t size = std::min(number % 7, elements.size() - at);
        appendString(chunked, MajorType::ByteString, Bytes(elements).subspan(at, size));
        at += size;
    }
    chunked.push_back(breakByte);
    const Item item = itemFromBytes(chunked);
    for (const QString slice : {"", "::-3"}) {
        QCOMPARE(csvOf(item, slice), csvOf(itemFromBytes(typedArray(70, elements)), slice));
    }

    const Table table = *Table::open(item);
    std::vector<std::optional<std::uint64_t>> positions(chunked.size());
    std::uint64_t position = 0;
    for (std::uint64_t cell = 0; cell < table.count(); ++cell) {
        for (const ByteRange range : table.store().rangesOf(*table.type(), cell)) {
            for (Offset offset = range.begin; offset < range.end; ++offset) {
                QCOMPARE(chunked[offset], elements[position]);
                positions[offset] = position++;
            }
        }
    }
    QCOMPARE(position, elements.size());
    for (Offset offset = 0; offset < chunked.size(); ++offset) {
        QCOMPARE(table.store().positionAt(offset), positions[offset]);
    }
}

void ArrayTableTest::statistics_data()
{
    QTest::addColumn<QString>("notation");
    QTest::addColumn<QString>("summary");
    QTest::newRow("binary16 with NaN") << "80(h'3c00 7e00 c400')" << "-4.0 1.0 -1.5 1";
    QTest::newRow("64 bits stay exact") << "67(h'fffffffffffffffe ffffffffffffffff')"
                                        << "18446744073709551614 18446744073709551615 1.84467e+19 0";
    QTest::newRow("no overflow") << "82(h'" + QString("7fefffffffffffff").repeated(1024) + "')"
                                 << "1.7976931348623157e+308 1.7976931348623157e+308 1.79769e+308 0";
    QTest::newRow("only NaN") << "81(h'" + QString("7fc00000").repeated(1025) + "')" << "nan 1025";
    const auto halves = [](const char* digits) { return "80(h'" + QString(digits).repeated(4500) + "')"; };
    QTest::newRow("many binary16") << halves("7bff 0001 fbff fe01 7fff") << "-65500.0 65500.0 1.98682e-08 9000";
    QTest::newRow("negative binary16") << halves("8000 bc00 7c01") << "-1.0 -0.0 -0.5 4500";
    QTest::newRow("binary16 with Infinity") << halves("3c00 7c00") << "1.0 Infinity inf 0";
    QTest::newRow("binary16 with both infinities") << halves("fc00 7c00") << "-Infinity Infinity nan 0";
    QTest::newRow("only NaN in binary16") << halves("7e00 ffff") << "nan 9000";
    QTest::newRow("items") << "[3, \"x\", -1, NaN, 2.5]" << "-1 3 1.5 1";
}

void ArrayTableTest::statistics()
{
    QFETCH(QString, notation);
    const Statistics found = statisticsOf(*Table::open(itemFromNotation(notation)));
    QTEST(QString("%1 %2 %3 %4").arg(found.minimumText, found.maximumText).arg(found.mean()).arg(found.nans).trimmed(),
          "summary");
}

void ArrayTableTest::batchesAgreeWithSingleElements()
{
    for (const ElementType& type : ElementType::all()) {
        ByteVector bytes = randomElements(std::size_t{9001} * type.size);
        const Table table = Table::open(itemFromBytes(typedArray(64, bytes)))->withType(type);
        CellReader reader(table);
        std::vector<double> numbers;
        for (std::uint64_t cell = 0; cell < table.count(); ++cell) {
            if (const double value = reader.value(cell); !std::isnan(value)) {
                numbers.push_back(value);
            }
        }
        const Statistics found = statisticsOf(table);
        QCOMPARE(found.numbers, numbers.size());
        QCOMPARE(found.nans, table.count() - numbers.size());
        QCOMPARE(found.minimum, std::ranges::min(numbers));
        QCOMPARE(found.maximum, std::ranges::max(numbers));
        if (type.size < 16) {
            QCOMPARE(found.mean(),
                     static_cast<double>(std::accumulate(numbers.begin(), numbers.end(), 0.0L) / numbers.size()));
        }
    }
}

void ArrayTableTest::routesLeadToCellsAndBack()
{
    for (const char* notation :
         {"41([{1: 0, 2: 1}, 99({2: 3, 1: 2})])", "[[0, 1], 99([2, 3])]", "40([[2, 2], [0, 1, 2, 3]])"}) {
        const Item top = itemFromNotation(notation);
        CellReader reader(*Table::open(top));
        QCOMPARE(reader.table().shape().text(), "2 x 2");
        for (const std::uint64_t cell : {3U, 0U, 2U, 1U}) {
            const Route route = reader.routeTo(cell);
            QCOMPARE(follow(top, route, {}).back().item.argument(), cell);
            QCOMPARE(reader.cellAlong(route), cell);
        }
    }
}

void ArrayTableTest::laterRowsAddColumns()
{
    const Item item = itemFromNotation("[{1: 0}, {2: 0}]");
    const Table first = *Table::open(item, Progress::unwatched(), 1);
    QVERIFY(first.isProvisional());
    QCOMPARE(first.shape().text(), "2 x 1");
    QVERIFY(!Table::open(item)->isProvisional());
    QCOMPARE(Table::open(item)->shape().text(), "2 x 2");
}

void ArrayTableTest::tooManyKeysAreReported()
{
    ByteVector bytes = fromHex("81 bf");
    for (std::uint64_t key = 0; key <= RecordColumns::limit; ++key) {
        appendHead(bytes, MajorType::Unsigned, key);
        bytes.push_back(0);
    }
    bytes.push_back(breakByte);
    QVERIFY(
        csvOf(itemFromBytes(bytes)).endsWith("! the maps have more different keys than the limit of 10,000 columns"));
}

void ArrayTableTest::typedShapes_data()
{
    QTest::addColumn<QString>("outcome");
    QTest::newRow("2x3x4") << "2 x 3 x 4";
    QTest::newRow("(-1, 6)") << "4 x 6";
    QTest::newRow("? x 5") << "24 elements cannot be split evenly by 5";
    QTest::newRow("5 x 5") << "the shape 5 x 5 needs 25 elements, but the array has 24";
    QTest::newRow("0 x ?") << "a shape is positive numbers such as 480 x 640, of which one may be ?";
}

void ArrayTableTest::typedShapes()
{
    const Result<Shape> shape = Shape::parse(QTest::currentDataTag(), 24);
    QTEST(shape ? shape->text() : shape.error().sentence(), "outcome");
}

void ArrayTableTest::neighboursSuggestShapes()
{
    const Item top = itemFromNotation(R"({"points": 12, "size": [3, 4], "odd": 7, "data": 64(h'')})");
    QStringList found;
    for (const ShapeHint& hint : shapeHints(follow(top, {7}, {}), 36)) {
        found << hint.shape.text() + "/" + hint.key;
    }
    QCOMPARE(found, (QStringList{"4 x 3 x 3/size", "3 x 4 x 3/size", "12 x 3/points", "6 x 6/"}));
}

void ArrayTableTest::tableForSelection_data()
{
    QTest::addColumn<QString>("notation");
    QTest::addColumn<Route>("route");
    QTest::addColumn<int>("steps");
    const QString shaped = "[40([[1], 64(h'01')])]";
    QTest::newRow("the tag") << shaped << Route{0} << 2;
    QTest::newRow("a dimension") << shaped << Route{0, 0, 0, 0} << 2;
    QTest::newRow("the bytes") << shaped << Route{0, 0, 1, 0} << 2;
    QTest::newRow("an element") << "40([[1], [7]])" << Route{0, 1, 0} << 1;
    QTest::newRow("a record") << "[{1: 2}]" << Route{0} << 1;
    QTest::newRow("a field") << "[{1: 2}]" << Route{0, 1} << 1;
    QTest::newRow("a cell of a row") << "[[1], [2]]" << Route{1, 0} << 1;
    QTest::newRow("a ragged row") << "[[1], [2, 3]]" << Route{1, 0} << 2;
    QTest::newRow("a byte string") << "[h'01']" << Route{0} << 2;
    QTest::newRow("none") << "{1: 2}" << Route{1} << 0;
}

void ArrayTableTest::tableForSelection()
{
    QFETCH(QString, notation);
    QFETCH(Route, route);
    QTEST(static_cast<int>(stepsToTable(follow(itemFromNotation(notation), route, {})).value_or(0)), "steps");
}

CBOR_TEST_SUITE(ArrayTableTest)
#include "array_table_test.moc"
