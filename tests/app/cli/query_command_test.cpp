#include "tests/app/cli/shell.h"
#include "tests/support/suite.h"

#include <QTemporaryDir>
#include <QTest>

using namespace cbor::test;

class QueryCommandTest : public QObject {
    Q_OBJECT
private slots:
    void runs_data();
    void runs();
};

void QueryCommandTest::runs_data()
{
    QTest::addColumn<QString>("input");
    QTest::addColumn<QString>("arguments");
    QTest::addColumn<int>("status");
    QTest::addColumn<QString>("output");
    QTest::addColumn<QString>("errorPart");
    // [{"a": 1_1}, {"a": 1(2)}]
    const QString records = "82 a1 6161 190001 a1 6161 c102";
    QTest::newRow("notation") << records << "query - '$[*].a'" << 0 << "1_1\n1(2)\n" << "";
    QTest::newRow("paths") << records << "query - '$..a' --paths" << 0 << "[0].a\n[1].a\n" << "";
    QTest::newRow("count") << records << "query - '$..a' --count" << 0 << "2\n" << "";
    QTest::newRow("count of none") << records << "query - '$.b' --count" << 1 << "0\n" << "";
    QTest::newRow("none") << records << "query - '$.b'" << 1 << "" << "";
    QTest::newRow("json of one") << records << "query - '$[0].a' --to json" << 0 << "[1]\n" << "";
    QTest::newRow("json of none") << records << "query - '$.b' --to json" << 1 << "[]\n" << "";
    QTest::newRow("jsonl") << records << "query - '$[*].a' --to jsonl" << 0 << "1\n2\n" << "tags are dropped";
    QTest::newRow("hex") << records << "query - '$[*].a' --to hex" << 0 << "190001c102\n" << "";
    QTest::newRow("a sequence is one match") << "01 02" << "query - '$' --to hex" << 0 << "820102\n" << "";
    QTest::newRow("embedded") << "81 d818 42 8101" << "query - '$[0]' --to json --embedded" << 0 << "[[1]]\n" << "";
    QTest::newRow("at") << records << "query - '$.a' --at '[1]' --paths" << 0 << "[1].a\n" << "";
    QTest::newRow("cut off") << "83 01 02" << "query - '$[*]'" << 0 << "1\n2\n" << "error";
    QTest::newRow("broken") << records << "query - '$[?@.a = 1]'" << 2 << "" << "at character 8";
    QTest::newRow("broken pattern") << records << "query - '$[?match(@, \"(\")]'" << 1 << "" << "I-Regexp";
    QTest::newRow("two outputs") << records << "query - '$' --paths --count" << 2 << "" << "exclude";

    QTest::newRow("set") << records << "set - '$[*].a' 7 --to hex" << 0 << "82a16161190007a1616107\n"
                         << "removes a tag";
    QTest::newRow("set none") << records << "set - '$.b' 7 --to hex" << 1 << "" << "no matches";
    QTest::newRow("set a broken value") << records << "set - '$[*].a' '[' --to hex" << 2 << ""
                                        << "cannot read the value";
    QTest::newRow("set in frames") << "02 8101 02 8101" << "set - '$[*][0]' 24 --framing u8 --to hex" << 0
                                   << "0381181803811818\n"
                                   << "";
    QTest::newRow("set amid references in frames")
        << "07 82d81c01d81d00 03 820102" << "set - '$[*][*]' 3 --framing u8 --to hex" << 0 << "0582d81c030303820303\n"
        << "";
    QTest::newRow("set the shared entry")
        << "83 d81c01 d81d00 d81d00" << "set - '$[1]' 2 --shared --to json" << 0 << "[2,2,2]\n"
        << "";
}

void QueryCommandTest::runs()
{
    QFETCH(const QString, input);
    QFETCH(const QString, arguments);
    QFETCH(const QString, errorPart);
    const QTemporaryDir folder;
    const ShellResult result =
        runShell("echo " + input + " | cbor-inspector-cli " + arguments + " --from hex", folder.path());
    QTEST(result.output, "output");
    QTEST(result.status, "status");
    QVERIFY2(result.errors.contains(errorPart), qPrintable(result.errors));
}

CBOR_TEST_SUITE(QueryCommandTest)
#include "query_command_test.moc"
