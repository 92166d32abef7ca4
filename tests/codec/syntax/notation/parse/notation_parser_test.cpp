#include "codec/core/base/limits.h"
#include "codec/syntax/notation/parse/parser.h"
#include "codec/syntax/notation/writer.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/random_cbor.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

class NotationParserTest : public QObject {
    Q_OBJECT

private slots:
    void encodes_data();
    void encodes();
    void refuses_data();
    void refuses();
    void dialects_data();
    void dialects();
    void json_data();
    void json();
    void warnsOfAdjacentStrings();
    void tellsExplicitWidth();
    void wantsOneItem();
    void readsEntries();
    void nestsToTheLimit();
    void readsWhatIsWritten();
    void survivesEveryPrefix();
    void stopsWhenCancelled();
};

namespace {

QString outcomeOf(const Result<ParsedNotation, NotationError>& parsed)
{
    return parsed ? toHex(parsed->bytes) : parsed.error().sentence();
}

void addTextRow(const char* name, const char* text, const char* expected)
{
    QTest::newRow(name) << QString::fromUtf8(text) << QString::fromUtf8(expected);
}

void addTextColumns()
{
    QTest::addColumn<QString>("text");
    QTest::addColumn<QString>("expected");
}

} // namespace

void NotationParserTest::encodes_data()
{
    addTextColumns();
    const auto row = addTextRow;
    row("nothing", " # only a comment", "");
    row("sequence", "1, 2 3,", "01 02 03");
    row("widths are kept", "[1.5_3, 7_1, [_0 true]]", "83 fb3ff8000000000000 190007 9801f5");
    row("escapes", R"("\ud834\udd1e\"\\\n" , "\u{1D11E}")", "67 f09d849e 22 5c 0a 64f09d849e");
    row("comment in base64", "b64'AQID # first three\n BA'", "44 01020304");
    row("negative integers", "[-10, -8589934592, -9223372036854775813, -18446744073709551616]",
        "84 29 3b00000001ffffffff 3b8000000000000004 3bffffffffffffffff");
    row("bignums", "18446744073709551616, -18446744073709551617", "c249010000000000000000 c349010000000000000000");
    row("other bases", "0x1267, 0o11147, 0b1001001100111, -0X10", "191267 191267 191267 2f");
    row("floats", "0x1.8p0, 3., .5, 1e-400, -0.0, 5e-324", "f93e00 f94200 f93800 f90000 f98000 fb0000000000000001");
    row("NaN payloads", "float'7d01', float'ffc00123', float'fe00'_2", "f97d01 faffc00123 faffc00000");
    row("simple values", "simple(0), simple( 255 ), undefined, null", "e0 f8ff f7 f6");
    row("comments", "/a/ [ /* b / */ 1 // c\n 2 # d\n ]", "820102");
    row("tags", "1_1(4711), 18446744073709551615(0)", "d90001191267 dbffffffffffffffff00");
    row("indefinite", "[_ ], {_ 1: 2}, [''_, \"\"_]", "9fff bf0102ff 825fff7fff");
    row("chunks", R"((_ h'01'_0, '',), ilts<<"a", h'62'>>, ilbs<<>>)", "5f58010140ff 7f61616162ff 5fff");
    row("text that is not UTF-8", "t1<<h'61c3'>>_0, (_ t1<<h'c3'>>, \"a\")", "780261c3 7f61c36161ff");
    row("joined", R"(b1<<"a", <<1>>, t1'b'>>, "a" + h'20' + `b`)", "43610162 63612062");
    row("plus before a number", "[\"a\" +1]", "82616101");
    row("embedded", "<<1, <<[]>>>>_1, <<>>, 'a' + <<1>> + 'b'", "590003014180 40 43610162");
    row("base32", "b32'MZXW6===', h32'cpnmu'", "43666f6f 43666f6f");
    row("raw strings", "``a`\\n``, `\r\nx\r\n`", "6461605c6e 62780a");
    row("dates", "dt'1969-07-21T02:56:16Z', DT<<\"1969-07-21T02:56:16.5Z\">>", "3a00d80caf c1fbc16b0195f0000000");
    row("addresses", "ip'192.0.2.42', IP'192.0.2.0/24', ip'2001:db8::/56'",
        "44c000022a d83482181843c00002 8218384420010db8");
    row("SHA-256", "hash'foo'", "5820 2c26b46b68ffc68ff99b453c1d30413413422d706483bfa0f98a5e886266e7ae");
    row("hash by number", "hash<<\"foo\", -15>>", "48 2c26b46b68ffc68f");
    row("hash by name", "hash<<'abc', \"SHA-1\">>", "54 a9993e364706816aba3e25717850c26c9cd0d89d");
    row("byte-order mark", "\xef\xbb\xbf[1]", "8101");
}

