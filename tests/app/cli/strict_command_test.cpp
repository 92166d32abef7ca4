#include "tests/app/cli/shell.h"
#include "tests/support/suite.h"

#include <QTemporaryDir>
#include <QTest>

using namespace cbor::test;

class StrictCommandTest : public QObject {
    Q_OBJECT
private slots:
    void runs_data();
    void runs();
};

void StrictCommandTest::runs_data()
{
    QTest::addColumn<QString>("notation");
    QTest::addColumn<QString>("script");
    QTest::addColumn<int>("status");
    QTest::addColumn<QString>("words");
    const auto row = [](const char* name, const char* notation, const char* script, int status, const char* words) {
        QTest::newRow(name) << notation << script << status << words;
    };
    row("not unasked", "{2: 0, 1_0: 0}", "cli check in && cli check in --encoding keep", 0, "");
    row("a departure", "{2: 0, 1: 0}", "cli check in --encoding ctap2", 1, "in:0x0003: error: ctap2, keys by major");
    row("JSON", "[1.5]", "cli check in --encoding dag-cbor --format json", 1, "\"code\":\"short-float\"");
    row("only that item", "[1_0, [2]]", "cli check in --encoding preferred --at '[1]'", 0, "");
    row("not within strings", "[24(<<1_0>>)]", "cli check in --encoding preferred", 0, "");
    row("within a chosen string", "[24(<<[1_0]>>)]", "cli check in --encoding preferred --at '[0]'", 1,
        "in:0x0005: error: preferred, shortest heads");
    row("within a chosen text", "{\"attestationObject\": \"a2616200616100\"}",
        "cli check in --encoding ctap2 --at .attestationObject", 1, "belongs before \"b\" (.attestationObject.a");
    row("each frame", "1, 1, 2, 1_0", "cli check in --framing u8 --encoding dag-cbor", 1, "would do ([1])");
    row("one item", "[], 0", "cli check in --single --encoding dcbor", 1, "the first item is followed by 1 byte");
    row("fixed", "{_ \"a\": 2.0, 1_1: 0}", "cli convert in --encoding dcbor --to cbor | cli check - --encoding dcbor",
        0, "");
    row("not all fixed", "[_ 1(0)]", "cli convert in --encoding ctap2", 0,
        "warning: only a change of the data can fix 1 departure; the first is ctap2, no tags: ");
}

void StrictCommandTest::runs()
{
    QFETCH(QString, notation);
    QFETCH(QString, script);
    QFETCH(int, status);
    QFETCH(QString, words);
    const QTemporaryDir folder;
    const ShellResult result = runShell("cli() { cbor-inspector-cli \"$@\"; }; echo '" + notation +
                                            "' | cli convert - --from diag --to cbor -o in; " + script,
                                        folder.path());
    const QString said = result.output + result.errors;
    QVERIFY2(words.isEmpty() ? said.isEmpty() : said.contains(words), qPrintable(said));
    QCOMPARE(result.status, status);
}

CBOR_TEST_SUITE(StrictCommandTest)
#include "strict_command_test.moc"
