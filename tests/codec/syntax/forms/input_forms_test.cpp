#include "codec/syntax/forms/compression.h"
#include "codec/syntax/forms/form_entry.h"
#include "codec/syntax/forms/input.h"
#include "codec/syntax/forms/literals/c_array.h"
#include "codec/syntax/forms/output.h"
#include "codec/syntax/forms/text_encoding.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/random_cbor.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

class InputFormsTest : public QObject {
    Q_OBJECT

private slots:
    void readsText_data();
    void readsText();
    void namesWhatIsBroken_data();
    void namesWhatIsBroken();
    void prefersOneBinaryItem();
    void followsHints();
    void readsCompressed();
    void showsAllThatDecompresses_data();
    void showsAllThatDecompresses();
    void everyPrefixOfCompressedInputShowsItsStart();
    void everyFormIsDescribed();
    void refusesBombs();
    void savesInTheSameForm_data();
    void savesInTheSameForm();
    void hexThatWouldBeADumpIsNotSaved();
    void savedTextReadsBack();
    void savesCompressedAndUtf16();
    void readsItsOwnCArray();
    void survivesDamagedText();
};

namespace {

/// The hex of the CBOR, "binary", or the failure.
QString readingOf(Bytes input, const InputHints& hints = {})
{
    const Result<DecodedInput> decoded = decodeInput(input, hints);
    if (!decoded) {
        return decoded.error().sentence();
    }
    return decoded->bytes ? toHex(*decoded->bytes) : "binary";
}

struct TextSample {
    const char* name;
    const char* text;
    const char* form;
    const char* hex;
};

const std::vector<TextSample>& textSamples()
{
    static const std::vector<TextSample> samples{
        {"hex file", "820102\n", "hex text", "820102"},
        {"wrapped hex", "82 43 fb\nff fe 01\n", "hex text", "8243fbfffe01"},
        {"hex wrapped within a byte", "824\n3FBFFFE01", "hex text", "8243fbfffe01"},
        {"hex with 0x", "0x82, 0X1, 0x02,", "hex text", "820102"},
        {"hex with colons", "A1:01:02", "hex text", "a10102"},
        {"hex with dashes", "A1-01-02", "hex text", "a10102"},
        {"hex with semicolons", "a1;01;02", "hex text", "a10102"},
        {"hex with slashed comments", "82 // array\n01 02 //two\n", "hex text", "820102"},
        {"hex digit by digit", "8 2 0 1 0 2", "hex text", "820102"},
        {"a number with a dash", "1e-05", "JSON", "fb3ee4f8b588e368f1"},
        {"hex with escapes", R"(\x82\x01\x02)", "hex text", "820102"},
        {"annotated hex", "82    # array(2)\n   01 # é, 'x' |\n   02\n", "hex text", "820102"},
        {"wrapped base64", "gkP7\n//4B", "base64 text", "8243fbfffe01"},
        {"base64url", "gkP7__4B\n", "base64 text", "8243fbfffe01"},
        {"padded base64", "oWFh9Q==\n", "base64 text", "a16161f5"},
        {"unpadded base64", "oWFh9Q", "base64 text", "a16161f5"},
        {"xxd -i", "unsigned char a_cbor[] = {\n  0x82, 0x01, 0x02\n};\nunsigned int a_cbor_len = 3;\n", "a C array",
         "820102"},
        {"bare C array", "{0x82, /* one */ 1, 02u, // two\n}", "a C array", "820102"},
        {"Java array", "byte[] b = new byte[] {(byte) 0x82, 1, -10};", "a C array", "8201f6"},
        {"Rust array", "let b: [u8; 3] = [0x82, 1, 2];", "a C array", "820102"},
        {"Python", R"(b'\x82ab\x43\n\'\0')", "a Python bytes literal", "826162430a2700"},
        {"Python in pieces", "data = bytearray(b\"\\x82\"\n  b'\\x01\\x02')\n", "a Python bytes literal", "820102"},
        {"xxd",
         "00000000: 7261 6263 6465 6661 6263 6465 6661 6263  rabcdefabcdefabc\n"
         "00000010: 6465 66                                  def\n",
         "an xxd dump", "72616263646566616263646566616263646566"},
        {"hexdump -C",
         "00000000  00 00 00 00 00 00 00 00  00 00 00 00 00 00 00 00  |................|\n*\n"
         "00000020  61 7c                                             |a||\n00000022\n",
         "a hex dump", "0000000000000000000000000000000000000000000000000000000000000000617c"},
        {"Wireshark", "0000   62 61 62   bab\n", "a hex dump", "626162"},
        {"JSON", "{\"é\": [1.5,\n 18446744073709551616]}", "JSON", "a162c3a982f93e00c249010000000000000000"},
        {"JSON Lines", "{\"a\": 1}\n{\"a\": 2}\n", "JSON", "a1616101a1616102"},
        {"notation", "{1: h'00', # c\n 2: \"a\nb\"}", "diagnostic notation", "a20141000263610a62"},
        {"notation of a sequence", "1, 2, 3", "diagnostic notation", "010203"},
        {"hex numbers in notation", "[0x82, 0x01]", "diagnostic notation", "82188201"},
        {"Markdown fence", "```json\n[1]\n```\n", "JSON", "8101"},
        {"uncompressed HC1", "HC1:QJG20\n", "an HC1: code", "820102"},
    };
    return samples;
}

} // namespace

