#include "codec/syntax/json/json_writer.h"
#include "codec/syntax/notation/writer.h"
#include "tests/codec/meaning/tags/meaning_support.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

/// The figures are those of draft-bormann-cbor-tags-oid-06.
class DraftDialectsTest : public QObject {
    Q_OBJECT
private slots:
    void oidNotation_data();
    void oidNotation();
    void oidMeanings();
    void oidFindings_data();
    void oidFindings();
    void tagSixWithoutTheDialect();
    void timeKeys();
    void timeFindings();
    void stackedTagsInJson();
    void messages();
};

namespace {

const char* const figure9 = "c783 83 83410141024103 83410141024103 83410141024103 83 83417c417d417e 83415f41604161 "
                            "83410b410c410d 83 83404106420402 83410640420402 834106c64960864801650304020140";
const char* const figure12 = "c684 a143550406625553 a3435504076b4c6f7320416e67656c6573435504086243414355041165"
                             "3930303133 a1435504096e3533322053204f6c697665205374 a24355040f6b5075626c6963205061726b"
                             "4a0992268993f22c6401306f5065727368696e6720537175617265";

} // namespace

void DraftDialectsTest::oidNotation_data()
{
    QTest::addColumn<QString>("hex");
    QTest::addColumn<QString>("notation");
    QTest::newRow("figure 2") << "c649608648016503040201" << "2.16.840.1.101.3.4.2.1";
    QTest::newRow("figure 4") << "c6546982968d8d889bcca8c7b3bdd4c080aaaed78a1b"
                              << "2.25.184830721219540099336690027854602552603";
    QTest::newRow("figure 6") << "c74301011d" << ".1.1.29";
    QTest::newRow("figure 9") << figure9
                              << "7([[[.1, .2, .3], [.1, .2, .3], [.1, .2, .3]], "
                                 "[[.124, .125, .126], [.95, .96, .97], [.11, .12, .13]], "
                                 "[[h'', .6, .4.2], [.6, h'', .4.2], [.6, 2.16.840.1.101.3.4.2.1, h'']]])";
    QTest::newRow("figure 12") << figure12
                               << R"(6([{2.5.4.6: "US"}, {2.5.4.7: "Los Angeles", 2.5.4.8: "CA", 2.5.4.17: "90013"}, )"
                                  "{2.5.4.9: \"532 S Olive St\"}, "
                                  R"({2.5.4.15: "Public Park", 0.9.2342.19200300.100.1.48: "Pershing Square"}]))";
    QTest::newRow("figure 14") << "d825508b0d1a20dcc511d9bda90002a5d5c51b" << "8b0d1a20-dcc5-11d9-bda9-0002a5d5c51b";
    QTest::newRow("figure 15") << "c74103 c7420306" << ".3, .3.6";
    QTest::newRow("two arcs") << "c6412b" << "{1 3}";
    QTest::newRow("a value keeps its tag") << "c6a1422b06c6422b07" << "6({1.3.6: 1.3.7})";
    QTest::newRow("stacked array") << "c6d9d9f782422b06422b07" << "6(55799([1.3.6, h'2b07']))";
    QTest::newRow("stacked UUIDs") << "c6d825a1422a03508b0d1a20dcc511d9bda90002a5d5c51b"
                                   << "6(37({1.2.3: 8b0d1a20-dcc5-11d9-bda9-0002a5d5c51b}))";
    QTest::newRow("stacked OIDs") << "c6c7d9d9f782422a03420102" << "6(7(55799([1.2.3, .1.2])))";
    QTest::newRow("wide head") << "c658022b06" << "6(h'2b06'_0)";
    QTest::newRow("empty") << "c740" << "7(h'')";
}

void DraftDialectsTest::oidNotation()
{
    QFETCH(QString, hex);
    QFETCH(QString, notation);
    NotationStyle style;
    style.read = optionsFor("oid-06");
    MemorySink sink;
    QVERIFY(writeNotation(itemFromHex(hex), sink, style));
    QCOMPARE(sink.text(), notation);
    QCOMPARE(toHex(fromNotation(notation, style.read.dialects)), plainHex(hex));
    QCOMPARE(Explained(fromHex(hex), "oid-06").findings(), "");
}

void DraftDialectsTest::oidMeanings()
{
    const Explained farm(fromHex(figure9), "oid-06");
    QCOMPARE(farm.label("."), " | relative OID | ");
    QCOMPARE(farm.label(".[2][0][2]"), " | relative OID | .4.2");
    QCOMPARE(farm.label(".[2][2][1]"), " | OID | 2.16.840.1.101.3.4.2.1 sha256");
    QCOMPARE(Explained(fromHex(figure12), "oid-06").label(".[1][h'550407']"), "2.5.4.7 localityName |  | ");

    const Explained figure7("6(32({0.9.2342.7776.1: \"http://example.com/\"}))", "oid-06");
    QCOMPARE(figure7.rows().back().label().name, "0.9.2342.7776.1");
    QCOMPARE(figure7.rows().back().label().type, "URI");
    QCOMPARE(figure7.findings(), "");

    const Explained uuids("37(1([8b0d1a20-dcc5-11d9-bda9-0002a5d5c51b, 60]))", "oid-06");
    QCOMPARE(uuids.label(".[0]"), " | UUID | 8b0d1a20-dcc5-11d9-bda9-0002a5d5c51b");
    QCOMPARE(uuids.row(".[1]").label().meaning, "1970-01-01T00:01:00Z");
    QCOMPARE(uuids.findings(), "");

    const Explained stackedBytes("6(2({1.3.6: h'0100'}))", "oid-06");
    QCOMPARE(stackedBytes.rows().back().label().meaning, "256");

    QCOMPARE(Explained("36('A: b')", "oid-06").findings(), "");
    QCOMPARE(Explained(R"(113([[], ["a"], 6("b")]))", "oid-06").findings(), "");
}

