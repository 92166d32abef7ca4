#include "model/table/colouring.h"
#include "model/table/envelope.h"
#include "model/table/raster.h"
#include "model/table/ticks.h"
#include "model/table/value_sample.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QColor>
#include <QTest>

#include <bit>
#include <random>

using namespace cbor;
using namespace cbor::test;

class TableChartTest : public QObject {
    Q_OBJECT

private slots:
    void lightnessRisesEvenly();
    void scalesPlaceValues();
    void rangeIgnoresOutliers();
    void heatMapShowsEachCell_data();
    void heatMapShowsEachCell();
    void everyCellReachesAPixel();
    void rasterKeepsPeaks();
    void peakStandsOutInTheAutomaticRange();
    void envelopeKeepsPeaks();
    void envelopeKeepsInfinities();
    void ticksAreRound();
};

namespace {

Table tableOfDoubles(std::size_t count, const std::function<double(std::size_t)>& valueAt)
{
    ByteVector bytes;
    appendHead(bytes, MajorType::Tag, std::endian::native == std::endian::little ? 86 : 82);
    appendHead(bytes, MajorType::ByteString, count * sizeof(double));
    for (std::size_t i = 0; i < count; ++i) {
        append(bytes, std::bit_cast<std::array<Byte, sizeof(double)>>(valueAt(i)));
    }
    return *Table::open(Item::top(Source::own(bytes)));
}

/// CIE 1976 L*, which is independent of the space that the colours were chosen in.
double cieLightness(QRgb colour)
{
    const auto linear = [](int channel) {
        const double value = channel / 255.0;
        return value <= 0.04045 ? value / 12.92 : std::pow((value + 0.055) / 1.055, 2.4);
    };
    return (116 * std::cbrt((0.2126 * linear(qRed(colour))) + (0.7152 * linear(qGreen(colour))) +
                            (0.0722 * linear(qBlue(colour))))) -
           16;
}

QString labelsOf(const std::vector<Tick>& ticks)
{
    QStringList labels;
    for (const Tick& tick : ticks) {
        labels << tick.label;
    }
    return labels.join(u' ');
}

} // namespace

void TableChartTest::lightnessRisesEvenly()
{
    constexpr std::size_t step = 15;
    const double even = (cieLightness(heatColours().back()) - cieLightness(heatColours().front())) / 17;
    QVERIFY(even > 4);
    for (std::size_t i = step; i < colourCount; i += step) {
        const double rise = cieLightness(heatColours().at(i)) - cieLightness(heatColours().at(i - step));
        QVERIFY2(std::abs(rise - even) < 0.2 * even, qPrintable(QString("%1: %2").arg(i).arg(rise)));
    }
}

