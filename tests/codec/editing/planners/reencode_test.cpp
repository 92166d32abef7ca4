#include "codec/core/item/value.h"
#include "codec/editing/planners/reencode.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/random_cbor.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

class ReencodeTest : public QObject {
    Q_OBJECT

private slots:
    void encodes_data();
    void encodes();
    void judges();
    void refusesWhatItWouldBreak();
    void keepsValuesAndAgreesWithItsVerdict();
};

void ReencodeTest::encodes_data()
{
    QTest::addColumn<QString>("before");
    QTest::addColumn<QString>("encoding");
    QTest::addColumn<QString>("after");
    // The keys of RFC 8949 4.2.1 and 4.2.3.
    const QString keys = R"({false: 0, [-1]: 1, [100]: 2, "aa": 3, "z": 4, -1: 5, 100_2: 6, 10: 7})";
    QTest::newRow("bytewise order") << keys << "deterministic"
                                    << R"({10: 7, 100: 6, -1: 5, "z": 4, "aa": 3, [100]: 2, [-1]: 1, false: 0})";
    QTest::newRow("length first") << keys << "length-first"
                                  << R"({10: 7, -1: 5, false: 0, 100: 6, "z": 4, [-1]: 1, "aa": 3, [100]: 2})";
    QTest::newRow("ctap2 order") << R"({"a": 0, [100]: 1, [1, 1, 1]: 2, [-1]: 3, -1: 4, 1000: 5, [[1000]]: 6})"
                                 << "ctap2"
                                 << R"({1000: 5, -1: 4, "a": 0, [-1]: 3, [100]: 1, [1, 1, 1]: 2, [[1000]]: 6})";
    QTest::newRow("ctap2 keeps values") << "55799([_ 1.5_3, 2(h'01'), 1_0(0_0)])" << "ctap2" << "[1.5_3, 1, 1(0)]";
    QTest::newRow("dag-cbor") << R"({"aa": 1.5, "b": [NaN, undefined]})" << "dag-cbor"
                              << R"({"b": [NaN, undefined], "aa": 1.5_3})";
    // From appendix A of the draft of dCBOR.
    QTest::newRow("dcbor numbers")
        << "[42.0, -2345678.0, -0.0, 65504.0, -9223372036854774784.0, 18446744073709550000.0, 18446744073709552000.0,"
           " -18446742974197924000.0, 1.5_3, -Infinity_3, float'ffc00001']"
        << "dcbor"
        << "[42, -2345678, 0, 65504, -9223372036854774784, 18446744073709549568, float'5f800000', float'df7fffff',"
           " 1.5, -Infinity, NaN]";
    // By Python's unicodedata. The long one has a pair at the place where a piece would end.
    QTest::newRow("dcbor text") << R"(["\ufeffe\u0301", "\u1100\u1161", "\u212b", ")" + QString(255, u'x') +
                                       R"(e\u0301"])"
                                << "dcbor"
                                << R"(["\ufeff\u00e9", "\uac00", "\u00c5", ")" + QString(255, u'x') + R"(\u00e9"])";
    QTest::newRow("order is kept") << "{_ 2_0: 1.5_3, 1: 1_1((_ 'a', 'b'))}" << "preferred" << "{2: 1.5, 1: 1('ab')}";
    QTest::newRow("nested maps") << "{{2: 0, 1: 0}: 0, {1: 0, 1_0: 1}: {_ 1: 0, 0: 0}}" << "deterministic"
                                 << "{{1: 0, 1: 1}: {0: 0, 1: 0}, {1: 0, 2: 0}: 0}";
    QTest::newRow("long array") << "[[_ " + QString("0,").repeated(300) + "], 1]" << "preferred"
                                << "[[" + QString("0,").repeated(300) + "], 1]";
    QTest::newRow("NaN payloads") << "[NaN_3, float'ffc00123'_3]" << "preferred" << "[NaN, float'ffc00123']";
    QTest::newRow("bignums") << "[2(h'0001'), 3((_ h'')), 2(h'00010000000000000000'), 2(1_0)]" << "preferred"
                             << "[1, -1, 18446744073709551616, 2(1)]";
    QTest::newRow("embedded CBOR stays") << "24(<<1_1>>_1), 2_0" << "deterministic" << "24(<<1_1>>), 2";
}

void ReencodeTest::encodes()
{
    QFETCH(QString, before);
    QFETCH(QString, encoding);
    QFETCH(QString, after);
    QCOMPARE(toHex(*reencode(itemFromNotation(before), *encodingNamed(encoding))), toHex(fromNotation(after)));
}

void ReencodeTest::judges()
{
    const auto verdict = [](const char* notation) { return judgeEncoding(itemFromNotation(notation)).text(); };
    QCOMPARE(verdict("{100: [], -1: {}}, 1.1"), "deterministic encoding");
    QCOMPARE(verdict("{-1: 1(0), 100: 0}"), "length-first deterministic encoding");
    QCOMPARE(verdict("[{2: 0, 1: 0}]"), "preferred encoding");
    QCOMPARE(verdict("{1: 0, 1: 0}"), "preferred encoding");
    for (const char* notation : {"[1_0]", "[_ ]", "''_", "1.5_2", "2(h'01')", "1_0(0)"}) {
        QCOMPARE(verdict(notation), "not in preferred encoding");
    }
    QVERIFY(!judgeEncoding(itemFromHex("8201")).preferred);
}

void ReencodeTest::refusesWhatItWouldBreak()
{
    QVERIFY(!reencode(itemFromHex("8201"), Encoding::Preferred));
    const Item counted = itemFromNotation(R"(256([{"bbb": 1_0, "aaa": 2}, 25(0)]))");
    QVERIFY(!reencode(counted, Encoding::Deterministic));
    QVERIFY(reencode(counted, Encoding::Preferred));
    QVERIFY(!reencode(itemFromNotation("{10: 0, 10.0: 0}"), Encoding::Dcbor));
}

void ReencodeTest::keepsValuesAndAgreesWithItsVerdict()
{
    RandomCbor random(11, {.invalid = false});
    for (int round = 0; round < 1000; ++round) {
        const ByteVector bytes = random.item();
        const Item item = itemFromBytes(bytes);
        const ByteVector deterministic = *reencode(item, Encoding::Deterministic);
        QCOMPARE(toHex(deterministic), toHex(*canonicalBytes(item, bytes.size() * 2)));
        QVERIFY(judgeEncoding(itemFromBytes(deterministic)).deterministic);
        const ByteVector lengthFirst = *reencode(item, Encoding::LengthFirst);
        QVERIFY(sameValue(item, itemFromBytes(lengthFirst)));
        const EncodingVerdict verdict = judgeEncoding(item);
        QCOMPARE(verdict.preferred, *reencode(item, Encoding::Preferred) == bytes);
        QCOMPARE(verdict.deterministic, deterministic == bytes);
        QCOMPARE(verdict.lengthFirst, lengthFirst == bytes);
    }
}

CBOR_TEST_SUITE(ReencodeTest)
#include "reencode_test.moc"