void NotationParserTest::encodes()
{
    QFETCH(QString, text);
    QFETCH(QString, expected);
    QCOMPARE(outcomeOf(parseNotation(text.toStdString())), plainHex(expected));
}

void NotationParserTest::refuses_data()
{
    addTextColumns();
    const auto row = addTextRow;
    row("no separator", "[[][]]", "line 1, column 4: expected ',' or ']', but found '['");
    row("no colon", "{\n \"é\", 1}", "line 2, column 5: expected ':' after the key, but found ','");
    row("no value", "{1: }", "line 1, column 5: expected an item, but found '}'");
    row("two commas", "[1,,]", "line 1, column 4: expected an item, but found ','");
    row("open array", "[1,\n[2]", "line 2, column 4: the text ends before the ']' that closes line 1, column 1");
    row("open string", "[\"abc]", "line 1, column 2: this string is not closed");
    row("open comment", "1 /*x/", "line 1, column 3: this comment is not closed");
    row("empty tag", "1()", "line 1, column 3: expected an item, but found ')'");
    row("two in a tag", "1(2, 3)", "line 1, column 4: expected ')' after the content of the tag");
    row("signed tag", "-1(2)", "line 1, column 1: a tag number must be");
    row("curly quotes", "“a”", "line 1, column 1: expected an item, but found '“' (U+201C)");
    row("bare word", "hello", "line 1, column 1: unknown word 'hello'");
    row("narrow float", "1.1_1", "line 1, column 4: a float16 cannot hold this value exactly");
    row("narrow length", "[_i 0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0]", "line 1, column 2: this encoding");
    row("reserved indicator", "1_4", "line 1, column 2: unknown encoding indicator");
    row("huge float", "1e400", "line 1, column 1: this number is too large");
    row("leading zero", "01", "line 1, column 1: a decimal number cannot have leading zeros");
    row("reserved simple", "simple(24)", "line 1, column 8: a simple value is");
    row("bad hex digit", "h'00\r\n 0g'", "line 2, column 3: 'g' is not a hex digit");
    row("mixed chunks", "(_ 'a', \"b\")", "line 1, column 9: the chunks of a string must be");
    row("nested chunks", "(_ (_ 'a'))", "line 1, column 4: expected a string of definite length");
    row("no chunks", "(_ )", "line 1, column 1: a string without chunks");
    row("text after bytes", "'a' + \"b\"", "line 1, column 7: text cannot be joined");
    row("date in a string", "'a' + dt'1970-01-01T00:00:00Z'", "line 1, column 7: this literal is no string");
    row("unknown prefix", "cri'https://example.com'", "line 1, column 1: unknown prefix 'cri'");
    row("unknown hash", "hash<<'a', 1>>", "line 1, column 1: the hash algorithm must be");
    row("ellipsis", "[1, ...]", "line 1, column 5: an ellipsis");
    row("lone surrogate", R"("\ud800")", "line 1, column 2: this escape is half of a surrogate pair");
}

void NotationParserTest::refuses()
{
    QFETCH(QString, text);
    QFETCH(QString, expected);
    QCOMPARE(outcomeOf(parseNotation(text.toStdString())).left(expected.size()), expected);
}

