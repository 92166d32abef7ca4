#include "codec/syntax/framings/framings.h"
#include "codec/syntax/framings/item_search.h"
#include "codec/tasks/convert/choose_framing.h"
#include "tests/fuzz/targets/targets.h"
#include "tests/support/fixtures.h"
#include "tests/support/suite.h"

#include <QCryptographicHash>
#include <QTest>

#include <random>

using namespace cbor;
using namespace cbor::test;

namespace {

ByteVector noiseOf(std::size_t size, std::mt19937_64& engine)
{
    ByteVector bytes(size);
    std::ranges::generate(bytes, [&engine] { return static_cast<Byte>(engine()); });
    return bytes;
}

std::vector<ByteRange> scannedRanges(Bytes bytes)
{
    std::vector<ByteRange> ranges;
    for (const FramePart& part : framings::scan().divide(bytes, Framing::mostFrames, Progress::unwatched()).parts) {
        if (part.kind != PartKind::Header) {
            ranges.push_back(part.range);
        }
    }
    return ranges;
}

} // namespace

class FramingsTest : public QObject {
    Q_OBJECT
private slots:
    void damagedInputsKeepAllProperties();
    void scanFindsAnItemInNoise();
    void scanFindsNothingInOtherData_data();
    void scanFindsNothingInOtherData();
    void scanBoundsItsWork();
    void framesBeyondTheLimitAreReported();
    void carBlocksMatchTheirCids_data();
    void carBlocksMatchTheirCids();
};

void FramingsTest::damagedInputsKeepAllProperties()
{
    const QString carV1 = "11 a265726f6f7473806776657273696f6e01 08 01710001aa 820102 07 01550001bb 6869";
    const QStringList samples{
        "03a10102 028100",
        "0003a10102 0000 00028100",
        "03000000a10102",
        "8300a10102",
        "0200000300004200a10102 0000000000000100",
        "00a10102",
        "6080a101020003",
        "6080a101020005",
        carV1,
        "0aa16776657273696f6e02" + QString(32, u'0') + "3300000000000000 2300000000000000 5600000000000000" + carV1 +
            "ff",
        QString(64, u'7') + "c100000001" + QString(32, u'1') + "0001ab a10102 a0",
        "ffd8 a2646e616d6566676164676574646b696e64666c616d707321 0000",
        QString("d4c3b2a1020004000000000000000000ffff000065000000 00000000000000002400000024000000") +
            "45000024000000004011000000000000000000001633163300100000 50450001c13cff05"};
    std::mt19937_64 engine(1);
    for (const QString& sample : samples) {
        for (int round = 0; round < 40; ++round) {
            ByteVector bytes = fromHex(sample);
            if (round > 0) {
                bytes[engine() % bytes.size()] = static_cast<Byte>(engine());
                bytes.resize(round % 4 == 0 ? engine() % bytes.size() : bytes.size());
            }
            fuzz::Verdict verdict;
            fuzz::fuzzFramings(bytes, verdict);
            QVERIFY2(verdict.broken().isEmpty(), qPrintable(verdict.broken() + ": " + toHex(bytes)));
        }
    }
}

void FramingsTest::scanFindsAnItemInNoise()
{
    // {"name": "gadget", "kind": "lamps!"}
    const ByteVector item = fromHex("a2646e616d6566676164676574646b696e64666c616d707321");
    std::mt19937_64 engine(2);
    ByteVector bytes = noiseOf(std::size_t{1} << 20U, engine);
    std::ranges::copy(item, bytes.begin() + 500'000);
    QVERIFY(scannedRanges(bytes) == (std::vector<ByteRange>{{500'000, 500'000 + item.size()}}));
}

void FramingsTest::scanFindsNothingInOtherData_data()
{
    QTest::addColumn<QByteArray>("pattern");
    QTest::newRow("prose") << QByteArray(
        "Le café près de la fenêtre était fermé, and the naïve señor went home again. ");
    QTest::newRow("zeros after a head") << QByteArray::fromHex("9840" + QByteArray(400, '0'));
    QTest::newRow("silence") << QByteArray::fromHex("8180808281807f80");
    QTest::newRow("erased flash") << QByteArray::fromHex("9fbfffffffffffff");
    QTest::newRow("endless nesting") << QByteArray::fromHex("9f");
}

void FramingsTest::scanFindsNothingInOtherData()
{
    QFETCH(QByteArray, pattern);
    QCOMPARE(scannedRanges(asBytes(pattern.repeated(50'000 / pattern.size()))).size(), 0U);
}

void FramingsTest::scanBoundsItsWork()
{
    // Each text string holds the start of an array that runs on to the end of the input, and never closes.
    const QByteArray hostile = QByteArray::fromHex("62c29f").repeated(100'000);
    framings::ItemSearch search(asBytes(hostile));
    QVERIFY(!search.next({0, asBytes(hostile).size()}));
    QVERIFY(search.firstGivenUp() < 100);
}

void FramingsTest::framesBeyondTheLimitAreReported()
{
    const Division division = framingNamed("u8")->divide(fromHex("0180 0180 0180"), 2, Progress::unwatched());
    QCOMPARE(division.parts.size(), 5U);
    QVERIFY(!division.status && division.status.error().code() == codes::overLimit);
    QVERIFY(division.status.error().range() == (ByteRange{4, 6}));
}

void FramingsTest::carBlocksMatchTheirCids_data()
{
    QTest::addColumn<int>("count");
    QTest::newRow("carv1-basic.car") << 8;
    QTest::newRow("carv2-basic.car") << 5;
    QTest::newRow("greenground.repo.car") << 4;
    QTest::newRow("repo_slice.car") << 5;
}

void FramingsTest::carBlocksMatchTheirCids()
{
    SKIP_WITHOUT_CORPUS();
    QFETCH(int, count);
    const ByteVector file = readFile(corpusPath(QStringLiteral("carried/car/") + QTest::currentDataTag()));
    const std::vector<framings::CarBlock> blocks = framings::carBlocks(file).blocks;
    QCOMPARE(clampToInt(blocks.size()), count);
    for (const framings::CarBlock& block : blocks) {
        QCOMPARE(toByteArray(slice(file, block.cid)).right(32),
                 QCryptographicHash::hash(toByteArray(slice(file, block.data)), QCryptographicHash::Sha256));
    }
}

CBOR_TEST_SUITE(FramingsTest)
#include "framings_test.moc"
