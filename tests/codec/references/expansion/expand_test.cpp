#include "codec/core/item/context.h"
#include "codec/core/item/value.h"
#include "codec/core/item/walk.h"
#include "codec/references/expansion/expand.h"
#include "codec/references/expansion/unpack.h"
#include "codec/references/resolver/codes.h"
#include "codec/syntax/notation/writer.h"
#include "codec/tasks/check/survey.h"
#include "tests/codec/references/packed_samples.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/random_cbor.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

class ExpandTest : public QObject {
    Q_OBJECT
private slots:
    void labels_data();
    void labels();
    void staysPlainWithoutReferences();
    void pointsAtSiteAndDefinition();
    void marksOnlyTheRowThatClosesALoop();
    void showsACycleAsALink();
    void browsesBombs();
    void followsLongChainsUpToTheLimit();
    void findsALoopLongerThanTheLimit();
    void readsComposedArraysFromAnySlot();
    void showsWhatThereIsOfATruncatedFile();
    void findsTheLayoutFarFromTheStart();
    void survivesMutations();
};

namespace {

Item expandedTop(const QString& notation)
{
    return openTop(sourceFromNotation(notation), {});
}

/// A table in which each entry is `pattern` around a reference to the next, and the last is `last`.
Item chainedTop(int length, const QString& pattern, const QString& last)
{
    QStringList entries;
    for (int index = 1; index < length; ++index) {
        entries.append(pattern.arg(sharedReference(index)));
    }
    return expandedTop(QString(R"(1113([[%1, %2], ["a"], [simple(0), 7]]))").arg(entries.join(", "), last));
}

struct SampleReader {
    int budget = 2000;

    Visit enter(const Item& item, const Item* /*parent*/, std::uint64_t /*slot*/)
    {
        if (item.isString() && item.stringSize() < 1000) {
            sizesAgree = sizesAgree && item.payload().bytes().size() == item.stringSize();
        }
        return --budget > 0 ? Visit::Children : Visit::Stop;
    }
    void leave(const Item& /*item*/) {}

    bool sizesAgree = true;
};

} // namespace

void ExpandTest::labels_data()
{
    QTest::addColumn<QString>("packed");
    QTest::addColumn<QString>("label");
    QTest::newRow("shared") << "113([[0, 1, 2, 3], [simple(3)]])" << "shared 3";
    QTest::newRow("prefix") << R"(113([[0, "a"], [129("b")]]))" << "prefix 1 + rump";
    QTest::newRow("suffix") << R"(113([["a"], [136("b")]]))" << "rump + suffix 0";
    QTest::newRow("join") << R"(113([["a"], [128([])]]))" << "join with argument 0";
    QTest::newRow("record") << "113([[114([])], [128([])]])" << "record with argument 0";
    QTest::newRow("splice") << "113([[1115([])], [[simple(0)]]])" << "splices in shared 0";
    QTest::newRow("missing") << "113([[], [6(100)]])" << "shared 216";
    QTest::newRow("shared value") << "[28(1), 29(0)]" << "shared value 0";
    QTest::newRow("sharable") << "[28(1)]" << "sharable";
    QTest::newRow("string") << R"(256(["abc", 25(0)]))" << "string 0";
    QTest::newRow("cbor-x") << "[57343([57345, []]), 57345([])]" << "record 57345";
}

void ExpandTest::labels()
{
    QFETCH(QString, packed);
    QFETCH(QString, label);
    const Item top = expandedTop(packed);
    QCOMPARE(top.child(top.count() - 1).reference()->label, label);
}

void ExpandTest::staysPlainWithoutReferences()
{
    QVERIFY(expandedTop("[simple(0), 6(1)]").isPlain());
    const Item stored = openTop(sourceFromNotation("113([[1], simple(0)])"), {.expand = false});
    QVERIFY(stored.isPlain() && stored.isTag(113));
}

void ExpandTest::pointsAtSiteAndDefinition()
{
    const Item top = expandedTop(R"(113([["key"], {simple(0): 128("s"), 1: simple(0)}]))");
    QVERIFY(!top.reference()->borrowsValue);
    const Item key = top.child(0);
    QCOMPARE(key.payload().text(), "key");
    QCOMPARE(toHex(key.site().storedBytes()), "e0");
    QCOMPARE(key.reference()->definitions.at(0).offset(), 4U);
    QCOMPARE(top.child(1).reference()->definitions.at(0).offset(), 4U);
    QCOMPARE(top.find("key")->payload().text(), "keys");
    QVERIFY(key.reference()->memoKey != nullptr);
    QCOMPARE(top.child(3).reference()->memoKey, key.reference()->memoKey);
}

void ExpandTest::marksOnlyTheRowThatClosesALoop()
{
    const Item top = expandedTop("113([[[1, simple(1)], [2, simple(0)]], [simple(0), simple(1), 3]])");
    const Item closing = top.child(0).child(1).child(1);
    QCOMPARE(closing.reference()->problem->code(), codes::referenceLoop);
    QCOMPARE(closing.reference()->text(), "reference loop: shared 0 → shared 1 → shared 0");
    QCOMPARE(top.child(1).child(1).child(1).reference()->text(), "reference loop: shared 1 → shared 0 → shared 1");
    QCOMPARE(top.child(0).child(1).child(0).argument(), 2U);
    QCOMPARE(top.child(2).argument(), 3U);
    QCOMPARE(expandedSize(top.child(2))->exact(), 1U);
}

