#include "tests/app/cli/shell.h"
#include "tests/support/fixtures.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QRegularExpression>
#include <QTemporaryDir>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

class ManualTest : public QObject {
    Q_OBJECT
private slots:
    void examplesPrintWhatTheyShow_data();
    void examplesPrintWhatTheyShow();
    void linksLeadSomewhere_data();
    void linksLeadSomewhere();
    void everyOptionIsDescribed();
    void shellCompletionOffersCommandsAndValues();
};

namespace {

QString textOfFile(const QString& relative)
{
    return toQString(asText(readFile(sourcePath(relative))));
}

QStringList capturesOf(const QString& pattern, const QString& text)
{
    QStringList captures;
    const QRegularExpression expression(pattern, QRegularExpression::MultilineOption |
                                                     QRegularExpression::DotMatchesEverythingOption);
    for (const QRegularExpressionMatch& match : expression.globalMatch(text)) {
        captures.append(match.captured(1));
    }
    return captures;
}

} // namespace

void ManualTest::examplesPrintWhatTheyShow_data()
{
    QTest::addColumn<QString>("page");
    QTest::newRow("README.md") << "README.md";
    for (const QString& name : QDir(sourcePath("docs")).entryList({"*.md"})) {
        QTest::newRow(qPrintable(name)) << "docs/" + name;
    }
}

void ManualTest::examplesPrintWhatTheyShow()
{
    // The examples of a page run in their order, in a folder that holds the samples.
    QFETCH(QString, page);
    const QTemporaryDir folder;
    for (const QFileInfo& sample : QDir(sourcePath("resources/samples")).entryInfoList(QDir::Files)) {
        QVERIFY(QFile::copy(sample.filePath(), folder.filePath(sample.fileName())));
    }
    for (const QString& block : capturesOf("^```console\\n(.*?)^```", textOfFile(page))) {
        for (const QString& example :
             block.split(QRegularExpression("^\\$ ", QRegularExpression::MultilineOption), Qt::SkipEmptyParts)) {
            const QString command = example.section(u'\n', 0, 0);
            const QString printed = runShell("exec 2>&1; " + command, folder.path()).output;
            QVERIFY2(printed == example.section(u'\n', 1), qPrintable(command + u'\n' + printed));
        }
    }
    for (const QString& block : capturesOf("^```sh\\n(.*?)^```", textOfFile(page))) {
        QVERIFY2(!block.contains("cbor-inspector-cli "),
                 "Examples of the command line belong in console blocks, which are run");
    }
}

void ManualTest::linksLeadSomewhere_data()
{
    examplesPrintWhatTheyShow_data();
}

void ManualTest::linksLeadSomewhere()
{
    QFETCH(QString, page);
    const QDir folder = QFileInfo(sourcePath(page)).dir();
    for (const QString& link : capturesOf("\\]\\(([\\w/-]+\\.(?:md|png)(?:#[\\w-]+)?)\\)", textOfFile(page))) {
        const QString target = folder.filePath(link.section(u'#', 0, 0));
        QVERIFY2(QFile::exists(target), qPrintable(link));
        if (link.contains(u'#')) {
            const QString anchors = toQString(asText(readFile(target))).toLower().remove(u'`').replace(u' ', u'-');
            QVERIFY2(anchors.contains("#-" + link.section(u'#', 1) + u'\n'), qPrintable(link));
        }
    }
}

void ManualTest::everyOptionIsDescribed()
{
    const QStringList options =
        capturesOf("^  (--[a-z-]+)", runShell("cbor-inspector-cli --help", QDir::tempPath()).output);
    QVERIFY(options.size() > 15);
    const QString manPage = textOfFile("resources/packaging/cbor-inspector-cli.1").remove(u'\\');
    const QString manual = textOfFile("docs/command-line.md");
    for (const QString& option : options) {
        QVERIFY2(manPage.contains(option) && manual.contains(option), qPrintable(option));
    }
}

void ManualTest::shellCompletionOffersCommandsAndValues()
{
    const auto completions = [](const QString& before, const QString& word) {
        const QString script = QStringLiteral(
            "source completion.bash; COMP_WORDS=(cbor-inspector-cli %1 %2); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); "
            "_cbor_inspector cbor-inspector-cli %2 ${COMP_WORDS[-2]}; echo ${COMPREPLY[*]}");
        return runShell("bash -c '" + script.arg(before, word) + u'\'', sourcePath("resources/packaging"))
            .output.trimmed();
    };
    QCOMPARE(completions("", "c"), "check convert");
    QCOMPARE(completions("tree --profile", "ca"), "cardano");
    QCOMPARE(completions("tree", "--de"), "--depth");
    QCOMPARE(completions("convert --to", "cb"), "cbor cbor-00");
    QCOMPARE(completions("convert --to =", "j"), "json jsonl");
    QCOMPARE(completions("check --dialect", "o"), "oid-06");
}

CBOR_TEST_SUITE(ManualTest)
#include "manual_test.moc"
