#include "codec/editing/planners/reencode.h"
#include "codec/navigation/frames.h"
#include "codec/syntax/framings/framings.h"
#include "codec/syntax/path/path.h"
#include "codec/tasks/check/check.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/random_cbor.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

namespace {

/// "long-head [0]; key-order [1]", notes included.
QString departuresOf(const SourcePtr& source, const Strictness& strictness)
{
    const Findings findings = checkSource(source, {}, {}, Progress::unwatched(), strictness).findings;
    QStringList lines;
    for (const Finding& finding : findings.listed()) {
        lines.append((finding.severity == Severity::Error ? QString() : severityName(finding.severity) + u' ') +
                     toQString(finding.problem.code().name) + u' ' +
                     pathText(trailOfFinding(finding, Item::top(source), {}, {})));
    }
    return lines.join("; ");
}

Findings departuresOfBytes(ByteVector bytes, Encoding encoding)
{
    return strictFindings(Source::own(std::move(bytes)), {encoding}, Progress::unwatched());
}

} // namespace

class StrictCheckTest : public QObject {
    Q_OBJECT
private slots:
    void marksEachDeparture_data();
    void marksEachDeparture();
    void namesTheRule();
    void rejectsTheInvalidVectorsOfDcbor();
    void oneItemIsAskedForOnce();
    void realFilesKeepTheirRules();
    void agreesWithReencoding();
};

void StrictCheckTest::marksEachDeparture_data()
{
    QTest::addColumn<QString>("encoding");
    QTest::addColumn<QString>("notation");
    QTest::addColumn<QString>("expected");
    const auto row = [](const char* encoding, const char* notation, const char* expected) {
        QTest::addRow("%s %s", encoding, notation) << encoding << notation << expected;
    };
    row("preferred", "[1_0, 1.5_2, (_ 'a'_0), [_ ], 1_0(0), {2: 0, 1: 0}]",
        "long-head [0]; long-float [1]; indefinite-length [2]; indefinite-length [3]; long-head [4]");
    row("preferred", "[2(h'01'), 3(h'000100000000000000000000'), 18446744073709551616]",
        "long-bignum [0]; long-bignum [1]");
    row("preferred", "24(<<1_0>>)", "note long-head .");
    row("deterministic", "{100: 0, -1: 0}", "");
    row("deterministic", "{-1: 0, 100: 0}", "key-order [100]");
    row("deterministic", "{1_0: 0, 2: 0}", "long-head [1]");
    row("deterministic", "{_ 2: 0, 1_0: {1: 0, 1: 0}}",
        "indefinite-length .; long-head [1]; key-order [1]; duplicate-key [1][1]");
    row("length-first", "{100: 0, -1: 0}", "key-order [-1]");
    row("ctap2", "{1000: 1.5_3, -1: undefined, [[1]]: 0, [1, 1, 1]: 0}", "");
    row("ctap2", "{-1: 0, 1000: 1(0)}", "key-order [1000]; excluded-tag [1000]");
    row("ctap2", "{[1000]: 0, [1, 1]: 0}", "key-order [[1, 1]]");
    row("dag-cbor", R"({"b": 42(h'0001550000'), "aa": [1.5_3, null, -18446744073709551616]})", "");
    row("dag-cbor", "[{1: 0}, 1(0), 1.5, Infinity_3, undefined]",
        "excluded-key [0][1]; excluded-tag [1]; short-float [2]; excluded-value [3]; excluded-value [4]");
    row("dag-cbor", "[], 0", "leftover [1]");
    row("dcbor", R"([1(1), 1.5, NaN, "\u00e9", -9223372036854775808])", "");
    row("dcbor", R"([-0.0, "e\u0301", simple(99)])", "unreduced-float [0]; unnormalized-text [1]; excluded-value [2]");
}

void StrictCheckTest::marksEachDeparture()
{
    QFETCH(QString, encoding);
    QFETCH(QString, notation);
    QFETCH(QString, expected);
    QCOMPARE(departuresOf(Source::own(fromNotation(notation)), {encodingNamed(encoding)}), expected);
}

