#include "codec/syntax/forms/compression.h"
#include "codec/syntax/forms/input.h"
#include "codec/syntax/forms/output.h"
#include "codec/syntax/forms/text_conversion.h"
#include "tests/support/fixtures.h"
#include "tests/support/random_cbor.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

class PrintedBytesTest : public QObject {
    Q_OBJECT

private slots:
    void findsTheBytes_data();
    void findsTheBytes();
    void warnsOfWhatItLeavesOut_data();
    void warnsOfWhatItLeavesOut();
    void namesTheFault_data();
    void namesTheFault();
    void namesTheOtherReading_data();
    void namesTheOtherReading();
    void printableTextGetsAMessage();
    void readsDumpsOfAnyBytes();
    void writesPrefixedTextBack();
    void readsZstdAndXz_data();
    void readsZstdAndXz();
    void namesTextConversions();
    void survivesDamagedPrintouts();
    void endsOnRepetitiveText();
};

namespace {

/// {"t": 21, "h": 48}
const char* const reading = "a261741561681830";
/// ["hello, world 1234", 1]
const char* const greeting = "827168656c6c6f2c20776f726c64203132333401";

struct Printout {
    const char* name;
    QByteArray text;
    QByteArray hex = reading;
};

std::vector<Printout> printedDumps()
{
    const QByteArray twice = QByteArray(reading) + "820102";
    return {
        {"Zephyr", "[00:00:12.345,678] <inf> uplink: payload\n"
                   "                                 a2 61 74 15 61 68 18 30                          |.at.ah.0\n"},
        {"Zephyr, two messages",
         "*** Booting Zephyr OS build v3.4.0 ***\n[00:00:01.000,100] <inf> up: payload\n"
         "      82 71 68 65 6c 6c 6f 2c  20 77 6f 72 6c 64 20 31 |.qhello,  world 1\n"
         "      32 33 34 01                                      |234.             \n"
         "[00:00:02.000,100] <inf> up: sent 20\n[00:00:03.000,100] <inf> up: payload\n"
         "      82 01 02                                         |...              \n",
         QByteArray(greeting) + "820102"},
        {"offsets in brackets", "[000]: A2 61 74 15\n[004]: 61 68 18 30\n"},
        {"decimal offsets", "0000: 82 71 68 65 6c 6c 6f 2c 20 77 6f 72 6c 64 20 31\n0016: 32 33 34 01\n", greeting},
        {"tagged decimal offsets",
         "fido: rx: buf=0x7fff14bb2280, len=20\nfido: 0000: 82 71 68 65 6c 6c 6f 2c 20 77 6f 72 6c 64 20 31\n"
         "fido: 0016: 32 33 34 01\n",
         greeting},
        {"short offsets", "00: a2 61 74 15\n04: 61 68 18 30\n"},
        {"offsets that only add up", "1000  a2 61 74 15\n1004  61 68 18 30\n"},
        {"ESP-IDF with colours",
         "\x1b[0;32mI (995) app: 0x3ffb4280   82 71 68 65 6c 6c 6f 2c  20 77 6f 72 6c 64 20 31  |.qhello, world "
         "1|\x1b[0m\n"
         "I (999) wifi: connected, channel 11\n"
         "\x1b[0;32mI (1005) app: 0x3ffb4290   32 33 34 01                                       |234.|\x1b[0m\n",
         greeting},
        {"ESP-IDF without offsets",
         "I (310) wifi: mac 24:0a:c4:12:34:56\nI (312) app: 82 71 68 65 6c 6c 6f 2c 20 77 6f 72 6c 64 20 31\n"
         "I (313) wifi: up\nI (314) app: 32 33 34 01\nI (320) app: done in 12\n",
         greeting},
        {"kernel", "[    9.999990] rx: 00000000: a2 61 74 15  .at.\n[   10.000010] rx: 00000004: 61 68 18 30  ah.0\n"},
        {"kernel without offsets", "[   12.345678] a2 61 74 15\n[   12.345690] 61 68 18 30\n"},
        {"syslog", "Dec 21 10:17:35 host app[812]: rx a2 61 74 15 61 68 18 30 (8 bytes)\n"},
        {"Android",
         "12-21 10:17:35.123  8101  8101 D Ble: sending\n12-21 10:17:35.124  8101  8101 D Ble: a2 61 74 15 61 68 18\n"
         "12-21 10:17:35.124  8101  8101 D Ble: 30\n"},
        {"one word in a log",
         "2026-12-21T10:17:35Z rx payload=a261741561681830 len=8\n2026-12-21T10:17:36Z rx payload=820102 len=3\n",
         twice},
        {"a title", "Payload\na2 61 74 15 61 68 18 30\n"},
        {"cut off", "got: a2 61 74 15 61\n", "a261741561"},
        {"OpenSSL",
         "read from 0x55613744 [0x5561374d] (20 bytes => 20 (0x14))\n"
         "0000 - 82 71 68 65 6c 6c 6f 2c-20 77 6f 72 6c 64 20 31   .qhello, world 1\n"
         "0010 - 32 33 34 01                                       234.\n",
         greeting},
        {"tcpdump -X",
         "10:17:35.481956 IP 10.0.2.15.42014 > 10.0.2.2.5683: UDP, length 20\n"
         "\t0x0000:  8271 6865 6c6c 6f2c 2077 6f72 6c64 2031  .qhello,.world.1\n"
         "\t0x0010:  3233 3401                                234.\n",
         greeting},
        {"tcpdump -x", "\t0x0000:  a261 7415 6168 1830\n"},
        {"gdb", "(gdb) x/8xb buf\n0x555555558010 <buf>:\t0xa2\t0x61\t0x74\t0x15\n0x555555558014 "
                "<buf+4>:\t0x61\t0x68\t0x18\t0x30\n(gdb) \n"},
        {"gdb on the stack", "0x7fffffffe0a0:\t0xa2\t0x61\t0x74\t0x15\t0x61\t0x68\t0x18\t0x30\n"},
        {"gdb in decimal", "0x4010 <buf>:\t-94\t97\t116\t21\t97\t104\n0x4016 <buf+6>:\t24\t48\n"},
        {"xxd -e", "00000000: 157461a2 30186861                    .at.ah.0\n"},
        {"xxd with colours", "00000000: \x1b[1;31m82\x1b[0m\x1b[1;31m01\x1b[0m \x1b[1;31m02\x1b[0m   ...\n", "820102"},
        {"characters that look like hex", "64 31 32 33 34  d1234\n", "6431323334"},
        {"od -t x1", "0000000 a2 61 74 15 61 68 18 30\n0000010\n"},
        {"od -t u1", "0000000 162  97 116  21  97 104  24  48\n0000010\n"},
        {"od -b", "0000000 242 141 164 025 141 150 030 060\n0000010\n"},
        {"od with a star", "0000000 00 00 00 00 00 00 00 00\n*\n0000020 01\n0000021\n", QByteArray(32, '0') + "01"},
        {"a prompt before xxd", "$ xxd a.cbor\n00000000: a261 7415 6168 1830                      .at.ah.0\n$\n"},
        {"a star behind a tag", "app: 00000000  00 00 00 00  |....|\napp: *\napp: 0000000c\n", QByteArray(24, '0')},
        {"Bluetooth", "(0x) A2-61-74-15-61-68-18-30"},
        {"Bluetooth log", "I\t10:17:35.123\tNotification received from 00002a37-0000-1000-8000-00805f9b34fb, value: "
                          "(0x) A2-61-74-15-61-68-18-30\n"},
    };
}

std::vector<Printout> printedLiterals()
{
    return {
        {"Node", "<Buffer a2 61 74 15 61 68 18 30>"},
        {"Node without letters", "<Buffer 82 10 11>", "821011"},
        {"JavaScript", "new Uint8Array([162,97,116,21,97,104,24,48])"},
        {"a console", "Uint8Array(8) [\n  162, 97, 116, 21,\n  97, 104, 24, 48\n]"},
        {"Foundation", "{length = 8, bytes = 0xa261741561681830}"},
        {"older Foundation", "<a2617415 61681830>"},
        {"Kotlin", "val b = byteArrayOf(0xa2.toByte(), 97, 116, 21, 97, 104, 24, 48)"},
        {"Go", "[]byte{0xa2, 0x61, 0x74, 0x15, 0x61, 0x68, 0x18, 0x30}"},
        {"Rust", "vec![162u8, 97, 116, 21, 97, 104, 24, 48]"},
        {"Rust in hex", "[a2, 61, 74, 15, 61, 68, 18, 30]"},
        {"Swift", "Data([0xA2, 0x61, 0x74, 0x15, 0x61, 0x68, 0x18, 0x30])"},
        {"NumPy", "array([162,  97, 116,  21,  97, 104,  24,  48], dtype=uint8)"},
        {"Scheme", "> #u8(162 97 116 21 97 104 24 48)"},
        {"lists in a log",
         "10:17:35 rx [162 97 116 21 97 104 24 48]\n10:17:36 can't send [1 2]\n10:17:37 rx [130 1 2]\n",
         QByteArray(reading) + "820102"},
        {"no brackets", "data: 162, 97, 116, 21, 97, 104, 24, 48\n"},
        {"Ruby", "\"\\xA2at\\x15ah\\x180\""},
        {"Ruby with UTF-8", "=> \"\\x82b\\u00e9\\x01\"", "8262c3a901"},
        {"gdb's string", "$1 = \"\\242at\\025ah\\030\\060\""},
        {"C in pieces", "const char *m = \"\\xa2\" \"at\\x15\"\n  \"ah\\x18\" \"0\";"},
        {"shell", "printf '\\xa2at\\x15ah\\x180'"},
        {"no quotes", "\\xa2at\\x15ah\\x180\n"},
        {"a binary string of JavaScript", "s = '\\u00a2at\\u0015ah\\u00180'"},
        {"Python in a log", "INFO:root:got b'\\xa2at\\x15ah\\x180' from 10.0.0.1"},
        {"Python's pprint", "(b'\\xa2at\\x15'\n b'ah\\x180')\n"},
        {"hex in a call", "Buffer.from('a261741561681830', 'hex')"},
        {"base64 in a call", "Buffer.from('omF0FWFoGDA=', 'base64')"},
        {"cbor.me", "http://cbor.me/?bytes=A2(61(74)-15-61(68)-18.30)"},
        {"cbor.me with notation", "https://cbor.me/?diag=%7B%22t%22:%2021,%22h%22:48%7D"},
        {"mdoc", "mdoc:omF0FWFoGDA"},
        {"Cashu", "cashuBomF0FWFoGDA"},
        {"another prefix", "payload: omF0FWFoGDA=\n"},
        {"data URL", "data:application/cbor;base64,omF0FWFoGDA="},
        {"data URL with escapes", "data:application/cbor,%A2at%15ah%180\n"},
        {"ur", "ur:test/oehsjybzhsiscsdyytoxlgvd\n"},
        {"ur in parts",
         "ur:test/2-2/lpaoaoaycyytoxlgvdfyhsiscsdywdkbfxsk\nur:test/1-2/lpadaoaycyytoxlgvdfyoehsjybzrnttonla\n"},
    };
}

Result<DecodedInput> decodePrintout(const QByteArray& text, const InputHints& hints = {})
{
    return decodeInput(asBytes(text), hints);
}

QString hexOrFailure(const Result<DecodedInput>& decoded)
{
    if (!decoded) {
        return decoded.error().sentence();
    }
    return decoded->bytes ? toHex(*decoded->bytes) : "binary: " + decoded->warnings.join("; ");
}

} // namespace