void NotationParserTest::dialects_data()
{
    addTextColumns();
    const auto row = addTextRow;
    row("cddl-11 adjacent text", R"(["Hello" h'20' "w", 1])", "82 6748656c6c6f2077 01");
    row("cddl-11 empty comment", "[1, // 2]", "820102");
    row("oid-06 dotted", "1.3.6.1, .6.1, 1.5", "c6432b0601 c7420601 f93e00");
    row("oid-06 braced", "{1 3 6 1}, {iso org(3) 6 1}, .{v2013(3) june(6)}", "c6432b0601 c6432b0601 c7420306");
    row("oid-06 maps stay maps", "{1: 3}, {}, {1(3): 4}", "a10103 a0 a1c10304");
    row("oid-06 UUID", "8b0d1a20-dcc5-11d9-bda9-0002a5d5c51b", "d82550 8b0d1a20dcc511d9bda90002a5d5c51b");
    row("oid-06 factoring", "7([[.1, 1.3.6], {.2: .3}])", "c7 82 82 4101 c6422b06 a1 4102 c74103");
    row("oid-06 stacking", "6(32([1.3.6, 1.3.6, 1.3.7, 1]))", "c6d820 84 422b06 c6422b06 422b07 01");
}

void NotationParserTest::dialects()
{
    QFETCH(QString, text);
    QFETCH(QString, expected);
    Dialects dialects;
    QVERIFY(dialects.enable(QString(QTest::currentDataTag()).section(' ', 0, 0)));
    QCOMPARE(outcomeOf(parseNotation(text.toStdString(), dialects)), plainHex(expected));
}

void NotationParserTest::json_data()
{
    addTextColumns();
    const auto row = addTextRow;
    row("object", R"({"a": [1, -2.5e0, true, null, "\/"]})", "a161618501f9c100f5f6612f");
    row("lines", "{}\r\n[]\n\"a\"\n\"b\"\n", "a08061616162");
    row("big integer", "18446744073709551616", "c249010000000000000000");
    row("trailing comma", "[1,]", "line 1, column 4: expected a JSON value, but found ']'");
    row("no comma", "[1 2]", "line 1, column 4: expected ',' or ']', but found '2'");
    row("number as key", "{1: 2}", "line 1, column 2: expected a key in double quotes, but found '1'");
    row("comment", "[1 # x\n]", "line 1, column 4: expected ',' or ']', but found '#'");
    row("bare point", "[1.]", "line 1, column 4: expected a digit, but found ']'");
    row("tag", "[1(2)]", "line 1, column 3: expected ',' or ']', but found '('");
    row("indicator", "[_ 1]", "line 1, column 2: expected a JSON value, but found '_'");
    row("NaN", "NaN", "line 1, column 1: unknown word 'NaN'; text needs double quotes");
}

void NotationParserTest::json()
{
    QFETCH(QString, text);
    QFETCH(QString, expected);
    QCOMPARE(outcomeOf(parseJson(text.toStdString())), expected);
}

void NotationParserTest::warnsOfAdjacentStrings()
{
    const auto parsed = parseNotation("[\"a\" \"b\",\n 'c', 'd' h'00']");
    QCOMPARE(outcomeOf(parsed), plainHex("85 6161 6162 4163 4164 4100"));
    QCOMPARE(parsed->warnings.size(), 2U);
    QVERIFY(parsed->warnings[0].sentence().startsWith("line 1, column 6: adjacent strings"));
    QVERIFY(parsed->warnings[1].sentence().startsWith("line 2, column 11: adjacent strings"));
    for (const char* text : {"{1: h'01' h'02'}", "{h'01' h'02': 1}", "2(h'01' h'02')"}) {
        const auto failed = parseNotation(text);
        QVERIFY2(!failed && failed.error().sentence().contains("join them with +"), text);
    }
    QVERIFY(!parseNotation("{1: h'01', h'02'}").error().sentence().contains("join them"));
}

