#include "codec/core/base/limits.h"
#include "codec/core/item/walk.h"
#include "codec/core/wire/fault_text.h"
#include "codec/core/wire/scanner.h"
#include "tests/support/fixtures.h"
#include "tests/support/random_cbor.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

class ScannerTest : public QObject {
    Q_OBJECT
private slots:
    void rejectsAppendixF_data();
    void rejectsAppendixF();
    void namesCauseAndPlace_data();
    void namesCauseAndPlace();
    void nestingLimitFromBothSides();
    void everyTruncationIsAFault();
    void pacesAgree();
    void feedingInPiecesChangesNothing();
    void shiftedIndexEqualsRebuiltIndex();
    void reuseSkipsUnchangedBytes();
    void indexStaysSparseUnderDeepNesting();
};

namespace {

/// Everything that readers can learn from a source: each item's range, count and completeness.
struct Inventory {
    std::vector<std::uint64_t> facts;

    Visit enter(const Item& item, const Item* parent, std::uint64_t slot)
    {
        const Offset byRandomAccess = parent != nullptr ? parent->child(slot).offset() : item.offset();
        facts.insert(facts.end(), {item.offset(), byRandomAccess, item.range().end, item.slotCount(), item.stringSize(),
                                   item.isComplete() ? 1U : 0U});
        return Visit::Children;
    }
    void leave(const Item& /*item*/) {}
};

std::vector<std::uint64_t> inventoryOf(Bytes bytes, const Index& index)
{
    Inventory inventory{
        {index.itemCount, index.soundEnd, index.fault ? 1U + static_cast<unsigned>(index.fault->code) : 0U}};
    walk(Item::sequence(std::make_shared<const Source>(bytes, index, nullptr)), inventory);
    return inventory.facts;
}

std::vector<std::uint64_t> inventoryOf(Bytes bytes)
{
    return inventoryOf(bytes, scan(bytes, {0, bytes.size()}));
}

ByteVector randomArray(RandomCbor& random, std::uint64_t count)
{
    ByteVector bytes;
    appendHead(bytes, MajorType::Array, count);
    for (std::uint64_t i = 0; i < count; ++i) {
        append(bytes, random.item());
    }
    return bytes;
}

} // namespace

void ScannerTest::rejectsAppendixF_data()
{
    QTest::addColumn<QString>("hex");
    QTest::addColumn<int>("code");
    const auto addAll = [](FaultCode code, const QString& inputs) {
        for (const QString& hex : inputs.split(u' ')) {
            QTest::newRow(qPrintable(hex)) << hex << static_cast<int>(code);
        }
    };
    // RFC 8949 appendix F.1
    addAll(FaultCode::CutHead,
           "18 19 1a 1b 1901 1a0102 1b01020304050607 38 58 78 98 9a01ff00 b8 d8 f8 f900 fa0000 fb000000");
    addAll(FaultCode::CutString, "41 61 5affffffff00 5bffffffffffffffff010203 7affffffff00 7b7fffffffffffffff010203");
    addAll(FaultCode::CutContainer, "81 818181818181818181 8200 a1 a20102 a100 a2000000 c0 5f4100 7f6100 9f 9f0102 bf "
                                    "bf01020102 819f 9f8000 9f9f9f9f9fffffffff 9f819f819f9fffffff bb8000000000000000");
    addAll(FaultCode::ReservedWidth, "1c 1d 1e 3c 3d 3e 5c 5d 5e 7c 7d 7e 9c 9d 9e bc bd be dc dd de fc fd fe");
    addAll(FaultCode::BadSimpleValue, "f800 f801 f818 f81f");
    addAll(FaultCode::BadChunk,
           "5f00ff 5f21ff 5f6100ff 5f80ff 5fa0ff 5fc000ff 5fe0ff 7f4100ff 5f5f4100ffff 7f7f6100ffff");
    addAll(FaultCode::UnexpectedBreak,
           "ff 81ff 8200ff a1ff a1ff00 a100ff a20000ff 9f81ff 9f829f819f9fffffffff bf00ff bf000000ff 9fc0ff");
    addAll(FaultCode::IndefiniteNotAllowed, "1f 3f df");
}

