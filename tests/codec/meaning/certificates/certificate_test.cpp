#include "codec/analysis/outline/row_text.h"
#include "codec/meaning/certificates/der.h"
#include "tests/codec/meaning/tags/meaning_support.h"
#include "tests/codec/security/security_support.h"
#include "tests/fuzz/targets/targets.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QTest>

#include <random>

using namespace cbor;
using namespace cbor::test;

namespace {

QString inChainHeader(const QString& hex)
{
    return "18([<<{1: -7}>>, {33: h'" + hex + "'}, 'hi', h''])";
}

} // namespace

class CertificateTest : public QObject {
    Q_OBJECT
private slots:
    void showsItsFields_data();
    void showsItsFields();
    void opensWhereverItClearlyIsOne_data();
    void opensWhereverItClearlyIsOne();
    void fieldsHaveTrueOffsets();
    void agreesWithAnIndependentReader_data();
    void agreesWithAnIndependentReader();
    void aCutOneShowsWhatIsThere();
    void refusesWhatIsNotDer_data();
    void refusesWhatIsNotDer();
    void damageKeepsTheFuzzersProperties();
};

void CertificateTest::showsItsFields_data()
{
    QTest::addColumn<QString>("value");
    QTest::addColumn<QString>("meaning");
    const auto row = [](const char* path, const char* value, const char* meaning = "") {
        QTest::newRow(path) << value << meaning;
    };
    row("", "", "Test Signer; valid until 2060-06-07; SHA-256 58aa2c95993e7612…");
    row(".version", "3");
    row(".serialNumber", "h'1234'");
    row(".subject", "", "CN=Test Signer, OU=Valves, OU=Växthus, C=SE");
    row(".issuer.organizationalUnitName-2", "\"Valves\"");
    row(".validity.notBefore", "\"1999-01-02T03:04:05Z\"");
    row(".validity.notAfter", "\"2060-06-07T00:00:00Z\"");
    row(".publicKey", "", "EC, P-256");
    row(".signatureAlgorithm.algorithm", "\"1.2.840.10045.4.3.2\"", "ecdsa-with-SHA256");
    row(".extensions", "", "basicConstraints, keyUsage, subjectAltName, extendedKeyUsage");
    row(".extensions.basicConstraints", "", "critical; a CA, path length 2");
    row(".extensions.basicConstraints.value[0][1]", "2");
    row(".extensions.keyUsage", "", "digitalSignature, keyCertSign");
    row(".extensions.subjectAltName", "", "a.io, 192.0.2.1");
    row(".extensions.extendedKeyUsage", "", "clientAuth");
}

void CertificateTest::showsItsFields()
{
    QFETCH(QString, value);
    QFETCH(QString, meaning);
    const Row row = Explained(inChainHeader(testSigner::certificate))
                        .row(QString(".unprotected.x5chain") + QTest::currentDataTag());
    QCOMPARE(row.childCount() > 0 ? QString() : valueText(row), value);
    QCOMPARE(row.label().meaning, meaning);
}

void CertificateTest::opensWhereverItClearlyIsOne_data()
{
    QTest::addColumn<QString>("notation");
    QTest::addColumn<QString>("path");
    QTest::addColumn<bool>("opens");
    const QString hex = testSigner::certificate;
    const QString bytes = "h'" + hex + u'\'';
    QTest::newRow("in a chain") << "18([h'', {33: [" + bytes + ", " + bytes + "]}, h'', h''])" << "[1][33][1]" << true;
    QTest::newRow("in x5c") << "{\"fmt\": \"packed\", \"authData\": h'', \"attStmt\": {\"x5c\": [" + bytes + "]}}"
                            << ".attStmt.x5c[0]" << true;
    QTest::newRow("in any string") << "[" + bytes + "]" << "[0]" << true;
    QTest::newRow("in base64") << "[\"" + QString(toByteArray(fromHex(hex)).toBase64()) + "\"]" << "[0]" << true;
    QTest::newRow("with a byte more") << "[h'" + hex + "00']" << "[0]" << false;
    QTest::newRow("a key") << QString("[h'%1']").arg(testSigner::privateKey) << "[0]" << false;
}

void CertificateTest::opensWhereverItClearlyIsOne()
{
    QFETCH(QString, notation);
    QFETCH(QString, path);
    QFETCH(bool, opens);
    QCOMPARE(Explained(notation).row(path).childCount(), opens ? 10U : 0U);
}

void CertificateTest::fieldsHaveTrueOffsets()
{
    const ByteVector document = fromNotation(inChainHeader(testSigner::certificate));
    const Explained explained(document);
    const auto writtenAt = [&](const QString& path) {
        return toQString(asText(slice(document, explained.row(".unprotected.x5chain" + path).range())));
    };
    QCOMPARE(writtenAt(".subject.commonName"), "Test Signer");
    QCOMPARE(writtenAt(".validity.notBefore"), "990102030405Z");
    QCOMPARE(writtenAt(".extensions.subjectAltName.value[0][0]"), "a.io");
}

