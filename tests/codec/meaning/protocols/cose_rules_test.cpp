#include "tests/codec/meaning/tags/meaning_support.h"
#include "tests/support/fixtures.h"
#include "tests/support/suite.h"

#include <QJsonDocument>
#include <QJsonValue>
#include <QRegularExpression>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

class CoseRulesTest : public QObject {
    Q_OBJECT
private slots:
    void warns_data();
    void warns();
    void allows();
    void passingExamplesHaveNoWarnings();
};

namespace {

/// The findings on some notation, in which `$32` stands for a byte string of 32 bytes.
QString findingsWithSizes(QString notation)
{
    static const QRegularExpression size("\\$(\\d+)");
    for (auto match = size.match(notation); match.hasMatch(); match = size.match(notation)) {
        notation.replace(match.capturedStart(), match.capturedLength(),
                         "h'" + QString("11").repeated(match.captured(1).toInt()) + u'\'');
    }
    return Explained(notation).findings();
}

} // namespace

void CoseRulesTest::warns_data()
{
    QTest::addColumn<QString>("notation");
    QTest::addColumn<QString>("part");
    const auto row = [](const char* notation, const char* part) { QTest::newRow(notation) << notation << part; };

    row("18([h'', {2: [4]}, null, h''])", "crit must be a protected header (RFC 9052 3.1)");
    row("16([h'', {2: [4]}, null])", "crit must be a protected header (RFC 9052 3.1)");
    row("18([<<{2: [4]}>>, {4: h''}, null, h''])", "crit lists kid");
    row("16([<<{5: $12}>>, {6: $1}, null])", "IV and Partial IV must not both be present (RFC 9052 3.1)");
    row("18([<<{4: h''}>>, {4: h''}, null, h''])", "kid is both protected and unprotected");
    row("18([h'', {1.5: 0}, null, h''])", "label: expected an integer or a text string");
    row("18([h'', {3: \"text/plain \"}, null, h''])", "type/subtype");
    row("18([<<{1: -16}>>, {}, null, h''])", "SHA-256 is no algorithm for signatures");
    row("17([<<{1: -7}>>, {}, null, h''])", "ES256 is no algorithm for MACs");
    row("16([<<{1: 5}>>, {}, null])", "no algorithm for content encryption");
    row("18([<<{1: -7}>>, {}, null, $3])", "signature: expected 64 bytes for ES256, found 3");
    row("18([<<{1: -8}>>, {}, null, $3])", "expected 64 or 114 bytes for EdDSA");
    row("18([<<{1: -7}>>, {}, null, b1<<h'30440220', $32, h'0220', $32>>])",
        "is in DER, but ES256 takes r and s side by side, in 64 bytes");
    row("98([h'', {}, null, [[<<{1: -35}>>, {}, $3]]])", "expected 96 bytes for ES384");
    row("18([h'', {11: [<<{1: -7}>>, {}, $3]}, null, h''])", "expected 64 bytes for ES256");
    row("17([<<{1: 4}>>, {}, null, $32])", "tag: expected 8 bytes for HMAC 256/64, found 32");
    row("16([<<{1: 1}>>, {5: $13}, null])", "IV: expected 12 bytes for A128GCM, found 13");
    row("16([<<{1: 12}>>, {6: $8}, null])", "Partial IV: expected at most 7 bytes");
    row("16([<<{1: 10}>>, {}, $7])", "shorter than the authentication tag");
    row("18([h'', {34: [-16, $20]}, null, h''])", "digest: expected 32 bytes for SHA-256, found 20");
    row("96([h'', {}, null, [[h'', {}, h'']]])", "a recipient needs an alg");
    row("96([h'', {}, null, [[h'', {1: -7}, h'']]])", "no algorithm for key distribution");
    row("96([h'', {}, null, [[<<{1: -3}>>, {}, $24]]])", "protected ones must be empty");
    row("96([h'', {}, null, [[h'', {1: -3}, $16]]])", "at least 24");
    row("96([h'', {}, null, [[h'', {1: -6}, $1]]])", "empty ciphertext");
    row("96([h'', {}, null, [[h'', {1: -25}, h'']]])", "needs an ephemeral key");
    row("96([h'', {}, null, [[h'', {1: -6}, h''], [h'', {1: -3}, $24]]])", "the only mode");
    row("96([h'', {}, null, [[h'', {1: -27}, h''], [h'', {1: -3}, $24]]])", "only one recipient");
    row("96([h'', {}, null, [[h'', {1: -25, -1: {1: 1, -1: 4, -2: $31}}, h'']]])", "x: expected 32 bytes for X25519");
    row("{1: 2, -1: 1, -2: $31, -3: $32}", "x: expected 32 bytes for P-256, found 31");
    row("{1: 2, -1: 3, -2: $66, -3: $65}", "y: expected 66 bytes for P-521, found 65");
    row("{1: 2, -1: 1, -2: $32}", "an EC2 key needs");
    row("{1: 2, -1: 6, -2: $32, -3: $32}", "Ed25519 is no curve for this key type");
    row("{1: 1, 3: -8, -1: 4, -2: $32}", "EdDSA does not use the curve X25519");
    row("{1: 1, 3: -7, -1: 6, -2: $32}", "ES256 does not take a key of this type");
    row("{1: 4, 3: 1, -1: $32}", "k: expected 16 bytes for A128GCM");
    row("61(18([h'', {}, <<{4: 1(0)}>>, h'']))", "exp must be a number without tag 1 (RFC 8392");
    row("61(18([h'', {}, <<{6: 1(0)}>>, h'']))", "iat must be a number without tag 1 (RFC 8392");
    row("61(18([h'', {}, <<{3: 5}>>, h'']))", "aud: expected a text string, found an unsigned integer (RFC 8392");
    row("61(18([<<{3: 60}>>, {}, <<{3: 5}>>, h'']))", "aud: expected a text string");
    row("61(18([h'', {}, <<{3: [\"a\", 5]}>>, h'']))", "aud: expected a text string");
    row("61(18([h'', {}, <<{1: \"a b:c\"}>>, h'']))", "iss has a colon");
}