void InputFormsTest::readsText_data()
{
    QTest::addColumn<QByteArray>("text");
    QTest::addColumn<QString>("form");
    QTest::addColumn<QString>("hex");
    for (const TextSample& sample : textSamples()) {
        QTest::newRow(sample.name) << QByteArray(sample.text) << sample.form << sample.hex;
    }
}

void InputFormsTest::readsText()
{
    QFETCH(QByteArray, text);
    QFETCH(QString, form);
    QFETCH(QString, hex);
    QCOMPARE(readingOf(asBytes(text), {.pasted = true}), hex);
    QCOMPARE(readingOf(asBytes(text)), hex);
    QVERIFY(!isCertainlyBinary(asBytes(text), {}));
    QCOMPARE(decodeInput(asBytes(text), {})->notice.section(',', 0, 0), "read as " + form);

    const QString crlf = QString::fromUtf8(text).replace("\n", "\r\n");
    const QByteArray little(reinterpret_cast<const char*>(crlf.utf16()), 2 * crlf.size());
    QByteArray big = little;
    for (qsizetype at = 0; at < big.size(); at += 2) {
        std::swap(big[at], big[at + 1]);
    }
    const QByteArrayList variants{crlf.toUtf8(), "\xef\xbb\xbf" + text, "\xff\xfe" + little, "\xfe\xff" + big, little};
    for (const QByteArray& variant : variants) {
        QCOMPARE(readingOf(asBytes(variant)), hex);
    }
}

void InputFormsTest::namesWhatIsBroken_data()
{
    QTest::addColumn<QByteArray>("text");
    QTest::addColumn<QString>("message");
    const auto row = [](const char* name, const char* text, const char* message) {
        QTest::newRow(name) << QByteArray(text) << message;
    };
    row("slip in hex", "8201\n0g", "hex text: line 2, column 2: 'g' is not a hex digit");
    row("odd hex", "a1 01 02 0", "hex text: line 1, column 10: the number of hex digits is odd");
    row("hex without zeros", "a1 18 2a 1 2", "hex text: line 1, column 10: this hex digit is only half of a byte");
    row("curly quotes", "{“a”: 1}", "line 1, column 2: expected an item, but found '“' (U+201C)");
    row("open JSON", "{\"a\": [1, 2}\n", "line 1, column 12: expected ',' or ']', but found '}'");
    row("Latin-1", "[\"caf\xe9\"]\n", "line 1, column 6: the byte 0xe9 is not UTF-8");
    row("slip in base64", "omFhAWFiggIDomFhAWFiggIDomFhAWFiggID*mFh", "base64 text: line 1, column 37: '*' is not");
    row("lost line", "00000000: 0102  ..\n00000004: 0304  ..\n", "line 2, column 1: the offset should be 0x0002");
    row("large element", "{0x82, 256}", "line 1, column 8: this number does not fit a byte");
    row("short escape", "b'\\x8'", "line 1, column 3: \\x needs two hex digits");
    row("slip in HC1", "HC1:QJG\n2a", "an HC1: code: line 2, column 2: 'a' is not a base45 digit");
}

