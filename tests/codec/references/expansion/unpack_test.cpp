#include "codec/core/item/value.h"
#include "codec/references/expansion/expand.h"
#include "codec/references/expansion/measure.h"
#include "codec/references/expansion/unpack.h"
#include "codec/syntax/notation/writer.h"
#include "tests/codec/references/packed_samples.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

class UnpackTest : public QObject {
    Q_OBJECT
private slots:
    void unpacks_data();
    void unpacks();
    void refuses_data();
    void refuses();
    void usesTheChosenLayout();
    void usesADictionary();
    void rejectsBadDictionaries();
    void draftPairs();
    void nanoCborCases();
    void agreesWithCbor2_data();
    void agreesWithCbor2();
};

namespace {

void addUnpackRow(const char* name, const QString& packed, const QString& expected)
{
    QTest::newRow(name) << packed << expected;
}

void addDraft05Rows()
{
    const auto row = addUnpackRow;
    row("-05", R"(51([["a"], ["foo"], [".txt"], [simple(0), 6("d"), 216("x")]]))", R"(["a", "food", "x.txt"])");
    row("-05 foobart", R"(51([[], ["foobar", "foob", "fo"], [], [6("t"), 225("art"), 226("obart")]]))",
        R"(["foobart", "foobart", "foobart"])");
    row("-05 has no tag 224", R"(51([[], ["a"], [], 224("b")]))", R"(224("b"))");
    row("-05 maps", R"(51([[], [{1: 1, 2: 2}], [{1: 1}], [6({1: undefined, 3: 3}), 216({1: 9, 4: 4})]]))",
        "[{1: undefined, 2: 2, 3: 3}, {1: 1, 4: 4}]");
    row("-05 text into any bytes", R"(51([[], ["a"], [], 6(h'ff')]))", "h'61ff'");
    row("tag 6 around a packed integer",
        QString("51([[-1, %1], [], [], 6(simple(0))])").arg(repeatedNotation("%1", 17, 1)), "17");
    row("tag 6 around a packed string", R"(51([["b"], ["a"], [], [6(simple(0)), 6(6("c"))]]))", R"(["ab", "aac"])");
    row("zigzag", QString("51([[%1], [], [], [6(0), 6(-1), 6(1), 6(-2)]])").arg(repeatedNotation("%1", 20)),
        "[16, 17, 18, 19]");
    row("wide ranges",
        QString(R"(51([[], [%1], [%2], [255(""), 28704(""), 32767(""), 1879052288(""), 223(""), 27656(""), 28671(""),
                   1811940352("")]]))")
            .arg(repeatedNotation(R"("p%1")", 4097), repeatedNotation(R"("s%1")", 1025)),
        R"(["p31", "p32", "p4095", "p4096", "s7", "s8", "s1023", "s1024"])");
    row("-05 nested", R"(51([["o"], ["x", 6("y")], [], 51([["i"], ["z"], [], [simple(1), 6("."), 226(".")]])]))",
        R"(["o", "z.", "xy."])");
}