void CoseRulesTest::warns()
{
    QFETCH(QString, notation);
    QFETCH(QString, part);
    const QString findings = findingsWithSizes(notation);
    QVERIFY2(findings.startsWith("warning: ") && findings.contains(part) && !findings.contains(u'\n'),
             qPrintable(findings));
}

void CoseRulesTest::allows()
{
    QCOMPARE(findingsWithSizes("18([<<{1: -36}>>, {}, null, $64])"), "");
    QCOMPARE(findingsWithSizes("18([<<{1: -37}>>, {}, null, $3])"), "");
    QCOMPARE(findingsWithSizes("18([<<{1: -70000}>>, {}, null, $3])"), "");
    QCOMPARE(findingsWithSizes("18([<<{2: [\"a\"], \"a\": 0, 3: \"a/b+c; d=e\"}>>, {}, null, h''])"), "");
    QCOMPARE(findingsWithSizes("96([h'', {}, null, [[<<{}>>, {1: -6}, h''], [h'', {1: -6}, h'']]])"), "");
    QCOMPARE(findingsWithSizes("{1: 2, -1: 1, -2: $32, -3: true}"), "");
    QCOMPARE(findingsWithSizes("{1: 2, -1: 1, -4: $32}"), "");
    QCOMPARE(findingsWithSizes("61(18([h'', {}, <<{1: \"a b\", 3: [\"coap://a\"]}>>, h'']))"), "");
}

void CoseRulesTest::passingExamplesHaveNoWarnings()
{
    SKIP_WITHOUT_CORPUS();
    const QStringList files = corpusFiles("cose-examples", "*.json");
    QVERIFY(!files.isEmpty());
    for (const QString& file : files) {
        const QJsonDocument example = QJsonDocument::fromJson(toByteArray(readFile(file)));
        if (!example["fail"].toBool()) {
            const QString findings = Explained(fromHex(example["output"]["cbor"].toString())).findings();
            // A few have an error, since their kid is text.
            QVERIFY2(!findings.contains("warning: "), qPrintable(file + findings));
        }
    }
}

CBOR_TEST_SUITE(CoseRulesTest)
#include "cose_rules_test.moc"
