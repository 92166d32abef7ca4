#include "codec/meaning/profiles/profile.h"
#include "codec/meaning/protocols/meaning.h"
#include "codec/tasks/check/check.h"
#include "tests/codec/meaning/tags/meaning_support.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

namespace {

constexpr auto meterRules = "reading = {&(serial: 1) => tstr, &(litres: 2) => uint, ? &(log: 3) => [* uint]}\n";

/// Puts the profile `meter` before all others. `lines` are the rest of its header.
std::shared_ptr<const Profile> installMeter(const QString& lines, const QString& rules = meterRules,
                                            Profile::FaultHandler onFault = {})
{
    const auto profile = Profile::read({"meter.cddl", ";# profile meter\n" + lines + u'\n' + rules},
                                       Profile::Origin::User, std::move(onFault));
    if (!profile) {
        qFatal("%s", qPrintable(profile.error().sentence()));
    }
    Registry registry = Registry::builtIn();
    registry.addFirst(Profile::entry(*profile));
    Registry::install(std::move(registry));
    return *profile;
}

QString nameAt(const Explained& document, const QString& path)
{
    return document.row(path).label().name;
}

} // namespace

class ProfileTest : public QObject {
    Q_OBJECT
private slots:
    void cleanup() { Registry::install(Registry::builtIn()); }
    void appliesUnasked_data();
    void appliesUnasked();
    void isChosen_data();
    void isChosen();
    void isChosenInsideAnother();
    void aLargeItemIsJudgedByItsChildren();
    void whatIsCutOffNeedsAnExample();
    void loadsOnlyForAnItemLikeItsExample();
    void addsToWhatProtocolsExplain();
    void handsRulesOver();
    void spellsOutTextKeys();
    void saysMoreThanABuiltInProfile();
    void aBrokenOneIsReportedOnce_data();
    void aBrokenOneIsReportedOnce();
    void faultyHeaders_data();
    void faultyHeaders();
    void aSchemaBecomesAProfile();
};

void ProfileTest::appliesUnasked_data()
{
    QTest::addColumn<QString>("trigger");
    QTest::addColumn<QString>("notation");
    QTest::addColumn<QString>("path");
    QTest::addColumn<QString>("name");
    const auto row = [](const char* trigger, const char* notation, const char* path, const char* name) {
        QTest::addRow("%s: %s", trigger, notation) << trigger << notation << path << name;
    };
    row("reading", R"({1: "a", 2: 5})", "[2]", "litres");
    row("reading", R"([0, {"x": [{_ 2_1: 5, 1: "a"}]}])", "[1].x[0][2]", "litres");
    row("reading", R"(0, {1: "a", 2: 5})", "[1][2]", "litres");
    row("reading", R"(24(<<{1: "a", 2: 5}>>))", "[2]", "litres");
    row("reading", R"(18([<<{1: -7}>>, {}, <<{1: "a", 2: 5}>>, h'']))", "[2][1]", "serial");
    row("reading", R"({"cborHex": "a20161610205"})", ".cborHex[2]", "litres");
    row("reading", R"(113([["a"], {1: simple(0), 2: 5}]))", "[2]", "litres");
    row("reading", R"({1: "a", 2: -5})", "[2]", "");
    row("reading", R"({1: "a", 2: 5, 9: 0})", "[2]", "");
    row("reading", R"(18([h'', {1: "a", 2: 5}, h'', h'']))", "[1][1]", "alg");
    row("reading if outline", R"({1: "a", 2: -5})", "[2]", "litres");
    row("reading if outline", R"({1: 0, 2: 5})", "[2]", "");
    row("reading in tag 4000", "4000({2: -5})", "[2]", "litres");
    row("reading in tag 4000", R"(4001({1: "a", 2: 5}))", "[2]", "");
    row("reading in tag 4000 if outline", "4000({2: -5})", "[2]", "");
    row("reading in field payload", "18([h'', {}, <<{2: 100000}>>, h''])", "[2][2]", "litres");
    row("reading in field payload", R"({"payload": {1: "a", 2: 5}})", ".payload[2]", "");
    row("reading in framing smp", R"({1: "a", 2: 5})", "[2]", "");
    row("reading like {3: [0]}", R"({1: "a", 2: 5, 3: [7, 8]})", "[2]", "litres");
    row("reading like {3: [0]}", R"({1: "a", 2: 5, 3: []})", "[2]", "");
    row("reading like {3: [0]}, {2: 0}", R"({1: "a", 2: 5})", "[2]", "litres");
    row("reading like {2: 0}", R"({1: 1, 2: 5})", "[2]", "");
}

void ProfileTest::appliesUnasked()
{
    QFETCH(QString, trigger);
    QFETCH(QString, notation);
    QFETCH(QString, path);
    const QString findingsWithout = Explained(notation).findings();
    installMeter(";# applies " + trigger, QString(meterRules) + "outline = {1: tstr, * any => any}");
    const Explained document(notation);
    QTEST(nameAt(document, path), "name");
    QCOMPARE(document.findings(), findingsWithout);
}