void addLaterDraftRows()
{
    const auto row = addUnpackRow;
    const QString foo = R"(["foo", "food", "xfoo"])";
    row("-08", R"(113([["a"], ["foo"], [simple(0), 6("d"), 216("x")]]))", R"(["a", "food", "xfoo"])");
    row("-14", R"(113([["foo"], [simple(0), 6("d"), 216("x")]]))", foo);
    row("-18", R"(113([["foo"], [simple(0), 224("d"), 216("x")]]))", foo);
    row("-19", R"(113([["foo"], [simple(0), 128("d"), 136("x")]]))", foo);
    row("-14 pair", R"(113([[[9]], 6([0, "x"])]))", R"([9, 0, "x"])");
    row("-18 pairs",
        QString(R"(1113([[], [%1], [224("."), 6([0, "."]), 6([-1, "."])]]))").arg(repeatedNotation(R"("%1")", 33)),
        R"(["0.", "32.", ".8"])");
    row("-19 pairs", R"(1113([[], [0, 1, 2, 3, 4, 5, 6, 7, "p"], [6([0, "x"]), 6([-1, "x"])]]))", R"(["px", "xp"])");
    row("packed pair", R"(1113([[[0, "x"]], [0, 1, 2, 3, 4, 5, 6, 7, "p"], 6(simple(0))]))", R"("px")");
    row("type of the rump", R"(113([[h'666f6f'], [128("d"), 128(h'00')]]))", R"(["food", h'666f6f00'])");
    row("character split in bytes", R"(113([[h'c3', 128(h'a9')], 129("")]))", R"("é")");
    row("arrays", "113([[[1, 2]], [128([3]), 136([3])]])", "[[1, 2, 3], [3, 1, 2]]");
    row("maps", R"(113([[{"a": 1, "b": 2}], [128({"a": 9, "b": undefined}), 136({"a": 9})]]))",
        R"([{"a": 9}, {"a": 1, "b": 2}])");
    row("undefined on the left stays", "113([[{1: undefined}, undefined], 128({2: simple(1)})])", "{1: undefined}");
    row("keys are compared expanded", R"(113([[{"ab": 1, [2]: 1}, "a", 2], 128({129("b"): 5, [simple(2)]: 6})]))",
        R"({"ab": 5, [2]: 6})");
    row("join", R"(113([[106(", ")], [128(["a", "b", "c"]), 128([h'00']), 128([])]]))", R"(["a, b, c", h'00', ""])");
    row("join arrays", "113([[106([0])], 128([[1], [2, 3]])])", "[1, 0, 2, 3]");
    row("join maps", "113([[106({0: 0})], 128([{1: 1}, {1: 2}])])", "{1: 2, 0: 0}");
    row("ijoin", R"(113([[105(["<", ">"])], 128("b")]))", R"("<b>")");
    row("implicit join", R"(113([["-"], [128(["a", "b"]), 136(["a", "b"]), 136(105(["a", "b"]))]]))",
        R"(["a-b", "a-b", "a-b"])");
    row("record", R"(113([[114(["k", "l", "m"])], [128([1, 2]), 128([undefined, 2, 3])]]))",
        R"([{"k": 1, "l": 2}, {"l": 2, "m": 3}])");
    row("record in itself", R"(113([[114(["k"])], 128([128([1])])]))", R"({"k": {"k": 1}})");
    row("splice", "113([[1115([4, 5])], [3, simple(0), 6]])", "[3, 4, 5, 6]");
    row("nested splices", "113([[1115([]), 1115([1, simple(0), 2]), simple(1)], [simple(2), simple(2)]])",
        "[1, 2, 1, 2]");
    row("splice outside an array", "113([[1115([4])], {0: simple(0)}])", "{0: 1115([4])}");
    row("no splice in -05", "51([[1115([4])], [], [], [simple(0)]])", "[1115([4])]");
    row("nested", R"(113([["o", [simple(0)]], 113([["i", [simple(0)]], [simple(1), simple(2), simple(3)]])]))",
        R"([["i"], "o", ["o"]])");
    row("table by reference", "113([[[1, simple(1)], 2], 113([simple(0), [simple(0), simple(1)]])])", "[1, 2]");
    row("ordinary outside", R"([simple(0), 6(1), 128("x"), 113([[1], simple(0)]), simple(0)])",
        R"([simple(0), 6(1), 128("x"), 1, simple(0)])");
    row("not into byte strings", "113([[1], <<simple(0)>>])", "h'e0'");
    row("encodings stay", R"(113([[7_1, (_ "a", "b")], [_ simple(0), simple(1), 129("c")]]))",
        R"([_ 7_1, (_ "a", "b"), "abc"])");
    row("a layout for each item", R"(113([["a"], 6("b")]), 113([["a"], 128("c")]))", R"("ab", "ac")");
}