void DraftDialectsTest::oidFindings_data()
{
    QTest::addColumn<QString>("notation");
    QTest::addColumn<QString>("part");
    const auto row = [](const char* notation, const char* part) { QTest::newRow(notation) << notation << part; };
    row("6([6(h'2b')])", "repeated");
    row("6((_ h'2b'))", "chunks");
    row("7(h'80')", "0x80");
    row("6(32([h'2b']))", "even");
    row("6(32({h'2b': 1}))", "expected a text string");
    row("6(32(23({1.2.3: 5})))", "URI (tag 32) on each value: expected a text string, found tag 23");
    row("6(23(32({1.2.3: 5})))", "expected a text string");
    row("6(37({1.2.3: h'00'}))", "expected 16 bytes");
    row("37([h'00'])", "expected 16 bytes");
}

void DraftDialectsTest::oidFindings()
{
    QFETCH(QString, notation);
    QFETCH(QString, part);
    const QString findings = Explained(notation, "oid-06").findings();
    QVERIFY2(findings.contains(part) && !findings.contains(u'\n'), qPrintable(findings));
}

void DraftDialectsTest::tagSixWithoutTheDialect()
{
    QCOMPARE(Explained("6(h'2b0601')").label("."), " |  | OID 1.3.6.1 in the dialect oid-06");
    QCOMPARE(Explained("[6(h'80'), 7(1)]").findings(), "");
}

void DraftDialectsTest::timeKeys()
{
    const Explained time(R"(1001({0: "2013-03-21T22:04:00+02:00", -2: -1, -4: 0.001, -7: "Europe/Berlin", -99: 0}))",
                         "time-00");
    QCOMPARE(time.row().label().meaning, "2013-03-21T20:04:00Z[Europe/Berlin]");
    QCOMPARE(time.label(".[-2]"), "origin |  | scheduled");
    QCOMPARE(time.label(".[-4]"), "resolution |  | 0.001 s");
    QCOMPARE(time.findings(), "");
    QCOMPARE(Explained("1001({1: 0, -12: 1, -15: 1})", "time-00").row().label().meaning,
             "1970-01-01T00:00:00.000000000001Z");
}

void DraftDialectsTest::timeFindings()
{
    for (const char* invalid :
         {"1001({1: 1, -5: -1})", "1001({1: 1, -4: 0.0})", "1001({1: 1, -4: 4([-3, -1])})", "1001({1: 1, -1: 0.5})",
          "1001({1: 1, 99: 0})", "1001({1: 1, h'': 0})", "1003({[]: 0})"}) {
        QVERIFY2(Explained(invalid, "time-00").findings().startsWith("error: "), invalid);
    }
    for (const char* valid : {"1001({1: 1, -5: 5([-3, 1]), -4: \"fine\"})", "1002({-3: 5})", "1003({1: 0, \"end\": 5})",
                              "1003([{1: 0}, {1: 60}])"}) {
        QCOMPARE(Explained(valid, "time-00").findings(), "");
    }
    QVERIFY(Explained("1003({1: 0})").findings().endsWith("the dialect time-00 reads it"));
}

void DraftDialectsTest::stackedTagsInJson()
{
    JsonStyle style;
    style.read.dialects.oid06 = true;
    MemorySink sink;
    QVERIFY(writeJson(itemFromHex("c6d825a1422a03508b0d1a20dcc511d9bda90002a5d5c51b"), sink, style).status);
    QCOMPARE(sink.text(), "{\"1.2.3\":\"8b0d1a20-dcc5-11d9-bda9-0002a5d5c51b\"}");
}

void DraftDialectsTest::messages()
{
    const auto meaningOf = [](const QString& content) {
        const Explained message("36(\"" + content + "\")", "oid-06");
        return message.row().label().meaning + message.findings();
    };
    QCOMPARE(meaningOf("\\r\\n\\r\\nHello"), "text/plain, 0 headers, body of 5 bytes");
    QCOMPARE(meaningOf("GET / HTTP/1.1\\r\\n\\r\\n"), "message/http, 0 headers, body of 0 bytes");
    QCOMPARE(meaningOf("From: a\\r\\nDate: b\\r\\n\\r\\nc"), "message/rfc822, 2 headers, body of 1 byte");
    QCOMPARE(meaningOf("no header"), "other message, 0 headers, body of 9 bytes");
}

CBOR_TEST_SUITE(DraftDialectsTest)
#include "draft_dialects_test.moc"
