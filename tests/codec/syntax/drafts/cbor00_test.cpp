#include "codec/core/base/sink.h"
#include "codec/core/item/value.h"
#include "codec/syntax/drafts/cbor00.h"
#include "codec/syntax/json/json_writer.h"
#include "codec/syntax/notation/parse/parser.h"
#include "codec/syntax/notation/writer.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/random_cbor.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

class Cbor00Test : public QObject {
    Q_OBJECT
private slots:
    void translates_data();
    void translates();
    void exportsDefiniteLengths();
    void refusesToImport_data();
    void refusesToImport();
    void refusesToExport();
    void keepsAnyValue();
    void everySimpleValueSurvivesNotation();
    void readsTheDraftsNotation();
    void convertsToJsonAsTheDraftSays_data();
    void convertsToJsonAsTheDraftSays();
};

namespace {

QString exported(const Item& item)
{
    MemorySink sink;
    const Status status = writeDraft00(item, sink);
    return status ? toHex(sink.bytes()) : status.error().sentence();
}

} // namespace

void Cbor00Test::translates_data()
{
    QTest::addColumn<QString>("hex");
    QTest::addColumn<QString>("notation");
    const auto row = [](const char* hex, const char* notation) { QTest::newRow(hex) << hex << notation; };

    // Appendix A of draft-bormann-cbor-00, with the tag numbers of RFC 8949.
    row("00", "0");
    row("01", "1");
    row("0a", "10");
    row("1b", "27");
    row("1c1c", "28");
    row("1c1d", "29");
    row("1c64", "100");
    row("1d03e8", "1000");
    row("1e000f4240", "1000000");
    row("1f000000e8d4a51000", "1000000000000");
    row("1fffffffffffffffff", "18446744073709551615");
    row("e249010000000000000000", "18446744073709551616");
    row("3fffffffffffffffff", "-18446744073709551616");
    row("e349010000000000000000", "-18446744073709551617");
    row("20", "-1");
    row("29", "-10");
    row("3c63", "-100");
    row("3d03e7", "-1000");
    row("dd0000", "0.0");
    row("dd8000", "-0.0");
    row("dd3c00", "1.0");
    row("df3ff199999999999a", "1.1");
    row("dd3e00", "1.5");
    row("dd7bff", "65504.0");
    row("de47c35000", "100000.0");
    row("de7f7fffff", "3.4028234663852886e+38");
    row("df7e37e43c8800759c", "1.0e+300");
    row("dd0001", "5.960464477539063e-8");
    row("dd0400", "6.103515625e-05");
    row("ddc400", "-4.0");
    row("dfc010666666666666", "-4.1");
    row("dd7c00", "Infinity");
    row("dd7e00", "NaN");
    row("ddfc00", "-Infinity");
    row("de7f800000", "Infinity_2");
    row("de7fc00000", "NaN_2");
    row("deff800000", "-Infinity_2");
    row("df7ff0000000000000", "Infinity_3");
    row("df7ff8000000000000", "NaN_3");
    row("dffff0000000000000", "-Infinity_3");
    row("d8", "false");
    row("d9", "true");
    row("da", "null");
    row("db", "undefined");
    row("d0", "simple(16)");
    row("dc1c", "21334(28)");
    row("dcff", "simple(255)");
    row("e074323031332d30332d32315432303a30343a30305a", "0(\"2013-03-21T20:04:00Z\")");
    row("e11e514b67b0", "1(1363896240)");
    row("e1df41d452d9ec200000", "1(1363896240.5)");
    row("fb4401020304", "23(h'01020304')");
    row("fc1c456449455446", "24(h'6449455446')");
    row("fc2076687474703a2f2f7777772e6578616d706c652e636f6d", "32(\"http://www.example.com\")");
    row("40", "h''");
    row("4401020304", "h'01020304'");
    row("60", "\"\"");
    row("6161", "\"a\"");
    row("6449455446", "\"IETF\"");
    row("62225c", R"("\"\\")");
    row("62c3bc", R"("\u00fc")");
    row("63e6b0b4", R"("\u6c34")");
    row("64f0908591", R"("\ud800\udd51")");
    row("80", "[]");
    row("83010203", "[1, 2, 3]");
    row("8301820203820405", "[1, [2, 3], [4, 5]]");
    row("9c1e0102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1c1c1d1c1e",
        "[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, "
        "30]");
    row("a0", "{}");
    row("a201020304", "{1: 2, 3: 4}");
    row("a26161016162820203", R"({"a": 1, "b": [2, 3]})");
    row("826161a161626163", R"(["a", {"b": "c"}])");
    row("a56161614161626142616361436164614461656145", R"({"a": "A", "b": "B", "c": "C", "d": "D", "e": "E"})");

    row("1d0007", "7_1");
    row("18", "24");
    row("d4", "21334(20)");
    row("f940", "21(h'')");
    row("fc1c43 82d918", "24(<<[true, 24]>>)");
    row("fc1c41 82", "24(h'82')");
}

