#include "app/gui/notation/notation_draft.h"
#include "app/gui/notation/notation_pane.h"
#include "app/gui/recovery/recovery_feature.h"
#include "app/gui/schema/schema_editor.h"
#include "app/gui/schema/schema_pane.h"
#include "codec/references/expansion/expand.h"
#include "model/recovery/journal.h"
#include "tests/app/gui/window_driver.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QLockFile>
#include <QProcess>
#include <QPushButton>
#include <QTest>

#include <csignal>

using namespace cbor;
using namespace cbor::test;

class RecoveryTest : public QObject {
    Q_OBJECT
private slots:
    void init();
    void editAndGetKilled();
    void editsSurviveAKill_data();
    void editsSurviveAKill();
    void changedOriginalIsLeftAlone_data();
    void changedOriginalIsLeftAlone();
    void journalGoesWithTheEdits();
    void largeEditsAreRecordedInTheBackground();
    void formatVersion1Opens();
    void formatVersion2Opens();
    void readingSurvivesAKill();
    void framingSurvivesAKill();
    void draftsSurviveAKill();
    void draftsOutlastASave();
    void staleLockHidesNothing_data();
    void staleLockHidesNothing();
    void cutOrForeignFiles();
    void changeOnDiskOffersReload();
    void saveAsksBeforeOverwritingAChange();
    void removalOnDiskIsSaid();
};

