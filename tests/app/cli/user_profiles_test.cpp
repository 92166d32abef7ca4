#include "tests/app/cli/shell.h"
#include "tests/support/fixtures.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QTemporaryDir>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

namespace {

constexpr std::string_view meter = ";# profile meter Water meter\n;# applies reading\n"
                                   "reading = {&(serial: 1) => tstr, &(litres: 2) => uint}\n";

/// A home folder with profiles in it.
class Home {
public:
    void add(const QString& file, std::string_view text) const
    {
        const QString folder = m_folder.filePath(".local/share/cbor-inspector/profiles");
        QDir().mkpath(folder);
        writeFile(folder + u'/' + file, asBytes(text));
    }

    /// `input` is on standard input.
    [[nodiscard]] ShellResult run(const QString& arguments, const QString& input = {}) const
    {
        return runShell(QStringLiteral("echo '%1' | cbor-inspector-cli %2").arg(input, arguments), m_folder.path());
    }

private:
    QTemporaryDir m_folder;
};

} // namespace

class UserProfilesTest : public QObject {
    Q_OBJECT
private slots:
    void areListedAndUsed();
    void brokenOnesAreReportedOnceAndSkipped();
    void replaceBuiltInOnesUnlessBroken();
    void noneTurnsAllOff();
    void aChoiceHoldsForEveryFrame();
    void framingsSayWhatAnItemIs();
};

void UserProfilesTest::areListedAndUsed()
{
    const Home home;
    home.add("a.cddl", meter);
    home.add("notes.txt", "no profile");
    const ShellResult listed = home.run("profiles");
    QVERIFY2(listed.output.startsWith("meter        Water meter (/"), qPrintable(listed.output));
    QCOMPARE(listed.errors, "");
    QCOMPARE(home.run("set - .litres 6 --from diag --to diag", R"({1: "a", 2: 5})").output, "{1: \"a\", 2: 6}\n");
    QCOMPARE(home.run("set - .litres 6 --from diag --to diag --profile meter", "{2: -1}").output, "{2: 6}\n");

    const ShellResult unknown = home.run("tree - --profile gas");
    QCOMPARE(unknown.status, 2);
    QVERIFY2(unknown.errors.contains("--profile: \"gas\" is not one of meter, bpv7, "), qPrintable(unknown.errors));
}

void UserProfilesTest::brokenOnesAreReportedOnceAndSkipped()
{
    const Home home;
    home.add("a.cddl", ";# profile gas\n;# applies r\nr = {1 => }\n");
    home.add("b.cddl", "r = {1 => any}\n");
    home.add("c.cddl", ";# profile cose-key\nr = {1 => any}\n");
    home.add("d.cddl", meter);
    home.add("e.cddl", meter);
    const ShellResult tree = home.run("tree - --from diag", R"([{1: "a", 2: 5}, {1: "b", 2: 6}])");
    QCOMPARE(tree.status, 0);
    QCOMPARE(tree.output.count("litres"), 2);
    QCOMPARE(tree.errors.count("warning: a profile is skipped: "), 4);
    for (const char* cause : {"a.cddl:3: ", "b.cddl:1: expected \";# profile NAME\"",
                              "c.cddl: the name \"cose-key\" belongs to the program", "e.cddl: an earlier file"}) {
        QVERIFY2(tree.errors.contains(cause), qPrintable(tree.errors));
    }
    QVERIFY(!home.run("profiles").output.contains("gas"));
    QCOMPARE(home.run("tree - --from diag --profile gas", "0").status, 2);
}

void UserProfilesTest::replaceBuiltInOnesUnlessBroken()
{
    const Home home;
    home.add("p.cddl", ";# profile plutus-data\n;# applies mine\nmine = #6.122([])\n");
    const QString replaced = home.run("tree - --from diag", "[121([]), 122([])]").output;
    QVERIFY2(replaced.contains("(mine)") && !replaced.contains("constructor"), qPrintable(replaced));

    home.add("p.cddl", ";# profile plutus-data\n;# applies mine\nmine = #6.122([)\n");
    const ShellResult kept = home.run("tree - --from diag", "121([])");
    QVERIFY(kept.output.contains("(constructor-0)"));
    QCOMPARE(kept.errors.count("skipped"), 1);
}

void UserProfilesTest::noneTurnsAllOff()
{
    const Home home;
    home.add("a.cddl", meter);
    const QString tree = home.run("tree - --from diag --profile none", R"([{1: "a", 2: 5}, 121([]), 1(0)])").output;
    QVERIFY2(!tree.contains("litres") && !tree.contains("constructor") && tree.contains("1970"), qPrintable(tree));
}

void UserProfilesTest::aChoiceHoldsForEveryFrame()
{
    const Home home;
    home.add("a.cddl", meter);
    const ShellResult check =
        home.run("check - --from hex --framing u8 --profile meter", "05 a2016002 05 05 a2016002 20");
    QCOMPARE(check.status, 0);
    QCOMPARE(check.output,
             "-:0x000b: warning: as Water meter: expected uint (litres in reading, line 3), found -1 ([1][2])\n");
}

void UserProfilesTest::framingsSayWhatAnItemIs()
{
    const Home home;
    const auto shows = [&home](const char* options, const char* hex, const char* part) {
        const QString tree = home.run(QString("tree - --from hex ") + options, hex).output;
        QVERIFY2(tree.contains(part), qPrintable(tree));
    };
    shows("--framing ctap2", "06 a2 0101 0202", "2 subCommand: 2 = getKeyAgreement");
    shows("--framing ctap2", "09 a2 0101 0202", "2 subCommand: 2 = enrollCaptureNextSample");
    shows("--framing ctap2", "00 a1 0308", "3 pinRetries: 8");
    shows("", "02000005 00000100 a1 6164 6178", "d text: \"x\"");
    shows("", "03000005 00010101 a1 627263 08", "rc result: 8 = not-supported");
}

CBOR_TEST_SUITE(UserProfilesTest)
#include "user_profiles_test.moc"