void ScannerTest::rejectsAppendixF()
{
    QFETCH(QString, hex);
    QFETCH(int, code);
    const Item top = itemFromHex(hex);
    QVERIFY(top.source()->index().fault);
    QCOMPARE(static_cast<int>(top.source()->index().fault->code), code);
    QVERIFY(!top.isComplete());
    QVERIFY(faultProblem(*top.source()).range() == top.source()->index().fault->range);
}

void ScannerTest::namesCauseAndPlace_data()
{
    QTest::addColumn<QString>("hex");
    QTest::addColumn<int>("offset");
    QTest::addColumn<QString>("cause");
    QTest::newRow("nested indefinite chunk") << "7f 6161 7f 6162 ff ff" << 3 << "text string of definite length";
    QTest::newRow("chunk of the other type") << "5f 4101 6161 ff" << 3 << "byte string of definite length";
    QTest::newRow("cut string") << "a2 6161 01 6162 83 02 65 6865" << 8 << "text string: it has 2 of 5 bytes";
    QTest::newRow("cut although the rest parses") << "d818 45 820102" << 2 << "it has 3 of 5 bytes";
    QTest::newRow("cut array") << "00 83 01" << 1 << "it has 1 of 3 items";
    QTest::newRow("cut head") << "82 1a0102" << 1 << "it has 3 of 5 bytes";
    QTest::newRow("break for a value") << "bf01ff" << 2 << "value is due";
}

void ScannerTest::namesCauseAndPlace()
{
    QFETCH(QString, hex);
    QFETCH(int, offset);
    QFETCH(QString, cause);
    const SourcePtr source = Source::own(fromHex(hex));
    QCOMPARE(source->index().fault->range.begin, static_cast<Offset>(offset));
    const QString sentence = faultProblem(*source).sentence();
    QVERIFY2(sentence.contains(cause), qPrintable(sentence));
}

void ScannerTest::nestingLimitFromBothSides()
{
    for (const Byte opener : {Byte{0x81}, Byte{0xc7}}) {
        ByteVector bytes(limits::nesting, opener);
        append(bytes, fromHex("5f4100ff"));
        QVERIFY(Source::own(bytes)->isWellFormed());
        bytes.insert(bytes.begin(), opener);
        const SourcePtr deeper = Source::own(bytes);
        QCOMPARE(deeper->index().fault->code, FaultCode::TooDeep);
        QCOMPARE(deeper->index().fault->range.begin, limits::nesting);
    }
}

void ScannerTest::everyTruncationIsAFault()
{
    RandomCbor random(1);
    for (int round = 0; round < 150; ++round) {
        const ByteVector whole = random.item();
        QVERIFY(Source::own(whole)->isWellFormed());
        for (std::size_t size = 1; size < std::min<std::size_t>(whole.size(), 120); ++size) {
            const ByteVector cut = toVector(Bytes(whole).first(size));
            const Item top = itemFromBytes(cut);
            QVERIFY2(top.source()->index().fault && !top.isComplete(), qPrintable(toHex(cut)));
            QCOMPARE(top.range(), (ByteRange{0, size}));
            QCOMPARE(inventoryOf(cut, scan(cut, {0, size}, 8)), inventoryOf(cut));
        }
    }
}

