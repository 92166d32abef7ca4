#include "codec/analysis/cddl/constants.h"
#include "codec/syntax/forms/input.h"
#include "codec/syntax/notation/parse/parser.h"
#include "codec/syntax/notation/parse/stand_ins.h"
#include "tests/codec/analysis/cddl/schema_cases.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

class NotationExamplesTest : public QObject {
    Q_OBJECT

private slots:
    void reads_data();
    void reads();
    void refuses_data();
    void refuses();
    void constantsCannotFillTheMemory();
    void standInsAreTheLastResortOfDetection();
};

namespace {

/// The first five rules are figure 2 of draft-ietf-cbor-edn-e-ref-02.
Dialects withExampleConstants()
{
    return {.constants = cddl::constantsOfSchema(
                loadSchema("group_mode = 33\ngp_enc_alg = 34\nhkdf = 31\nHMAC-256-256 = 5\nAES-CCM-16-64-128 = 10\n"
                           "next = hkdf .plus 1\nword = \"a\"\nyes = true\nhalf = 0.5\nrange = 1..2\n"
                           "m = {&(kid: 4) => &(twice: 1), &(kid: 4) => &(twice: 2)}"))};
}

} // namespace

void NotationExamplesTest::reads_data()
{
    QTest::addColumn<QString>("text");
    QTest::addColumn<QString>("plain");
    const auto row = [](const char* name, const char* text, const char* plain) {
        QTest::newRow(name) << text << plain;
    };
    row("figure 3", "{e'group_mode' : true, e'gp_enc_alg' : e'AES-CCM-16-64-128', e'hkdf' : e'HMAC-256-256'}",
        "{33: true, 34: 10, 31: 5}");
    row("kinds of constants", "[e'next'_1, e'word' + \"b\", e'yes', e'half', e'kid']", "[32_1, \"ab\", true, 0.5, 4]");
    row("unknown name", "[e'nope', e'range']", "[999([\"e\", [\"nope\"]]), 999([\"e\", [\"range\"]])]");
    // The next five are from draft-ietf-cbor-edn-literals.
    row("elements", "[1, 2, ..., 3]", "[1, 2, 888(null), 3]");
    row("entries", "{\"a\": 1, \"b\": ..., ...: ...}", "{\"a\": 1, \"b\": 888(null), 888(null): 888(null)}");
    row("text", "\"Herewith I buy\" + ... + \"gned: Alice & Bob\"",
        "888([\"Herewith I buy\", 888(null), \"gned: Alice & Bob\"])");
    row("bytes", "'https://a.example/' + ... + '&q=Ü'", "888(['https://a.example/', 888(null), '&q=Ü'])");
    row("hex", "h'4711...0815'", "888([h'4711', 888(null), h'0815'])");
    row("adjacent ellipses", "... + .... + h'...01' + h'02' +...", "888([888(null), h'0102', 888(null)])");
    row("nothing but dots", "[h'...', ... + ...]", "[888(null), 888(null)]");
    row("half bytes", "h'abc ... def'", "888([h'ab', 888(null), h'ef'])");
    row("dots in a comment", "h'01 / ... / 02'", "h'0102'");
    row("key alone", "{1: 2, ..., 3: 4, ...}", "{1: 2, 888(null): 888(null), 3: 4, 888(null): 888(null)}");
    row("embedded", "h'01...' + <<['a' + ...]>>", "888([h'01', 888(null), <<[888(['a', 888(null)])]>>])");
}

void NotationExamplesTest::reads()
{
    QFETCH(QString, text);
    QFETCH(QString, plain);
    const Dialects dialects = withExampleConstants();
    const auto parsed = parseExample(text.toStdString(), dialects);
    QVERIFY2(parsed, parsed ? "" : qPrintable(parsed.error().sentence()));
    QCOMPARE(toHex(parsed->bytes), toHex(fromNotation(plain)));
    const bool hasStandIns = plain.contains(u"888(") || plain.contains(u"999(");
    QCOMPARE(parsed->madeStandIns, hasStandIns);
    QCOMPARE(notation::holdsStandIn(parsed->bytes), hasStandIns);
    QCOMPARE(!parsed->warnings.empty(), hasStandIns);
    // What is typed into a document never becomes a stand-in.
    QCOMPARE(!parseNotation(text.toStdString(), dialects), hasStandIns);
}

void NotationExamplesTest::refuses_data()
{
    QTest::addColumn<QString>("text");
    QTest::addColumn<QString>("start");
    const auto row = [](const char* name, const char* text, const char* start) {
        QTest::newRow(name) << text << start;
    };
    row("hash of an ellipsis", "hash<< <<[...]>> >>", "line 1, column 11: an ellipsis");
    row("hash of an unknown name", "hash<<e'hkfd'>>",
        "line 1, column 7: e'hkfd' has no value: the schema does not define it; did you mean hkdf?");
    row("joined to an ambiguous name", "'a' + e'twice'", "line 1, column 7: e'twice' has no value: the schema's enum");
    row("in a chunk", "(_ h'01...')", "line 1, column 8: an ellipsis");
    row("indicator", "h'01...'_1", "line 1, column 9: what has an ellipsis");
    row("number after an ellipsis", "... + e'hkdf'", "line 1, column 7: this literal is no string");
    row("bad digit", "h'01...0g0'", "line 1, column 9: 'g' is not a hex digit");
}

void NotationExamplesTest::refuses()
{
    QFETCH(QString, text);
    QFETCH(QString, start);
    const auto parsed = parseExample(text.toStdString(), withExampleConstants());
    QVERIFY(!parsed);
    QVERIFY2(parsed.error().sentence().startsWith(start), qPrintable(parsed.error().sentence()));
}

void NotationExamplesTest::constantsCannotFillTheMemory()
{
    QString schema = "s0 = 'abcdefgh'\n";
    for (int level = 1; level <= 17; ++level) {
        schema += QStringLiteral("s%1 = s%2 .cat s%2\n").arg(level).arg(level - 1);
    }
    const auto parsed = parseExample(QString("e's17', ").repeated(100'000).toStdString(),
                                     {.constants = cddl::constantsOfSchema(loadSchema(schema))});
    QVERIFY(!parsed);
    QVERIFY(parsed.error().code == codes::overLimit);
}

void NotationExamplesTest::standInsAreTheLastResortOfDetection()
{
    const auto isExample = [](std::string_view text) {
        const auto decoded = decodeInput(asBytes(text), {.pasted = true});
        return decoded && decoded->form.madeStandIns;
    };
    QVERIFY(isExample("{1: h'0102...', 2: ...}"));
    QVERIFY(isExample("18([h'', {e'alg': 1}])"));
    QVERIFY(!isExample("82 10 20 ..."));
    QVERIFY(!isExample("..."));
}

CBOR_TEST_SUITE(NotationExamplesTest)
#include "notation_examples_test.moc"