void addDocumentOrderRows()
{
    const auto row = addUnpackRow;
    row("shared value", "[28([]), 29(0)]", "[[], []]");
    row("outer before inner", "[28([28(1)]), 29(1), 29(0)]", "[[1], 1, [1]]");
    row("numbered for each item", "[28(1), 29(0)], [28(2), 29(0)]", "[1, 1], [2, 2]");
    row("sharing namespace", "[28(1), 296([28(2), 29(0)]), 28(3), 29(1)]", "[1, [2, 2], 3, 3]");
    row("shared value keeps its tables", "[113([[5], 28([simple(0)])]), 29(0)]", "[[5], [5]]");
    row("shared value keeps its strings", R"([256(["abc", 28([25(0)])]), 29(0)])", R"([["abc", ["abc"]], ["abc"]])");
    row("short strings", R"(256(["ab", "abc", 25(0)]))", R"(["ab", "abc", "abc"])");
    row("length in bytes", R"(256(["aé", "hi", "xyz", 25(0), 25(1)]))", R"(["aé", "hi", "xyz", "aé", "xyz"])");
    row("chunks are not numbered", R"(256([(_ "abc"), h'010203', 25(0)]))", R"([(_ "abc"), h'010203', h'010203'])");
    row("nested namespaces", R"(256(["aaa", 256(["bbb", 25(0)]), "ccc", 25(1)]))",
        R"(["aaa", ["bbb", "bbb"], "ccc", "ccc"])");
    row("records", R"([57343([57344, ["a"], 1]), 57344([2])])", R"([{"a": 1}, {"a": 2}])");
    row("record in its own values", R"(57343([57344, ["a", "b"], 57344([1])]))", R"({"a": {"a": 1}})");
    row("records across a stream", R"(105([57344, ["a"], 1]), 57344([2]), 57343([57344, ["b"]]), 57344([3]))",
        R"({"a": 1}, {"a": 2}, {}, {"b": 3})");
    row("record block", R"([57343([57344, ["a"]]), 57342([57344, ["b"], ["c"], [57344([1]), 57345([2])]]), 57344([3]),
                            57345([4])])",
        R"([{}, [{"b": 1}, {"c": 2}], {"a": 3}, 57345([4])])");
    row("records in tag 51", R"(51([["name"], [], [], [57343([57344, [simple(0)], undefined]), 57344([simple(0)])]]))",
        R"([{"name": undefined}, {"name": "name"}])");
}

} // namespace

void UnpackTest::unpacks_data()
{
    QTest::addColumn<QString>("packed");
    QTest::addColumn<QString>("expected");
    addDraft05Rows();
    addLaterDraftRows();
    addDocumentOrderRows();
}

void UnpackTest::unpacks()
{
    QFETCH(QString, packed);
    QFETCH(QString, expected);
    const SourcePtr source = sourceFromNotation(packed);
    QCOMPARE(unpackedNotation(source), notationText(itemFromNotation(expected)));
    QCOMPARE(expandedSize(openTop(source, {}))->exact(), fromNotation(expected).size());
}