void PrintedBytesTest::findsTheBytes_data()
{
    QTest::addColumn<QByteArray>("text");
    QTest::addColumn<QByteArray>("hex");
    for (const std::vector<Printout>& printouts : {printedDumps(), printedLiterals()}) {
        for (const Printout& printout : printouts) {
            QTest::newRow(printout.name) << printout.text << printout.hex;
        }
    }
}

void PrintedBytesTest::findsTheBytes()
{
    QFETCH(QByteArray, text);
    QFETCH(QByteArray, hex);
    const Result<DecodedInput> decoded = decodePrintout(text, {.willSave = true});
    QCOMPARE(hexOrFailure(decoded), hex);
    QVERIFY(decoded->notice.startsWith("read as "));
    QCOMPARE(decoded->warnings.join("; "), "");
    QCOMPARE(hexOrFailure(decodePrintout(text, {.pasted = true})), hex);
    QCOMPARE(hexOrFailure(decodePrintout(QByteArray(text).replace("\n", "\r\n"))), hex);
    QCOMPARE(hexOrFailure(decodePrintout(text, {.form = formToAskFor(decoded->form.form)})), hex);
    // Either the same text is written again, or nothing is.
    if (const Result<ByteVector> saved = encodeInForm(*decoded->bytes, decoded->form)) {
        QCOMPARE(toByteArray(*saved).simplified(), text.simplified());
    }
}

