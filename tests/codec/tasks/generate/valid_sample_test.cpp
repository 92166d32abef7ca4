#include "codec/meaning/tags/tag_numbers.h"
#include "codec/tasks/check/check.h"
#include "codec/tasks/generate/valid_sample.h"
#include "tests/codec/analysis/cddl/schema_cases.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

class ValidSampleTest : public QObject {
    Q_OBJECT

    /// Why a seed gives no sample, or the errors that the schema and a check find in its sample.
    static QStringList faultsOf(const cddl::Schema& schema, std::uint64_t seed, const QString& rule = {})
    {
        const auto sample = generateValidSample(schema, rule, seed);
        if (!sample) {
            return {sample.error().sentence()};
        }
        QStringList faults = errorLines(schema, itemFromBytes(*sample), {}, rule);
        const CheckReport report = checkSource(Source::own(*sample), {});
        for (const Finding& finding : report.findings.listed()) {
            if (finding.severity == Severity::Error) {
                faults << finding.sentence();
            }
        }
        return faults;
    }

private slots:
    void samplesObeyTheRulesOfTags_data()
    {
        QTest::addColumn<QString>("type");
        for (const char* type :
             {"[9*9 #6.30([uint, uint])]",
              "[200*200 #6.30([int, 0..1])]",
              "bstr .cbor #6.30([uint, 0..1])",
              "[tdate, time, uri, b64url, b64legacy, regexp, mime-message, encoded-cbor, decfrac, bigfloat]",
              "[oid, roid, pen, etime, duration, period]",
              "#6.24(bstr .size 100)",
              "#6.63(bstr .size 3)",
              "#6.0(tstr .size 25)",
              "#6.32(tstr .size (1..15))",
              "#6.86(bstr .size (20..30))",
              "multi-dim<[uint, uint], ta-float32le>",
              "multi-dim-column-major<[3, uint], [* float]>",
              "homogeneous<[3*3 any]>",
              "#6.258([4*4 0..5])",
              "#6.52([uint, bstr])",
              "#6.54([bstr, 64])",
              "#6.1001({1: int, -3: uint})",
              "#6.18([bstr, {* int => any}, bstr / nil, bstr])",
              "#6.98([bstr, {}, nil, [3*3 [bstr, {}, bstr]]])",
              "[#6.28(tstr), #6.29(uint)]",
              "#6.256([tstr .size 5, #6.25(uint)])",
              "[#6.51(any), #6.113(any)]",
              "[20*20 #6.<0..110>(any)]"}) {
            QTest::newRow(type) << type;
        }
    }
    void samplesObeyTheRulesOfTags()
    {
        QFETCH(QString, type);
        const auto schema = loadSchema("t = " + type);
        for (std::uint64_t seed = 0; seed < 6; ++seed) {
            QCOMPARE(faultsOf(*schema, seed).join(u'\n'), QString());
        }
    }

    void everyInterpretedTagGetsASample()
    {
        constexpr std::uint64_t reservedTag = 76;
        QStringList faults;
        for (std::uint64_t tag = 0; tag < 1100; ++tag) {
            if (tag != reservedTag && contentDesignation(tag, {}).interpreter != nullptr) {
                faults << faultsOf(*loadSchema(QStringLiteral("t%1 = #6.%1(any)").arg(tag)), tag);
            }
        }
        QCOMPARE(faults.join(u'\n'), QString());
    }

    void namesTheRuleOfATagThatCannotBeMet()
    {
        const auto schema = loadSchema("t = [bad]\nbad = #6.30([1, 0])\nother = bad / 5");
        const auto sample = generateValidSample(*schema, {}, 1);
        QVERIFY(!sample);
        QVERIFY(sample.error().code().name == "schema-unsatisfied");
        QVERIFY2(sample.error().sentence().startsWith(
                     "could not satisfy the rule bad (line 2) with valid CBOR: invalid rational"),
                 qPrintable(sample.error().sentence()));
        QCOMPARE(*generateValidSample(*schema, "other", 1), ByteVector{5});
    }

    void publicSchemasGetValidSamples()
    {
        SKIP_WITHOUT_CORPUS();
        for (const QString& path : corpusFiles("cddl", "schema.cddl")) {
            const auto setting = [folder = QFileInfo(path).dir()](const char* name) {
                return folder.exists(name) ? readText(folder.filePath(name)).trimmed() : QString();
            };
            const auto schema = loadSchema(readText(path), {.cddl11 = setting("dialect") == u"cddl-11"});
            for (std::uint64_t seed = 0; seed < 4; ++seed) {
                const QStringList faults = faultsOf(*schema, seed, setting("rule"));
                QVERIFY2(faults.isEmpty(), qPrintable(path + u' ' + faults.join(u'\n')));
            }
        }
    }
};

CBOR_TEST_SUITE(ValidSampleTest)
#include "valid_sample_test.moc"