void StrictCheckTest::namesTheRule()
{
    const auto sentence = [](const char* notation, Encoding encoding) {
        return departuresOfBytes(fromNotation(notation), encoding).listed().at(0).sentence();
    };
    QCOMPARE(sentence("1_1", Encoding::Ctap2), "ctap2, shortest heads: this head takes 3 bytes where 1 would do");
    QCOMPARE(sentence(R"({"a": 0, 3: 0})", Encoding::Ctap2),
             R"(ctap2, keys by major type, length, then bytewise: the key 3 belongs before "a")");
    QCOMPARE(sentence("12.0", Encoding::Dcbor), "dcbor, numeric reduction: 12.0 must be an integer");
}

void StrictCheckTest::rejectsTheInvalidVectorsOfDcbor()
{
    // Appendix A of the draft.
    for (const char* hex :
         {"f94a00", "fb3ff8000000000000", "3b8000000000000000", "3bffffffffffffffff", "fb7ff0000000000000",
          "fa7f800000", "fbfff0000000000000", "faff800000", "fb7ff9100000000001", "faffc00001", "f97e01"}) {
        QVERIFY2(departuresOfBytes(fromHex(hex), Encoding::Dcbor).count(Severity::Error) == 1, hex);
    }
}

void StrictCheckTest::oneItemIsAskedForOnce()
{
    const SourcePtr padded = Source::own(fromHex("80 0000"));
    QCOMPARE(departuresOf(padded, {}), "note leftover [1]");
    QCOMPARE(departuresOf(padded, {.single = true}), "leftover [1]");
    QCOMPARE(departuresOf(padded, {Encoding::DagCbor, true}), "leftover [1]");
}

void StrictCheckTest::realFilesKeepTheirRules()
{
    SKIP_WITHOUT_CORPUS();
    const QStringList archives = corpusFiles("carried/car", "*.car");
    const QStringList responses = corpusFiles("carried/ctap2", "*.hex");
    QVERIFY(!archives.isEmpty() && !responses.isEmpty());
    for (const QString& file : archives) {
        QCOMPARE(departuresOf(Frames::read(Source::own(readFile(file)), {&framings::car()}), {Encoding::DagCbor}), "");
    }
    for (const QString& file : responses) {
        const SourcePtr bytes = Source::own(fromHex(toByteArray(readFile(file)).simplified()));
        QCOMPARE(departuresOf(Frames::read(bytes, {&framings::ctap2()}), {Encoding::Ctap2, true}), "");
    }
}

void StrictCheckTest::agreesWithReencoding()
{
    RandomCbor random(17, {.invalid = false});
    for (int round = 0; round < 1200; ++round) {
        const auto encoding = static_cast<Encoding>(round % encodingNames().size());
        const ByteVector bytes = random.item();
        const QByteArray about = (encodingName(encoding) + u' ' + toHex(bytes)).toLatin1();
        const Findings found = departuresOfBytes(bytes, encoding);
        const Findings inStart = departuresOfBytes(toVector(Bytes(bytes).first(bytes.size() / 2)), encoding);
        QVERIFY2(inStart.count(Severity::Error) <= found.count(Severity::Error), about);

        const Result<ByteVector> fixed = reencode(itemFromBytes(bytes), encoding);
        if (!fixed) {
            QVERIFY2(encoding == Encoding::Dcbor, about);
            continue;
        }
        QVERIFY2(*fixed == bytes || !found.listed().empty(), about);
        const Findings left = departuresOfBytes(*fixed, encoding);
        for (const Finding& finding : left.listed()) {
            QVERIFY2(rulesOf(encoding).excludesValues() && finding.problem.code().name.starts_with("excluded-"), about);
        }
    }
}

CBOR_TEST_SUITE(StrictCheckTest)
#include "strict_check_test.moc"