void PrintedBytesTest::warnsOfWhatItLeavesOut_data()
{
    QTest::addColumn<QByteArray>("text");
    QTest::addColumn<QString>("hex");
    QTest::addColumn<QString>("warning");
    const auto row = [](const char* name, const char* text, const char* hex, const char* warning) {
        QTest::newRow(name) << QByteArray(text) << hex << warning;
    };
    row("hexdump", "0000000 0182 0002\n0000003\n", "820102",
        "line 1, column 9: this dump of words does not tell its byte order");
    row("od", "0000000 000602 000002\n0000003\n", "820102", "line 1, column 9: this dump of words");
    row("gdb's words", "0x4010:\t0x157461a2\t0x30186861\n", reading, "line 1, column 9: this dump of words");
    row("other characters", "00000000: 6261 63    bab\n", "626163",
        "line 1, column 22: these characters are not those");
    row("shortened", "<Buffer a2 61 74 ... 5 more bytes>", "a26174",
        "line 1, column 18: the program shortened its output");
    row("a key among messages", "key: ff 1c 3e 9d\nrx: 82 01 02\n", "820102",
        "line 1, column 6: these bytes were left out");
    row("two runs", "tx a1 01 18 2a, rx: 84 01 02 03 04\n", "8401020304",
        "line 1, column 4: these bytes were left out");
}

