#include "codec/core/base/wording.h"
#include "codec/meaning/protocols/meaning.h"
#include "codec/meaning/tags/registry.h"
#include "tests/codec/meaning/tags/meaning_support.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/random_cbor.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

class ProtocolsTest : public QObject {
    Q_OBJECT
private slots:
    void labels_data();
    void labels();
    void findings_data();
    void findings();
    void senmlBeyondTheSearchedRecords();
    void sampleToken();
    void chosenByHand();
    void warnsOfBrokenSeals_data();
    void warnsOfBrokenSeals();
    void anyContentUnderAnyTag();
    void realFiles_data();
    void realFiles();
};

namespace {

/// Fills in the parts that many cases share.
QString expanded(QString notation)
{
    const QString key = "{1: 2, 3: -7, -1: 1, -2: $X, -3: $X}";
    return notation.replace("$AUTH", "b1<<$X, h'45 00000007 00112233445566778899aabbccddeeff 0002 abcd', <<$KEY>>>>")
        .replace("$KEY", key)
        .replace("$SIGNER", "[<<{1: -7}>>, {}, $SIG]")
        .replace("$RECIPIENT", "[h'', {1: -6}, h'']")
        .replace("$SIG", "b1<<$X, $X>>")
        .replace("$X", "h'" + QString(64, u'e') + u'\'');
}

} // namespace

