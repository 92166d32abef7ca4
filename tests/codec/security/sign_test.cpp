#include "tests/codec/security/security_support.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;
using security::Keyring;

class SignTest : public QObject {
    Q_OBJECT
private slots:
    void anIndependentLibraryAcceptsTheSignature_data();
    void anIndependentLibraryAcceptsTheSignature();
    void anIndependentLibraryAcceptsEveryStructure();
    void aMacComesOutAsInTheRfc();
    void whatHoldsIsKept();
    void innerSignaturesComeFirst();
    void aKeyIsKeptForTheSignerThatNamesIt();
    void failsWithoutAFittingKey();
};

void SignTest::anIndependentLibraryAcceptsTheSignature_data()
{
    QTest::addColumn<int>("algorithm");
    QTest::addColumn<QString>("newKey");
    QTest::addColumn<QString>("verification");
    const QString pair =
        "utils.encode_dss_signature(*(int.from_bytes(h, 'big') for h in (s[:len(s)//2], s[len(s)//2:])))";
    const QString rsaKey = "rsa.generate_private_key(65537, 2048)";
    QTest::newRow("ES256") << -7 << "ec.generate_private_key(ec.SECP256R1())"
                           << pair + ", m, ec.ECDSA(hashes.SHA256())";
    QTest::newRow("ES384") << -35 << "ec.generate_private_key(ec.SECP384R1())"
                           << pair + ", m, ec.ECDSA(hashes.SHA384())";
    QTest::newRow("ES512") << -36 << "ec.generate_private_key(ec.SECP521R1())"
                           << pair + ", m, ec.ECDSA(hashes.SHA512())";
    QTest::newRow("ES256K") << -47 << "ec.generate_private_key(ec.SECP256K1())"
                            << pair + ", m, ec.ECDSA(hashes.SHA256())";
    QTest::newRow("EdDSA") << -8 << "ed25519.Ed25519PrivateKey.generate()" << "s, m";
    QTest::newRow("Ed448") << -8 << "ed448.Ed448PrivateKey.generate()" << "s, m";
    QTest::newRow("PS256") << -37 << rsaKey << "s, m, padding.PSS(padding.MGF1(hashes.SHA256()), 32), hashes.SHA256()";
    QTest::newRow("RS512") << -259 << rsaKey << "s, m, padding.PKCS1v15(), hashes.SHA512()";
    QTest::newRow("PS384") << -38 << rsaKey << "s, m, padding.PSS(padding.MGF1(hashes.SHA384()), 48), hashes.SHA384()";
    QTest::newRow("RS256") << -257 << rsaKey << "s, m, padding.PKCS1v15(), hashes.SHA256()";
}

void SignTest::anIndependentLibraryAcceptsTheSignature()
{
    QFETCH(int, algorithm);
    QFETCH(QString, newKey);
    QFETCH(QString, verification);
    const auto pem = pythonOutput("print(" + newKey +
                                  ".private_bytes(serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, "
                                  "serialization.NoEncryption()).decode())");
    if (!pem) {
        QSKIP("This needs python3-cryptography and python3-cbor2");
    }
    const auto message = signedAgain(
        fromNotation(QString("{1_1: <<18([<<{1: %1}>>, {}, 'hi', h''])>>}").arg(algorithm)), {keysIn(*pem)});
    QVERIFY2(message, message ? "" : qPrintable(message.error().sentence()));
    QVERIFY(toHex(*message).startsWith("a1190001"));
    QCOMPARE(pythonOutput("p, _, payload, s = cbor2.loads(cbor2.loads(bytes.fromhex(sys.argv[2]))[1]).value\n"
                          "m = cbor2.dumps(['Signature1', p, b'', payload])\n"
                          "serialization.load_pem_private_key(sys.argv[1].encode(), None).public_key().verify(" +
                              verification + ")\nprint('accepted')",
                          {*pem, toHex(*message)})
                 .value_or(""),
             "accepted");
}

