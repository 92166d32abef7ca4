#include "app/gui/schema/schema_pane.h"
#include "codec/tasks/profiles/user_profiles.h"
#include "model/tree/tree_model.h"
#include "tests/app/gui/window_driver.h"
#include "tests/support/suite.h"

#include <QDialog>
#include <QDir>
#include <QLineEdit>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

namespace {

constexpr std::string_view meterSchema = "reading = {&(serial: 1) => tstr, &(litres: 2) => uint}\n";

void openMeterSchema(WindowDriver& driver)
{
    writeFile(driver.path("meter.cddl"), asBytes(meterSchema));
    driver.chooseNextFile(driver.path("meter.cddl"));
    QVERIFY(driver.trigger("open-schema"));
    QTRY_VERIFY(!SchemaPane::of(driver.view()).schema().isLoading());
    driver.settle();
}

/// An empty name accepts the one that is proposed.
void nameNextProfile(WindowDriver& driver, const QString& name = {})
{
    driver.onNextDialog([name](QDialog& dialog) {
        auto* const field = dialog.findChild<QLineEdit*>();
        QTest::keyClicks(field, name);
        QTest::keyClick(field, Qt::Key_Return);
    });
}

QString keyAt(WindowDriver& driver, const QString& path)
{
    driver.goTo(path);
    return driver.currentCell(TreeModel::KeyColumn);
}

} // namespace

class ProfilesWindowTest : public QObject {
    Q_OBJECT
private slots:
    void cleanup()
    {
        QDir(userProfileFolder()).removeRecursively();
        Registry::install(Registry::builtIn());
    }
    void aSavedSchemaNamesOtherFiles();
    void savingAsksBeforeItReplaces();
    void aProfileIsChosenByHand();
    void aBrokenProfileGetsOneBanner();
};

void ProfilesWindowTest::aSavedSchemaNamesOtherFiles()
{
    {
        WindowDriver driver;
        DocumentView& other = driver.open(fromHex("81 a2 016161 0205"), "other.cbor");
        QVERIFY(!driver.trigger("save-profile"));
        QVERIFY(!keyAt(driver, "[0][2]").contains("litres"));
        driver.openNotation("0");
        openMeterSchema(driver);
        nameNextProfile(driver);
        QVERIFY(driver.trigger("save-profile"));
        QCOMPARE(asText(readFile(userProfileFolder() + "/meter.cddl")),
                 ";# profile meter\n;# applies reading\n" + std::string(meterSchema));

        QCOMPARE(&driver.workbench().openFile(driver.path("other.cbor")), &other);
        QVERIFY(keyAt(driver, "[0][2]").contains("litres"));
        driver.goTo("[0]");
        QVERIFY(driver.trigger("interpret-as-meter"));
    }
    Registry::install(Registry::builtIn());
    WindowDriver nextStart;
    nextStart.openNotation(R"({1: "a", 2: 5})");
    QVERIFY(keyAt(nextStart, "[1]").contains("serial"));
}

void ProfilesWindowTest::savingAsksBeforeItReplaces()
{
    QVERIFY(QDir().mkpath(userProfileFolder()));
    const QString path = userProfileFolder() + "/mine.cddl";
    const std::string_view former = ";# profile meter\nold = [int]\n";
    writeFile(path, asBytes(former));
    WindowDriver driver;
    driver.openNotation("0");
    openMeterSchema(driver);

    nameNextProfile(driver, "../meter");
    QVERIFY(driver.trigger("save-profile"));
    QVERIFY2(driver.banners().contains("name of a profile"), qPrintable(driver.banners()));
    nameNextProfile(driver, "uuid");
    QVERIFY(driver.trigger("save-profile"));
    QVERIFY2(driver.banners().contains("belongs to the program"), qPrintable(driver.banners()));
    nameNextProfile(driver);
    driver.answerNextQuestion("Cancel");
    QVERIFY(driver.trigger("save-profile"));
    QCOMPARE(asText(readFile(path)), former);

    nameNextProfile(driver);
    driver.answerNextQuestion("Replace");
    QVERIFY(driver.trigger("save-profile"));
    QVERIFY(asText(readFile(path)).ends_with(meterSchema));
    QCOMPARE(QDir(userProfileFolder()).entryList(QDir::Files), QStringList{"mine.cddl"});
}

void ProfilesWindowTest::aProfileIsChosenByHand()
{
    WindowDriver driver;
    driver.openNotation(R"([7, {"rc": 8}, {"rc": "x"}])");
    driver.goTo("[0]");
    QVERIFY(!driver.trigger("interpret-as-smp"));
    driver.goTo("[1]");
    QVERIFY(driver.trigger("interpret-as-smp"));
    driver.goTo("[1].result");
    QCOMPARE(driver.selectedPath(), "[1].rc");
    QCOMPARE(driver.view().check().findings().count(Severity::Warning), 0U);

    driver.goTo("[2]");
    QVERIFY(driver.trigger("interpret-as-bpv7"));
    QTRY_COMPARE(driver.view().check().findings().count(Severity::Warning), 1U);
    driver.goTo("[1]");
    QVERIFY(driver.trigger("interpret-automatically"));
    QVERIFY(!keyAt(driver, "[1].rc").contains("result"));
}

void ProfilesWindowTest::aBrokenProfileGetsOneBanner()
{
    QVERIFY(QDir().mkpath(userProfileFolder()));
    const std::string_view broken = ";# profile a\n;# applies r\nr = {1 => }\n";
    writeFile(userProfileFolder() + "/a.cddl", asBytes(broken));
    writeFile(userProfileFolder() + "/b.cddl", asBytes(meterSchema));
    WindowDriver driver;
    driver.openNotation("[{1: 1}, {1: 2}]");
    QTRY_COMPARE(driver.banners().count("profile is skipped"), 2);
    QVERIFY(driver.banners().contains("a.cddl:3") && driver.banners().contains("b.cddl:1"));
    driver.open(fromHex("a10101"), "second.cbor");
    QCOMPARE(driver.banners(), "");
}

CBOR_TEST_SUITE(ProfilesWindowTest)
#include "profiles_window_test.moc"