void ProtocolsTest::labels_data()
{
    QTest::addColumn<QString>("notation");
    QTest::addColumn<QString>("path");
    QTest::addColumn<QString>("label");
    const auto row = [](const char* notation, const char* path, const char* label) {
        QTest::addRow("%s at %s", notation, path) << notation << path << label;
    };

    row(R"({"fmt": "packed", "attStmt": {"alg": -7}, "authData": $AUTH})", ".attStmt.alg", " |  | ES256");

    const char* sign1 = "18([<<{1: -7, 2: [3], 3: 60}>>, {4: '11'}, <<5>>, $SIG])";
    row(sign1, ".", " | COSE_Sign1 | alg: ES256");
    row(sign1, ".[0]", "protected |  | alg: ES256");
    row(sign1, ".[0][1]", "alg |  | ES256");
    row(sign1, ".[0][2][0]", " |  | content type");
    row(sign1, ".[0][3]", "content type |  | application/cbor");
    row(sign1, ".[1][4]", "kid |  | '11'");
    row(sign1, ".[3]", "signature |  | ");
    row("18([h'', {}, null, h''])", ".[2]", "payload |  | detached");
    row("18([h'', {7: [$SIGNER]}, null, h''])", ".[1][7][0]", " | COSE_Countersignature | alg: ES256");
    row("18([h'', {11: $SIGNER}, null, h''])", ".[1][11][2]", "signature |  | ");
    row("96([h'', {}, null, [[h'', {1: -25, -1: $KEY}, h'', [$RECIPIENT]]]])", ".[3][0][3][0]",
        " | COSE_recipient | alg: direct");
    row("96([h'', {}, null, [[h'', {1: -25, -1: $KEY}, h'']]])", ".[3][0][1][-1]",
        "ephemeral key | COSE_Key | EC2, P-256, ES256");

    row("[<<{1: -7}>>, {}, h'', $SIG]", ".", " | COSE_Sign1 | alg: ES256");
    row("[<<{1: 5}>>, {}, h'', $X]", ".", " | COSE_Mac0 | alg: HMAC 256/256");
    row("[h'', {1: 1}, $X]", ".", " | COSE_Encrypt0 | alg: A128GCM");
    row("[h'', {}, h'', [$SIGNER]]", ".", " | COSE_Sign | ");
    row("[<<{1: 1}>>, {}, $X, [$RECIPIENT]]", ".", " | COSE_Encrypt | alg: A128GCM");
    row("[<<{1: 5}>>, {}, h'', $X, [$RECIPIENT]]", ".", " | COSE_Mac | alg: HMAC 256/256");
    row("{\"a\": [<<{1: -7}>>, {}, h'', $SIG]}", ".a[2]", "payload |  | ");
    row("[h'', {}, h'', h'']", ".", " |  | ");
    for (const char* unsuitable :
         {"[<<{1: -16}>>, {}, h'', h'']", "[<<{1: -25}>>, {}, h'', h'']", "[<<{1: -3}>>, {}, h'']",
          "[<<{1: 34}>>, {}, h'']", "[h'', {}, h'', [[<<{1: -16}>>, {}, h'']]]"}) {
        row(unsuitable, ".", " |  | ");
    }
    row("[h'01', {1: -7}, h'', h'']", ".", " |  | ");

    row("$KEY", ".[-1]", "crv |  | P-256");
    row("{1: 3, -1: $X, -2: h'010001'}", ".[-2]", "e |  | ");
    row("{1: 4, 4: [9], -1: $X}", ".[4][0]", " |  | MAC create");
    row("[$KEY]", ".", " | COSE_KeySet | ");
    row("{1: 2, 3: 4}", ".", " |  | ");

    row("17([h'', {}, <<{6: 1443944944.5}>>, h''])", ".[2][6]", "iat |  | 2015-10-04T07:49:04.5Z");
    row("61(18([<<{1: -7}>>, {}, <<{-70000: 1}>>, $SIG]))", ".", " | CWT | COSE_Sign1, alg: ES256");
    row("61(18([<<{1: -7}>>, {}, <<{-70000: 1}>>, $SIG]))", ".[2]", "payload | CWT claims | ");
    row("61(18([h'', {}, <<16([h'', {}, h''])>>, h'']))", ".[2]", "payload | COSE_Encrypt0 | ");
    row("18([h'', {}, <<{1: 1, 4: 2}>>, h''])", ".[2][4]", " |  | ");
    row("{1: \"a\", 4: 1444064944}", ".[4]", "exp |  | 2015-10-05T17:09:04Z");
    row("{1: \"a\", 4: 17}", ".[4]", " |  | ");

    row(R"(601({-260: {1: {"v": [{"dn": 2}]}}}))", ".[-260][1].v[0].dn", "dose number |  | ");
    row(R"(24(<<{"digestID": 0, "elementIdentifier": "age"}>>))", ".", " | embedded CBOR | age");

    const char* senml = R"([{-2: "dev:", -3: 1320067464, 0: "t", 2: 20.5, 6: 60}])";
    row(senml, ".", " | SenML pack | ");
    row(senml, ".[0][-3]", "bt |  | 2011-10-31T13:24:24Z");
    row(senml, ".[0][6]", "t |  | 2011-10-31T13:25:24Z");
    // The sums are from Python's datetime.
    const char* based = R"([{0: "z", 6: 300000000, 2: 0}, {-3: 1276020076, 0: "a", 2: 1}, {0: "c", 6: 300000000, 2: 2},
                            {6: -0.5, 2: 3}, {-3: 0, 6: 60, 2: 4}, {-3: 4([1, 127602007]), 6: 6, 2: 5}])";
    row(based, ".[0][6]", "t |  | 1979-07-05T05:20:00Z");
    row(based, ".[2][6]", "t |  | 2019-12-10T23:21:16Z");
    row(based, ".[3][6]", "t |  | 2010-06-08T18:01:15.5Z");
    row(based, ".[4][6]", "t |  | ");
    row(based, ".[5][6]", "t |  | 2010-06-08T18:01:16Z");
    row("[{0: 1, 2: 3}]", ".", " |  | ");

    const char* suit =
        "107({3: <<{3: <<{4: <<[20, {1: h'fa6b4a53d5ad5fdfbe9de663e4d41ffe'}, 1, 15]>>}>>, 20: [-16, $X]}>>})";
    row(suit, ".[3][3][4][0]", "command |  | override-parameters");
    row(suit, ".[3][3][4][1][1]", "vendor-identifier | UUID | fa6b4a53-d5ad-5fdf-be9d-e663e4d41ffe");
    row(suit, ".[3][3][4][3]", "policy |  | report everything");
    row(suit, ".[3][20][0]", "algorithm |  | SHA-256");
}

void ProtocolsTest::labels()
{
    QFETCH(QString, notation);
    QFETCH(QString, path);
    const Explained document(expanded(notation));
    QTEST(document.label(path), "label");
    QCOMPARE(document.findings(), "");
}