void PrintedBytesTest::warnsOfWhatItLeavesOut()
{
    QFETCH(QByteArray, text);
    QFETCH(QString, hex);
    QFETCH(QString, warning);
    const Result<DecodedInput> decoded = decodePrintout(text, {.willSave = true});
    QCOMPARE(hexOrFailure(decoded), hex);
    QVERIFY2(decoded->warnings.value(0).startsWith(warning), qPrintable(decoded->warnings.value(0)));
    QVERIFY(!encodeInForm(*decoded->bytes, decoded->form));
}

void PrintedBytesTest::namesTheFault_data()
{
    QTest::addColumn<QByteArray>("text");
    QTest::addColumn<QString>("message");
    const auto row = [](const char* name, const char* text, const char* message) {
        QTest::newRow(name) << QByteArray(text) << message;
    };
    row("lost line in a log", "app: 0000: a2 61 74 15\napp: 0008: 61 68 18 30\n",
        "line 2, column 6: the offset should be 0x0004");
    row("lost line in decimal", "0000: 00 01 02 03 04 05 06 07 08 09\n0010: 0a\n0020: 0b\n",
        "line 3, column 1: the offset should be 11 ");
    row("slip in a log", "rx: a2 61 74 15 6g 68 18 30\n", "line 1, column 18: 'g' is not a hex digit");
    row("slip in plain hex", "a2 61 74 15\n61 68 18 3o\n", "line 2, column 11: 'o' is not a hex digit");
    row("slip in a last row", "00000000: a261 7415  .at.\n00000004: 6l68 1830  ah.0\n",
        "line 2, column 12: 'l' is not a hex digit");
    row("too large", "new Uint8Array([162, 97, 300, 21])", "line 1, column 26: this number does not fit a byte");
    row("two arrays", "int a[] = {1, 2};\nint b[] = {3, 4};\n",
        "line 2, column 11: a second list or string starts here");
    row("open string", "x = \"\\xa2at\n", "line 1, column 5: this literal is not closed");
    row("broken JSON", "{\"a\": [130, 1, 2], \"b\": \"a10102\" x}", "diagnostic notation: line 1, column 34");
    row("slip in mdoc", "mdoc:omF0*WFoGDA", "line 1, column 10: '*' is not");
    row("slip in a link", "cbor.me/?bytes=A2%2861%28x4", "line 1, column 26: 'x' is not a hex digit");
    row("wrong checksum", "ur:test/lfadaoaeaeaeae", "line 1, column 9: the checksum of these letters is wrong");
    row("no byteword", "ur:test/lfxxao", "line 1, column 11: no byte is written with these two characters");
}

