#include "tests/app/cli/shell.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QStandardPaths>
#include <QTemporaryDir>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

class CommandsTest : public QObject {
    Q_OBJECT
private slots:
    void runs_data();
    void runs();
    void binaryNeverReachesATerminal();
};

void CommandsTest::runs_data()
{
    // `cli` is the program. The file `in` holds the input: hex after a "0x", or else notation.
    QTest::addColumn<QString>("input");
    QTest::addColumn<QString>("script");
    QTest::addColumn<int>("status");
    QTest::addColumn<QString>("output");
    QTest::addColumn<QString>("errorPart");
    const auto row = [](const char* name, const QString& input, const char* script, int status, const char* output,
                        const char* errorPart = "") {
        QTest::newRow(name) << input << script << status << output << errorPart;
    };
    const QString store = "{\"a\": [1, 7_1], \"b\": h'fbff'}";
    const QString duplicate = "0xa2 07 6161 1807 6162";
    const QString cut = "0xa2 6161 01 6162 83 02 65 6865";
    const QString packed = "113([[\"ab\"], [simple(0), simple(0), 128(\"x\")]])";

    row("check, clean", store, "cli check in", 0, "");
    row("check, notes", store, "cli check --notes in", 0,
        "in:0x0005: note: this head takes 3 bytes where 1 would do (.a[1])\n");
    row("check, error", duplicate, "cli check in", 1,
        "in:0x0004: error: duplicate key 7_0: the map has it at 0x0001 already ([7])\n");
    row("check, one item", "[1, {2: 0, 2: 0}]", "cli check in --at '[0]'", 0, "");
    row("check, damaged", cut, "cli check - <in", 1,
        "-:0x0008: error: the input ends inside a text string: it has 2 of 5 bytes (.b[1])\n");
    row("tree", store, "cli tree in --depth 1", 0,
        "0x0000  13  (top): 2 entries  (map)\n0x0001   7    a: [1, 7_1]  (array)\n0x0008   5    b: h'fbff'  (bytes)\n");
    row("tree, raw rest", "0x82 1c 00", "cli tree in", 1,
        "0x0000  2  (top): 1 of 2 items  (array)\n0x0001  1    0: 1c  (malformed)  !\n0x0002  1  (undecoded): 1 byte\n",
        "reserved");
    row("notation", store, "cli convert in", 0, "{\"a\": [1, 7_1], \"b\": h'fbff'}\n");
    row("indented", store, "cli convert in --pretty", 0, "{\n  \"a\": [1, 7_1],\n  \"b\": h'fbff'\n}\n");
    row("notation and back", store, "cli convert in | cli convert - --from diag --to cbor | cmp - in", 0, "");
    row("annotated and back", store, "cli convert in --to annotated | cli convert - --from hex --to cbor | cmp - in", 0,
        "");
    row("base64 of a part", store, "cli convert in --at .b --to=base64", 0, "Qvv/\n");
    row("JSON", store, "cli convert in --to json", 0, "{\"a\":[1,7],\"b\":\"-_8\"}\n", "byte string");
    row("deterministic", "{_ 2: 0, 1_0: 0}", "cli convert in --encoding deterministic --to hex", 0, "a201000200\n");
    row("invalid data converts", duplicate, "cli convert in", 0, "{7: \"a\", 7_0: \"b\"}\n", "in:0x0004: error");
    row("damaged data keeps its bytes", "0x82 1c 00", "cli convert in --to hex", 1, "821c00\n", "in:0x0001: error");
    row("damaged input is not overwritten", cut, "cp in copy; cli convert in -o in; cmp in copy", 0, "",
        "2 of 5 bytes");
    row("hex text", "0x3832303130320a", "cli convert in", 0, "[1, 2]\n", "hex text");
    row("broken notation", "0", "printf '[1,\\n  }' | cli convert - --from diag", 1, "", "line 2, column 3");
    row("references stay", packed, "cli convert in", 0, "113([[\"ab\"], [simple(0), simple(0), 128(\"x\")]])\n");
    row("unpack", packed, "cli convert in --unpack", 0, "[\"ab\", \"ab\", \"abx\"]\n");
    row("a packed part stands alone", packed, "cli convert in --at '[2]' --to hex", 0, "63616278\n");
    row("pack and unpack", "[\"abcdefgh\", \"abcdefgh\", \"abcdefgh\"]",
        "cli convert in --pack --to cbor -o p; wc -c <p; cli convert p --unpack --to cbor | cmp - in", 0, "17\n");
    row("a loop writes no file", "113([[simple(0)], simple(0)])", "cli convert in --unpack -o out; test ! -e out", 0,
        "", "loop");
    row("dictionary", "[simple(0)]", "echo '[[\"x\"], []]' >d.diag; cli convert in --dictionary d.diag --unpack", 0,
        "[\"x\"]\n");
    row("CSV slice", "40([[2, 3], 64(h'010203040506')])", "cli convert in --to csv --slice :,1:", 0, "2,3\n5,6\n");
    row("set a negative number in place", store, "cli set in '.a[1]' -1 -o in && cli convert in", 0,
        "{\"a\": [1, -1_1], \"b\": h'fbff'}\n");
    row("set only this place", packed, "cli set in '[0]' 5 | cli convert - --unpack", 0, "[5, \"ab\", \"abx\"]\n");
    row("set the shared entry", packed, "cli set in '[0]' '\"c\"' --shared | cli convert - --unpack", 0,
        "[\"c\", \"c\", \"cx\"]\n");
    row("set keeps a text file text", "0", "echo '82 01 02' >t.hex; cli set t.hex '[1]' 3 -o t.hex; cat t.hex", 0,
        "82 01 03\n", "hex text");
    row("set loses no comment", "0", "echo '[1] # one' >t.diag; cli set t.diag '[0]' 3 -o t.diag; echo $?; cat t.diag",
        0, "2\n[1] # one\n", "cannot be written");
    row("set a date", "1(0)", "cli set in . 2013-03-21T20:04:00Z --to diag", 0, "1(1363896240)\n");
    row("set a decimal fraction", "4([-2, 2150])", "cli set in . 2.50 --to diag", 0, "4([-2, 250])\n");
    row("set says that a tag goes", "1(0)", "cli set in . 5 --to diag", 0, "5\n", "removes a tag: epoch time (tag 1)");
    row("set, no such item", store, "cli set in .c 1", 1, "", "has no key \"c\"");
    row("set, bad value", store, "cli set in .a '[1'", 2, "", "line 1");
    row("schema", "[1, -1]", "echo 'p = [a: uint, age: uint]' >s.cddl; cli check in --schema s.cddl | cut -d: -f1-3", 0,
        "in:0x0002: error\n");
    row("schema of a part", "[[1, -1]]",
        "echo 'all = [first: p] p = [a: uint, age: int]' >s; cli check in --schema s --at .first 2>&1 | grep -o "
        "'use --rule p' && cli check in --schema s --at .first --rule p",
        0, "use --rule p\n");
    row("schema of an embedded part", "[24(<<[1, 2]>>)]",
        "echo 'p = [a: uint, age: uint]' >s; cli tree in --schema s --at '[0]' | grep -o '1 age'; cli check in "
        "--schema s --at '[0]'",
        0, "1 age\n");
    row("broken schema", "0", "echo 'p = [unit]' >s.cddl; cli check in --schema s.cddl", 2, "", "s.cddl:1:6: error");
    row("generate", "0",
        "echo 'p = {1: tstr}' >s.cddl; cli generate --schema s.cddl --seed 3 | cli check - --from cbor --schema s.cddl",
        0, "");
    row("find", "{\"ab\": \"ab\", 1: [\"AB\", -1]}",
        "cli find in ab; cli find in ab --ignore-case --keys; cli find in -1", 0, ".ab\n.ab\n[1][1]\n");
    row("summary of one item", store, "cli summary in --at .a", 0,
        "count  bytes   share  keys  path  types  values\n"
        "    1      5  100.0%  0.0%  .     array  2 items\n"
        "    2      4   80.0%  0.0%  [*]   uint   1 to 7\n");
    row("summary as a schema", store, "cli summary in --to cddl -o s.cddl && cli check in --schema s.cddl", 0, "");
    row("summary, damaged", cut, "cli summary in >out; s=$?; grep -c damaged out; exit $s", 1, "1\n", "input ends");
    row("summary, other form", store, "cli summary in --to json", 2, "", "only summary");
    row("cddl from another command", store, "cli convert in --to cddl", 2, "", "only summary");
    row("find nothing", store, "cli find in absent", 1, "");
    row("find, broken query", store, "cli find in '/(/'", 2, "", "regular expression");
    row("diff", store, "cli set in '.a[0]' 2 | cli diff in -", 1, ".a[0]: changed: 1 -> 2\n");
    row("diff, same", store, "cli diff in in", 0, "");
    row("diff, encoding only", store, "cli set in '.a[1]' 7_0 | cli diff in -", 0, "", "the bytes are not");
    row("diff with encodings", store, "cli set in '.a[1]' 7_0 | cli diff in - --notes", 1,
        ".a[1]: encoding: 7_1 -> 7_0\n");
    row("missing file", "0", "cli check absent", 2, "", "cannot read absent");
    row("failed write", "0", "cli convert in -o no/such", 2, "", "cannot write no/such");
    row("full output", "0", "cli convert in >/dev/full", 2, "", "No space left");
    row("unknown option", "0", "cli check in --fast", 2, "", "no option --fast");
    row("misplaced option", "0", "cli check in --pretty", 2, "", "does not apply");
    row("bad path syntax", "0", "cli convert in --at a", 2, "", "starts with");
    row("no command", "0", "cli", 2, "", "--help");
    row("help", "0", "cli set --help | grep -c -e --shared -e --depth", 0, "1\n");
    row("version", "0", "cli --version | cut -d' ' -f1", 0, "cbor-inspector-cli\n");
    row("controls in a file name", "0", "cli check \"$(printf 'a\\033b')\"", 2, "", "a\\u001bb");
}