void ExpandTest::showsACycleAsALink()
{
    const Item top = expandedTop("[28([28([29(0)])]), 29(1)]");
    const Item link = top.child(0).child(0).child(0);
    QCOMPARE(link.reference()->problem->code(), codes::sharingCycle);
    QCOMPARE(link.reference()->definitions.at(0).offset(), 1U);
    QCOMPARE(top.child(1).child(0).child(0).child(0).reference()->problem->code(), codes::sharingCycle);
}

void ExpandTest::browsesBombs()
{
    Item item = expandedTop(nestedBomb(60));
    for (std::uint64_t level = 0; level < 60; ++level) {
        QCOMPARE(bool(checkExpandable(item)), level > 30);
        item = item.child(level % 2);
    }
    QCOMPARE(item.kind(), Kind::Unsigned);

    const Item flat = expandedTop(flatBomb(59, "[4, 5]"));
    QCOMPARE(flat.count(), std::uint64_t{1} << 60U);
    QCOMPARE(flat.child(flat.count() - 1).argument(), 5U);
    QCOMPARE(flat.child(123'456'789'012).argument(), 4U);
    QCOMPARE(expandedTop(flatBomb(60, R"("a")")).kind(), Kind::Unresolved);
    QCOMPARE(notationText(expandedTop(flatBomb(500, R"("")"))), R"("")");
}

void ExpandTest::followsLongChainsUpToTheLimit()
{
    QCOMPARE(notationText(chainedTop(4096, "%1", "5")), "[5, 7]");
    QVERIFY(chainedTop(4097, "%1", "5").child(0).reference()->text().contains("more than 4,096 levels"));
    QCOMPARE(chainedTop(2000, "128(%1)", R"("")").child(0).payload().text(), std::string(1999, 'a'));
    QVERIFY(checkExpandable(chainedTop(4000, "[%1]", "5")));
    QVERIFY(!checkExpandable(chainedTop(2100, "[[%1]]", "5")));
}

void ExpandTest::findsALoopLongerThanTheLimit()
{
    const Item top = chainedTop(6000, "%1", "simple(0)");
    QCOMPARE(top.child(0).reference()->problem->code(), codes::referenceLoop);
    QVERIFY(top.child(0).reference()->text().endsWith("shared 5999 → shared 0"));
    QCOMPARE(top.child(1).argument(), 7U);
}

void ExpandTest::readsComposedArraysFromAnySlot()
{
    const Item top = expandedTop("113([[[0, 1], 128([2, simple(2), 5]), 1115([3, 4])], 129([6, 7])])");
    QCOMPARE(top.count(), 8U);
    for (std::uint64_t first = 0; first < 8; ++first) {
        std::uint64_t expected = first;
        for (const Item& element : top.children(first)) {
            QCOMPARE(element.argument(), expected++);
        }
        QCOMPARE(expected, 8U);
    }
}

void ExpandTest::showsWhatThereIsOfATruncatedFile()
{
    ByteVector bytes = fromNotation(R"(113([["key"], [simple(0), simple(0), 1000]]))");
    bytes.pop_back();
    const Item top = openTop(Source::own(bytes), {});
    QCOMPARE(top.child(1).payload().text(), "key");
    QCOMPARE(top.child(2).kind(), Kind::Malformed);
    bytes.resize(6);
    QVERIFY(openTop(Source::own(bytes), {}).isTag(113));
}

void ExpandTest::findsTheLayoutFarFromTheStart()
{
    ByteVector bytes = fromHex("d871 82 81 6161 82");
    appendString(bytes, MajorType::ByteString, ByteVector(1'000'000));
    append(bytes, fromNotation(R"(6("b"))"));
    QCOMPARE(openTop(Source::own(bytes), {}).child(1).payload().text(), "ab");
}

void ExpandTest::survivesMutations()
{
    const QStringList seeds{
        R"(113([[{1: 2}, "ab", 106("-"), 114([1, 2]), 1115([simple(1)])], [128({1: simple(4)}), 129(simple(1)),
           130(["a", "b"]), 131([simple(0)]), simple(4), 113([[[simple(1)]], simple(0)])]]))",
        R"(51([[[simple(1)], 1], [[1]], ["s"], [_ 6([2]), 216("x"), 6(simple(1))]]))",
        R"(256([28(["abc", 25(0), 29(0)]), 296(28({})), 57343([57344, [25(0)], 1]), 57342([57344, [1], 57344([2])])]))"};
    const ByteVector telling = fromHex("e0 e1 e2 e3 c6 80 81 82 83 9f a1 ff 00 01 1c 1d 19 71 88 f7");
    RandomCbor random(3);
    for (int round = 0; round < 3000; ++round) {
        ByteVector bytes = fromNotation(seeds[round % seeds.size()]);
        for (std::uint64_t change = random.below(3); change < 3; ++change) {
            bytes[random.below(bytes.size())] = telling[random.below(telling.size())];
        }
        const SourcePtr source = Source::own(bytes);
        if (!mayHaveReferences(*source, {})) {
            continue;
        }
        SampleReader reader;
        walk(openTop(source, {}), reader);
        Findings findings;
        const Survey survey = surveyReferences(source, {}, findings);
        const auto flat = unpacked(source, {});
        QVERIFY2(reader.sizesAgree && bool(flat) == survey.unpackedSize.has_value(), qPrintable(toHex(bytes)));
        QVERIFY2(!flat || (flat->size() == survey.unpackedSize->exact() && Source::own(*flat)->isWellFormed()),
                 qPrintable(toHex(bytes)));
    }
}

CBOR_TEST_SUITE(ExpandTest)
#include "expand_test.moc"
