#include "codec/references/expansion/unpack.h"
#include "codec/references/packing/pack.h"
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

class PackTest : public QObject {
    Q_OBJECT
private slots:
    void writes_data();
    void writes();
    void refusesReservedValues_data();
    void refusesReservedValues();
    void meetsTheDraftsTargets();
    void roundTripsRandomItems();
    void roundTripsRandomRecords();
    void roundTripsLargeTables();
    void roundTripsDeepItems();
};

namespace {

constexpr std::array allLayouts{PackedLayout::Draft05, PackedLayout::Draft08, PackedLayout::Draft14,
                                PackedLayout::Draft18, PackedLayout::Draft19};

/// Empty if `bytes` are no larger than the source, unpack to it without a dialect, and raise no error or warning.
QString roundTripFault(const SourcePtr& source, const ByteVector& bytes)
{
    const SourcePtr packedSource = Source::own(bytes);
    const auto back = unpacked(packedSource, {});
    Findings findings;
    surveyReferences(packedSource, {}, findings);
    const bool good = bytes.size() <= source->range().size() && back && std::ranges::equal(*back, source->buffer()) &&
                      findings.count(Severity::Error) + findings.count(Severity::Warning) == 0;
    return good ? QString() : toHex(source->buffer());
}

} // namespace

void PackTest::writes_data()
{
    QTest::addColumn<QString>("input");
    QTest::addColumn<bool>("old");
    QTest::addColumn<QString>("expected");
    const QString words = R"(["repeated", "repeated", "repeated"])";
    const QString packedWords = R"(113([["repeated"], [simple(0), simple(0), simple(0)]]))";
    QTest::newRow("nothing to gain") << "[1, 1, 1]" << false << "[1, 1, 1]";
    QTest::newRow("shared") << words << false << packedWords;
    QTest::newRow("sequence") << "1, " + words << false << "1, " + packedWords;
    QTest::newRow("prefix") << R"(["a long prefix/a", "a long prefix/b", "a long prefix/c"])" << false
                            << R"(113([["a long prefix/"], [128("a"), 128("b"), 128("c")]]))";
    QTest::newRow("-05 suffix") << R"(["a.example.org", "b.example.org", "c.example.org"])" << true
                                << R"(51([[], [], [".example.org"], [216("a"), 216("b"), 216("c")]]))";
    QTest::newRow("whole characters") << R"(["a long prefix/é", "a long prefix/è", "a long prefix/ê"])" << true
                                      << R"(51([[], ["a long prefix/"], [], [6("é"), 6("è"), 6("ê")]]))";
    const QString records = "[" + repeatedNotation(R"({"aa": %1, "bb": 0, "cc": 0, "dd": 0})", 4);
    const QString values = R"(113([[114(["aa", "bb", "cc", "dd"])], [)" + repeatedNotation("128([%1, 0, 0, 0])", 4);
    QTest::newRow("records") << records + "]" << false << values + "]])";
    QTest::newRow("tag 1115") << R"([1115(["repeated"]), 1115(["repeated"]), 1115(["repeated"])])" << false
                              << R"(113([[["repeated"]], [1115(simple(0)), 1115(simple(0)), 1115(simple(0))]]))";
}

void PackTest::writes()
{
    QFETCH(QString, input);
    QFETCH(bool, old);
    QFETCH(QString, expected);
    const auto bytes = pack(sourceFromNotation(input), old ? PackedLayout::Draft05 : PackedLayout::Draft19);
    QCOMPARE(notationText(itemFromBytes(*bytes)), expected);
}

void PackTest::refusesReservedValues_data()
{
    QTest::addColumn<QString>("input");
    QTest::addColumn<QString>("reason");
    QTest::newRow("simple") << "[1, simple(15)]" << "simple(15) at offset 0x0002";
    QTest::newRow("tag 6") << "6(0)" << "tag 6 at";
    QTest::newRow("argument tag") << "143(0)" << "tag 143 at";
    QTest::newRow("tag of another layout") << "224(0)" << "tag 224 at";
    QTest::newRow("packed") << "113([[], 0])" << "unpack it first";
    QTest::newRow("strings") << "256(0)" << "unpack it first";
}

void PackTest::refusesReservedValues()
{
    QFETCH(QString, input);
    QFETCH(QString, reason);
    const auto bytes = pack(sourceFromNotation(input));
    QVERIFY(!bytes);
    QVERIFY2(bytes.error().sentence().contains(reason), qPrintable(bytes.error().sentence()));
}