void CommandsTest::runs()
{
    QFETCH(QString, input);
    QFETCH(QString, script);
    QFETCH(int, status);
    QFETCH(QString, output);
    QFETCH(QString, errorPart);
    const QTemporaryDir folder;
    writeFile(folder.filePath("in"), input.startsWith("0x") ? fromHex(input.mid(2)) : fromNotation(input));
    const ShellResult result = runShell("cli() { cbor-inspector-cli \"$@\"; }; " + script, folder.path());
    QVERIFY2(errorPart.isEmpty() ? result.errors.isEmpty() : result.errors.contains(errorPart),
             qPrintable(result.errors));
    QCOMPARE(result.output, output);
    QCOMPARE(result.status, status);
}

void CommandsTest::binaryNeverReachesATerminal()
{
    if (QStandardPaths::findExecutable("script").isEmpty()) {
        QSKIP("This needs script(1) to make a terminal");
    }
    const QTemporaryDir folder;
    writeFile(folder.filePath("in"), fromHex("01"));
    const ShellResult result = runShell("script -qec 'cbor-inspector-cli set in . 2' /dev/null", folder.path());
    QVERIFY2(result.output.contains("never written to a terminal"), qPrintable(result.output + result.errors));
    QCOMPARE(result.status, 2);
}

CBOR_TEST_SUITE(CommandsTest)
#include "commands_test.moc"