void CertificateTest::agreesWithAnIndependentReader_data()
{
    QTest::addColumn<QString>("newKey");
    QTest::addColumn<QString>("keyText");
    QTest::newRow("RSA") << "rsa.generate_private_key(65537, 1032); digest = hashes.SHA256()" << "RSA, 1032 bits";
    QTest::newRow("P-384") << "ec.generate_private_key(ec.SECP384R1()); digest = hashes.SHA384()" << "EC, P-384";
    QTest::newRow("Ed25519") << "ed25519.Ed25519PrivateKey.generate(); digest = None" << "Ed25519";
}

void CertificateTest::agreesWithAnIndependentReader()
{
    QFETCH(QString, newKey);
    QFETCH(QString, keyText);
    const auto output = pythonOutput(
        "from datetime import datetime\nkey = " + newKey +
        "\nname = x509.Name.from_rfc4514_string\n"
        "c = (x509.CertificateBuilder().subject_name(name('CN=leaf,O=Org,L=Town')).issuer_name(name('DC=root'))\n"
        "    .public_key(key.public_key()).serial_number(x509.random_serial_number())\n"
        "    .not_valid_before(datetime(1950, 1, 1)).not_valid_after(datetime(2049, 12, 31, 23, 59)).sign(key, "
        "digest))\n"
        "print(c.public_bytes(serialization.Encoding.DER).hex())\n"
        "print('Subject:', c.subject.rfc4514_string().replace(',', ', '))\n"
        "print('Issuer:', c.issuer.rfc4514_string())\n"
        "print(f'Valid from: {c.not_valid_before.isoformat()}Z\\nValid until: {c.not_valid_after.isoformat()}Z')\n"
        "print('SHA-256 fingerprint:', c.fingerprint(hashes.SHA256()).hex())\n");
    if (!output) {
        QSKIP("This needs python3-cryptography and python3-cbor2");
    }
    QStringList expected = QString(*output).split(u'\n');
    const QStringList details = Explained("h'" + expected.takeFirst() + u'\'').details();
    QCOMPARE(expected.size(), 5);
    for (const QString& line : expected << "Key: " + keyText) {
        QVERIFY2(details.contains(line), qPrintable(line + " is not among " + details.join(u'\n')));
    }
}

void CertificateTest::aCutOneShowsWhatIsThere()
{
    // After 160 bytes, which is within the subject.
    const Explained cut(inChainHeader(QString(testSigner::certificate).left(320)));
    const QString label = cut.label(".unprotected.x5chain");
    QVERIFY2(label.contains("cannot be read: at its byte 136, subject: it is cut off"), qPrintable(label));
    QCOMPARE(valueText(cut.row(".unprotected.x5chain.issuer.commonName")), "\"Test Signer\"");
    QCOMPARE(cut.row(".unprotected.x5chain.undecoded").range().size(), 160U - 136U);
}

void CertificateTest::refusesWhatIsNotDer_data()
{
    // ITU-T X.690, 8.1.2, 8.1.3 and 10.1.
    QTest::addColumn<QString>("hex");
    QTest::addColumn<int>("elements");
    QTest::addColumn<bool>("isWhole");
    QTest::newRow("short and long lengths") << "0500 048101ff" << 2 << true;
    QTest::newRow("a tag of three bytes") << "bf853d00" << 1 << true;
    QTest::newRow("an indefinite length") << "0500 3080 0000" << 1 << false;
    QTest::newRow("a length that is cut") << "048201" << 0 << false;
    QTest::newRow("a length of 4 GiB") << "0484ffffffff00" << 0 << false;
    QTest::newRow("a length of eight bytes") << "0488ffffffffffffffff" << 0 << false;
    QTest::newRow("an endless tag") << "1fffffffff00" << 0 << false;
    QTest::newRow("too many elements") << QString("0500").repeated(257) << 256 << false;
}

void CertificateTest::refusesWhatIsNotDer()
{
    QFETCH(QString, hex);
    QFETCH(int, elements);
    QFETCH(bool, isWhole);
    const ByteVector bytes = fromHex(hex);
    const der::Level level = der::levelOf(bytes);
    QCOMPARE(clampToInt(level.elements.size()), elements);
    QCOMPARE(static_cast<bool>(level.status), isWhole);
    QCOMPARE(level.rest.empty(), isWhole);
}

void CertificateTest::damageKeepsTheFuzzersProperties()
{
    const ByteVector sound = fromHex(testSigner::certificate);
    std::mt19937 random(16);
    for (std::size_t offset = 0; offset < sound.size(); ++offset) {
        ByteVector changed = sound;
        changed[offset] = static_cast<Byte>(random());
        fuzz::Verdict verdict;
        fuzz::fuzzDer(offset % 3 == 0 ? Bytes(sound).first(offset) : Bytes(changed), verdict);
        QVERIFY2(verdict.broken().isEmpty(), qPrintable(QString("at %1: %2").arg(offset).arg(verdict.broken())));
    }
}

CBOR_TEST_SUITE(CertificateTest)
#include "certificate_test.moc"