void ProfileTest::isChosenInsideAnother()
{
    installMeter(";# applies reading");
    const SourcePtr source = Source::own(fromNotation(R"({1: "a", 2: 5}, {1: "a", 2: 5})"));
    const Interpretations choices{{Route(), "bpv7"}, {Route{0}, "meter"}};
    QCOMPARE(checkSource(source, {}, choices).findings.count(Severity::Error), 0U);
}

void ProfileTest::isChosen_data()
{
    QTest::addColumn<QString>("notation");
    QTest::addColumn<QString>("path");
    const auto row = [](const char* notation, const char* path) { QTest::newRow(notation) << notation << path; };
    row(R"({1: "a", 2: -5})", ".litres");
    row(R"(55799(4000({1: "a", 2: -5})))", ".litres");
    row(R"(<<{1: "a", 2: -5}>>)", ".litres");
    row(R"({1: "a", 2: 5}, {1: "a", 2: -5})", "[1].litres");
    row(R"(16([<<{1: 99}>>, {}, h'']), {1: "a", 2: 5})", "[1].litres");
    row(R"(17([<<{1: 99}>>, {}, <<{1: "a", 2: -5}>>, h'']))", ".payload.litres");
}

void ProfileTest::isChosen()
{
    QFETCH(QString, notation);
    QFETCH(QString, path);
    installMeter("");
    const Explained document(notation, {}, {{{}, "meter"}});
    QCOMPARE(nameAt(document, path), "litres");
    const QString warnings = document.findings().split(u'\n').filter("as meter").join(u'\n');
    QCOMPARE(warnings, notation.contains("-5")
                           ? "warning: as meter: expected uint (litres in reading, line 3), found -5"
                           : "warning: as meter: expected a map (reading, line 3), found 16([h'a1011863', {}, h''])");
}