void ProtocolsTest::findings_data()
{
    QTest::addColumn<QString>("notation");
    QTest::addColumn<QString>("part");
    const auto row = [](const char* notation, const char* part) { QTest::newRow(notation) << notation << part; };

    row("18([h'', {}, null])", "error: invalid COSE_Sign1 (tag 18): expected 4 elements, found 3");
    row("18([{}, {}, null, h''])", "protected: expected a byte string, found a map");
    row("18([<<[]>>, {}, null, h''])", "expected a map, found an array");
    row("18([h'a101', {}, null, h''])", "error: ");
    row("18([<<{1: -7, 1: -8}>>, {}, null, $SIG])", "error: ");
    row("18([<<{1: h''}>>, {}, null, h''])", "alg: expected an integer or a text string");
    row("18([h'', {}, \"x\", h''])", "payload: expected a byte string or null");
    row("18([h'', {}, null, 1])", "signature: expected a byte string");
    row("18([<<{3: 60}>>, {}, h'82', h''])", "error: ");
    row("98([h'', {}, null, []])", "signatures: expected at least 1 element");
    row("61({})", "expected a tagged COSE message");
    row("61(18([h'', {}, <<{4: \"soon\"}>>, h'']))", "invalid CWT (tag 61): exp: expected an integer or a float");
    row(R"(61(18([h'', {}, <<{1: "a", 1: "b"}>>, h''])))", "error: ");
    row("[<<{1: -7}>>, {4: 1}, h'', $SIG]", "warning: invalid COSE_Sign1: kid: expected a byte string");
    row(R"({"fmt": "none", "authData": h'00'})",
        "warning: invalid WebAuthn attestation: authData: rpIdHash: expected 32 bytes, found 1");
    row(R"({"fmt": "none", "authData": b1<<$X, h'41 00000000'>>})", "aaguid: expected 16 bytes, found 0");
    row(R"({"fmt": "none", "authData": b1<<$X, h'01 00000000 a0'>>})", "do not call for the last 1 byte");
    row(R"({"fmt": "none", "authData": b1<<$X, h'81 00000000 01'>>})", "extensions: expected a map");
}

void ProtocolsTest::findings()
{
    QFETCH(QString, notation);
    QFETCH(QString, part);
    const QString findings = Explained(expanded(notation)).findings();
    QVERIFY2(findings.contains(part) && !findings.contains(u'\n'), qPrintable(findings));
}

void ProtocolsTest::senmlBeyondTheSearchedRecords()
{
    const Explained pack(R"([{-3: 1276020076, 0: "a", 2: 1})" + QString(", {6: 300000000, 2: 2}").repeated(1024) +
                         u']');
    QCOMPARE(pack.label(".[1023][6]"), "t |  | 2019-12-10T23:21:16Z");
    QCOMPARE(pack.label(".[1024][6]"), "t |  | 1979-07-05T05:20:00Z, if no base time applies");
}

void ProtocolsTest::sampleToken()
{
    const Explained token(toQString(asText(readFile(sourcePath("resources/samples/token.diag")))));
    QCOMPARE(token.label(".[2][4]"), "exp |  | 2027-01-01T00:00:00Z");
    QCOMPARE(token.row(".[2]").label().embedding, Embedding::Declared);
    QCOMPARE(token.findings(), "");
}

void ProtocolsTest::chosenByHand()
{
    const Explained document(
        R"([<<{4: 17}>>, 9999({"a": 2, "b": 4}), {"a": 2}, 60, [<<{1: -7}>>, {}, h'', h'']])", {},
        {{{0}, "cwt-claims"}, {{1}, "multiset"}, {{2}, "set"}, {{3}, "epoch-time"}, {{4}, "plain"}});
    QCOMPARE(document.label(".[0][4]"), "exp |  | 1970-01-01T00:00:17Z");
    QCOMPARE(document.label(".[1]"), " | multiset | 2 distinct members, 6 in all");
    QCOMPARE(document.label(".[1].b"), " |  | 4 times");
    QCOMPARE(document.label(".[2]"), " | set | 1 member");
    QCOMPARE(document.label(".[3]"), " |  | 1970-01-01T00:01:00Z");
    QCOMPARE(document.label(".[4][3]"), " |  | ");
    QCOMPARE(document.findings(), "warning: invalid Set: every value must be 1");
}

