#include "codec/core/base/limits.h"
#include "codec/core/wire/float.h"
#include "codec/core/wire/splice.h"
#include "codec/syntax/notation/annotated.h"
#include "codec/syntax/notation/writer.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/random_cbor.h"
#include "tests/support/suite.h"

#include <QRegularExpression>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

class NotationWriterTest : public QObject {
    Q_OBJECT
private slots:
    void basicForm_data();
    void basicForm();
    void indentedForm();
    void damagedInputShowsWhatThereIs();
    void capEndsBetweenCharacters();
    void spansFrameTheirItems();
    void randomItemsComeBackIdentical();
    void fastLoopAgreesWithTheGeneralWriter();
    void largeContainersComeBack();
    void everyHalfFloatComesBack();
    void nestingAtTheLimitComesBack();
    void realFilesComeBackIdentical();
    void annotatedHex();
    void annotatedHexKeepsEveryByte();
};

namespace {

QString indentedText(const Item& item)
{
    MemorySink sink;
    return writeNotation(item, sink, {.pretty = true}) ? sink.text() : QString();
}

QString annotatedText(const ByteVector& bytes)
{
    MemorySink sink;
    writeAnnotatedHex(*Source::own(bytes), {0, bytes.size()}, sink);
    return sink.text();
}

} // namespace

void NotationWriterTest::basicForm_data()
{
    QTest::addColumn<QString>("hex");
    QTest::addColumn<QString>("notation");
    const auto row = [](const char* hex, const char* notation) { QTest::newRow(hex) << hex << notation; };
    // RFC 8949 appendix A
    row("1bffffffffffffffff", "18446744073709551615");
    row("c249010000000000000000", "18446744073709551616");
    row("c349010000000000000000", "-18446744073709551617");
    row("f98000", "-0.0");
    row("fb3ff199999999999a", "1.1");
    row("f97bff", "65504.0");
    row("fa47c35000", "100000.0");
    row("fa7f7fffff", "3.4028234663852886e+38");
    row("fb7e37e43c8800759c", "1.0e+300");
    row("f90001", "5.960464477539063e-8");
    row("f90400", "0.00006103515625");
    row("f9fc00", "-Infinity");
    row("f97e00", "NaN");
    row("84f4f5f6f7", "[false, true, null, undefined]");
    row("82f0f8ff", "[simple(16), simple(255)]");
    row("c11a514b67b0", "1(1363896240)");
    row("5f42010243030405ff", "(_ h'0102', h'030405')");
    row("bf61610161629f0203ffff", "{_ \"a\": 1, \"b\": [_ 2, 3]}");
    row("9fff", "[_ ]");
    // Encoding indicators (section 8.1)
    row("83 fb3ff8000000000000 190007 9801f5", "[1.5_3, 7_1, [_0 true]]");
    row("fa7fc00000", "NaN_2");
    row("d90001191267", "1_1(4711)");
    row("82 5fff 7fff", "[''_, \"\"_]");
    row("5f40ff", "(_ h'')");
    row("a2 07 6161 1807 6162", "{7: \"a\", 7_0: \"b\"}");
    row("c24101", "2(h'01')");
    row("c249000100000000000000", "2(h'000100000000000000')");
    // What other tools lose
    row("84 29 3b00000001ffffffff 3b8000000000000004 3bffffffffffffffff",
        "[-10, -8589934592, -9223372036854775813, -18446744073709551616]");
    row("82 f97d01 faffc00123", "[float'7d01', float'ffc00123']");
    row("faffc00000", "float'fe00'_2");
    row("67 f09d849e 22 5c 0a", "\"𝄞\\\"\\\\\\n\"");
    row("68 1b e280ae efbbbf 7f", "\"\\u001b\\u202e\\ufeff\\u007f\"");
    row("83 6261c3 80 05", "[t1<<h'61c3'>>, [], 5]");
    row("7f 61c3 7801a9 ff", "(_ t1<<h'c3'>>, t1<<h'a9'>>_0)");
    row("a1 01 02 03 04", "{1: 2}, 3, 4");
}

void NotationWriterTest::basicForm()
{
    QFETCH(QString, hex);
    QFETCH(QString, notation);
    QCOMPARE(notationText(itemFromHex(hex)), notation);
    QCOMPARE(toHex(fromNotation(notation)), plainHex(hex));
}

void NotationWriterTest::indentedForm()
{
    QCOMPARE(indentedText(itemFromNotation("{1: [2, 3], 4: [_ {}, 5({6: 7})]}, 8")),
             "{\n  1: [2, 3],\n  4: [_\n    {},\n    5({\n      6: 7\n    })\n  ]\n},\n8");
}

void NotationWriterTest::damagedInputShowsWhatThereIs()
{
    MemorySink sink;
    const Status status = writeNotation(itemFromHex("a2 6161 01 6162 83 02 65 6865"), sink);
    QCOMPARE(sink.text(),
             "{\"a\": 1, \"b\": [2, \"he\" / the input ends inside a text string: it has 2 of 5 bytes /]}");
    QVERIFY(!status);
    QVERIFY(status.error().sentence().contains("0x0008"));
}