void PackTest::meetsTheDraftsTargets()
{
    SKIP_WITHOUT_CORPUS();
    for (const auto& [name, target] : {std::pair("bookstore", 310U), std::pair("thing-description", 600U)}) {
        const SourcePtr source =
            Source::own(readFile(corpusPath(QString("vectors/packed/draft-19/%1.unpacked.cbor").arg(name))));
        for (const PackedLayout layout : {PackedLayout::Draft05, PackedLayout::Draft19}) {
            const ByteVector bytes = *pack(source, layout);
            qInfo("%s, %s: %zu bytes", name, qPrintable(dialectName(layout)), bytes.size());
            QVERIFY(bytes.size() <= target);
            QCOMPARE(roundTripFault(source, bytes), QString());
        }
    }
}

void PackTest::roundTripsRandomItems()
{
    int smaller = 0;
    for (std::uint64_t seed = 0; seed < 400; ++seed) {
        RandomCbor random(seed, {.invalid = seed % 4 == 0, .maxDepth = 3});
        const std::array pool{random.item(), random.item(), random.item()};
        const QStringList pieces{"", "é", "è", "https://", "example.org/", "東京", ".cbor"};
        ByteVector bytes{0x9f};
        for (int count = 0; count < 12; ++count) {
            append(bytes, pool.at(random.below(pool.size())));
            QString text;
            for (int piece = 0; piece < 4; ++piece) {
                text += pieces[static_cast<qsizetype>(random.below(7))];
            }
            appendString(bytes, random.below(3) == 0 ? MajorType::ByteString : MajorType::TextString,
                         asBytes(text.toUtf8()));
        }
        bytes.push_back(breakByte);
        const SourcePtr source = Source::own(bytes);
        const auto result = pack(source, allLayouts.at(seed % allLayouts.size()));
        QVERIFY(result || seed % 4 == 0);
        if (result) {
            QCOMPARE(roundTripFault(source, *result), QString());
            smaller += result->size() < bytes.size() ? 1 : 0;
        }
    }
    QVERIFY(smaller > 250);
}

void PackTest::roundTripsRandomRecords()
{
    const QStringList keys{"1", "1_0", R"("a long key/a")", R"("a long key/b")", "[]", "[0]", "undefined", "1.5"};
    int withRecords = 0;
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
        RandomCbor random(seed);
        QStringList values{"0", "undefined", R"("a long key/a")", "1115([1])"};
        const auto any = [&random](const QStringList& list) {
            return list.at(static_cast<qsizetype>(random.below(static_cast<std::uint64_t>(list.size()))));
        };
        for (int shape = 0; shape < 12; ++shape) {
            const QStringList ownKeys{any(keys), any(keys), any(keys), any(keys), any(keys)};
            for (int copy = 0; copy < 5; ++copy) {
                QStringList entries;
                for (const QString& key : ownKeys) {
                    entries.append(key + ": " + any(values.first(std::min<qsizetype>(values.size(), 7))));
                }
                values.append(any({"{", "{", "{", "{_ ", "{_0 "}) + entries.join(u',') + u'}');
            }
        }
        const SourcePtr source = sourceFromNotation(u'[' + values.join(u',') + u']');
        // Large tables in -18 draw a warning, as below.
        const ByteVector bytes = *pack(source, seed % 2 == 0 ? PackedLayout::Draft19 : PackedLayout::Draft14);
        QCOMPARE(roundTripFault(source, bytes), QString());
        withRecords += toHex(bytes).contains("d87285") ? 1 : 0;
    }
    QVERIFY(withRecords > 50);
}

void PackTest::roundTripsLargeTables()
{
    const SourcePtr source =
        sourceFromNotation("[" +
                           repeatedNotation(R"("%1 shared", "%1 shared", "%1 has a prefix: a", "%1 has a prefix: b",
                                  "a ends in suffix %1 too", "bb ends in suffix %1 too")",
                                            600) +
                           "]");
    // Large tables in -18 need 6([n, rump]), which rightly draws a warning unless the layout is named.
    for (const PackedLayout layout : {PackedLayout::Draft05, PackedLayout::Draft14, PackedLayout::Draft19}) {
        const ByteVector bytes = *pack(source, layout);
        QVERIFY(bytes.size() < source->range().size());
        QVERIFY(roundTripFault(source, bytes).isEmpty());
    }
}

void PackTest::roundTripsDeepItems()
{
    for (const std::size_t depth : {4088U, 4095U}) {
        ByteVector bytes(depth, 0x81);
        append(bytes, fromNotation(R"(["a long prefix/a", "a long prefix/b", "a long prefix/c"])"));
        const SourcePtr source = Source::own(bytes);
        QVERIFY(roundTripFault(source, *pack(source)).isEmpty());
    }
}

CBOR_TEST_SUITE(PackTest)
#include "pack_test.moc"