void ScannerTest::pacesAgree()
{
    RandomCbor random(2);
    for (int round = 0; round < 1500; ++round) {
        ByteVector bytes = random.item();
        // The fast loop goes no deeper than the scan has been, so the first item prepares the way for the second.
        append(bytes, ByteVector(bytes));
        bytes[random.below(bytes.size())] = static_cast<Byte>(random.below(256));
        // The fast loop leaves out the last 257 bytes.
        appendString(bytes, MajorType::ByteString, ByteVector(300));
        const std::uint64_t stride = std::uint64_t{8} << random.below(8);
        const Index fast = scan(bytes, {0, bytes.size()}, stride, Pace::Fast);
        const Index general = scan(bytes, {0, bytes.size()}, stride, Pace::General);
        QVERIFY2(inventoryOf(bytes, fast) == inventoryOf(bytes, general), qPrintable(toHex(bytes)));
        QCOMPARE(fast.maxDepth, general.maxDepth);
        QCOMPARE(fast.hasReferenceTags, general.hasReferenceTags);
    }
}

void ScannerTest::feedingInPiecesChangesNothing()
{
    RandomCbor random(3);
    for (int round = 0; round < 15; ++round) {
        const ByteVector bytes = randomArray(random, 30);
        Scanner scanner(0, 32);
        for (std::size_t size = 0; size < bytes.size(); size += random.below(200)) {
            const Bytes part = Bytes(bytes).first(size);
            scanner.advance(part, 64);
            const Index snapshot = scanner.snapshot(part);
            QVERIFY(snapshot.partial && !snapshot.fault);
            QVERIFY(!inventoryOf(part, snapshot).empty());
        }
        scanner.advance(bytes);
        QCOMPARE(inventoryOf(bytes, scanner.finish(bytes)), inventoryOf(bytes));
    }
}

void ScannerTest::shiftedIndexEqualsRebuiltIndex()
{
    RandomCbor random(4);
    for (int round = 0; round < 60; ++round) {
        ByteVector bytes = randomArray(random, 30);
        auto index = std::make_shared<const Index>(scan(bytes, {0, bytes.size()}, 16));
        Edit undo;
        for (int step = 0; step < 6; ++step) {
            // Whole items, raw bytes, and the way back from those.
            Edit edit = undo;
            const Item top = itemFromBytes(bytes);
            if (step % 3 == 0) {
                edit = {{top.child(random.below(top.slotCount())).range(), random.item()}};
            } else if (step % 3 == 1) {
                const Offset at = random.below(bytes.size() - 3);
                edit = {
                    {{at, at + random.below(3)}, ByteVector(random.below(3), static_cast<Byte>(random.below(256)))}};
            }
            undo = inverse(bytes, edit);
            bytes = applied(bytes, edit);
            Scanner scanner(0, 16);
            scanner.reuse(index, edit);
            scanner.advance(bytes);
            index = std::make_shared<const Index>(scanner.finish(bytes));
            QCOMPARE(inventoryOf(bytes, *index), inventoryOf(bytes));
        }
    }
}

void ScannerTest::reuseSkipsUnchangedBytes()
{
    ByteVector bytes = fromHex("9a00100000");
    bytes.resize(bytes.size() + 0x100000, 0x01);
    const auto before = std::make_shared<const Index>(scan(bytes, {0, bytes.size()}));
    const Edit edit{{{6, 7}, fromHex("820203")}};
    bytes = applied(bytes, edit);

    Scanner scanner;
    scanner.reuse(before, edit);
    QVERIFY(scanner.advance(bytes, 4 * Scanner::defaultStride));
    const Index after = scanner.finish(bytes);
    QVERIFY(!after.fault);
    QCOMPARE(after.itemCount, before->itemCount + 2);
}

void ScannerTest::indexStaysSparseUnderDeepNesting()
{
    ByteVector bytes;
    for (int i = 0; i < 20; ++i) {
        bytes.resize(bytes.size() + 4000, 0x81);
        appendString(bytes, MajorType::ByteString, ByteVector(40'000));
    }
    QVERIFY(scan(bytes, {0, bytes.size()}).entries.size() <= bytes.size() / Scanner::defaultStride);
}

CBOR_TEST_SUITE(ScannerTest)
#include "scanner_test.moc"