void NotationWriterTest::capEndsBetweenCharacters()
{
    QCOMPARE(notationText(itemFromNotation("\"東京東京\""), 6), "\"東…");
    QCOMPARE(notationText(itemFromNotation("[1, 2]"), 6), "[1, 2]");
}

void NotationWriterTest::spansFrameTheirItems()
{
    std::vector<NotationSpan> spans;
    MemorySink sink;
    QVERIFY(writeNotation(itemFromNotation("{1: 7([22])}"), sink, {.spans = &spans}));
    QStringList framed;
    for (const NotationSpan& span : spans) {
        framed.append(QStringLiteral("%1/%2 ").arg(span.parent).arg(span.slot) +
                      toQString(asText(slice(sink.bytes(), span.text))));
    }
    QCOMPARE(framed, (QStringList{"0/0 {1: 7([22])}", "0/0 1", "0/1 7([22])", "2/0 [22]", "3/0 22"}));
}

void NotationWriterTest::randomItemsComeBackIdentical()
{
    RandomCbor random(5);
    for (int round = 0; round < 2000; ++round) {
        const ByteVector bytes = random.item();
        const Item item = itemFromBytes(bytes);
        QCOMPARE(toHex(fromNotation(notationText(item))), toHex(bytes));
        QCOMPARE(toHex(fromNotation(indentedText(item))), toHex(bytes));
    }
}

void NotationWriterTest::fastLoopAgreesWithTheGeneralWriter()
{
    RandomCbor random(15);
    ByteVector bytes;
    for (unsigned byte = 0; byte < 256; ++byte) {
        for (std::size_t length = 1; length < 70; length += 7) {
            ByteVector text(length, 'a');
            text[random.below(length)] = static_cast<Byte>(byte);
            appendString(bytes, MajorType::TextString, text);
        }
        append(bytes, random.item());
    }
    MemorySink general;
    QVERIFY(writeNotation(itemFromBytes(bytes), general, {.read = {.pace = Pace::General}}));
    QCOMPARE(notationText(itemFromBytes(bytes)), general.text());
}

void NotationWriterTest::largeContainersComeBack()
{
    // These are written in runs, on two threads.
    ByteVector items;
    for (std::size_t i = 0; i < 3500; ++i) {
        appendString(items, MajorType::TextString, ByteVector(1000 + (i % 7), 'a'));
    }
    for (const auto& [opening, closing] : {std::pair("", ""), {"99 0dac", ""}, {"b9 06d6", ""}, {"bf", "ff"}}) {
        const ByteVector bytes =
            applied(items, {{{0, 0}, fromHex(opening)}, {{items.size(), items.size()}, fromHex(closing)}});
        QVERIFY(fromNotation(notationText(itemFromBytes(bytes))) == bytes);
    }
}

void NotationWriterTest::everyHalfFloatComesBack()
{
    ByteVector bytes;
    for (std::uint64_t bits = 0; bits <= 0xffff; ++bits) {
        const Head half{MajorType::Simple, Width::Two, bits};
        QVERIFY(shortestFloat(doubleBits(half)) == half);
        appendHead(bytes, half);
    }
    QVERIFY(fromNotation(notationText(itemFromBytes(bytes))) == bytes);
}

void NotationWriterTest::nestingAtTheLimitComesBack()
{
    ByteVector bytes(limits::nesting, 0x9f);
    bytes.resize(2 * limits::nesting, breakByte);
    QVERIFY(fromNotation(indentedText(itemFromBytes(bytes))) == bytes);
}

void NotationWriterTest::realFilesComeBackIdentical()
{
    SKIP_WITHOUT_CORPUS();
    const QStringList paths = corpusFiles("real", "*.cbor");
    QVERIFY(!paths.isEmpty());
    for (const QString& path : paths) {
        const ByteVector bytes = readFile(path);
        QVERIFY2(fromNotation(notationText(itemFromBytes(bytes))) == bytes, qPrintable(path));
    }
}

void NotationWriterTest::annotatedHex()
{
    const QStringList expected{
        "a1                                      # map of 1 entry",
        "  61                                    # text string of 1 byte",
        "    61                                  # \"a\"",
        "  9f                                    # array of indefinite length",
        "    38 63                               # negative integer -100",
        "    f9 3e00                             # float16 1.5",
        "  ff                                    # break",
        "",
    };
    QCOMPARE(annotatedText(fromHex("a1 6161 9f 3863 f93e00 ff")).split(u'\n'), expected);
}

void NotationWriterTest::annotatedHexKeepsEveryByte()
{
    const QRegularExpression commentsAndBlanks("#[^\n]*|\\s");
    RandomCbor random(6);
    for (int round = 0; round < 500; ++round) {
        ByteVector bytes = random.item();
        bytes[random.below(bytes.size())] = static_cast<Byte>(random.below(256));
        QCOMPARE(annotatedText(bytes).remove(commentsAndBlanks), toHex(bytes));
    }
}

CBOR_TEST_SUITE(NotationWriterTest)
#include "writer_test.moc"
