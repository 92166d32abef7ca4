#include "tests/app/cli/shell.h"
#include "tests/support/suite.h"

#include <QFile>
#include <QTemporaryDir>
#include <QTest>

using namespace cbor::test;

class FormsTest : public QObject {
    Q_OBJECT
private slots:
    void runs_data();
    void runs();
};

void FormsTest::runs_data()
{
    // `cli` is the program, and a script starts with `put HEX;` for the bytes of the file `in`.
    QTest::addColumn<QString>("script");
    QTest::addColumn<int>("status");
    QTest::addColumn<QString>("output");
    const auto row = [](const char* name, const QString& script, int status, const char* output) {
        QTest::newRow(name) << script << status << output;
    };
    const QString token = "put d28443a10126a045a1026261624100; ";
    row("embedded notation", token + "cli convert in --embedded", 0, "18([<<{1: -7}>>, {}, <<{2: \"ab\"}>>, h'00'])\n");
    row("embedded JSON", token + "cli convert in --embedded --to json", 0, "[{\"1\":-7},{},{\"2\":\"ab\"},\"AA\"]\n");
    row("inside a string", token + "cli convert in --embedded --at '[0]' --to hex", 0, "a10126\n");
    row("inside tag 24", "put d818421801; cli convert in --embedded --at . --encoding preferred", 0, "1\n");
    row("inside no string", token + "cli convert in --embedded --at '[3]' --to hex", 0, "4100\n");
    row("comments", token + "cli convert in --embedded --comments --at '[0]'", 0, "{/ alg / 1: -7 / ES256 /}\n");
    row("comments read back",
        token + "cli convert in --embedded --comments | cli convert - --from diag --to cbor | cmp - in", 0, "");
    row("comments keep references",
        "put d8718281616181e0; cli convert in --comments | cli convert - --from diag --to cbor | cmp - in", 0, "");
    row("references inside", "put d81848d8718281616181e0; cli convert in --embedded --to json", 0, "[\"a\"]\n");
    row("damage inside", "put d818428201; cli convert in --embedded --to json", 0, "\"ggE\"\n");
    row("JSON Lines", "put 01820203a0; cli convert in --to jsonl --pretty", 0, "1\n[2,3]\n{}\n");

    const QString back = "cli convert - --from diag --to cbor-00 | cmp - in";
    row("cbor-00 through notation", "put 83d4d5dc1c; cli convert in --from cbor-00 | " + back, 0, "");
    row("cbor-00's notation", "put 82dc1cda; echo '[simple(28), nil]' | " + back, 0, "");
    row("cbor-00 to JSON", "put 82dc1cfa41ff; cli convert in --from cbor-00 --to json", 0, "[null,\"/w\"]\n");
    row("cbor-00's unallocated tags", "put 84fc1d01fc2801e501e601; cli check in --from cbor-00", 0, "");
    row("cbor-00 has no references", "put fc1d01; cli convert in --from cbor-00 --to json", 0, "1\n");

    const QString cut = "put 1f8b0800000000000003010900f6ff820102; ";
    row("cut gzip", cut + "cli convert in", 1, "[1, 2]\n");
    row("cut gzip is an error", cut + "cli check in", 1,
        "in:0x0003: error: the gzip data is cut off at offset 0x0012 (.)\n");
    row("cut gzip stays", cut + "cp in old; cli set in '[0]' 5 --to cbor -o in; echo $?; cmp in old", 0, "2\n");
    row("padded gzip", "put 1f8b08000000000002036b626402009146e5ea030000000000; cli convert in", 0, "[1, 2]\n");
}

void FormsTest::runs()
{
    QFETCH(QString, script);
    QFETCH(int, status);
    QFETCH(QString, output);
    const QTemporaryDir folder;
    const QByteArray hex = script.section(' ', 1, 1).toLatin1();
    QFile input(folder.filePath("in"));
    QVERIFY(input.open(QIODevice::WriteOnly) && input.write(QByteArray::fromHex(hex)) > 0);
    input.close();
    const ShellResult result =
        runShell("cli() { cbor-inspector-cli \"$@\"; };" + script.section(';', 1), folder.path());
    QCOMPARE(result.output, output);
    QVERIFY2(result.status == status, qPrintable(result.errors));
}

CBOR_TEST_SUITE(FormsTest)
#include "forms_test.moc"
