#include "codec/analysis/compare/compare.h"
#include "codec/core/item/value.h"
#include "codec/core/wire/splice.h"
#include "codec/meaning/protocols/meaning.h"
#include "codec/references/expansion/expand.h"
#include "tests/codec/references/packed_samples.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/random_cbor.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

class CompareTest : public QObject {
    Q_OBJECT
private slots:
    void lists_data();
    void lists();
    void oneChangeInALongArrayIsOneDifference_data();
    void oneChangeInALongArrayIsOneDifference();
    void agreesWithValueEquality();
    void bothPacesFindTheSame();
    void seesTheFieldsOfAuthData();
    void damageIsADifference();
    void exponentialExpansionsCompareQuickly();
};

namespace {

QStringList differencesOf(const ByteVector& left, const ByteVector& right, bool withEncodings = true,
                          const ReadOptions& options = {})
{
    const auto sideOf = [&options](const ByteVector& bytes) {
        const Item top = openTop(Source::own(bytes), options);
        return ComparedSide{{{top, 0}}, options.expand ? meaningGuide(top, options) : nullptr, options};
    };
    QStringList lines;
    Progress progress;
    const Status status = compare(sideOf(left), sideOf(right), progress, [&](const Difference& difference) {
        if (withEncodings || difference.kind != DifferenceKind::Encoding) {
            lines.append(difference.path() + u' ' + differenceName(difference.kind) + u' ' + difference.text());
        }
        return true;
    });
    return status ? lines : QStringList{status.error().sentence()};
}

} // namespace

void CompareTest::lists_data()
{
    QTest::addColumn<QString>("left");
    QTest::addColumn<QString>("right");
    QTest::addColumn<QStringList>("lines");
    const auto row = [](const char* name, const char* left, const char* right, const QStringList& lines) {
        QTest::newRow(name) << left << right << lines;
    };
    row("same", "{1: [2]}", "{1: [2]}", {});
    row("entries", "{1: 2, 3: 4, 5: 6}", "{7: 8, 5: 0, 1: 2}",
        {"[3] removed 4", "[5] changed 6 -> 0", "[7] added 8", ". encoding the keys are in another order"});
    row("map order", "{1: 2, 3: 4}", "{3: 4, 1: 2}", {". encoding the keys are in another order"});
    row("one more entry is no reordering", "{1: 2, 3: 4}", "{0: 0, 1: 2, 3: 4}", {"[0] added 0"});
    row("duplicate keys", "{0: 0, 1: 2, 1: 3}", "{1: 2, 1: 4}", {"[0] removed 0", "[1] changed 3 -> 4"});
    row("an insertion", "[1, 2, 3]", "[1, 9, 2, 3]", {"[1] added 9"});
    row("a removal and a change", "[{1: 1, 2: 1}, {1: 2, 2: 2, 3: 2}]", "[{1: 2, 2: 2, 3: 0}]",
        {"[0] removed {1: 1, 2: 1}", "[1][3] changed 2 -> 0"});
    row("widths", "[1, 1.5, \"a\", [2]]", "[1_0, 1.5_3, (_ \"a\"), [_ 2]]",
        {"[0] encoding 1 -> 1_0", "[1] encoding 1.5 -> 1.5_3", "[2] encoding \"a\" -> (_ \"a\")",
         "[3] encoding [2] -> [_ 2]"});
    row("a key's width", "{1: 2}", "{1_0: 2}", {"[1] encoding 1 -> 1_0"});
    row("types and signs", "[1, 0.0, 99(1)]", "[1.0, -0.0, 98(1)]",
        {"[0] changed 1 -> 1.0", "[1] changed 0.0 -> -0.0", "[2] changed 99(1) -> 98(1)"});
    row("embedded", "24(<<{1: 2, 3: 4}>>)", "24(<<{1: 2_0, 3: 5}>>)", {"[1] encoding 2 -> 2_0", "[3] changed 4 -> 5"});
    row("packed", "[\"abc\", 1]", "113([[\"abc\"], [simple(0), 2]])",
        {"[0] encoding a reference on the right only", "[1] changed 1 -> 2"});
    row("only the tables", "113([[1], 5])", "113([[2], 5])", {". encoding the bytes differ from offset 0x0004 on"});
    row("a sequence grows", "{1: 2}", "{1: 3}, 4", {"[1] changed 2 -> 3", "[1] added 4"});
}

void CompareTest::lists()
{
    QFETCH(QString, left);
    QFETCH(QString, right);
    QFETCH(QStringList, lines);
    QCOMPARE(differencesOf(fromNotation(left), fromNotation(right)), lines);
}