void InputFormsTest::namesWhatIsBroken()
{
    QFETCH(QByteArray, text);
    QFETCH(QString, message);
    const QString pasted = readingOf(asBytes(text), {.pasted = true});
    QVERIFY2(pasted.contains(message), qPrintable(pasted));
    const Result<DecodedInput> file = decodeInput(asBytes(text), {});
    QVERIFY(!file->bytes);
    QCOMPARE(file->warnings, QStringList{"read as binary, since " + pasted});
}

void InputFormsTest::prefersOneBinaryItem()
{
    for (const char* hex : {"", "0a", "200a", "820102", "0102", "8201", "a10102 03 04", "081d"}) {
        const ByteVector bytes = fromHex(hex);
        const Result<DecodedInput> decoded = decodeInput(bytes, {});
        QVERIFY2(!decoded->bytes && decoded->notice.isEmpty() && decoded->warnings.isEmpty(), hex);
    }
    // The head of this text string is also a zlib header.
    QCOMPARE(readingOf(fromNotation('"' + QString(0x9c, 'x') + '"')), "binary");
    const Bytes both = asBytes(std::string_view("gkP7__4B"));
    QCOMPARE(decodeInput(both, {.fileName = "a.cbor"})->warnings,
             QStringList{"read as binary, though it could also be base64 text"});
    QCOMPARE(readingOf(both, {.pasted = true}), "8243fbfffe01");
    QVERIFY(isCertainlyBinary(fromHex("9a00100000"), {}));
}

void InputFormsTest::followsHints()
{
    const Bytes ten = asBytes(std::string_view("10"));
    QCOMPARE(readingOf(ten, {.fileName = "a.HEX"}), "10");
    QCOMPARE(readingOf(ten, {.fileName = "a.diag"}), "0a");
    QCOMPARE(readingOf(ten, {.form = Form::Json, .fileName = "a.hex"}), "0a");
    QCOMPARE(readingOf(ten, {.form = Form::Base64}), "d7");
    QCOMPARE(readingOf(ten, {.form = Form::Cbor, .fileName = "a.hex"}), "binary");
    QCOMPARE(readingOf(fromHex("1c64"), {.form = formForOption("cbor-00")}), "1864");
    QCOMPARE(decodeInput(ten, {.pasted = true})->notice, "read as hex text, though it could also be JSON");
    QCOMPARE(decodeInput(ten, {.form = Form::Hex})->notice, "");

    QCOMPARE(readingOf(asBytes(std::string_view("```\n1\n```")), {.fileName = "a.diag"}), "62310a");

    const Bytes lenient = asBytes(std::string_view("[NaN]"));
    QCOMPARE(decodeInput(lenient, {.fileName = "a.json"})->warnings.size(), 1);
    QVERIFY(readingOf(lenient, {.form = Form::Json}).startsWith("it cannot be read as JSON: line 1, column 2"));
}

void InputFormsTest::readsCompressed()
{
    // From Python's gzip and zlib modules.
    const QString gzip = "1f8b08000000000002036b626402009146e5ea03000000";
    const QString zlib = "78da6b62640200018d0086";
    QCOMPARE(readingOf(fromHex(gzip)), "820102");
    QCOMPARE(readingOf(fromHex(gzip + gzip)), "820102820102");
    QCOMPARE(readingOf(fromHex(zlib)), "820102");
    QCOMPARE(readingOf(asBytes(zlib.toLatin1())), "820102");
    QCOMPARE(readingOf(asBytes(std::string_view("HC1:NCF+PD.SC1006$H:2"))), "820102");
    QCOMPARE(decodeInput(fromHex(gzip), {})->notice, "read as CBOR compressed with gzip");
    QCOMPARE(readingOf(compressAs(asBytes(std::string_view("10")), Form::Gzip), {.fileName = "a.json.gz"}), "0a");
    QCOMPARE(decodeInput(fromHex(gzip.left(20)), {})->warnings,
             QStringList{"read as binary, since the gzip data is cut off at offset 0x000a"});
    // A text string that is cut off, and whose head is a zlib header.
    QCOMPARE(readingOf(fromHex("789c" + QString("4b").repeated(40))), "binary");
}