void TableChartTest::scalesPlaceValues()
{
    constexpr double largest = std::numeric_limits<double>::max();
    QCOMPARE(ColourScale({0, 8}, false).position(2), 0.25);
    QCOMPARE(ColourScale({1, 10'000}, true).position(10), 0.25);
    QCOMPARE(ColourScale({3, 3}, false).position(3), 0.5);
    QCOMPARE(ColourScale({-largest, largest}, false).position(largest / 2), 0.75);
    const ColourScale scale({1, 10}, true);
    QCOMPARE(scale.colour(-1), heatColours().front());
    QCOMPARE(scale.colour(std::numeric_limits<double>::infinity()), heatColours().back());
    QCOMPARE(qAlpha(scale.colour(std::nan(""))), 0);
}

void TableChartTest::rangeIgnoresOutliers()
{
    const auto rangeOf = [](const std::function<double(std::size_t)>& valueAt, bool logarithmic = false) {
        const Table table = tableOfDoubles(10'000, valueAt);
        const ValueRange range = ValueSample(table, ArrayView::of(table.shape())).robustRange(logarithmic);
        return QString("%1 to %2").arg(range.low).arg(range.high);
    };
    const auto ordinary = [](std::size_t i) { return static_cast<double>(i % 21); };
    const auto masked = [&](std::size_t i) { return i < 1000 ? 65535 : ordinary(i); };
    QCOMPARE(rangeOf(ordinary), "0 to 20");
    QCOMPARE(rangeOf(masked), "0 to 20");
    QCOMPARE(rangeOf(masked, true), "0.5 to 20");
    QCOMPARE(rangeOf([&](std::size_t i) { return i == 5000 ? 30'000 : (i > 9500 ? -9999 : masked(i)); }), "0 to 20");
    QCOMPARE(rangeOf([](std::size_t i) { return i < 1000 ? 255 : 0; }), "0 to 1");
    QCOMPARE(rangeOf([&](std::size_t i) { return i < 2100 ? 100 + ordinary(i) : 0; }), "0 to 120");
}

void TableChartTest::heatMapShowsEachCell_data()
{
    QTest::addColumn<QString>("notation");
    QTest::newRow("typed") << "40([[2, 2], 80(h'0000 3c00 4000 7e00')])";
    QTest::newRow("column-major items") << "1040([[2, 2], [0, 2, 1.0, \"x\"]])";
    QTest::newRow("records") << "[{1: 0, 2: true}, {1: 2}]";
}

void TableChartTest::heatMapShowsEachCell()
{
    QFETCH(QString, notation);
    const Table table = *Table::open(itemFromNotation(notation));
    const NumberPlane numbers = *NumberPlane::of(table, Slicing::initial(table.shape()).plane(table.shape()));
    const QImage image = Raster(numbers, {{0, 0, 3, 2}, {6, 4}, Extreme::Maximum}).image({{0, 2}, false});
    const std::array<std::array<QRgb, 3>, 2> cells{
        {{heatColours()[0], heatColours()[128], 0}, {heatColours()[255], 0, 0}}};
    for (unsigned y = 0; y < 4; ++y) {
        for (unsigned x = 0; x < 6; ++x) {
            QCOMPARE(image.pixel(static_cast<int>(x), static_cast<int>(y)), cells.at(y / 2).at(x / 2));
        }
    }
}

void TableChartTest::everyCellReachesAPixel()
{
    for (int pixels = 1; pixels < 60; ++pixels) {
        for (std::uint64_t size = 1; size < 130; ++size) {
            std::uint64_t nextIndex = 0;
            int nextPixel = 0;
            for (const PixelRun& run : pixelRuns(0, static_cast<double>(size), pixels, size)) {
                QVERIFY(run.firstIndex == nextIndex && run.firstPixel == nextPixel);
                nextIndex += run.indexes;
                nextPixel += run.pixels;
            }
            QVERIFY(nextIndex == size && nextPixel == pixels);
        }
    }
}

void TableChartTest::rasterKeepsPeaks()
{
    constexpr std::uint64_t side = 60;
    std::minstd_rand random(side);
    const auto fraction = [&random] { return static_cast<double>(random() % 1000) / 1000; };
    for (int round = 0; round < 200; ++round) {
        // The peak, or the dip, lies between two masked cells.
        const bool isDip = round % 3 == 0;
        const std::uint64_t peak = 1 + (random() % ((side * side) - 2));
        const Table flat = tableOfDoubles(side * side, [&](std::size_t i) {
            if (i == peak) {
                return isDip ? 0 : 2;
            }
            return i + 1 == peak || i == peak + 1 ? 65535 : 1;
        });
        const Shape shape{{side, side}, round % 2 == 0};
        Slicing slicing = Slicing::initial(shape);
        const CellPosition at = slicing.reveal(shape, peak);
        const NumberPlane numbers =
            *NumberPlane::of(flat.withMask(*Mask::parse("65535", flat.type())), slicing.plane(shape));
        const QRectF cell(static_cast<double>(at.column), static_cast<double>(at.row), 1, 1);
        const QRectF region = cell.adjusted(-cell.left() * fraction(), -cell.top() * fraction(),
                                            (side - cell.right()) * fraction(), (side - cell.bottom()) * fraction());
        const QSize size(1 + static_cast<int>(random() % 70), 1 + static_cast<int>(random() % 70));
        const QImage image =
            Raster(numbers, {region, size, isDip ? Extreme::Minimum : Extreme::Maximum}).image({{0, 2}, false});
        const std::span pixels(reinterpret_cast<const QRgb*>(image.constBits()),
                               static_cast<std::size_t>(image.sizeInBytes()) / sizeof(QRgb));
        QVERIFY(std::ranges::count(pixels, isDip ? heatColours().front() : heatColours().back()) > 0);
        QCOMPARE(std::ranges::count(pixels, isDip ? heatColours().back() : heatColours().front()), 0);
    }
}

void TableChartTest::peakStandsOutInTheAutomaticRange()
{
    const Shape shape{{400, 400}};
    const auto brightPixels = [&shape](double noise, double peak, bool logarithmic) {
        std::minstd_rand random(1);
        const Table table = tableOfDoubles(*shape.count(), [&](std::size_t i) {
            return i == 399 ? peak : noise * static_cast<double>(random() % 1000);
        });
        const NumberPlane numbers = *NumberPlane::of(table, Slicing::initial(shape).plane(shape));
        const ColourScale scale =
            Colouring{.logarithmic = logarithmic}.scaleFor(numbers, {table, ArrayView::of(shape)}, ValueRange{0, peak});
        const QImage image = Raster(numbers, {{0, 0, 400, 400}, {20, 20}, Extreme::Maximum}).image(scale);
        return std::ranges::count(std::span(reinterpret_cast<const QRgb*>(image.constBits()), 400),
                                  heatColours().back());
    };
    // The peak is in the top right corner, and the crowded pixel below shows it too.
    for (const bool logarithmic : {false, true}) {
        QCOMPARE(brightPixels(1, 50'000, logarithmic), 2);
        QCOMPARE(brightPixels(0, 1e-6, logarithmic), 2);
    }
}

void TableChartTest::envelopeKeepsInfinities()
{
    const Table table = tableOfDoubles(10'001, [](std::size_t i) { return i == 7777 ? -HUGE_VAL : 1; });
    const Envelope envelope = Envelope::of(table, {0, {table.count(), 1}}, 0, table.count());
    QCOMPARE(envelope.infinities.size(), 1U);
    QCOMPARE(envelope.infinities.front().bucket, 7777U / 5);
    QVERIFY(!envelope.infinities.front().isPositive);
}

void TableChartTest::envelopeKeepsPeaks()
{
    const Table table =
        tableOfDoubles(10'001, [](std::size_t i) { return i == 7777 ? 9 : (i < 5 ? std::nan("") : 1); });
    const Envelope envelope = Envelope::of(table, {0, {table.count(), 1}}, 0, table.count());
    QCOMPARE(envelope.cellsPerBucket, 5U);
    QVERIFY(!envelope.buckets.front());
    QCOMPARE(envelope.buckets.at(7777 / 5), (ValueRange{1, 9}));
    QCOMPARE(envelope.middleOf(envelope.buckets.size() - 1), 10'000);
}

void TableChartTest::ticksAreRound()
{
    QCOMPARE(labelsOf(linearTicks({-0.31, 0.35}, 4)), "-0.2 0 0.2");
    QCOMPARE(labelsOf(linearTicks({-0.5, 2.5}, 20, 1)), "0 1 2");
    QCOMPARE(labelsOf(linearTicks({99'999'990, 100'000'000}, 2)), "99999990 99999995 100000000");
    QCOMPARE(labelsOf(linearTicks({7, 7}, 5)), "7");
    QCOMPARE(labelsOf(linearTicks({-1.7e308, 1.7e308}, 4)), "-1e+308 0 1e+308");
    QCOMPARE(labelsOf(timeTicks({0.1, 0.5}, 2)), "00:00:00.2 00:00:00.4");
    QCOMPARE(labelsOf(timeTicks({-100, 7000}, 2)), "1970-01-01 00:00 1970-01-01 01:00");
    QCOMPARE(labelsOf(timeTicks({1, 200'000}, 3)), "1970-01-02 1970-01-03");
    QCOMPARE(labelsOf(timeTicks({1, 2e7}, 3)), "1970-04 1970-07");
    QCOMPARE(labelsOf(timeTicks({-4e8, 1e8}, 2)), "1960 1970");
    QCOMPARE(labelsOf(logarithmicTicks({0.5, 2000}, 8)), "1 10 100 1000");
}

CBOR_TEST_SUITE(TableChartTest)
#include "table_chart_test.moc"
