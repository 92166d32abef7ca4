#include "app/gui/shell/translation.h"
#include "codec/tasks/check/check.h"
#include "tests/app/gui/window_driver.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QLibraryInfo>
#include <QMenuBar>
#include <QProcess>
#include <QRegularExpression>
#include <QStandardPaths>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

namespace {

QString linguistTool(const QString& name)
{
    return QStandardPaths::findExecutable(name, {QLibraryInfo::path(QLibraryInfo::BinariesPath)});
}

/// Gives each message of a .ts file its own source between guillemets as its translation.
QString pseudoTranslated(QString messages)
{
    const QRegularExpression message("<source>([^<]*)</source>\\s*<translation type=\"unfinished\"></translation>");
    return messages.replace(message, "<source>\\1</source><translation>«\\1»</translation>");
}

} // namespace

/// Takes the way of a translator: lupdate, a translation, lrelease, and the file in the user's data folder.
class TranslationTest : public QObject {
    Q_OBJECT
private slots:
    void initTestCase();
    void everyTextIsFiledWhereItIsLookedUp();
    void aLanguageWithNoFileStaysEnglish();
    void findingsAndMenusAreTranslated();

private:
    QString m_messages;
};

void TranslationTest::initTestCase()
{
    if (linguistTool("lupdate").isEmpty()) {
        QSKIP("This needs Qt's lupdate and lrelease");
    }
    const QString folder =
        QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/cbor-inspector/translations";
    QVERIFY(QDir().mkpath(folder));
    const QString file = folder + "/cbor-inspector_de.ts";
    QCOMPARE(QProcess::execute(linguistTool("lupdate"),
                               {"-silent", "-locations", "none", "-I", sourcePath("."), sourcePath("app"),
                                sourcePath("model"), sourcePath("codec"), "-ts", file}),
             0);
    m_messages = toQString(asText(readFile(file)));
    writeFile(file, asBytes(pseudoTranslated(m_messages).toUtf8()));
    QCOMPARE(QProcess::execute(linguistTool("lrelease"), {"-silent", file}), 0);
}

void TranslationTest::everyTextIsFiledWhereItIsLookedUp()
{
    QStringList contexts;
    for (const QRegularExpressionMatch& name : QRegularExpression("<name>(.*)</name>").globalMatch(m_messages)) {
        contexts.append(name.captured(1));
    }
    QCOMPARE(contexts, QStringList{"Tr"});
    QVERIFY(m_messages.count("<source>") > 1000);
}

void TranslationTest::aLanguageWithNoFileStaysEnglish()
{
    QObject owner;
    QVERIFY(!installTranslation(QLocale(QLocale::French), owner));
    QCOMPARE(severityName(Severity::Error), "error");
}

void TranslationTest::findingsAndMenusAreTranslated()
{
    QObject owner;
    QVERIFY(installTranslation(QLocale(QLocale::German), owner));

    // A fault of the wire, a duplicate key, bad UTF-8 and a tag's content: each is worded in another folder.
    for (const char* hex : {"82 01", "a2 01 01 01 02", "61 ff", "c0 01"}) {
        const Findings findings = checkSource(itemFromHex(hex).source(), {}).findings;
        QVERIFY2(!findings.listed().empty() && findings.listed().front().sentence().startsWith(u'«'), hex);
    }

    WindowDriver driver;
    const QList<QAction*> menus = driver.window().menuBar()->actions();
    QVERIFY(!menus.isEmpty());
    for (const QAction* menu : menus) {
        QVERIFY2(menu->text().startsWith(u'«'), qPrintable(menu->text()));
    }
}

CBOR_TEST_SUITE(TranslationTest)
#include "translation_test.moc"