void InputFormsTest::showsAllThatDecompresses_data()
{
    QTest::addColumn<QByteArray>("input");
    QTest::addColumn<QString>("fileName");
    QTest::addColumn<QString>("hex");
    QTest::addColumn<QString>("cause");
    QTest::addColumn<bool>("isDamage");
    // One stored block each (RFC 1951 3.2.4), so that what comes before a cut can be read off.
    const QByteArray header = "1f8b0800000000000003";
    const QByteArray block = "01 0300 fcff 820102";
    const QByteArray trailer = "9146e5ea 03000000";
    const auto row = [](const char* name, const QByteArray& input, const char* hex, const char* cause,
                        const char* fileName = "") {
        QTest::newRow(name) << input << fileName << hex << cause << !QByteArray(cause).startsWith("zeros");
    };
    const auto bytes = &QByteArray::fromHex;
    const QByteArray whole = bytes(header + block + trailer);
    row("cut in the data", whole.left(17), "8201", "the gzip data is cut off at offset 0x0011");
    row("cut in the trailer", whole.chopped(2), "820102", "the gzip data is cut off at offset 0x0018");
    row("cut in a second member", whole + whole.left(16), "82010282", "the gzip data is cut off at offset 0x002a");
    row("padded", whole + QByteArray(500, '\0'), "820102", "zeros follow the gzip data at offset 0x001a");
    row("followed", whole + "end", "820102", "other bytes follow the gzip data at offset 0x001a");
    row("wrong checksum", bytes(header + block + "00000000 03000000"), "820102", "the gzip data is damaged");
    row("zlib, cut", bytes("7801" + block).chopped(1), "8201", "the zlib data is cut off at offset 0x0009");
    row("zlib, padded", bytes("7801" + block + "018d0086 0000"), "820102", "zeros follow the zlib data");
    row("within hex", whole.left(17).toHex(), "8201", "the gzip data is cut off at offset 0x0011");
    row("within HC1", "HC1:NCF+PD.SC100", "820102", "the zlib data is cut off");
    const QByteArray text = bytes(header + "01 ff00 00ff");
    row("JSON Lines", text + "[1]\n[2]\n[3", "81018102", "the gzip data is cut off");
    row("JSON Lines by name", text + "[1]\n[2]\n[3", "81018102", "the gzip data is cut off", "a.jsonl.gz");
    row("JSON by name", text + "[1,", "5b312c", "the gzip data is cut off", "a.json.gz");
}

void InputFormsTest::showsAllThatDecompresses()
{
    QFETCH(QByteArray, input);
    QFETCH(QString, fileName);
    QFETCH(QString, hex);
    QFETCH(QString, cause);
    QFETCH(bool, isDamage);
    const InputHints hints{.fileName = fileName, .willSave = true};
    QCOMPARE(readingOf(asBytes(input), hints), hex);
    const Result<DecodedInput> decoded = decodeInput(asBytes(input), hints);
    QVERIFY2(decoded->warnings.value(0).startsWith(cause), qPrintable(decoded->warnings.value(0)));
    QCOMPARE(decoded->form.damage.has_value(), isDamage);
    const Result<ByteVector> saved = encodeInForm(*decoded->bytes, decoded->form);
    QVERIFY(!saved && saved.error().sentence().startsWith(cause));
}

void InputFormsTest::everyPrefixOfCompressedInputShowsItsStart()
{
    const ByteVector cbor = fromNotation('[' + QString("{1: h'00ff', 2: 1000.5},").repeated(40) + ']');
    const ByteVector gzip = compressAs(cbor, Form::Gzip);
    std::size_t shown = 0;
    for (std::size_t size = 2; size < gzip.size(); ++size) {
        const Result<DecodedInput> decoded = decodeInput(Bytes(gzip).first(size), {});
        QVERIFY(decoded->warnings.value(0).contains("cut off"));
        const ByteVector part = decoded->bytes.value_or(ByteVector());
        QVERIFY(part.size() >= shown && asText(cbor).starts_with(asText(part)));
        shown = part.size();
    }
    QCOMPARE(shown, cbor.size());
}