void SignTest::anIndependentLibraryAcceptsEveryStructure()
{
    Keyring keyring{.keys = keysIn(testSigner::privateKey), .externalData = {7}};
    keyring.keys.push_back(keysIn(rfc8392::secret256).front());
    const auto messages =
        signedAgain(fromNotation(QString("[98([<<{3: 0}>>, {}, 'hi', [[<<{1: -7}>>, {33: h'%1'}, h'']]]),"
                                         " 17([<<{1: 6}>>, {11: [<<{1: -7}>>, {}, h'']}, 'hi', h'']),"
                                         " 97([<<{1: 5}>>, {}, 'hi', h'', [[h'', {1: -6}, h'']]])]")
                                     .arg(testSigner::certificate)),
                    keyring);
    QVERIFY2(messages, messages ? "" : qPrintable(messages.error().sentence()));
    // The structures are those of RFC 9052 4.4 and 6.3, and RFC 9338 3.3.
    const auto output = pythonOutput(
        "from cryptography.hazmat.primitives import hmac\n"
        "sign, mac0, mac = (m.value for m in cbor2.loads(bytes.fromhex(sys.argv[1])))\n"
        "key = x509.load_der_x509_certificate(sign[3][0][1][33]).public_key()\n"
        "def signed(s, *fields):\n"
        "    pair = utils.encode_dss_signature(int.from_bytes(s[:32], 'big'), int.from_bytes(s[32:], 'big'))\n"
        "    key.verify(pair, cbor2.dumps(fields), ec.ECDSA(hashes.SHA256()))\n"
        "def maced(m, context, digest):\n"
        "    h = hmac.HMAC(bytes.fromhex(sys.argv[2]), digest)\n"
        "    h.update(cbor2.dumps([context, m[0], b'\\7', m[2]])); h.verify(m[3])\n"
        "signed(sign[3][0][2], 'Signature', sign[0], sign[3][0][0], b'\\7', sign[2])\n"
        "signed(mac0[1][11][2], 'CounterSignatureV2', mac0[0], mac0[1][11][0], b'\\7', mac0[2], [mac0[3]])\n"
        "maced(mac0, 'MAC0', hashes.SHA384()); maced(mac, 'MAC', hashes.SHA256())\n"
        "print('accepted')",
        {toHex(*messages), rfc8392::secret256});
    if (!output) {
        QSKIP("This needs python3-cryptography and python3-cbor2");
    }
    QCOMPARE(*output, "accepted");
}

void SignTest::aMacComesOutAsInTheRfc()
{
    const auto renewed = signedAgain(fromHex(rfc8392::macedToken().chopped(4) + "ffff"), {keysIn(rfc8392::secret256)});
    QVERIFY(renewed);
    QCOMPARE(toHex(*renewed), rfc8392::macedToken());
}

void SignTest::whatHoldsIsKept()
{
    const auto renewed = signedAgain(fromHex(rfc8392::signedToken()), {keysIn(rfc8392::privateKey)});
    QVERIFY(renewed);
    QCOMPARE(toHex(*renewed), rfc8392::signedToken());
}

void SignTest::innerSignaturesComeFirst()
{
    Keyring keyring{keysIn(rfc8392::privateKey)};
    keyring.keys.push_back(keysIn(rfc8392::secret256).front());
    const auto renewed = signedAgain(
        fromNotation("[17([<<{1: 5}>>, {}, <<18([<<{1: -7}>>, {11: [<<{1: -7}>>, {}, h'']}, 'hi', h''])>>, h'']),"
                     " 18([<<{1: -8}>>, {}, 'hi', h'00'])]"),
        keyring);
    QVERIFY(renewed);
    QCOMPARE(verdicts(*renewed, keyring), "verified verified verified failed");
}

void SignTest::aKeyIsKeptForTheSignerThatNamesIt()
{
    const QString other = "[<<{1: -7}>>, {4: 'other'}, h'" + QString("01").repeated(64) + "']";
    const Keyring keyring{keysIn(rfc8392::privateKey)};
    const auto renewed = signedAgain(
        fromNotation("98([h'', {}, 'hi', [" + other + ", [<<{1: -7}>>, {4: 'AsymmetricECDSA256'}, h'']]])"), keyring);
    QVERIFY(renewed);
    QCOMPARE(verdicts(*renewed, keyring), "failed verified");
}

void SignTest::failsWithoutAFittingKey()
{
    const auto renewed = signedAgain(fromHex(rfc8392::signedToken()), {keysIn(rfc8392::secret256)});
    QVERIFY(!renewed);
    QCOMPARE(toQString(renewed.error().code().name), "missing-key");
    QVERIFY(!signedAgain(fromNotation("[1]"), {keysIn(rfc8392::privateKey)}));
}

CBOR_TEST_SUITE(SignTest)
#include "sign_test.moc"
