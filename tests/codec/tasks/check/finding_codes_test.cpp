#include "codec/references/expansion/expand.h"
#include "codec/references/expansion/unpack.h"
#include "codec/references/packing/pack.h"
#include "codec/syntax/notation/writer.h"
#include "codec/tasks/check/check.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

/// The codes are spelled out here, since scripts depend on their spelling.
class FindingCodesTest : public QObject {
    Q_OBJECT
private slots:
    void findingsHaveCodes_data();
    void findingsHaveCodes();
    void failuresKeepTheCodeOfTheirCause_data();
    void failuresKeepTheCodeOfTheirCause();
    void bundledStringsAreNamed();
    void packed05FollowsItsTableOfPrefixes();
};

namespace {

QString codeNameOf(const Problem& problem)
{
    return toQString(problem.code().name);
}

/// "error truncated; note long-head"
QString codedFindings(const ByteVector& bytes)
{
    const CheckReport report = checkSource(Source::own(bytes), {});
    QStringList findings;
    for (const Finding& finding : report.findings.listed()) {
        findings.append(severityName(finding.severity) + u' ' + codeNameOf(finding.problem));
    }
    return findings.join("; ");
}

} // namespace

void FindingCodesTest::findingsHaveCodes_data()
{
    QTest::addColumn<QString>("hex");
    QTest::addColumn<QString>("findings");
    const auto row = [](const char* name, const QString& notation, const QString& findings) {
        QTest::newRow(name) << toHex(fromNotation(notation)) << findings;
    };
    QTest::newRow("cut head") << "1901" << "error truncated";
    QTest::newRow("cut string") << "6261" << "error truncated";
    QTest::newRow("cut array") << "8201" << "error truncated";
    QTest::newRow("reserved, with a rest") << "1c 0000" << "error reserved-head";
    QTest::newRow("indefinite integer") << "1f" << "error misplaced-indefinite";
    QTest::newRow("simple value") << "f818" << "error bad-simple-value";
    QTest::newRow("chunk") << "5f00ff" << "note indefinite-length; error bad-chunk";
    QTest::newRow("break") << "81ff" << "error misplaced-break";
    QTest::newRow("nesting") << QString("81").repeated(5000) << "error too-deep";
    QTest::newRow("text") << "61ff" << "error invalid-utf8";
    QTest::newRow("embedded fault") << "d818 41 1c" << "error reserved-head";
    row("keys", "{1: 0, 1: 0}", "error duplicate-key");
    row("not preferred", "[1_0, 1.5_3]", "note long-head; note long-float");
    row("tag content", "1([])", "error wrong-type");
    row("loop", "113([[simple(0)], simple(0)])", "error reference-loop");
    row("embedded loop", "24(<<113([[simple(0)], simple(0)])>>)", "error reference-loop");
    row("cycle", "28([29(0)])", "note sharing-cycle");
    row("missing entry", "113([[], simple(0)])", "error missing-entry");
    row("missing string", "256(25(0))", "error missing-entry");
    row("bad set-up", "113(1)", "error bad-reference");
    row("mismatch", "113([[[1]], 128({})])", "error reference-mismatch");
    row("unused entry", "113([[1], 2])", "note unused-entry");
    row("bomb", doublingNotation("0", 40), "error over-limit");
    row("bundle among references", "256([\"abc\", 25(0), 57337([9, 15(5)])])", "warning bundled-strings");
    row("the bundle's tag on other content", "57337(1)", "");
}

void FindingCodesTest::findingsHaveCodes()
{
    QFETCH(QString, hex);
    QFETCH(QString, findings);
    QCOMPARE(codedFindings(fromHex(hex)), findings);
}

void FindingCodesTest::failuresKeepTheCodeOfTheirCause_data()
{
    QTest::addColumn<QString>("hex");
    QTest::addColumn<QString>("code");
    QTest::addColumn<QString>("codeOfPacking");
    QTest::newRow("cut") << "8201" << "truncated" << "truncated";
    QTest::newRow("malformed") << "811c" << "reserved-head" << "reserved-head";
    QTest::newRow("loop") << toHex(fromNotation("113([[simple(0)], [simple(0)]])")) << "reference-loop"
                          << "reference-conflict";
    QTest::newRow("cycle") << toHex(fromNotation("28([29(0)])")) << "sharing-cycle" << "reference-conflict";
}

void FindingCodesTest::failuresKeepTheCodeOfTheirCause()
{
    QFETCH(QString, hex);
    QFETCH(QString, code);
    QFETCH(QString, codeOfPacking);
    const SourcePtr source = Source::own(fromHex(hex));
    const Result<ByteVector> flat = unpacked(source, {});
    QVERIFY(!flat);
    QCOMPARE(codeNameOf(flat.error()), code);
    MemorySink sink;
    const Status written = writeNotation(openTop(source, {}), sink);
    QVERIFY(!written);
    QCOMPARE(codeNameOf(written.error()), code);
    const Result<ByteVector> packed = pack(source, PackedLayout::Draft19);
    QVERIFY(!packed);
    QCOMPARE(codeNameOf(packed.error()), codeOfPacking);
}

void FindingCodesTest::bundledStringsAreNamed()
{
    // ["hello", "world"], from cbor-x with the option bundleStrings.
    const ByteVector bytes = fromHex("82d9dff9821a00000009cf05cf05606a68656c6c6f776f726c64");
    QCOMPARE(codedFindings(bytes), "warning bundled-strings; note long-head; note leftover");
    const Finding warning = checkSource(Source::own(bytes), {}).findings.listed().front();
    QCOMPARE(warning.range().begin, 1U);
    QVERIFY(warning.sentence().startsWith("cbor-x bundled strings"));
}

void FindingCodesTest::packed05FollowsItsTableOfPrefixes()
{
    // The example of draft-ietf-cbor-packed-05, 2.3. Table 2 has no tag 224, and gives tag 225 the index 1.
    const ByteVector example =
        fromNotation(R"(51([[], ["foobar", "foob", "fo"], [], [6("t"), 224("art"), 225("obart")]]))");
    QCOMPARE(notationText(openTop(Source::own(example), {})), R"(["foobart", 224("art"), "foobobart"])");
    QCOMPARE(codedFindings(example), "note unused-entry; warning doubtful-layout");
}

CBOR_TEST_SUITE(FindingCodesTest)
#include "finding_codes_test.moc"