void InputFormsTest::everyFormIsDescribed()
{
    QCOMPARE(formOptionNames().join(' '), "auto cbor hex base64 diag json cbor-00 latin1");
    QSet<int> ranks;
    for (const Form form : allForms()) {
        const FormEntry& entry = entryOf(form);
        QCOMPARE(int{entry.text.has_value()} + entry.compression.has_value() + entry.binary.has_value(),
                 form == Form::Cbor ? 0 : 1);
        QVERIFY2(!entry.compression || entry.option.isEmpty(), entry.name);
        if (entry.text && entry.text->decode != nullptr) {
            QVERIFY2(!ranks.contains(entry.text->rank), entry.name);
            QVERIFY2(!entry.text->family || entry.text->isMarked != nullptr || entry.text->isSearch, entry.name);
            ranks.insert(entry.text->rank);
        }
    }
}

void InputFormsTest::refusesBombs()
{
    const Bytes dump = asBytes(std::string_view("00000000: 00  .\n*\nffffffffff: 00  .\n"));
    QVERIFY(readingOf(dump, {.pasted = true}).endsWith("limit of 1 GiB"));

    const QByteArray megabyte = toByteArray(compressAs(ByteVector(std::size_t{1} << 20U), Form::Gzip));
    QCOMPARE(readingOf(asBytes(megabyte.repeated(1025))), "the gzip data expands beyond the limit of 1 GiB");
    // This much is measured before it is built.
    QCOMPARE(decodeInput(asBytes(megabyte.repeated(65)), {})->bytes->size(), std::size_t{65} << 20U);
}

void InputFormsTest::savesInTheSameForm_data()
{
    QTest::addColumn<QByteArray>("original");
    QTest::addColumn<QString>("edited");
    QTest::addColumn<QByteArray>("saved");
    const auto row = [](const char* name, const char* original, const char* edited, const char* saved) {
        QTest::newRow(name) << QByteArray(original) << edited << QByteArray(saved);
    };
    row("hex", "820102\n", "[1, 255]", "820118ff\n");
    row("hex layout", "0x83, 0x0A,\r\n0x01, 0x02", "[10, 1, 255]", "0x83, 0x0A,\r\n0x01, 0x18,\r\n0xFF");
    row("hex comments", "82 # array\n01 02", "[1, 3]", "its comments or its way of writing values would be lost");
    row("base64url", "gkP7\n__4B\n", "[h'fbfffe', 24]", "gkP7\n__4Y\nGA\n");
    row("base64", "oWFh9Q==", "[1]", "gQE=");
    row("Python", "b'\\x82\\x01\\x02'\n", "[\"'\", 10]", "b\"\\x82a'\\n\"\n");
    row("xxd", "00000000: 8201 02                                  ...\n", "\"ab\"",
        "00000000: 6261 62                                  bab\n");
    row("hexdump -C", "00000000  82 01 02                                          |...|\n00000003\n", "\"a\"",
        "00000000  61 61                                             |aa|\n00000002\n");
    row("C array", "char a[] = {1, 2};", "1", "the text around the bytes would be lost");
    row("notation", "{1: h'00'}\n", "{1: [_ 2]}", "{1: [_ 2]}\n");
    row("notation with literals", "[dt'1970-01-01T00:00:00Z']", "[1]",
        "its comments or its way of writing values would be lost");
    row("JSON", "{\n    \"a\": 1\n}\n", "{\"a\": [18446744073709551616]}",
        "{\n    \"a\": [\n        18446744073709551616\n    ]\n}\n");
    row("JSON Lines", "[1]\n[2]\n", "[1], [3], {}", "[1]\n[3]\n{}\n");
    row("bytes in JSON", "[1]", "[h'00']", "in JSON, byte strings become text (at offset 0x0001)");
    row("widths in JSON", "[1]", "[1_0]", "JSON cannot say how an item is encoded");
    row("hex that is one binary item", "8101", "[]", "80\n");
    row("hex with dashes", "82-01-02", "[1]", "81-01");
    row("JSON that is also hex", "[1]", "10",
        "it would be taken for hex text when it is next opened, since its name does not tell its form");
    row("base64 that is also hex", "oWFh9Q==", "0, 0, 0",
        "it would be taken for hex text when it is next opened, since its name does not tell its form");
    row("HC1", "HC1:QJG20\n", "[1, 3]", "HC1:QJG30\n");
}