void UnpackTest::refuses_data()
{
    QTest::addColumn<QString>("packed");
    QTest::addColumn<QString>("expected");
    const auto row = addUnpackRow;
    row("missing", "113([[1], [simple(1)]])", "shared 1 is missing: the table has 1 entry (at offset 0x0006)");
    row("largest index", "113([[1], 6(18446744073709551615)])", "is missing");
    row("missing suffix", R"(51([[], ["a"], [], 216("")]))", "suffix 0 is missing: the table is empty");
    row("disputed tag", R"(51([[], [], [], 27647("")]))", "tag 27647 has no index");
    row("mismatch", R"(113([["a"], 128({})]))", "prefix 0 is a text string and the rump is a map");
    row("no join in -05", R"(51([[], ["a"], [], 6([])]))", "cannot be concatenated");
    row("no function", "113([[1(0)], 128([])])", "tag 1 is no unpacking function in packed-19");
    row("no record in -08", "113([[], [114([])], 6([])])", "tag 114 is no unpacking function in packed-08");
    row("too many values", "113([[114([1])], 128([1, 2])])", "2 values but only 1 key");
    row("bad piece", R"(113([["-"], 128(["a", 1])]))", "piece 1 of the join is an integer");
    row("not UTF-8", R"(113([[h'ff'], 128("a")]))", "not UTF-8");
    row("reserved tag 6", R"(113([["a"], [128(""), 6("b")]]))", "tag 6 takes an integer or [integer, rump]");
    row("short set-up", "51([[], 1])", "tag 51 must hold [shared, prefixes, suffixes, rump]");
    row("table no array", "113([null, 1])", "a packing table must be an array, not null");
    row("self", "113([[simple(0)], simple(0)])", "reference loop: shared 0 → shared 0");
    row("through containers", "113([[[simple(1)], {0: simple(0)}], simple(0)])",
        "reference loop: shared 0 → shared 1 → shared 0");
    row("through a prefix", R"(51([[], [225("a"), 6("b")], [], 6("")]))", "prefix 0 → prefix 1 → prefix 0");
    row("within a prefix", "113([[[128([])]], 128([])])", "prefix 0 → prefix 0");
    row("through tag 6", "113([[6(simple(0))], simple(0)])", "reference loop");
    row("through a function", "113([[106(128([]))], 128([])])", "reference loop");
    row("through a splice", "113([[1115([simple(0)])], [simple(0)]])", "reference loop");
    row("through a key", "113([[129({[simple(0)]: 1}), {}], simple(0)])", "cannot be merged");
    row("through a set-up", "113([[113(simple(0))], simple(0)])", "reference loop");
    row("a table that needs its set-up", "113([28([1]), 29(0), 0])", "reference loop: a packing table refers to");
    row("cycle", "28([29(0)])",
        "cycle of shared values: shared value 0 → shared value 0; it cannot be written out flat");
    row("shared value of itself", "28(29(0))", "reference loop");
    row("forward shared value", "[29(0), 28(1)]", "shared value 0 is missing");
    row("string outside a namespace", R"(["abc", 25(0)])", "no tag 256 encloses");
    row("forward string", R"(256([25(0), "abc"]))", "string 0 is missing");
    row("2^60 items", nestedBomb(60), "2,305,843,009,213,693,951 bytes");
    row("2^200 items", nestedBomb(200), "about 3.2e+60 bytes");
    row("2^60 elements", flatBomb(60, "[0]"), "1,152,921,504,606,846,985 bytes");
    row("2^60 characters", flatBomb(60, R"("a")"), "1,152,921,504,606,846,976 bytes");
    row("2^70 characters", flatBomb(70, R"("a")"), "more than 4,611,686,018,427,387,904 bytes");
}

void UnpackTest::refuses()
{
    QFETCH(QString, packed);
    QFETCH(QString, expected);
    const QString result = unpackedNotation(sourceFromNotation(packed));
    QVERIFY2(result.startsWith("refused: ") && result.contains(expected), qPrintable(result));
}

void UnpackTest::usesTheChosenLayout()
{
    const SourcePtr source = sourceFromNotation(R"(1113([[], [[9], 1, 2, 3, 4, 5, 6, 7, "p"], 6([0, "x"])]))");
    QCOMPARE(unpackedNotation(source), R"("px")");
    QCOMPARE(unpackedNotation(source, readOptionsWith("packed-14")), R"([9, 0, "x"])");
    QVERIFY(unpackedNotation(source, readOptionsWith("packed-18")).contains("prefix 32 is missing"));
    QCOMPARE(unpackedNotation(sourceFromNotation(R"(51([[], ["a"], [], 6("b")]))"), readOptionsWith("packed-19")),
             R"("ab")");
}

void UnpackTest::usesADictionary()
{
    const ReadOptions two = readOptionsWith({}, R"([["a", [simple(0)]], ["p"]])");
    QCOMPARE(unpackedNotation(sourceFromNotation(R"([simple(1), 128("x"), 136("x")])"), two), R"([["a"], "px", "xp"])");
    QCOMPARE(unpackedNotation(sourceFromNotation("113([[1], [simple(0), simple(2)]])"), two), R"([1, ["a"]])");
    const ReadOptions three = readOptionsWith({}, R"([[], ["p"], ["s"]])");
    QCOMPARE(unpackedNotation(sourceFromNotation(R"([6("x"), 216("x")])"), three), R"(["px", "xs"])");
}

void UnpackTest::rejectsBadDictionaries()
{
    for (const char* hex : {"", "80", "8180", "828001", "8280", "82808000", "a0"}) {
        QVERIFY2(!readDictionary(fromHex(hex)), hex);
    }
}