void PrintedBytesTest::namesTheFault()
{
    QFETCH(QByteArray, text);
    QFETCH(QString, message);
    const QString failure = hexOrFailure(decodePrintout(text, {.pasted = true}));
    QVERIFY2(failure.contains(message), qPrintable(failure));
}

void PrintedBytesTest::namesTheOtherReading_data()
{
    QTest::addColumn<QByteArray>("text");
    QTest::addColumn<QString>("notice");
    const auto row = [](const char* text, const char* form, const char* other) {
        QTest::newRow(text) << QByteArray(text)
                            << QString("read as %1, though it could also be a %2 of bytes").arg(form, other);
    };
    row("[162, 97, 116, 21, 97, 104, 24, 48]", "JSON", "list");
    row("[162 97 116 21 97 104 24 48]", "diagnostic notation", "list");
    row("[-94, 97, 116, 21, 97, 104, 24, 48]", "JSON", "list");
    row("<<162, 97, 116, 21, 97, 104, 24, 48>>", "diagnostic notation", "list");
    row("162, 97, 116, 21, 97, 104, 24, 48", "diagnostic notation", "list");
    row("{\"type\":\"Buffer\",\"data\":[162,97,116,21,97,104,24,48]}", "JSON", "list");
    row("\"A261741561681830\"", "JSON", "string");
    row("h'a261741561681830'", "diagnostic notation", "string");
}

void PrintedBytesTest::namesTheOtherReading()
{
    QFETCH(QByteArray, text);
    QFETCH(QString, notice);
    const Result<DecodedInput> first = decodePrintout(text);
    QCOMPARE(first->notice, notice);
    QCOMPARE(formToAskFor(*first->alternative), Form::Hex);
    const Result<DecodedInput> second = decodePrintout(text, {.form = Form::Hex, .willSave = true});
    QCOMPARE(hexOrFailure(second), reading);
    QCOMPARE(second->alternative, first->form.form);
    QVERIFY(!encodeInForm(*second->bytes, second->form));
    QCOMPARE(decodePrintout("[1, 2, 3]")->notice, "read as JSON");
}

void PrintedBytesTest::printableTextGetsAMessage()
{
    QCOMPARE(hexOrFailure(decodePrintout("gYMBAgM=")), "8183010203");
    QCOMPARE(decodePrintout("gYMBAgM=")->notice, "read as base64 text, though it could also be binary CBOR");
    QCOMPARE(hexOrFailure(decodePrintout("gYMBAgM=", {.fileName = "a.CBOR"})),
             "binary: read as binary, though it could also be base64 text");
    QCOMPARE(hexOrFailure(decodePrintout("ehello", {.fileName = "a.cbor"})), "binary: ");
    for (const char* text : {"ehello", "1", "a0", "hello, world!", "?!", "→ nothing to see here", "# a comment\n"}) {
        const QString message = hexOrFailure(decodePrintout(text));
        QVERIFY2(message.startsWith("binary: read as binary, "), qPrintable(message));
    }
}

