#include "tests/app/cli/shell.h"
#include "tests/support/fixtures.h"
#include "tests/support/suite.h"

#include <QTemporaryDir>
#include <QTest>

using namespace cbor::test;

class SchemaFilesTest : public QObject {
    Q_OBJECT
private slots:
    void runs_data();
    void runs();
    void namesTheListOfRfc9254();
};

void SchemaFilesTest::runs_data()
{
    QTest::addColumn<QString>("script");
    QTest::addColumn<int>("status");
    QTest::addColumn<QString>("output");
    QTest::addColumn<QString>("errorPart");
    const QString modules = "unset CDDL_INCLUDE_PATH; mkdir s far; printf 'a = m.n\\n;# import m as m' > s/a.cddl; "
                            "echo 'n = 2' > far/m.cddl; ";
    const QString generate = "cbor-inspector-cli generate --schema s/a.cddl --to diag";
    QTest::newRow("module on the path") << modules + "CDDL_INCLUDE_PATH=nowhere::far " + generate << 0 << "2\n" << "";
    QTest::newRow("module beside the schema")
        << modules + "echo 'n = 1' > s/m.cddl; CDDL_INCLUDE_PATH=far " + generate << 0 << "1\n"
        << "";
    QTest::newRow("module beside a module")
        << modules + "printf 'n = k\\n;# import k' > far/m.cddl; echo 'k = 3' > far/k; CDDL_INCLUDE_PATH=far " +
               generate
        << 0 << "3\n"
        << "";
    QTest::newRow("module that is a pipe")
        << modules + "mkfifo s/m.cddl; " + generate << 2 << "" << "s/a.cddl:2:1: error: the module m was not found";
    QTest::newRow("module that is not needed")
        << modules + "printf 'a = 1\\n;# import m' > s/a.cddl; " + generate << 0 << "1\n"
        << "s/a.cddl:2:1: warning: the module m was not found";

    const QString example = "echo \"{e'alg': [1, ...], 2: 3}\" > x.diag; echo 'alg = 1' > k.cddl; cbor-inspector-cli ";
    QTest::newRow("stand-ins in notation")
        << example + "convert x.diag --schema k.cddl" << 0 << "{1: [1, 888(null)], 2: 3}\n"
        << "data is left out here";
    QTest::newRow("stand-ins in no other form")
        << example + "convert x.diag --to cbor -o out; test $? = 1 && ls" << 0 << "k.cddl\nx.diag\n"
        << "nothing was written";
    QTest::newRow("a part without stand-ins") << example + "convert x.diag --at '[2]' --to hex" << 0 << "03\n" << "";
    QTest::newRow("the last stand-in filled in")
        << example + "set x.diag \"[e'alg'][1]\" \"e'alg'\" --schema k.cddl --to hex" << 0 << "a2018201010203\n"
        << "";
    QTest::newRow("stand-ins written out")
        << example + "convert x.diag --schema k.cddl | cbor-inspector-cli convert - --to hex" << 0
        << "a2018201d90378f60203\n"
        << "this only stands in for data that was left out";
    QTest::newRow("constants are no root") << example + "check x.diag --schema k.cddl > /dev/null" << 0 << "" << "";
    QTest::newRow("no ellipsis as a value")
        << example + "set x.diag '[2]' ... --to diag" << 2 << "" << "an ellipsis stands for omitted data";

    QTest::newRow("a protocol's name goes before a comment")
        << "printf 'k = #6.18([bstr, {\\n 4: bstr ; key id\\n 99: int ; mine\\n}, nil, bstr])' > k.cddl; "
           "echo \"18([h'', {4: h'01', 99: 7}, null, h''])\" > x.diag; for name in kid mine; do "
           "cbor-inspector-cli convert x.diag --schema k.cddl --at '[1]'.$name; done"
        << 0 << "h'01'\n7\n"
        << "";
}

void SchemaFilesTest::runs()
{
    QFETCH(const QString, script);
    QFETCH(const QString, errorPart);
    const QTemporaryDir folder;
    const ShellResult result = runShell(script, folder.path());
    QVERIFY2(result.errors.contains(errorPart), qPrintable(result.errors));
    QTEST(result.output, "output");
    QTEST(result.status, "status");
}

void SchemaFilesTest::namesTheListOfRfc9254()
{
    SKIP_WITHOUT_CORPUS();
    const ShellResult result = runShell(
        "cbor-inspector-cli convert yang-ntp-server.txt --schema ietf-system.sid --at '.server[0].udp.address'",
        corpusPath("carried/plain"));
    QCOMPARE(result.output, "\"tic.nrc.ca\"\n");
}

CBOR_TEST_SUITE(SchemaFilesTest)
#include "schema_files_test.moc"