void ProtocolsTest::warnsOfBrokenSeals_data()
{
    QTest::addColumn<QString>("notation");
    QTest::addColumn<QString>("path");
    QTest::addColumn<QString>("broken");
    const auto row = [](const char* notation, const char* path, const char* broken) {
        QTest::addRow("%s at %s", notation, path) << notation << path << broken;
    };
    const char* sign1 = "18([<<{1: -7}>>, {4: h'01'}, <<{1: \"a\"}>>, h''])";
    row(sign1, ".[0][1]", "signature");
    row(sign1, ".[2][1]", "signature");
    row(sign1, ".[3]", "signature");
    row(sign1, ".[1][4]", "");
    row("[<<{1: 5}>>, {}, h'01', h'']", ".[2]", "MAC");
    row("16([<<{1: 1}>>, {}, h''])", ".[0][1]", "authentication");
    row("107({3: <<{2: 0}>>})", ".[3][2]", "signature");
    row(R"({"nameSpaces": {"a": 1}, "issuerAuth": 0})", ".nameSpaces.a", "signature");
    row(R"({"fmt": "packed", "attStmt": {"alg": -7}, "authData": $AUTH})", ".authData", "signature");
    row(R"({"fmt": "none", "attStmt": {}, "authData": $AUTH})", ".authData", "");
    row(R"({"nameSpaces": 24(<<{"a": 1}>>), "deviceAuth": {"deviceSignature": 0}})", ".nameSpaces.a", "signature");
    row(R"({"nameSpaces": 24(<<{"a": 1}>>), "deviceAuth": {"deviceMac": 0}})", ".nameSpaces.a", "MAC");
    row(R"({"docType": "a", "issuerSigned": {}, "errors": 0})", ".docType", "signature");
    row(R"({"docType": "a", "issuerSigned": {}, "errors": 0})", ".errors", "");
    row("16([<<{1: 1}>>, {5: h'00'}, h''])", ".[1][5]", "authentication");
    row("24(<<[1]>>)", ".[0]", "");
}

void ProtocolsTest::warnsOfBrokenSeals()
{
    QFETCH(QString, notation);
    QFETCH(QString, path);
    const Explained document(expanded(notation));
    const QString warning = signatureWarning(document.trail(path), document.options()).value_or(QString());
    QTEST(warning.section(u' ', 4, 4).remove(u':'), "broken");
}

void ProtocolsTest::anyContentUnderAnyTag()
{
    const auto expectOneLine = [](const Explained& document) {
        for (const Row& row : document.rows()) {
            const QString text = row.label().name + row.label().type + row.label().meaning;
            QCOMPARE(text, printable(text));
        }
        for (const QString& line : document.details() + document.findings().split(u'\n')) {
            QCOMPARE(line, printable(line));
        }
    };
    RandomCbor random(7);
    for (const int tag :
         {0,  1,  2,  4,  5,  6,  7,   16,  18,  19,  21,  24,  30,  32,  33,   35,   36,   37,   42,  52,
          54, 61, 63, 96, 97, 98, 100, 107, 111, 257, 258, 260, 261, 601, 1001, 1002, 1003, 1004, 1070}) {
        for (int round = 0; round < 40; ++round) {
            ByteVector bytes;
            appendHead(bytes, MajorType::Tag, static_cast<std::uint64_t>(tag));
            append(bytes, random.item());
            bytes.resize(round % 4 == 0 ? 1 + random.below(bytes.size()) : bytes.size());
            expectOneLine(Explained(bytes, round % 2 == 0 ? "" : (tag > 1000 ? "time-00" : "oid-06")));
        }
    }
    for (const auto& entry : Registry::current().entries()) {
        for (int round = 0; round < 40; ++round) {
            expectOneLine(Explained(random.item(), {}, {{{}, entry->name}}));
        }
    }
}

void ProtocolsTest::realFiles_data()
{
    SKIP_WITHOUT_CORPUS();
    QTest::addColumn<QString>("file");
    for (const QString& file : corpusFiles("real", "*.cbor")) {
        QTest::newRow(qPrintable(file.section(u'/', -2))) << file;
    }
}

void ProtocolsTest::realFiles()
{
    QFETCH(QString, file);
    QCOMPARE(Explained(readFile(file)).findings(), "");
}

CBOR_TEST_SUITE(ProtocolsTest)
#include "protocols_test.moc"
