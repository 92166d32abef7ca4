#include "tests/codec/analysis/cddl/schema_cases.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

class CddlCodesTest : public QObject {
    Q_OBJECT

    /// The codes of the schema's errors, or else of the item's findings.
    static QString codesOf(const QString& text, const QString& notation)
    {
        QStringList codes;
        Findings findings;
        const auto schema = cddl::Schema::load({{"s", text}});
        if (!schema) {
            return toQString(schema.error().front().problem.code().name);
        }
        if (const Status status = cddl::validate(**schema, {}, itemFromNotation(notation), {}, findings); !status) {
            return status.error().sentence();
        }
        for (const Finding& finding : findings.listed()) {
            codes << toQString(finding.problem.code().name);
        }
        return codes.join(u' ');
    }

private slots:
    void eachKindHasItsCode_data()
    {
        QTest::addColumn<QString>("schema");
        QTest::addColumn<QString>("notation");
        QTest::addColumn<QString>("codes");
        const auto row = [](const char* schema, const char* notation, const char* codes) {
            QTest::addRow("%s against %s", schema, notation) << schema << notation << codes;
        };
        row("a = [", "", "schema-syntax");
        row("a = h'1'", "", "schema-syntax");
        row("a = unit", "", "schema-undefined-rule");
        row("a = 1 a = 2", "", "schema-conflicting-rules");
        row("a = a", "", "schema-endless-rule");
        row("a = 1..2.0", "", "schema-wrong-operand");
        row("a = tstr .regexp \"[\"", "", "schema-broken-pattern");
        row("a = (b: 1)", "", "schema-unfit-root");
        row("a = {b: 1}", "{\"c\": 1}", "schema-unexpected-key schema-missing-key");
        row("a = {* int => any, 1 => tstr}", "{1: \"x\"}", "schema-shadowed-entry");
        row("a = [* int, int]", "[1]", "schema-shadowed-entry");
        row("a = [int, int]", "[1]", "wrong-length");
        row("a = [int]", "[1, 2]", "wrong-length");
        row("a = tstr / null", "1", "wrong-type");
        row("a = uint", "-1", "wrong-type");
        row("a = 0..9", "-1", "wrong-value");
        row("a = 1 / 2", "3", "wrong-value");
        row("a = bstr .size 2", "h'00'", "schema-failed-control");
        row("a = bstr .cbor int", "h'18'", "schema-failed-control");
        row("a = tstr .json int", "\"null\"", "wrong-type");
        row("a = int .feature \"x\"", "1", "schema-feature");
        row("a = tstr .regexp \"(a|a?)+[bc]\"", "\"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa\"",
            "schema-too-many-steps");
    }
    void eachKindHasItsCode()
    {
        QFETCH(QString, schema);
        QFETCH(QString, notation);
        QTEST(codesOf(schema, notation), "codes");
    }
};

CBOR_TEST_SUITE(CddlCodesTest)
#include "cddl_codes_test.moc"