void CompareTest::oneChangeInALongArrayIsOneDifference_data()
{
    QTest::addColumn<int>("period");
    QTest::newRow("distinct") << 100'000;
    QTest::newRow("periodic") << 3;
    QTest::newRow("constant") << 1;
}

void CompareTest::oneChangeInALongArrayIsOneDifference()
{
    QFETCH(int, period);
    QStringList left;
    for (int i = 0; i < 5000; ++i) {
        left.append(QString::number(i % period));
    }
    const auto differences = [&left](const QStringList& right) {
        return differencesOf(fromNotation(u'[' + left.join(u',') + u']'), fromNotation(u'[' + right.join(u',') + u']'));
    };
    QStringList right = left;
    right.insert(30, "-1");
    QCOMPARE(differences(right), QStringList{"[30] added -1"});
    right = left;
    right[30] = "-1";
    QCOMPARE(differences(right), QStringList{"[30] changed " + left[30] + " -> -1"});
    right = left;
    right.remove(30, 901);
    QCOMPARE(differences(right).size(), 901);
}

void CompareTest::agreesWithValueEquality()
{
    RandomCbor random(14, {.invalid = false});
    const ReadOptions stored{.expand = false};
    for (int round = 0; round < 600; ++round) {
        const ByteVector left = random.item();
        const Item item = itemFromBytes(left);
        ByteVector right = *canonicalBytes(item, Sink::noCap);
        if (round % 2 == 1) {
            right =
                applied(right, {{trailAt(itemFromBytes(right), random.below(right.size()), stored).back().item.range(),
                                 random.item()}});
        }
        QVERIFY2(differencesOf(left, right, false, stored).isEmpty() == sameValue(item, itemFromBytes(right)),
                 qPrintable(toHex(left) + u' ' + toHex(right)));
        QCOMPARE(differencesOf(left, right, true, stored).isEmpty(), left == right);
    }
}

void CompareTest::bothPacesFindTheSame()
{
    RandomCbor random(15);
    const auto compareAtBothPaces = [](const ByteVector& left, const ByteVector& right) {
        const QStringList fast = differencesOf(left, right);
        QCOMPARE(fast.isEmpty(), left == right);
        QCOMPARE(fast, differencesOf(left, right, true, {.pace = Pace::General}));
    };
    for (int round = 0; round < 150; ++round) {
        ByteVector left;
        ByteVector right;
        for (int i = 0; i < 8; ++i) {
            const ByteVector item = RandomCbor(random.below(1000), {.invalid = false}).item();
            append(left, random.below(8) == 0 ? ByteVector() : item);
            append(right, random.below(8) == 0 ? RandomCbor(random.below(1000), {.invalid = false}).item() : item);
        }
        compareAtBothPaces(left, right);
    }
    // Only long arrays of references are skimmed.
    const auto packed = [&random] {
        const auto run = [&random] {
            return repeatedNotation("{simple(0): 128(\"%1\")}", 70 + static_cast<int>(random.below(3)));
        };
        const QString first = run();
        return fromNotation(QString("113([[\"k\", %1], [%2, [simple(1)], ").arg(random.below(2)).arg(first) + run() +
                            "]])");
    };
    for (int round = 0; round < 10; ++round) {
        const ByteVector left = packed();
        compareAtBothPaces(left, packed());
    }
}

void CompareTest::seesTheFieldsOfAuthData()
{
    const auto attestation = [](const char* rest) {
        return fromNotation(QString("{\"fmt\": \"none\", \"authData\": h'%1 %2'}").arg(QString(64, u'e'), rest));
    };
    QCOMPARE(differencesOf(attestation("01 00000007"), attestation("81 00000008 a1617801")),
             (QStringList{".authData.flags changed 1 -> 129", ".authData.signCount changed 7 -> 8",
                          ".authData.extensions added {\"x\": 1}"}));
    QCOMPARE(differencesOf(attestation("01 00000007"), attestation("01 0000")),
             QStringList{".authData changed 37 bytes -> 35 bytes, which first differ at byte 35"});
}

void CompareTest::damageIsADifference()
{
    QCOMPARE(differencesOf(fromHex("820102"), fromHex("830102"), false),
             QStringList{". changed it is damaged on the right only"});
    QCOMPARE(differencesOf(fromHex("1c00"), fromHex("1c01")),
             QStringList{". changed the bytes differ from offset 0x0001 on"});
}

void CompareTest::exponentialExpansionsCompareQuickly()
{
    const ByteVector left = fromNotation(doublingNotation("1", 60));
    QCOMPARE(differencesOf(left, fromNotation(doublingNotation("1_0", 60)), false), QStringList());
}

CBOR_TEST_SUITE(CompareTest)
#include "compare_test.moc"