void UnpackTest::draftPairs()
{
    SKIP_WITHOUT_CORPUS();
    const QStringList files = corpusFiles("vectors/packed", "*.packed.cbor");
    QVERIFY(!files.isEmpty());
    for (const QString& file : files) {
        const auto bytes = unpacked(Source::own(readFile(file)), {});
        QVERIFY2(bytes, qPrintable(file));
        const Item expected = itemFromBytes(readFile(QString(file).replace(".packed.", ".unpacked.")));
        QVERIFY2(sameValue(itemFromBytes(*bytes), expected), qPrintable(file));
    }
}

void UnpackTest::nanoCborCases()
{
    SKIP_WITHOUT_CORPUS();
    const QJsonArray cases =
        QJsonDocument::fromJson(toByteArray(readFile(corpusPath("vectors/packed/nanocbor/cases.json")))).array();
    QVERIFY(!cases.isEmpty());
    for (const auto& value : cases) {
        const QJsonObject each = value.toObject();
        const QString name = each["name"].toString();
        ReadOptions options;
        if (each.contains("initial_shared_table_hex")) {
            options.dictionary = *readDictionary(fromHex("82" + each["initial_shared_table_hex"].toString() + "80"));
        }
        const auto bytes = unpacked(Source::own(fromHex(each["packed_hex"].toString())), options);
        // Without any table, a simple value is an ordinary one.
        const QString expected = name == "error_undefined_table" ? "e0" : each["unpacked_hex"].toString("error");
        QCOMPARE(name + ' ' + (bytes ? toHex(*bytes) : "error"), name + ' ' + expected);
    }
}

void UnpackTest::agreesWithCbor2_data()
{
    QTest::addColumn<QString>("folder");
    // Both stand for [["abc"], ["abc"]]. cbor2 5.6 reads the second as [["abc"], "abc"], so it is no judge of sharing.
    QTest::addColumn<QString>("probe");
    QTest::newRow("string references") << "real/stringref" << "d9010082816361626381d81900";
    QTest::newRow("shared values") << "real/sharedref" << "82d81c8163616263d81d00";
}

void UnpackTest::agreesWithCbor2()
{
    SKIP_WITHOUT_CORPUS();
    QFETCH(QString, folder);
    QFETCH(QString, probe);
    QCOMPARE(toHex(*unpacked(Source::own(fromHex(probe)), {})), "8281636162638163616263");

    // Each line has a file and its unpacked bytes, or "cycle" if they were refused as one.
    QString lines;
    for (const QString& file : corpusFiles(folder, "*.cbor")) {
        const auto bytes = unpacked(Source::own(readFile(file)), {});
        QVERIFY2(bytes || bytes.error().sentence().contains("cycle"), qPrintable(file));
        lines += (bytes ? toHex(*bytes) : "cycle") + ' ' + file + '\n';
    }
    QProcess python;
    python.start("/usr/bin/python3", {"-c", R"(
import sys, cbor2
if cbor2.loads(bytes.fromhex(sys.argv[1])) != [["abc"], ["abc"]]:
    print("misread")
    sys.exit()
for line in sys.stdin:
    ours, path = line.strip().split(" ", 1)
    try:
        theirs = cbor2.dumps(cbor2.load(open(path, "rb")))
    except cbor2.CBOREncodeError:
        theirs = "cycle"
    if theirs != (ours if ours == "cycle" else cbor2.dumps(cbor2.loads(bytes.fromhex(ours)))):
        print("differs:", path)
print("done")
)",
                                      probe});
    python.write(lines.toUtf8());
    python.closeWriteChannel();
    if (!python.waitForFinished() || python.readAllStandardError().contains("No module named")) {
        QSKIP("python3-cbor2 is not installed");
    }
    const QByteArray verdict = python.readAllStandardOutput();
    if (verdict == "misread\n") {
        QSKIP("this version of python3-cbor2 misreads the scheme");
    }
    QCOMPARE(verdict, "done\n");
}

CBOR_TEST_SUITE(UnpackTest)
#include "unpack_test.moc"
