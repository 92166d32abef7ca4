#include "codec/references/expansion/expand.h"
#include "codec/tasks/check/survey.h"
#include "tests/codec/references/packed_samples.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

class SurveyTest : public QObject {
    Q_OBJECT
private slots:
    void reports_data();
    void reports();
    void countsUses();
    void listsDictionaryAndDocumentOrderEntries();
    void routesLeadToTheFaultyRow();
    void checksOneItem();
    void givesUpOnEndlessWork();
};

namespace {

QString findingLines(const Findings& findings)
{
    QStringList lines;
    for (const Finding& finding : findings.listed()) {
        lines.append(
            QString("%1 %2: %3").arg(finding.range().begin).arg(severityName(finding.severity), finding.sentence()));
    }
    return lines.join('\n');
}

QString useCounts(const Survey& survey)
{
    QStringList counts;
    for (const TableEntry& entry : survey.entries) {
        counts.append(QString("%1: %2").arg(entry.name()).arg(entry.uses));
    }
    return counts.join(", ");
}

} // namespace

void SurveyTest::reports_data()
{
    QTest::addColumn<QString>("packed");
    QTest::addColumn<QString>("dialect");
    QTest::addColumn<QString>("expected");
    QTest::newRow("sound") << "113([[1], simple(0)])" << "" << "";
    QTest::newRow("unused") << "113([[1, 2], simple(0)])" << "" << "5 note: entry 1 is never used";
    QTest::newRow("a fault in an entry, once") << "113([[[simple(5)]], [simple(0), simple(0)]])" << ""
                                               << "5 error: shared 5 is missing: the table has 1 entry";
    QTest::newRow("loop") << "113([[[simple(0)]], simple(0)])" << "" << "5 error: reference loop: shared 0 → shared 0";
    QTest::newRow("loop out of reach")
        << "113([[[simple(0)]], 1])" << ""
        << "5 warning: reference loop: shared 0 → shared 0, in a table entry that the value does not need";
    QTest::newRow("cycle") << "28([29(0)])" << "" << "3 note: cycle of shared values: shared value 0 → shared value 0";
    QTest::newRow("bomb") << nestedBomb(60) << ""
                          << "0 error: this would expand to 2,305,843,009,213,693,951 bytes, over the limit of 1 GiB";
    QTest::newRow("ambiguous")
        << "113([[[9]], 6([0, 1])])" << ""
        << "0 warning: the Packed layout is ambiguous, and packed-14 was assumed: 6([integer, "
           "x]) appends an array to argument 0 up to packed-14, and names an argument after that";
    QTest::newRow("chosen") << "113([[[9]], 6([0, 1])])" << "packed-14" << "";
    QTest::newRow("chosen in vain") << "51([[], [], [], 1])" << "packed-19"
                                    << "0 warning: packed-19 has no such set-up, so this is read as packed-05";
    QTest::newRow("foreign tag") << "113([[], 128(1)])" << "packed-18"
                                 << "4 warning: tag 128 is an ordinary tag in packed-18, but a reference in another "
                                    "Packed layout";
}

void SurveyTest::reports()
{
    QFETCH(QString, packed);
    QFETCH(QString, dialect);
    QFETCH(QString, expected);
    Findings findings;
    surveyReferences(sourceFromNotation(packed), readOptionsWith(dialect), findings);
    QCOMPARE(findingLines(findings), expected);
}

void SurveyTest::countsUses()
{
    const SourcePtr source =
        sourceFromNotation(R"(51([["a", 6(simple(0))], ["p"], ["s"], [simple(0), simple(1), simple(1)]]))");
    Findings findings;
    const Survey survey = surveyReferences(source, {}, findings);
    QCOMPARE(useCounts(survey), "shared 0: 2, shared 1: 2, prefix 0: 1, suffix 0: 0");
    QCOMPARE(survey.references, 5U);
    QCOMPARE(survey.summary(), "packed-05, unpacks to 9 bytes");
    QCOMPARE(findUses(source, {}, Item::stored(source, survey.entries[0].offset), 10), (std::vector<Offset>{7, 15}));
    QCOMPARE(findUses(source, {}, Item::stored(source, survey.entries[0].offset), 1).size(), 1U);
    QCOMPARE(definitionAt(source, {}, 7)->offset(), survey.entries[0].offset);
    QCOMPARE(definitionAt(source, {}, 6)->offset(), survey.entries[2].offset);
    QVERIFY(!definitionAt(source, {}, 4));
}

void SurveyTest::listsDictionaryAndDocumentOrderEntries()
{
    Findings findings;
    const Survey survey = surveyReferences(sourceFromNotation(R"(256([28("abc"), 25(0), 25(0), 29(0), simple(1)]))"),
                                           readOptionsWith({}, "[[1, 2], []]"), findings);
    QCOMPARE(useCounts(survey), "shared 0: 0, shared 1: 1, shared value 0: 1, string 0: 2");
    QCOMPARE(survey.schemes, (QStringList{"packed-19", "string references", "shared values"}));
    QCOMPARE(findingLines(findings), "");
}

void SurveyTest::routesLeadToTheFaultyRow()
{
    const SourcePtr source = sourceFromNotation("0, 113([[[1, 2]], {0: 128([3, [simple(9)]])}])");
    Findings findings;
    surveyReferences(source, {}, findings);
    const Route route = *findings.listed().at(0).route;
    QCOMPARE(route, (Route{1, 1, 3, 0}));
    QCOMPARE(follow(openTop(source, {}), route, {}).back().item.kind(), Kind::Unresolved);
}

void SurveyTest::checksOneItem()
{
    const Item top = openTop(sourceFromNotation("113([[], [[1], [2, simple(0)]]])"), {});
    Findings findings;
    checkReferences(top.child(0), findings);
    QCOMPARE(findings.count(Severity::Error), 0U);
    checkReferences(top.child(1), findings);
    QCOMPARE(*findings.listed().at(0).route, Route{1});
}

void SurveyTest::givesUpOnEndlessWork()
{
    // Each join would have 2^40 pieces.
    QString packed = flatBomb(40, R"(["a"])");
    packed.replace(packed.lastIndexOf("6("), 100, "[" + repeatedNotation(R"(6([32, "%1"]))", 2000) + "]])");
    Findings findings;
    QVERIFY(!surveyReferences(sourceFromNotation(packed), {}, findings).unpackedSize);
    QVERIFY(findingLines(findings).contains("too many pieces"));
    QVERIFY(findingLines(findings).contains("too much work"));
}

CBOR_TEST_SUITE(SurveyTest)
#include "survey_test.moc"