void ProfileTest::aLargeItemIsJudgedByItsChildren()
{
    installMeter(";# applies reading");
    const QString log = "3: [" + QString("1, ").repeated(50'000) + "1]";
    QCOMPARE(nameAt(Explained("{" + log + R"(, 1: "a", 2: 5})"), "[3]"), "log");
    QCOMPARE(nameAt(Explained("{" + log + R"(, 1: "a", 2: "b"})"), "[3]"), "");
    QCOMPARE(nameAt(Explained("{" + log + "}"), "[3]"), "");
}

void ProfileTest::whatIsCutOffNeedsAnExample()
{
    ByteVector bytes = fromNotation(R"({1: "a", 2: 5, 3: [1, 2]})");
    bytes.pop_back();
    installMeter(";# applies reading");
    QCOMPARE(nameAt(Explained(bytes), "[2]"), "");
    installMeter(R"(;# applies reading if outline like {1: "", 2: 0})", QString(meterRules) + "outline = #5");
    QCOMPARE(nameAt(Explained(bytes), "[2]"), "litres");
}

void ProfileTest::loadsOnlyForAnItemLikeItsExample()
{
    const auto meter = installMeter(R"(;# applies reading like {1: "", 2: 0})");
    QCOMPARE(Explained(R"([{1: 1, 2: 2}, {"a": [1]}, 1(0), {1: "a"}])").rows().size(), 10U);
    QVERIFY(!meter->isLoaded());
    QCOMPARE(nameAt(Explained(R"({1: "a", 2: 5})"), "[1]"), "serial");
    QVERIFY(meter->isLoaded());
}

void ProfileTest::addsToWhatProtocolsExplain()
{
    installMeter(";# applies claims", "claims = {&(door: -70000) => &(shut: 0, open: 1), * uint => any}");
    const Explained token(R"(61(18([<<{1: -7}>>, {}, <<{4: 1798761600, -70000: 1}>>, h''])))");
    QCOMPARE(token.label(".payload.exp"), "exp |  | 2027-01-01T00:00:00Z");
    QCOMPARE(token.label(".payload.door"), "door |  | open");
    QVERIFY(token.details(".payload.door").contains("Profile: meter: door in claims"));
    QCOMPARE(token.row(".payload.door").guide()->choices().size(), 2U);
    QVERIFY(signatureWarning(token.trail(".payload.door"), token.options()));

    const Explained plain("[{-70000: 1}, {-70000: 1}]", {}, {{{0}, plainInterpretation}});
    QCOMPARE(nameAt(plain, "[0][-70000]"), "");
    QCOMPARE(nameAt(plain, "[1][-70000]"), "door");
}

void ProfileTest::handsRulesOver()
{
    installMeter(";# applies event\n;# read seconds as epoch-time\n;# read datum as plutus-data",
                 "event = [at: seconds, state: datum]\nseconds = uint\ndatum = any");
    const Explained event("[60, {1: 2}]");
    QCOMPARE(event.label(".at"), "at |  | 1970-01-01T00:01:00Z");
    QCOMPARE(event.label(".state"), "state | data-map | ");
}

void ProfileTest::spellsOutTextKeys()
{
    installMeter(";# applies chunk", R"(chunk = {&(offset: "off") => uint, data: bstr})"
                                     "\nunused = {a: undefined-name}");
    const Explained chunk(R"({"off": 1, "data": h'00'})");
    QCOMPARE(nameAt(chunk, ".offset"), "offset");
    QCOMPARE(nameAt(chunk, ".data"), "");
}

void ProfileTest::saysMoreThanABuiltInProfile()
{
    installMeter(";# applies vesting", "vesting = #6.121([owner: bstr, deadline: uint])");
    const Explained datum("122([121([h'01', 5]), 121([])])");
    QCOMPARE(datum.label("."), " | constructor-1 | ");
    QCOMPARE(nameAt(datum, "[0][1]"), "deadline");
    QCOMPARE(datum.label("[1]"), " | constructor-0 | ");
}

void ProfileTest::aBrokenOneIsReportedOnce_data()
{
    QTest::addColumn<QString>("lines");
    QTest::addColumn<QString>("rules");
    QTest::addColumn<QString>("start");
    QTest::newRow("syntax") << ";# applies reading" << "reading = {1 => }" << "meter.cddl:3: ";
    QTest::newRow("rule") << ";# applies other" << meterRules << "meter.cddl:2: the schema has no rule other";
    QTest::newRow("test") << ";# applies reading if other" << meterRules << "meter.cddl:2: the schema has no rule";
    QTest::newRow("entry") << ";# applies reading\n;# read reading as gas" << meterRules
                           << "meter.cddl:3: there is no reading or profile \"gas\"";
}

void ProfileTest::aBrokenOneIsReportedOnce()
{
    QFETCH(QString, lines);
    QFETCH(QString, rules);
    QFETCH(QString, start);
    const auto faults = std::make_shared<QStringList>();
    installMeter(lines, rules, [faults](const Problem& problem) { faults->append(problem.sentence()); });
    const Explained document(R"([{1: "a", 2: 5}, {1: "a", 2: 5}, 121([])])", {}, {{{1}, "meter"}});
    QCOMPARE(nameAt(document, "[0][1]") + nameAt(document, "[1][1]") + document.findings(), "");
    QCOMPARE(document.row("[2]").label().type, "constructor-0");
    QCOMPARE(faults->size(), 1);
    QVERIFY2(faults->first().startsWith(start), qPrintable(faults->first()));
}

void ProfileTest::faultyHeaders_data()
{
    QTest::addColumn<QString>("header");
    QTest::addColumn<QString>("start");
    const auto row = [](const char* header, const char* start) { QTest::newRow(header) << header << start; };
    row("; no header", "p:1: expected \";# profile NAME\"");
    row("a = 1\n;# profile late", "p:1: expected \";# profile NAME\"");
    row(";# profile", "p:1: the name of a profile is");
    row(";# profile a/b", "p:1: the name of a profile is");
    row(";# profile a\n;# profile b", "p:2: a file holds one profile");
    row(";# profile a\n;####\n;# aplies r", "p:3: expected \"profile\", \"applies\" or \"read\"");
    row(";# profile a\n;# applies", "p:2: expected \";# applies RULE");
    row(";# profile a\n;# applies r if", "p:2: expected \";# applies RULE");
    row(";# profile a\n;# applies r s", "p:2: expected \";# applies RULE");
    row(";# profile a\n;# applies r in tag x", "p:2: expected \"in tag NUMBER\"");
    row(";# profile a\n;# applies r in framing smp after 0", "p:2: expected \"in tag NUMBER\"");
    row(";# profile a\n;# applies r like", "p:2: expected examples");
    row(";# profile a\n;# applies r like {1", "p:2: in the example: ");
    row(";# profile a\n;# read r uuid", "p:2: expected \";# read RULE as NAME\"");
}

void ProfileTest::faultyHeaders()
{
    QFETCH(QString, header);
    QFETCH(QString, start);
    const auto read = readProfileHeader({"p", header});
    QVERIFY(!read);
    QVERIFY2(read.error().sentence().startsWith(start), qPrintable(read.error().sentence()));
}

void ProfileTest::aSchemaBecomesAProfile()
{
    QCOMPARE(asProfileText("; mine\na = [b]\n", "p", "a"), ";# profile p\n;# applies a\n; mine\na = [b]\n");
    const QString whole = ";# profile p My title\n;# applies b in tag 9\na = [b]\n";
    QCOMPARE(asProfileText(whole, "p", "a"), whole);
    QCOMPARE(asProfileText(whole, "q", "a"), ";# profile q\n;# applies b in tag 9\na = [b]\n");
}

CBOR_TEST_SUITE(ProfileTest)
#include "profile_test.moc"