void InputFormsTest::savesInTheSameForm()
{
    QFETCH(QByteArray, original);
    QFETCH(QString, edited);
    QFETCH(QByteArray, saved);
    const Result<DecodedInput> decoded = decodeInput(asBytes(original), {.willSave = true});
    const Result<ByteVector> written = encodeInForm(fromNotation(edited), decoded->form);
    QCOMPARE(written ? toByteArray(*written) : written.error().sentence().toUtf8(), saved);
}

void InputFormsTest::hexThatWouldBeADumpIsNotSaved()
{
    const InputForm form =
        decodeInput(asBytes(std::string_view("830102 03")), {.fileName = "a.hex", .willSave = true})->form;
    QCOMPARE(toByteArray(*encodeInForm(fromHex("83010204"), form)), "830102 04");
    QCOMPARE(encodeInForm(fromHex("0000000f"), form).error().sentence(),
             "it would be taken for a hex dump when it is next opened");
}

void InputFormsTest::savedTextReadsBack()
{
    for (const char* original : {"8101", "8101\n", "oWFh9Q", "oWFh9Q==\r\n", "[1]", "[1]\n", "{1: 2}", "b'\\x01'"}) {
        const InputForm form = decodeInput(asBytes(std::string_view(original)), {.willSave = true})->form;
        int saved = 0;
        for (unsigned value = 0; value < 0x200; ++value) {
            const ByteVector cbor =
                value < 0x100 ? ByteVector{static_cast<Byte>(value)} : ByteVector{0x18, static_cast<Byte>(value)};
            if (const Result<ByteVector> written = encodeInForm(cbor, form)) {
                QCOMPARE(readingOf(*written), toHex(cbor));
                ++saved;
            }
        }
        QVERIFY2(saved > 100, original);
    }
    // An extension leaves no doubt.
    const InputForm named =
        decodeInput(asBytes(std::string_view("[1]")), {.fileName = "a.json", .willSave = true})->form;
    QCOMPARE(toByteArray(*encodeInForm(fromHex("0a"), named)), "10");
}

void InputFormsTest::savesCompressedAndUtf16()
{
    const TextStyle windows{TextEncoding::Utf16Little, true, true, true};
    const std::vector<ByteVector> originals{
        compressAs(fromHex("820102"), Form::Gzip), compressAs(asBytes(std::string_view("[1, 2]")), Form::Zlib),
        toVector(asBytes(std::string_view("HC1:NCF+PD.SC1006$H:2"))), encodeText("82 01 02", windows)};
    for (const ByteVector& original : originals) {
        const Result<DecodedInput> before = decodeInput(original, {.willSave = true});
        const Result<ByteVector> written = encodeInForm(fromHex("820103"), before->form);
        QVERIFY(written);
        const Result<DecodedInput> after = decodeInput(*written, {});
        QCOMPARE(toHex(*after->bytes), "820103");
        QCOMPARE(after->form.name(), before->form.name());
        QCOMPARE(after->form.innerCompression, before->form.innerCompression);
    }
    QCOMPARE(toHex(encodeText("1", windows)), "fffe31000d000a00");
}

void InputFormsTest::readsItsOwnCArray()
{
    MemorySink sink;
    QVERIFY(writeCArray(itemFromHex("8c 0102030405060708090a0b0c"), sink));
    QCOMPARE(sink.text(), "const unsigned char data[] = {\n"
                          "    0x8c, 0x01, 0x02, 0x03, 0x04, 0x05, 0x06, 0x07, 0x08, 0x09, 0x0a, 0x0b,\n"
                          "    0x0c,\n};");
    QCOMPARE(readingOf(sink.bytes()), "8c0102030405060708090a0b0c");
}

void InputFormsTest::survivesDamagedText()
{
    RandomCbor random(9);
    for (const TextSample& sample : textSamples()) {
        const Bytes text = asBytes(std::string_view(sample.text));
        for (std::size_t size = 1; size <= text.size(); ++size) {
            ByteVector damaged = toVector(text.first(size));
            damaged[random.below(size)] = text[random.below(text.size())];
            const Result<DecodedInput> decoded = decodeInput(damaged, {.pasted = true, .willSave = true});
            QVERIFY(decoded ? decoded->notice.startsWith("read as ") : decoded.error().sentence().contains("line "));
        }
    }
}

CBOR_TEST_SUITE(InputFormsTest)
#include "input_forms_test.moc"
