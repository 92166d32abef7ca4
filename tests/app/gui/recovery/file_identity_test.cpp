#include "app/gui/commands/file_lists.h"
#include "app/gui/schema/schema_pane.h"
#include "model/schema/schema_memory.h"
#include "tests/app/gui/window_driver.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QSettings>
#include <QTest>

#include <unistd.h>

using namespace cbor;
using namespace cbor::test;

/// The window writes the file that it has read, whatever that file is called.
class FileIdentityTest : public QObject {
    Q_OBJECT
private slots:
    void savesTheFileThatWasRead_data();
    void savesTheFileThatWasRead();
    void linkThatIsTurnedElsewhere();
    void anyNameWorks_data();
    void anyNameWorks();
    void otherPermissionsAreNoChange();
    void hardLinksAreMentioned();
    void schemaAsksBeforeOverwritingAChange();
    void settingsVersion1Open();
};

namespace {

void openAndEdit(WindowDriver& driver, const QString& path)
{
    driver.workbench().openFile(path);
    driver.settle();
    driver.editValue("2");
}

bool writeAnyName(const QString& path, const QString& hex)
{
    return static_cast<bool>(writeFileSafely(path, [&hex](Sink& sink) {
        sink.write(fromHex(hex));
        return Status();
    }));
}

} // namespace

void FileIdentityTest::savesTheFileThatWasRead_data()
{
    QTest::addColumn<QString>("path");
    QTest::newRow("a link in a linked folder") << "view/sub/link.cbor";
    QTest::newRow("dots behind a linked folder") << "view/sub/../data.cbor";
}

void FileIdentityTest::savesTheFileThatWasRead()
{
    QFETCH(QString, path);
    WindowDriver driver;
    QVERIFY(QDir().mkpath(driver.path("real/sub")) && QDir().mkpath(driver.path("view")));
    writeFile(driver.path("real/data.cbor"), fromHex("01"));
    writeFile(driver.path("view/data.cbor"), fromHex("07"));
    QVERIFY(QFile::link("../data.cbor", driver.path("real/sub/link.cbor")) &&
            QFile::link("../real/sub", driver.path("view/sub")));
    openAndEdit(driver, driver.path(path));
    driver.press("Ctrl+S");
    QCOMPARE(toHex(readFile(driver.path("real/data.cbor"))), "02");
    QCOMPARE(toHex(readFile(driver.path("view/data.cbor"))), "07");
    QCOMPARE(SchemaFile::read(driver.path(path))->path, driver.document().path());
    driver.workbench().openFile(driver.path("real/data.cbor"));
    QCOMPARE(driver.workbench().views().size(), 1);
}

void FileIdentityTest::linkThatIsTurnedElsewhere()
{
    WindowDriver driver;
    writeFile(driver.path("first.cbor"), fromHex("01"));
    writeFile(driver.path("second.cbor"), fromHex("07"));
    QVERIFY(QFile::link("first.cbor", driver.path("latest.cbor")));
    openAndEdit(driver, driver.path("latest.cbor"));
    QVERIFY(QFile::remove(driver.path("latest.cbor")) && QFile::link("second.cbor", driver.path("latest.cbor")));
    driver.press("Ctrl+S");
    QCOMPARE(toHex(readFile(driver.path("first.cbor"))), "02");
    driver.press("F5");
    QCOMPARE(driver.hex(), "07");
}

void FileIdentityTest::anyNameWorks_data()
{
    QTest::addColumn<QByteArray>("name");
    QTest::addColumn<QString>("title");
    QTest::newRow("not UTF-8") << QByteArray("caf\xe9") << "caf\\xe9";
    QTest::newRow("a leading colon") << QByteArray(":a") << ":a";
    QTest::newRow("253 bytes") << QByteArray(253, 'n') << QString(253, u'n');
}

void FileIdentityTest::anyNameWorks()
{
    QFETCH(QByteArray, name);
    QFETCH(QString, title);
    WindowDriver driver;
    const QString former = QDir::currentPath();
    const QString path = pathFromBytes(name.toStdString());
    QDir::setCurrent(driver.path({}));
    const auto goBack = qScopeGuard([&] {
        unlink(name.constData());
        QDir::setCurrent(former);
    });
    QVERIFY(writeAnyName(path, "01") && access(name.constData(), F_OK) == 0);
    openAndEdit(driver, path);
    QCOMPARE(driver.document().title(), title);
    driver.press("Ctrl+S");
    QCOMPARE(toHex(*readWholeFile(path)), "02");
    QCOMPARE(recentFiles().front().path, driver.document().path());
    QVERIFY(writeAnyName(path, "1864"));
    QTRY_VERIFY_WITH_TIMEOUT(driver.banners().contains("has changed"), 30'000);
}

void FileIdentityTest::otherPermissionsAreNoChange()
{
    WindowDriver driver;
    driver.openHex("01");
    driver.editValue("2");
    QVERIFY(QFile::setPermissions(driver.path("test.cbor"), QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner));
    // A question would fail the test.
    driver.press("Ctrl+S");
    QCOMPARE(toHex(readFile(driver.path("test.cbor"))), "02");
    QCOMPARE(driver.banners(), "");
}

void FileIdentityTest::hardLinksAreMentioned()
{
    WindowDriver driver;
    driver.openHex("01");
    QCOMPARE(link(qPrintable(driver.path("test.cbor")), qPrintable(driver.path("other.cbor"))), 0);
    driver.editValue("2");
    driver.press("Ctrl+S");
    QVERIFY(driver.banners().contains("hard links"));
}

void FileIdentityTest::schemaAsksBeforeOverwritingAChange()
{
    WindowDriver driver;
    driver.openHex("01");
    const QString path = driver.path("s.cddl");
    writeFile(path, asBytes(std::string_view("t = int")));
    driver.workbench().openFiles({path});
    writeFile(path, asBytes(std::string_view("t = uint")));
    driver.answerNextQuestion("Cancel");
    driver.trigger("save-schema");
    QCOMPARE(toQString(asText(readFile(path))), "t = uint");
    driver.answerNextQuestion("Overwrite");
    driver.trigger("save-schema");
    QCOMPARE(toQString(asText(readFile(path))), "t = int");
}

void FileIdentityTest::settingsVersion1Open()
{
    const WindowDriver driver;
    const QSettings stored(sourcePath("tests/app/gui/recovery/version-1.conf"), QSettings::IniFormat);
    for (const QString& key : stored.allKeys()) {
        QSettings().setValue(key, stored.value(key));
    }
    QCOMPARE(stored.value("version").toInt(), 1);
    QCOMPARE(recentFiles().at(0).path, "/srv/weather/readings.cbor");
    QVERIFY(recallSchema("/srv/weather/readings.cbor") ==
            RememberedSchema({{"/srv/weather/readings.cddl"}, "b", false}));
}

CBOR_TEST_SUITE(FileIdentityTest)
#include "file_identity_test.moc"