namespace {

constexpr auto victimVariable = "CBOR_TEST_VICTIM";

/// `[1, 2, h'…']`, with that many bytes in the string.
ByteVector paddedDocument(int padding)
{
    ByteVector bytes = fromHex("830102");
    appendString(bytes, MajorType::ByteString, ByteVector(static_cast<std::size_t>(padding)));
    return bytes;
}

/// Has a copy of this program edit the file and be killed.
bool crashWhileEditing(const QString& path, const QString& work = "edit")
{
    QProcess victim;
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.insert(victimVariable, path);
    environment.insert("CBOR_TEST_WORK", work);
    environment.insert("CBOR_TEST_HOME", qEnvironmentVariable("XDG_DATA_HOME"));
    victim.setProcessEnvironment(environment);
    victim.start(QCoreApplication::applicationFilePath(), {"recovery_test", "editAndGetKilled"});
    return victim.waitForFinished(120'000) && victim.exitStatus() == QProcess::CrashExit;
}

QFileInfoList recoveryFiles()
{
    return QDir(recoveryFolder()).entryInfoList({"*.recovery"}, QDir::Files);
}

void typeDrafts(WindowDriver& driver)
{
    driver.view().showPane(&driver.view().notation());
    driver.view().notation().setFocus();
    driver.press("Ctrl+End");
    driver.type(", 3");
    driver.trigger("show-schema");
    driver.type("t = [* uint]");
}

/// The notation and the schema in the recovery file.
QString keptDrafts()
{
    const auto recovery =
        recoveryFiles().isEmpty() ? Recovery() : parseRecovery(readFile(recoveryFiles().first().filePath()));
    const Drafts drafts = recovery ? workspaceOf(recovery->notes).drafts : Drafts();
    return drafts.notation.value_or(TypedNotation()).text + " | " +
           (drafts.schema.empty() ? "" : drafts.schema.front().text);
}

void leaveRecoveryFile(Bytes content)
{
    QDir().mkpath(recoveryFolder());
    writeFile(recoveryFolder() + "/left.recovery", content);
}

void clickButtonStartingWith(WindowDriver& driver, const QString& text)
{
    for (QPushButton* const button : driver.view().findChildren<QPushButton*>()) {
        if (button->isVisible() && button->text().remove(u'&').startsWith(text)) {
            QTest::mouseClick(button, Qt::LeftButton);
            driver.settle();
            return;
        }
    }
    QFAIL(qPrintable("There is no button " + text));
}

} // namespace

void RecoveryTest::init()
{
    if (qEnvironmentVariableIsEmpty(victimVariable)) {
        QDir(recoveryFolder()).removeRecursively();
    }
}

void RecoveryTest::editAndGetKilled()
{
    if (qEnvironmentVariableIsEmpty(victimVariable)) {
        QSKIP("This runs in a process of its own, for the tests below");
    }
    WindowDriver driver;
    const QString work = qEnvironmentVariable("CBOR_TEST_WORK");
    if (work == u"import") {
        driver.workbench().openFile(qEnvironmentVariable(victimVariable),
                                    {{.oid06 = true}, *readDictionary(fromNotation("[[7], []]"))},
                                    {.form = Form::Draft00});
        driver.settle();
        driver.goTo("[0]");
        driver.editValue("101");
        std::raise(SIGKILL);
    }
    driver.workbench().openFile(qEnvironmentVariable(victimVariable));
    driver.settle();
    if (work == u"frame") {
        QVERIFY(driver.document().setFraming({framingNamed("u8"), 1, 4}));
    }
    if (work == u"type") {
        typeDrafts(driver);
        QTRY_COMPARE(keptDrafts(), "[1, 2], 3 | t = [* uint]");
        std::raise(SIGKILL);
    }
    driver.goTo("[0]");
    driver.editValue("1000");
    driver.goTo("[1]");
    driver.editValue("5");
    driver.press("Ctrl+Z");
    driver.editValue("true");
    QVERIFY(driver.document().isModified());
    std::raise(SIGKILL);
}

void RecoveryTest::editsSurviveAKill_data()
{
    QTest::addColumn<int>("padding");
    QTest::newRow("small file") << 1;
    QTest::newRow("large file") << 5'000'000;
}

void RecoveryTest::editsSurviveAKill()
{
    QFETCH(int, padding);
    WindowDriver driver;
    const ByteVector original = paddedDocument(padding);
    writeFile(driver.path("a.cbor"), original);
    QVERIFY(crashWhileEditing(driver.path("a.cbor")));
    QCOMPARE(recoveryFiles().size(), 1);
    QVERIFY(recoveryFiles().first().size() < 1000);
    QCOMPARE(recoveryFiles().first().permissions() & (QFile::ReadGroup | QFile::ReadOther), QFile::Permissions());

    driver.answerNextQuestion("Recover");
    offerRecovery(driver.workbench());
    QCOMPARE(driver.document().path(), driver.path("a.cbor"));
    QVERIFY(toVector(driver.document().bytes()) == applied(original, {{{1, 3}, fromHex("1903e8f5")}}));
    QVERIFY(readFile(driver.path("a.cbor")) == original);
    driver.press("Ctrl+Z");
    QVERIFY(!driver.document().isModified());
    QVERIFY(recoveryFiles().isEmpty());
}

void RecoveryTest::changedOriginalIsLeftAlone_data()
{
    editsSurviveAKill_data();
}

void RecoveryTest::changedOriginalIsLeftAlone()
{
    QFETCH(int, padding);
    WindowDriver driver;
    writeFile(driver.path("a.cbor"), paddedDocument(padding));
    QVERIFY(crashWhileEditing(driver.path("a.cbor")));
    writeFile(driver.path("a.cbor"), applied(paddedDocument(padding), {{{1, 2}, {0x07}}}));

    driver.answerNextQuestion(padding == 1 ? "Recover" : "Keep");
    offerRecovery(driver.workbench());
    QVERIFY(driver.lastQuestion().contains("has changed"));
    if (padding == 1) {
        QCOMPARE(driver.notation(), "[1000, true, h'00']");
        QVERIFY(driver.document().path().isEmpty() && driver.document().isModified());
    } else {
        QVERIFY(driver.workbench().views().isEmpty());
        QCOMPARE(recoveryFiles().size(), 1);
    }
}

void RecoveryTest::journalGoesWithTheEdits()
{
    WindowDriver driver;
    driver.openHex("01");
    driver.editValue("2");
    QCOMPARE(recoveryFiles().size(), 1);
    QVERIFY(abandonedRecoveryFiles().empty());
    driver.press("Ctrl+S");
    QVERIFY(recoveryFiles().isEmpty());
    driver.press("Ctrl+Z");
    QCOMPARE(recoveryFiles().size(), 1);
    driver.answerNextQuestion("Discard");
    driver.press("Ctrl+W");
    QVERIFY(recoveryFiles().isEmpty());
}

void RecoveryTest::largeEditsAreRecordedInTheBackground()
{
    WindowDriver driver;
    const ByteVector original = paddedDocument(9'000'000);
    driver.open(original);
    QStringList titles;
    connect(&driver.document().jobs(), &Jobs::activityChanged, &driver.view(), [&] {
        if (const JobPtr job = driver.document().jobs().foremost()) {
            titles.append(job->title());
        }
    });
    driver.goTo("[0]");
    driver.editValue("7");
    QVERIFY(!titles.contains("Writing the recovery file"));
    driver.goTo("[2]");
    driver.press("Del");
    QCOMPARE(driver.hex(), "820702");
    driver.press("Ctrl+Z");
    QVERIFY(titles.contains("Writing the recovery file"));

    const auto recovery = parseRecovery(readFile(recoveryFiles().first().filePath()));
    ByteVector replayed = original;
    for (const Edit& edit : recovery->edits) {
        replayed = applied(replayed, edit);
    }
    QVERIFY(replayed == applied(original, {{{1, 2}, {0x07}}}));
    QVERIFY(replayed == toVector(driver.document().bytes()));
    driver.press("Ctrl+Z");
}

void RecoveryTest::formatVersion1Opens()
{
    WindowDriver driver;
    leaveRecoveryFile(readFile(sourcePath("tests/app/gui/recovery/version-1.recovery")));
    driver.answerNextQuestion("Recover");
    offerRecovery(driver.workbench());
    QCOMPARE(driver.notation(), "{\"valve\": \"closed\", \"readings\": [20, 21, 1000]}");
    QCOMPARE(driver.document().title(), "greenhouse.cbor (recovered)");

    // Fingerprints are part of the format. These are from Python's hashlib.
    writeFile(driver.path("small"), fromHex("820102"));
    QCOMPARE(fingerprintOf(driver.path("small")).toHex(),
             "94f3e3eb591c6fbe01668206677a28adc2c950a15a69f508e320af788f9a3629");
    QFile large(driver.path("large"));
    QVERIFY(large.open(QIODevice::WriteOnly) && large.resize(5'000'000));
    QVERIFY(large.setFileTime(QDateTime::fromMSecsSinceEpoch(1'000'000'000'000), QFile::FileModificationTime));
    QCOMPARE(fingerprintOf(large.fileName()).toHex(),
             "c707934587ed22ce943a56243f00693120ce034afde9d119fbcfa9cbde79fd33");
}

void RecoveryTest::formatVersion2Opens()
{
    WindowDriver driver;
    leaveRecoveryFile(readFile(sourcePath("tests/app/gui/recovery/version-2.recovery")));
    driver.answerNextQuestion("Recover");
    offerRecovery(driver.workbench());
    QVERIFY(driver.lastQuestion().contains("/gone/caf\\xe9.cbor"));
    QCOMPARE(driver.notation(), "[simple(0), 1000]");
    QVERIFY(driver.document().readOptions().dialects == Dialects({.packed = PackedLayout::Draft19, .time00 = true}));
    QCOMPARE(toHex(driver.document().readOptions().dictionary->buffer()), "82810780");
    QCOMPARE(driver.view().notation().draft().typed()->route, Route{1});
    QCOMPARE(driver.view().notation().editor().exactText(), "1001");
    const DocumentSchema& schema = SchemaPane::of(driver.view()).schema();
    QCOMPARE(schema.files().at(0).text, "a = any\nb = [* uint]");
    QCOMPARE(schema.chosenRule(), "b");
}

void RecoveryTest::readingSurvivesAKill()
{
    WindowDriver driver;
    writeFile(driver.path("a.cbor"), fromHex("821c64d9"));
    QVERIFY(crashWhileEditing(driver.path("a.cbor"), "import"));
    // As when the program is started with the file's name again.
    driver.workbench().openFile(driver.path("a.cbor"));
    driver.answerNextQuestion("Recover");
    offerRecovery(driver.workbench());
    QCOMPARE(driver.workbench().views().size(), 1);
    QVERIFY(driver.document().readOptions().dialects.oid06 && driver.document().readOptions().dictionary);
    driver.press("Ctrl+S");
    QCOMPARE(toHex(readFile(driver.path("a.cbor"))), "821c65d9");
}

void RecoveryTest::framingSurvivesAKill()
{
    WindowDriver driver;
    writeFile(driver.path("a.bin"), fromHex("ff 03820102 ff"));
    QVERIFY(crashWhileEditing(driver.path("a.bin"), "frame"));
    driver.answerNextQuestion("Recover");
    offerRecovery(driver.workbench());
    QCOMPARE(driver.hex(), "ff05821903e8f5ff");
    QVERIFY(driver.document().framing() == (FramingChoice{framingNamed("u8"), 1, 6}));
}

void RecoveryTest::draftsSurviveAKill()
{
    WindowDriver driver;
    writeFile(driver.path("a.cbor"), fromHex("820102"));
    QVERIFY(crashWhileEditing(driver.path("a.cbor"), "type"));
    driver.answerNextQuestion("Recover");
    offerRecovery(driver.workbench());
    QCOMPARE(keptDrafts(), "[1, 2], 3 | t = [* uint]");
    QCOMPARE(SchemaPane::of(driver.view()).currentEditor().exactText(), "t = [* uint]");
    QVERIFY(!driver.document().isModified());
    driver.view().notation().setFocus();
    driver.press("Ctrl+Return");
    QCOMPARE(driver.hex(), "82010203");
}

void RecoveryTest::draftsOutlastASave()
{
    WindowDriver driver;
    driver.openHex("820102");
    typeDrafts(driver);
    driver.answerNextQuestion("Apply");
    driver.trigger("save");
    QCOMPARE(toHex(readFile(driver.path("test.cbor"))), "82010203");
    QTRY_COMPARE(keptDrafts(), " | t = [* uint]");
    driver.chooseNextFile(driver.path("t.cddl"));
    driver.trigger("save-schema");
    QTRY_VERIFY(recoveryFiles().isEmpty());
}

void RecoveryTest::staleLockHidesNothing_data()
{
    QTest::addColumn<QByteArray>("lock");
    QTest::newRow("empty") << QByteArray();
    QTest::newRow("another host") << QByteArray("99999\ncbor-inspector\nelsewhere\n");
    QTest::newRow("a reused process id") << QString("%1\ngui-tests\n%2\n")
                                                .arg(QCoreApplication::applicationPid())
                                                .arg(QSysInfo::machineHostName())
                                                .toUtf8();
}

void RecoveryTest::staleLockHidesNothing()
{
    QFETCH(QByteArray, lock);
    leaveRecoveryFile(readFile(sourcePath("tests/app/gui/recovery/version-1.recovery")));
    writeFile(recoveryFolder() + "/left.recovery.lock", asBytes(lock));
    QCOMPARE(abandonedRecoveryFiles().size(), 1U);

    // Programs that write version 1 lock in this way.
    QLockFile held(recoveryFolder() + "/left.recovery.lock");
    QVERIFY(held.tryLock());
    QVERIFY(abandonedRecoveryFiles().empty());
}

void RecoveryTest::cutOrForeignFiles()
{
    const ByteVector whole = readFile(sourcePath("tests/app/gui/recovery/version-1.recovery"));
    QCOMPARE(parseRecovery(whole)->edits.size(), 2U);
    QCOMPARE(parseRecovery(toVector(Bytes(whole).first(whole.size() - 1)))->edits.size(), 1U);
    QVERIFY(!parseRecovery({}));
    QVERIFY(!editFits({{{2, 9}, {}}}, 8));

    WindowDriver driver;
    leaveRecoveryFile(fromNotation("{\"format\": \"cbor-inspector recovery\", \"version\": 3}"));
    driver.answerNextQuestion("Keep");
    offerRecovery(driver.workbench());
    QVERIFY(driver.lastQuestion().contains("newer version"));
    QCOMPARE(recoveryFiles().size(), 1);
}

void RecoveryTest::changeOnDiskOffersReload()
{
    WindowDriver driver;
    driver.openNotation("{\"a\": 1, \"b\": [2, 3]}");
    driver.goTo(".b[1]");
    writeFile(driver.path("test.cbor"), fromNotation("{\"a\": 1000, \"b\": [2, 4]}"));
    QTRY_VERIFY_WITH_TIMEOUT(driver.banners().contains("has changed test.cbor"), 30'000);
    clickButtonStartingWith(driver, "Reload");
    QCOMPARE(driver.notation(), "{\"a\": 1000, \"b\": [2, 4]}");
    QCOMPARE(driver.selectedPath(), ".b[1]");
    QCOMPARE(driver.banners(), "");
}

void RecoveryTest::saveAsksBeforeOverwritingAChange()
{
    WindowDriver driver;
    driver.openHex("01");
    driver.editValue("2");
    writeFile(driver.path("test.cbor"), fromHex("1864"));
    driver.answerNextQuestion("Cancel");
    driver.press("Ctrl+S");
    QCOMPARE(toHex(readFile(driver.path("test.cbor"))), "1864");
    driver.answerNextQuestion("Overwrite");
    driver.press("Ctrl+S");
    QCOMPARE(toHex(readFile(driver.path("test.cbor"))), "02");
    QCOMPARE(driver.document().diskState(), DiskState::Unchanged);
}

void RecoveryTest::removalOnDiskIsSaid()
{
    WindowDriver driver;
    driver.openHex("01");
    QFile::remove(driver.path("test.cbor"));
    QTRY_VERIFY_WITH_TIMEOUT(driver.banners().contains("removed or moved"), 30'000);
    driver.answerNextQuestion("Cancel");
    driver.press("Ctrl+W");
    QVERIFY(driver.lastQuestion().contains("only copy"));
    clickButtonStartingWith(driver, "Keep");
    QVERIFY(driver.document().isModified());
    driver.press("Ctrl+S");
    QCOMPARE(toHex(readFile(driver.path("test.cbor"))), "01");
}

CBOR_TEST_SUITE(RecoveryTest)
#include "recovery_test.moc"
