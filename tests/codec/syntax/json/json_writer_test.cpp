#include "codec/syntax/json/json_writer.h"
#include "codec/syntax/notation/parse/parser.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/random_cbor.h"
#include "tests/support/suite.h"

#include <QJsonDocument>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

class JsonWriterTest : public QObject {
    Q_OBJECT

private slots:
    void converts_data();
    void converts();
    void indents();
    void closesDamagedItems();
    void isAlwaysValid();
};

void JsonWriterTest::converts_data()
{
    QTest::addColumn<QString>("notation");
    QTest::addColumn<QString>("json");
    QTest::addColumn<QString>("firstLoss");
    const auto row = [](const char* name, const char* notation, const char* json, const char* loss) {
        QTest::newRow(name) << notation << json << loss;
    };
    row("plain", R"({_ "a": [1_1, -18446744073709551616, 1.5_3, -0.0, true, null], "b": {}})",
        R"({"a":[1,-18446744073709551616,1.5,-0.0,true,null],"b":{}})", "");
    row("escapes", R"((_ "\"\\", "\u0001é\n"))", R"("\"\\\u0001é\n")", "");
    row("bytes", "[h'fbff', (_ h'fb', h'fffe')]", R"(["-_8","-__-"])",
        "byte strings become text (2 times, first at offset 0x0001)");
    row("hints", "22([h'fbff', 23({\"a\": h'fbff'}), 21(h'fbff')])", R"(["+/8=",{"a":"FBFF"},"-_8"])",
        "tags are dropped (3 times, first at offset 0x0000)");
    row("bignums", "[18446744073709551616, -18446744073709551617]", R"(["AQAAAAAAAAAA","~AQAAAAAAAAAA"])",
        "bignums become base64url strings (2 times, first at offset 0x0001)");
    row("NaN", "[NaN, -Infinity]", "[null,null]", "NaN and Infinity become null (2 times, first at offset 0x0001)");
    row("simple values", "undefined", "null", "undefined and other simple values become null (at offset 0x0000)");
    row("text that is not UTF-8", "[t1<<h'61c3'>>, [], 5]", "[\"a\uFFFD\",[],5]",
        "text that is not UTF-8 gets replacement characters (at offset 0x0001)");
    row("other keys", R"({-1: 0, h'00': 1, [1, "a"]: 2, null: 3})", R"({"-1":0,"AA":1,"[1, \"a\"]":2,"null":3})",
        "keys that are not text become strings (4 times, first at offset 0x0001)");
    row("colliding keys", R"({1_0: {"1": 0}, 32("1"): 2})", R"({"1":{"1":0},"1":2})",
        "keys collide with an earlier key, so most readers will keep only one of the entries (at offset 0x0007)");
    row("identifiers", "[111({h'550406': h'00'}), 37(h'8b0d1a20dcc511d9bda90002a5d5c51b')]",
        R"([{"2.5.4.6":"AA"},"8b0d1a20-dcc5-11d9-bda9-0002a5d5c51b"])",
        "tags are dropped (2 times, first at offset 0x0001)");
    row("sequence", "1, [2]", "[1,[2]]", "the sequence becomes an array");
    row("empty sequence", "", "[]", "the sequence becomes an array");
}

void JsonWriterTest::converts()
{
    QFETCH(QString, notation);
    QFETCH(QString, json);
    QFETCH(QString, firstLoss);
    MemorySink sink;
    const JsonReport report = writeJson(itemFromNotation(notation), sink);
    QVERIFY(report.status);
    QCOMPARE(sink.text(), json);
    QCOMPARE(report.losses.value(0), firstLoss);
}

void JsonWriterTest::indents()
{
    MemorySink sink;
    QVERIFY(writeJson(itemFromNotation(R"({"a": 1([1, []]), "b": 2})"), sink, {.indent = 2}).status);
    QCOMPARE(sink.text(), "{\n  \"a\": [\n    1,\n    []\n  ],\n  \"b\": 2\n}");
}

void JsonWriterTest::closesDamagedItems()
{
    MemorySink sink;
    const JsonReport report = writeJson(itemFromHex("a2 6161 01 6162 83 02 65 6865"), sink);
    QCOMPARE(sink.text(), R"({"a":1,"b":[2,"he"]})");
    QVERIFY(!report.status);
    QVERIFY(report.status.error().sentence().endsWith("(at offset 0x0008)"));
}

void JsonWriterTest::isAlwaysValid()
{
    RandomCbor random(3);
    for (int round = 0; round < 1500; ++round) {
        ByteVector bytes = random.item();
        if (round % 3 == 0) {
            bytes.resize(random.below(bytes.size()));
        } else if (round % 3 == 1) {
            bytes[random.below(bytes.size())] = static_cast<Byte>(random.below(256));
        }
        MemorySink sink;
        writeJson(itemFromBytes(bytes), sink, {.indent = static_cast<unsigned>(round % 2)});
        QJsonParseError error;
        QJsonDocument::fromJson('[' + toByteArray(sink.bytes()) + ']', &error);
        QVERIFY2(error.error == QJsonParseError::NoError, qPrintable(toHex(bytes)));
        const auto strict = parseJson(asText(sink.bytes()));
        QVERIFY2(strict && strict->itemCount == 1, qPrintable(toHex(bytes)));
    }
}

CBOR_TEST_SUITE(JsonWriterTest)
#include "json_writer_test.moc"