void PrintedBytesTest::readsDumpsOfAnyBytes()
{
    RandomCbor random(15);
    // These make columns of characters that look like groups, offsets and bars.
    const QByteArray tricky = QByteArray::fromHex("00a2ff") + "0123ab  |.:-*#";
    for (int round = 0; round < 400; ++round) {
        QByteArray bytes(static_cast<qsizetype>(4 + random.below(50)), '\0');
        for (char& byte : bytes) {
            byte = tricky.at(static_cast<qsizetype>(random.below(static_cast<std::uint64_t>(tricky.size()))));
        }
        const qsizetype width = random.below(2) == 0 ? 8 : 16;
        const int base = random.below(2) == 0 ? 10 : 16;
        const QByteArray lead = random.below(2) == 0 ? "" : "[ 12.500] net: ";
        const QByteArray bar = random.below(2) == 0 ? "" : "|";
        const qsizetype first = random.below(2) == 0 ? 0 : 160;
        QByteArray text;
        for (qsizetype offset = 0; offset < bytes.size(); offset += width) {
            QByteArray characters = bytes.mid(offset, width);
            std::ranges::replace_if(characters, [](char c) { return c < ' ' || c > '~'; }, '.');
            text += lead + QByteArray::number(first + offset, base).rightJustified(6, '0') + ": " +
                    bytes.mid(offset, width).toHex(' ').leftJustified(3 * width + 1) + bar + characters + bar + '\n';
        }
        QVERIFY2(hexOrFailure(decodePrintout(text)) == bytes.toHex(),
                 qPrintable(text + hexOrFailure(decodePrintout(text))));
    }
}

void PrintedBytesTest::writesPrefixedTextBack()
{
    const auto saved = [](const QByteArray& original) {
        const Result<ByteVector> text =
            encodeInForm(fromHex("8243fbfffe1818"), decodePrintout(original, {.willSave = true})->form);
        return text ? toByteArray(*text) : text.error().sentence().toUtf8();
    };
    QCOMPARE(saved("mdoc:omF0FWFoGDA\n"), "mdoc:gkP7__4YGA\n");
    QCOMPARE(saved("data:application/cbor;base64,omF0FWFoGDA="), "data:application/cbor;base64,gkP7//4YGA==");
    QCOMPARE(saved("UR:TEST/OEHSJYBZHSISCSDYYTOXLGVD"), "UR:TEST/LFFXZOZMZECSCSSSVWIHBS");
    QCOMPARE(saved("http://cbor.me/?bytes=01"), "the text around the bytes would be lost");
}

void PrintedBytesTest::readsZstdAndXz_data()
{
    QTest::addColumn<QByteArray>("whole");
    QTest::addColumn<QString>("name");
    // 82 01 02, from the programs zstd and xz.
    QTest::newRow("zstd") << QByteArray::fromHex("28b52ffd04581900008201024a267d80") << "zstd";
    QTest::newRow("xz") << QByteArray::fromHex("fd377a585a000004e6d6b4460200210116000000742fe5a3010002820102"
                                               "00004226725fca399bd700011b030b2fb9101fb6f37d010000000004595a")
                        << "xz";
}