void NotationParserTest::tellsExplicitWidth()
{
    for (const char* text : {"1_i", "1.5_1", "[_ 1]", "1_0(2)", "<<1>>_0", "(_ 'a')", "''_"}) {
        QVERIFY2(parseNotation(text)->explicitWidth, text);
    }
    for (const char* text : {"1", "[1_0]", "1(2_0)", "<<1_0>>", "1, 2_0"}) {
        QVERIFY2(!parseNotation(text)->explicitWidth, text);
    }
}

void NotationParserTest::wantsOneItem()
{
    QCOMPARE(outcomeOf(parseOneItem(" 1, ")), "01");
    QCOMPARE(outcomeOf(parseOneItem("")), "line 1, column 1: expected an item, but found the end of the text");
    QVERIFY(outcomeOf(parseOneItem("1, 2")).startsWith("line 1, column 4: only one item"));
    QCOMPARE(parseNotation("1, [2, 3], 4")->itemCount, 3U);
}

void NotationParserTest::readsEntries()
{
    QCOMPARE(outcomeOf(parseEntries("1: [2], 3: 4,")), "0181020304");
    QCOMPARE(parseEntries("1: [2], 3: 4")->itemCount, 2U);
    QCOMPARE(outcomeOf(parseEntries("1:")), "line 1, column 3: expected an item, but found the end of the text");
    QVERIFY(outcomeOf(parseEntries("1")).startsWith("line 1, column 2: expected ':'"));
}

void NotationParserTest::nestsToTheLimit()
{
    const auto nested = [](const char* open, const char* close, std::size_t depth) {
        return QByteArray(open).repeated(static_cast<qsizetype>(depth)).toStdString() + "1" +
               QByteArray(close).repeated(static_cast<qsizetype>(depth)).toStdString();
    };
    QCOMPARE(parseNotation(nested("[", "]", limits::nesting))->bytes.size(), limits::nesting + 1);
    QVERIFY(outcomeOf(parseNotation(nested("[", "]", limits::nesting + 1))).endsWith("limit of 4,096"));

    ByteVector expected{0x01};
    for (std::size_t level = 0; level < limits::nesting; ++level) {
        ByteVector wrapped;
        appendString(wrapped, MajorType::ByteString, expected);
        expected = std::move(wrapped);
    }
    QVERIFY(parseNotation(nested("<<", ">>", limits::nesting))->bytes == expected);
}

void NotationParserTest::readsWhatIsWritten()
{
    RandomCbor random(5);
    for (int round = 0; round < 1500; ++round) {
        const ByteVector bytes = random.item();
        MemorySink sink;
        QVERIFY(writeNotation(itemFromBytes(bytes), sink, {.pretty = round % 2 == 1}));
        QCOMPARE(outcomeOf(parseNotation(asText(sink.bytes()))), toHex(bytes));
    }
}

void NotationParserTest::survivesEveryPrefix()
{
    const std::string text = R"([{_ "é\u{1F073}": 1_1(-0x1.8p+1_2)}, (_ 'a', h'00/x/'), ``r``, /*c*/ simple(3),)"
                             R"( t1<<"a" + b64'AA', hash<<'a', -16>>>>, .{a(1) 2}, 1.2.3, DT'1970-01-01T00:00:00Z'])";
    const Dialects dialects{.oid06 = true};
    QVERIFY(parseNotation(text, dialects));
    for (std::size_t size = 1; size < text.size(); ++size) {
        // A copy of exact size lets a sanitizer see any read past the end.
        const ByteVector prefix = toVector(asBytes(text).first(size));
        const auto parsed = parseNotation(asText(prefix), dialects);
        QVERIFY(!parsed);
        QVERIFY(parsed.error().offset <= size);
    }
}

void NotationParserTest::stopsWhenCancelled()
{
    Progress progress;
    progress.cancel();
    const std::string text = QByteArray("1,").repeated(10'000).toStdString();
    QVERIFY(parseNotation(text, {}, progress).error().problem().isCancelled());
}

CBOR_TEST_SUITE(NotationParserTest)
#include "notation_parser_test.moc"
