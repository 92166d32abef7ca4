#include "codec/analysis/cddl/generate.h"
#include "tests/codec/analysis/cddl/schema_cases.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QTest>

#include <random>

using namespace cbor;
using namespace cbor::test;

class CddlCasesTest : public QObject {
    Q_OBJECT

    void addCases() const
    {
        QTest::addColumn<std::size_t>("index");
        for (std::size_t index = 0; index < m_cases.size(); ++index) {
            QTest::newRow(qPrintable(m_cases[index].name)) << index;
        }
    }

    const std::vector<SchemaCase> m_cases = readSchemaCases();

private slots:
    void instancesGetTheirVerdicts_data() { addCases(); }
    void instancesGetTheirVerdicts()
    {
        QFETCH(std::size_t, index);
        const SchemaCase& example = m_cases[index];
        const auto schema = loadSchema(example.schema, example.dialects);
        QVERIFY(!example.instances.empty());
        const cddl::MatchOptions options{{}, example.json};
        for (const auto& [notation, matches, findings] : example.instances) {
            const ByteVector bytes = fromNotation(notation);
            const QStringList errors = errorLines(*schema, itemFromBytes(bytes), options);
            QVERIFY2(errors.isEmpty() == matches, qPrintable(notation + u' ' + errors.join(u'\n')));
            QVERIFY2(errors.filter("does not match its group").isEmpty(), qPrintable(notation));
            QCOMPARE(errorLines(*schema, itemFromBytes(bytes), {{}, example.json, Pace::General}), errors);
            if (!findings.isEmpty()) {
                QCOMPARE(findingLines(*schema, itemFromBytes(bytes), options).join(u'\n'), findings.join(u'\n'));
            }
        }
    }

    void whatIsGeneratedValidates_data() { addCases(); }
    void whatIsGeneratedValidates()
    {
        QFETCH(std::size_t, index);
        const auto schema = loadSchema(m_cases[index].schema, m_cases[index].dialects);
        for (std::uint64_t seed = 0; seed < 5; ++seed) {
            const auto sample = cddl::generate(*schema, {}, seed);
            QCOMPARE(sample ? QString() : sample.error().sentence(), QString());
            QCOMPARE(errorLines(*schema, itemFromBytes(*sample)), QStringList());
        }
    }

    /// Whatever a changed byte makes of an instance, both ways of matching agree, and a mismatch has a cause.
    void mutationsAreExplained_data() { addCases(); }
    void mutationsAreExplained()
    {
        QFETCH(std::size_t, index);
        const auto schema = loadSchema(m_cases[index].schema, m_cases[index].dialects);
        std::mt19937_64 random(index);
        for (const SchemaCase::Instance& instance : m_cases[index].instances) {
            for (int round = 0; round < 3; ++round) {
                ByteVector bytes = fromNotation(instance.notation);
                bytes[random() % bytes.size()] ^= static_cast<Byte>(1U << (random() % 8));
                const QStringList errors = errorLines(*schema, itemFromBytes(bytes));
                QVERIFY2(errors.filter("does not match its group").isEmpty(), qPrintable(toHex(bytes)));
                QCOMPARE(errorLines(*schema, itemFromBytes(bytes), {.pace = Pace::General}), errors);
            }
        }
    }
};

CBOR_TEST_SUITE(CddlCasesTest)
#include "cddl_cases_test.moc"