void Cbor00Test::translates()
{
    QFETCH(QString, hex);
    QFETCH(QString, notation);
    const ByteVector draft = fromHex(hex);
    QVERIFY(parsesAsDraft00(draft));
    const auto imported = fromDraft00(draft);
    QVERIFY(imported);
    QCOMPARE(toHex(*imported), toHex(fromNotation(notation)));
    QCOMPARE(exported(itemFromBytes(*imported)), plainHex(hex));

    for (std::size_t size = 1; size < draft.size(); ++size) {
        QVERIFY(!parsesAsDraft00(Bytes(draft).first(size)));
        QVERIFY(!fromDraft00(Bytes(draft).first(size)));
    }
}

void Cbor00Test::exportsDefiniteLengths()
{
    QCOMPARE(exported(itemFromNotation("[_ {_ 1: (_ h'01', h'02')}], 5")), "81a10142010205");
    QVERIFY(!parsesAsDraft00(fromHex("0102")));
    QCOMPARE(toHex(*fromDraft00(fromHex("d8d9"))), "f4f5");
}

void Cbor00Test::refusesToImport_data()
{
    QTest::addColumn<QString>("hex");
    QTest::addColumn<QString>("part");
    QTest::newRow("cut string") << "8201 4301" << "at offset 0x0002, a string is cut off";
    QTest::newRow("huge count") << "bfffffffffffffffff" << "more items than there are bytes";
    QTest::newRow("long simple value") << "dc1b" << "below 28";
    QTest::newRow("tag whose number is taken") << "f840" << "tag 24 at offset 0x0000";
    QTest::newRow("tag that looks like a stand-in") << "fd5356 14" << "would become a simple value";
}

void Cbor00Test::refusesToImport()
{
    QFETCH(QString, hex);
    QFETCH(QString, part);
    const auto imported = fromDraft00(fromHex(hex));
    QVERIFY(!imported);
    QVERIFY2(imported.error().sentence().contains(part), qPrintable(imported.error().sentence()));
}

void Cbor00Test::refusesToExport()
{
    QCOMPARE(exported(itemFromNotation("[26([])]")), "tag 26 at offset 0x0001 means something else in cbor-00");
    QVERIFY(exported(itemFromHex("8201")).contains("not well-formed"));

    ByteVector nested{0};
    for (int level = 0; level < 100; ++level) {
        ByteVector outer = fromHex("d818");
        appendString(outer, MajorType::ByteString, nested);
        nested = outer;
    }
    QVERIFY(exported(itemFromBytes(nested)).contains("more than 64 levels"));
}

void Cbor00Test::keepsAnyValue()
{
    RandomCbor random(3, {.invalid = false});
    for (int round = 0; round < 500; ++round) {
        const Item item = itemFromBytes(random.item());
        const auto back = fromDraft00(fromHex(exported(item)));
        QVERIFY2(back && sameValue(item, itemFromBytes(*back)), qPrintable(toHex(item.storedBytes())));
    }
}

void Cbor00Test::everySimpleValueSurvivesNotation()
{
    const Dialects draft{.cbor00 = true};
    for (unsigned number = 0; number < 256; ++number) {
        const QString hex = number < 28 ? QString::number(0xc0 + number, 16) : QString::number(0xdc00 + number, 16);
        const ByteVector imported = *fromDraft00(fromHex(hex));
        MemorySink text;
        QVERIFY(writeNotation(itemFromBytes(imported), text, {.read = {.dialects = draft}}));
        QCOMPARE(exported(itemFromNotation(text.text(), draft)), hex);
        QCOMPARE(exported(itemFromNotation(QString("simple(%1)").arg(number), draft)), hex);
        // Read as today's notation, the text is the same value or an error.
        const auto today = parseNotation(asText(text.bytes()));
        QVERIFY(!today || today->bytes == imported);
    }
}

void Cbor00Test::readsTheDraftsNotation()
{
    QCOMPARE(exported(itemFromNotation("[nil, simple(28), b32'CI2FM6A']", {.cbor00 = true})), "83dadc1c4412345678");
    QVERIFY(!parseNotation("nil"));
}

void Cbor00Test::convertsToJsonAsTheDraftSays_data()
{
    QTest::addColumn<QString>("hex");
    QTest::addColumn<QString>("json");
    const auto row = [](const char* name, const char* hex, const char* json) { QTest::newRow(name) << hex << json; };
    // Sections 4.1 and 2.3.4.2.
    row("simple values", "85 dc1c d4 d0 db d9", "[null,null,null,null,true]");
    row("simple value as a key", "a1 dc1c 00", "{\"simple(28)\":0}");
    row("hints", "83 f941ff fa41ff fb41ff", "[\"_w\",\"/w\",\"FF\"]");
    row("bignums", "83 e249010000000000000000 e3420001 e240", "[18446744073709551616,-2,0]");
    row("today's tag of an OID", "fc6f 43550406", "\"VQQG\"");
}

void Cbor00Test::convertsToJsonAsTheDraftSays()
{
    QFETCH(QString, hex);
    QFETCH(QString, json);
    MemorySink sink;
    QVERIFY(
        writeJson(itemFromBytes(*fromDraft00(fromHex(hex))), sink, {.read = {.dialects = {.cbor00 = true}}}).status);
    QCOMPARE(sink.text(), json);
}

CBOR_TEST_SUITE(Cbor00Test)
#include "cbor00_test.moc"
