#include "tests/app/cli/shell.h"
#include "tests/support/suite.h"

#include <QTemporaryDir>
#include <QTest>

using namespace cbor::test;

class RepairCommandTest : public QObject {
    Q_OBJECT
private slots:
    void repairs_data();
    void repairs();
    void keepsTheFormOfItsInput();
    void setTakesNoPlainEntry();
};

void RepairCommandTest::repairs_data()
{
    QTest::addColumn<QString>("hex");
    QTest::addColumn<int>("status");
    QTest::addColumn<QString>("output");
    QTest::addColumn<QString>("errorPart");
    QTest::newRow("sound") << "820102" << 0 << "820102\n" << "";
    QTest::newRow("cut") << "83011901" << 0 << "8101\n" << "dropped 2 bytes from offset 0x0002 on";
    QTest::newRow("faults within one string")
        << "83 d818 4c 82 d818 43 830119 d818 42 8201" << 0 << "81d8184b82d818428101d818428101\n"
        << "embedded";
    QTest::newRow("other findings stay") << "a301020103" << 0 << "a201020103\n" << "duplicate key";
    QTest::newRow("nothing decodes") << "1c00" << 1 << "" << "nothing was written";
}

void RepairCommandTest::repairs()
{
    QFETCH(const QString, hex);
    QFETCH(const QString, errorPart);
    const QTemporaryDir folder;
    const ShellResult result =
        runShell("echo " + hex + " | cbor-inspector-cli repair - --from hex --to hex", folder.path());
    QTEST(result.output, "output");
    QTEST(result.status, "status");
    QVERIFY2(result.errors.contains(errorPart), qPrintable(result.errors));
}

void RepairCommandTest::keepsTheFormOfItsInput()
{
    const QTemporaryDir folder;
    const ShellResult result =
        runShell("echo 830102 > a.hex; cbor-inspector-cli repair a.hex -o a.hex && cat a.hex", folder.path());
    QCOMPARE(result.output.trimmed(), "820102");
}

void RepairCommandTest::setTakesNoPlainEntry()
{
    const QTemporaryDir folder;
    const ShellResult result = runShell("echo '[\"a\", 1(0)]' > a.diag; cbor-inspector-cli set a.diag '[0]' alice; "
                                        "echo $?; cbor-inspector-cli set a.diag '[1]' 2031-01-01; echo $?",
                                        folder.path());
    QCOMPARE(result.output, "2\n2\n");
}

CBOR_TEST_SUITE(RepairCommandTest)
#include "repair_command_test.moc"
