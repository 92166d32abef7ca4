#include "codec/analysis/arrays/statistics/statistics.h"
#include "codec/analysis/arrays/table/bulk_array.h"
#include "tests/codec/analysis/arrays/array_fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QTest>

#include <bit>
#include <cmath>
#include <random>

using namespace cbor;
using namespace cbor::test;

class ArrayStatisticsTest : public QObject {
    Q_OBJECT

private slots:
    void meanHasTheDigitsItNeeds_data();
    void meanHasTheDigitsItNeeds();
    void meanLiesBetweenTheExtremes();
    void maskIsLeftOut_data();
    void maskIsLeftOut();
    void maskFitsEveryType();
    void findsTheBulkArray_data();
    void findsTheBulkArray();
};

namespace {

Statistics statisticsOfAll(const Table& table)
{
    return computeStatistics(table, ArrayView::of(table.shape()));
}

} // namespace

void ArrayStatisticsTest::meanHasTheDigitsItNeeds_data()
{
    QTest::addColumn<QString>("notation");
    QTest::addColumn<QString>("mean");
    QTest::newRow("lone value") << "[1276020076.001]" << "1276020076.001";
    QTest::newRow("equal values") << "[0.1, 0.1, 0.1]" << "0.1";
    QTest::newRow("close times") << "[1276020076.001, 1276020076.003]" << "1276020076.002";
    QTest::newRow("close negatives") << "[-1.00000001, -1.00000003]" << "-1.00000002";
    QTest::newRow("neighbouring integers") << "[1000000, 1000001]" << "1000000.5";
    QTest::newRow("beyond a double") << "[9007199254740992, 9007199254740994]" << "9007199254740993";
    QTest::newRow("largest integer") << "67(h'ffffffffffffffff')" << "18446744073709551615";
    QTest::newRow("far apart") << "[0, 0, 1]" << "0.3333333";
    QTest::newRow("whole part in full") << "[0, 3000000002]" << "1500000001";
    QTest::newRow("float16 that is written rounded") << "80(h'7bff')" << "65500.0";
    QTest::newRow("infinite") << "[1, Infinity]" << "Infinity";
    QTest::newRow("undefined") << "[-Infinity, Infinity]" << "NaN";
}

void ArrayStatisticsTest::meanHasTheDigitsItNeeds()
{
    QFETCH(QString, notation);
    QTEST(statisticsOfAll(*Table::open(itemFromNotation(notation))).meanText(), "mean");
}

void ArrayStatisticsTest::meanLiesBetweenTheExtremes()
{
    std::mt19937_64 random(1);
    for (int round = 0; round < 500; ++round) {
        const double base =
            std::ldexp(static_cast<double>(random() % 2001) - 1000.5, static_cast<int>(random() % 200) - 100);
        const double spread = std::ldexp(base, -static_cast<int>(random() % 60));
        ByteVector elements;
        for (std::uint64_t left = 1 + (random() % 40); left > 0; --left) {
            append(elements, std::bit_cast<std::array<Byte, 8>>(base + (spread * static_cast<double>(random() % 3))));
        }
        const ByteVector array = typedArray(std::endian::native == std::endian::little ? 86 : 82, elements);
        const Statistics found = statisticsOfAll(*Table::open(Item::top(Source::own(array))));
        const double mean = found.meanText().toDouble();
        const bool isWide = std::abs(found.maximum - found.minimum) > std::abs(base) * 1e-12;
        QVERIFY2(isWide ? found.minimum < mean && mean < found.maximum : found.minimum <= mean && mean <= found.maximum,
                 qPrintable(found.minimumText + ' ' + found.meanText() + ' ' + found.maximumText));
    }
}

void ArrayStatisticsTest::maskIsLeftOut_data()
{
    QTest::addColumn<QString>("notation");
    QTest::addColumn<QString>("mask");
    QTest::addColumn<QString>("expected");
    QTest::newRow("uint16") << "65(h'0003 ffff 0009 0001 0009')" << "65535" << "1 at 3, 9 at 2, 1 masked";
    QTest::newRow("neighbours that a double confuses")
        << "67(h'ffffffffffffffff fffffffffffffffd fffffffffffffffe')"
        << "18446744073709551615" << "18446744073709551613 at 1, 18446744073709551614 at 2, 1 masked";
    QTest::newRow("rounded to float32") << "81(h'7fc00000 3dcccccd 40000000')" << "0.1"
                                        << "2.0 at 2, 2.0 at 2, 1 masked";
    QTest::newRow("items") << "[-9999, 4, NaN, -9999.0, \"x\", 2.5]" << "-9999" << "2.5 at 5, 4 at 1, 2 masked";
    QTest::newRow("float among items") << "[0.1, 4]" << "0.1" << "4 at 1, 4 at 1, 1 masked";
    QTest::newRow("all") << "64(h'0707')" << "7" << " at -1,  at -1, 2 masked";
}

void ArrayStatisticsTest::maskIsLeftOut()
{
    QFETCH(QString, notation);
    QFETCH(QString, mask);
    const Table plain = *Table::open(itemFromNotation(notation));
    const Table table = plain.withMask(*Mask::parse(mask, plain.type()));
    const Statistics found = statisticsOfAll(table);
    const auto cellOf = [&table](Extreme extreme) {
        const std::optional<std::uint64_t> cell = findExtreme(table, ArrayView::of(table.shape()), extreme);
        return cell ? QString::number(*cell) : QString("-1");
    };
    QTEST(QString("%1 at %2, %3 at %4, %5 masked")
              .arg(found.minimumText, cellOf(Extreme::Minimum), found.maximumText, cellOf(Extreme::Maximum),
                   QString::number(found.masked)),
          "expected");
}

void ArrayStatisticsTest::maskFitsEveryType()
{
    for (const ElementType& type : ElementType::all()) {
        const auto elementOf = [&type](const char* text) { return Mask::parse(text, type)->element; };
        const std::array values{elementOf("2"), elementOf("100"), elementOf("5")};
        ByteVector elements;
        for (std::size_t i = 0; i < 3000; ++i) {
            append(elements, Bytes(values.at(i % 3)).first(type.size));
        }
        const Table table = Table::open(Item::top(Source::own(typedArray(64, elements))))
                                ->withType(type)
                                .withMask(*Mask::parse("100", type));
        const Statistics found = statisticsOfAll(table);
        QCOMPARE(found.masked, 1000U);
        QCOMPARE(found.meanText(), "3.5");
        QCOMPARE(findExtreme(table, ArrayView::of(table.shape()), Extreme::Maximum), 2U);
    }
}

void ArrayStatisticsTest::findsTheBulkArray_data()
{
    QTest::addColumn<QString>("notation");
    QTest::addColumn<bool>("isFound");
    QTest::newRow("typed") << "[0, 64(%1)]" << true;
    QTest::newRow("shaped") << "[0, 40([[20, 20], 64(%1)])]" << true;
    QTest::newRow("plain bytes") << "[0, %1]" << false;
    QTest::newRow("one of three") << "[64(%1), 64(%1), 64(%1)]" << false;
    QTest::newRow("short") << "[0, 64(h'0102030405060708')]" << false;
}

void ArrayStatisticsTest::findsTheBulkArray()
{
    QFETCH(QString, notation);
    QFETCH(bool, isFound);
    const Item top = itemFromNotation(notation.replace("%1", "h'" + QString("07").repeated(400) + "'"));
    QVERIFY(routeToBulkArray(top, {}) == (isFound ? std::optional(Route{1}) : std::nullopt));
}

CBOR_TEST_SUITE(ArrayStatisticsTest)
#include "array_statistics_test.moc"
