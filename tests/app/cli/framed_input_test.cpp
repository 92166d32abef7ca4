#include "tests/app/cli/shell.h"
#include "tests/support/fixtures.h"
#include "tests/support/suite.h"

#include <QTemporaryDir>
#include <QTest>

using namespace cbor::test;

class FramedInputTest : public QObject {
    Q_OBJECT
private slots:
    void runs_data();
    void runs();
    void opensRealFiles_data();
    void opensRealFiles();
};

void FramedInputTest::runs_data()
{
    QTest::addColumn<QString>("hex");
    QTest::addColumn<QString>("arguments");
    QTest::addColumn<int>("status");
    QTest::addColumn<QString>("output");
    QTest::addColumn<QString>("said");
    const auto row = [](const char* name, const QString& hex, const QString& arguments, int status,
                        const QString& output, const QString& said = {}) {
        QTest::newRow(name) << hex << arguments << status << output << said;
    };
    const QString smp = "0200000d00004200 a161646970696e672d70696e67";
    row("SMP", smp, "convert in", 0, R"({"d": "ping-ping"})", "read as SMP frames");
    row("said to be plain", "03a10102 028100", "convert in --from cbor --to jsonl", 0, "3\n{\"1\":2}\n2\n[0]");
    row("SMP edit", smp, "set in .d 1 --to hex", 0, "0200000400004200a1616401");
    row("not over the input", smp, "convert in --to cbor -o in", 2, "", "without their framing");

    const QString two = "0003a10102 00028100";
    row("prefixes", two, "convert in --to json", 0, R"([{"1":2},[0]])", "u16be");
    row("the items alone", two, "convert in --to hex", 0, "a101028100");
    row("encoded anew", "04a1011802 028100", "convert in --encoding preferred --to hex", 0, "a101028100");
    row("an offset leads to its item", two, "convert in --at @8", 0, "0");
    row("find", two, "find in 2", 0, "[0][1]");
    row("edit", two, "set in '[1][0]' 1000 --to hex", 0, "0003a101020004811903e8");
    row("little-endian", "0200000081000100000080", "set in '[1]' '[1]' --to hex", 0, "020000008100020000008101");
    const QString longBytes = "\"h'" + QString(600, u'0') + "'\"";
    row("a varint grows", "0100", "set in . " + longBytes + " --framing varint --to hex", 0,
        "af0259012c" + QString(600, u'0'));
    row("a length overflows", "0100", "set in . " + longBytes + " --framing u8 --to hex", 1, "", "holds at most 255");
    row("cut frame", "028100 058200", "check in --framing u8 | head -1", 0,
        "in:0x0003: error: this frame is cut off: its length calls for 5 bytes, but it has 2 (.)");
    row("damage stays in its frame", "028200 028101", "convert in --framing u8 --at '[1]'", 0, "[1]", "error");
    row("damage fails", "028200 028101", "convert in --framing u8 >/dev/null", 1, "");
    row("each frame has its own references", "08 82d81c6161d81d00 08 82d81c6162d81d00", "convert in --to json", 0,
        R"([["a","a"],["b","b"]])");
    row("edit beside references", "0180 08 82d81c6162d81d00", "set in '[1][1]' 1 --to hex", 0, "01800682d81c616201");

    const QString header = "a265726f6f7473806776657273696f6e01";
    const QString car = "11" + header + "0801710001aa820102" + "0701550001bb6869";
    row("CAR", car, "convert in --to jsonl", 0, "{\"roots\":[],\"version\":1}\n[1,2]\n\"aGk\"", "read as a CAR file");
    row("CAR edit", car, "set in '[1]' 7 --to hex", 0, "11" + header + "0601710001aa070701550001bb6869");
    row("CAR in a string", "a161625823" + car, "convert in --at '.b[1]'", 0, "[1, 2]");
    row("a CID beside its block", "a161625823" + car, "convert in --at .b.cid-2", 0, "h'01550001bb'");
    row("edit of a CAR in a string", "a161625823" + car, "set in '.b[1]' 7 --to hex", 0,
        "a16162582111" + header + "0601710001aa070701550001bb6869");
    const QString carV2 = "0aa16776657273696f6e02" + QString(32, u'0') + "3300000000000000";
    row("CAR version 2 edit", carV2 + "23000000000000005600000000000000" + car + "ff", "set in '[1]' 7 --to hex", 0,
        carV2 + "2100000000000000540000000000000011" + header + "0601710001aa070701550001bb6869ff");

    row("CTAP2 is offered", "00a10102", "check in", 0, "", "try --framing ctap2");
    row("CTAP2", "00a10102", "convert in --framing ctap2", 0, "{1: 2}");
    row("Solidity", "60fea101020003", "set in '[1]' 24 --framing evm --to hex", 0, "60fea10118180004");
    row("Vyper", "60fea101020005", "set in '[1]' 24 --framing evm --to hex", 0, "60fea10118180006");
    row("authData", QString(64, u'f') + "4100000001" + QString(32, u'1') + "0001ab a10102",
        "convert in --framing authdata", 0, "{1: 2}");
    row("a range", "ffff8101ff", "set in '[0]' 24 --offset 0x2 --length 2 --to hex", 0, "ffff811818ff");
    row("beyond the end", "00", "convert in --offset 2", 1, "", "offset 0x0002 is beyond the end");

    const QString item = "a2646e616d6566676164676574646b696e64666c616d707321";
    const QString jpeg = "ffd8ffe000104a46494600" + QString(80, u'0') + item + "ffd9";
    row("a JPEG is named", jpeg, "check in | grep -c 'JPEG.*--framing scan'", 0, "1");
    row("scan", jpeg, "convert in --framing scan --at @0x39", 0, R"("gadget")");
    row("a find keeps its size", jpeg, "set in .name 1 --framing scan --to hex", 1, "", "must keep its size");
    row("decoding can go on", item + "fcfc" + item, "check in >/dev/null", 1, "", "try --offset 0x001b");

    row("leftover", "a26463697479664d616c6dc3b621616e01", "check in", 0, "",
        "at 0x0010, the first item is followed by");
    row("zeros", "a0" + QString(112, u'0'), "check in --notes | grep -c 'note: .*56 bytes of zeros'", 0, "1");
    row("--single", "a0a0", "check in --single >/dev/null", 1, "");
    row("--single on one item", "a0", "check in --single", 0, "");
}