void PrintedBytesTest::readsZstdAndXz()
{
    QFETCH(QByteArray, whole);
    QFETCH(QString, name);
    const Result<DecodedInput> decoded = decodePrintout(whole, {.willSave = true});
    QCOMPARE(hexOrFailure(decoded), "820102");
    QCOMPARE(decoded->notice, "read as CBOR compressed with " + name);
    QCOMPARE(hexOrFailure(decodePrintout(whole + whole)), "820102820102");
    QCOMPARE(hexOrFailure(decodePrintout(whole.toBase64())), "820102");
    QCOMPARE(hexOrFailure(decodeInput(*encodeInForm(fromHex("8101"), decoded->form), {})), "8101");

    QByteArray wrongEnd = whole;
    wrongEnd.back() = 'x';
    const std::vector<std::pair<QByteArray, QString>> faults{{whole.chopped(2), "the %1 data is cut off"},
                                                             {wrongEnd, "the %1 data is damaged"},
                                                             {whole + "end", "other bytes follow the %1 data"},
                                                             {whole + QByteArray(4, '\0'), "zeros follow the %1 data"}};
    for (const auto& [input, cause] : faults) {
        const Result<DecodedInput> part = decodePrintout(input, {.willSave = true});
        QCOMPARE(hexOrFailure(part), "820102");
        QVERIFY2(part->warnings.value(0).startsWith(cause.arg(name)), qPrintable(part->warnings.value(0)));
        QVERIFY(!encodeInForm(*part->bytes, part->form));
    }
    const ByteVector large(std::size_t{1} << 20U, 1);
    QCOMPARE(decodeInput(compressAs(large, *decoded->form.outerCompression), {})->bytes, large);
}

void PrintedBytesTest::namesTextConversions()
{
    const ByteVector widened = fromHex("c2a261741561681830");
    QCOMPARE(findTextConversion(widened, true)->remedy, Form::Latin1);
    QCOMPARE(hexOrFailure(decodeInput(widened, {.form = Form::Latin1})), reading);
    // 0x82 is U+201A in Windows-1252.
    QCOMPARE(findTextConversion(fromHex("e2809a0102"), false)->remedy, Form::Latin1);
    const Result<DecodedInput> inHex = decodePrintout("e2809a0102", {.form = Form::Latin1, .willSave = true});
    QCOMPARE(hexOrFailure(inHex), "820102");
    QVERIFY(!encodeInForm(*inHex->bytes, inHex->form));

    const std::optional<TextConversion> lost = findTextConversion(fromHex("efbfbd61741561681830"), false);
    QVERIFY(lost->warning.contains("ef bf bd") && lost->warning.contains("0x0000") && !lost->remedy);
    QVERIFY(!findTextConversion(fromHex("c24101"), true));
    QVERIFY(!findTextConversion(fromHex("a261741561"), false));
}

void PrintedBytesTest::survivesDamagedPrintouts()
{
    RandomCbor random(16);
    for (const std::vector<Printout>& printouts : {printedDumps(), printedLiterals()}) {
        for (const Printout& printout : printouts) {
            const Bytes text = asBytes(printout.text);
            for (std::size_t size = 1; size <= text.size(); ++size) {
                ByteVector damaged = toVector(size % 2 == 0 ? text : text.first(size));
                damaged[random.below(damaged.size())] = text[random.below(text.size())];
                const Result<DecodedInput> decoded = decodeInput(damaged, {.pasted = true, .willSave = true});
                QVERIFY(decoded ? decoded->notice.startsWith("read as ")
                                : decoded.error().sentence().contains("line "));
            }
        }
    }
}

/// Each of these would be very slow if a reader went back over the text.
void PrintedBytesTest::endsOnRepetitiveText()
{
    for (const char* unit : {"[", "[1,2 ", "'", "\\\"", "/*", "=100 ", ":\\", "\"\" ", "a1 ", "a1b2 c3 ", "0x10 <",
                             "\x1b[", "(a", "81\n"}) {
        const Result<DecodedInput> decoded = decodePrintout("log " + QByteArray(unit).repeated(30000));
        QVERIFY2(!decoded->notice.isEmpty() || !decoded->warnings.isEmpty(), unit);
    }
}

CBOR_TEST_SUITE(PrintedBytesTest)
#include "printed_bytes_test.moc"
