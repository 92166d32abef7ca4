#include "tests/app/cli/shell.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QJsonDocument>
#include <QJsonObject>
#include <QTemporaryDir>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

namespace {

/// Those members of the object on each line, joined by spaces.
QStringList membersOfLines(const QString& output, const QStringList& names)
{
    QStringList rows;
    for (const QString& line : output.split(u'\n', Qt::SkipEmptyParts)) {
        const QJsonObject object = QJsonDocument::fromJson(line.toUtf8()).object();
        QStringList values;
        for (const QString& name : names) {
            values.append(object.value(name).toVariant().toString());
        }
        rows.append(values.join(u' '));
    }
    return rows;
}

} // namespace

class ReportTest : public QObject {
    Q_OBJECT
private slots:
    void findingsHaveCodesAndPlaces();
    void findingsBeyondTheLimitAreCounted();
    void differencesHaveKindsAndPlaces();
    void otherCommandsRefuseAFormat();

private:
    ShellResult run(const QString& arguments) const
    {
        return runShell("cbor-inspector-cli " + arguments, m_folder.path());
    }

    QTemporaryDir m_folder;
};

void ReportTest::findingsHaveCodesAndPlaces()
{
    writeFile(m_folder.filePath("in"), fromHex("a3 6122 01 6122 02 07 c0 01"));
    const ShellResult json = run("check in --format json");
    QCOMPARE(membersOfLines(json.output, {"offset", "severity", "code", "path"}),
             (QStringList{"4 error duplicate-key [\"\\\"\"]", "8 error wrong-type [7]"}));
    QCOMPARE(json.status, 1);

    const QString text = run("check in --format text").output;
    QCOMPARE(text, run("check in").output);
    for (const QString& message : membersOfLines(json.output, {"message"})) {
        QVERIFY2(text.contains(": error: " + message + " ("), qPrintable(message));
    }
}

void ReportTest::findingsBeyondTheLimitAreCounted()
{
    writeFile(m_folder.filePath("in"), fromHex(QString("61ff").repeated(10'002)));
    const QStringList codes = membersOfLines(run("check in --from cbor --format json").output, {"code"});
    QCOMPARE(codes.size(), 10'001);
    QCOMPARE(codes.last(), "unlisted-findings");
}

void ReportTest::differencesHaveKindsAndPlaces()
{
    writeFile(m_folder.filePath("left"), fromNotation("{1: 10, 2: 20, 4: 0}"));
    writeFile(m_folder.filePath("right"), fromNotation("{1: 11, 4: 0_0, 3: 3}"));
    const ShellResult result = run("diff left right --format json --notes");
    QStringList rows = membersOfLines(result.output, {"path", "kind", "offset"});
    rows.sort();
    QCOMPARE(rows, (QStringList{"[1] changed 2", "[2] removed 4", "[3] added 7", "[4] encoding 6"}));
    QVERIFY(membersOfLines(result.output, {"message"}).contains("10 -> 11"));
    QCOMPARE(result.status, 1);
}

void ReportTest::otherCommandsRefuseAFormat()
{
    QCOMPARE(run("tree in --format json").status, 2);
    QCOMPARE(run("check in --format xml").status, 2);
}

CBOR_TEST_SUITE(ReportTest)
#include "report_test.moc"