void FramedInputTest::runs()
{
    QFETCH(QString, hex);
    QFETCH(QString, arguments);
    QFETCH(int, status);
    QFETCH(QString, output);
    QFETCH(QString, said);
    const QTemporaryDir folder;
    writeFile(folder.filePath("in"), fromHex(hex));
    const ShellResult result = runShell("cbor-inspector-cli " + arguments, folder.path());
    QVERIFY2(result.status == status && result.errors.contains(said), qPrintable(result.errors));
    QCOMPARE(result.output.trimmed(), output);
}

void FramedInputTest::opensRealFiles_data()
{
    QTest::addColumn<QString>("arguments");
    QTest::addColumn<QString>("output");
    const auto row = [](const char* file, const char* arguments, const char* output) {
        QTest::newRow(file) << arguments << output;
    };
    row("prefixed/smp-echo.hex", "", R"({"d": "Hello world!"})");
    row("car/carv1-basic.car", "--to jsonl | wc -l", "9");
    row("car/carv2-basic.car", "--to jsonl | wc -l", "6");
    row("car/firehose-commit.frame", "--at '[1].blocks[0].version'", "1");
    row("car/firehose-commit.json", "--at '.blocks[\"$bytes\"][0].version'", "1");
    row("ctap2/get-info-response.hex", "--framing ctap2 --at '[1]'", R"(["U2F_V2", "FIDO_2_0"])");
    row("solidity/ipfs.hex", "--framing evm --at .solc", "h'00060b'");
    row("solidity/vyper-integrity.hex", "--framing evm --at '[4]'", R"({"vyper": [0, 4, 1]})");
    row("c2pa/C.jpg", "--framing scan --to jsonl | grep -c '\"claim_generator\"'", "1");
    row("pcap/bpv7-udp-made.pcap", "--framing scan --to jsonl | wc -l", "3");
    row("pcap/leshan-coap-first200.pcapng", "--framing scan --to jsonl | sed -n '1p;$='", "17.2\n51");
}

void FramedInputTest::opensRealFiles()
{
    SKIP_WITHOUT_CORPUS();
    QFETCH(QString, arguments);
    QFETCH(QString, output);
    const ShellResult result =
        runShell(QStringLiteral("cbor-inspector-cli convert %1 %2").arg(QTest::currentDataTag(), arguments),
                 corpusPath("carried"));
    QVERIFY2(result.status == 0, qPrintable(result.errors));
    QCOMPARE(result.output.trimmed(), output);
}

CBOR_TEST_SUITE(FramedInputTest)
#include "framed_input_test.moc"
