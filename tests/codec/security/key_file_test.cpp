#include "tests/codec/security/security_support.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;
using security::Keyring;

class KeyFileTest : public QObject {
    Q_OBJECT
private slots:
    void everyFormGivesTheSameKey_data();
    void everyFormGivesTheSameKey();
    void anEncryptedKeyAsksForItsPassword();
    void aBadFileGetsItsCause_data();
    void aBadFileGetsItsCause();
    void aShortCoordinateIsNamed();
};

void KeyFileTest::everyFormGivesTheSameKey_data()
{
    QTest::addColumn<QString>("expression");
    QTest::addColumn<bool>("isPrivate");
    for (const QString encoding : {"PEM", "DER"}) {
        for (const QString format : {"PKCS8", "TraditionalOpenSSL"}) {
            QTest::newRow(qPrintable(encoding + u' ' + format))
                << "key.private_bytes(s.Encoding." + encoding + ", s.PrivateFormat." + format + ", s.NoEncryption())"
                << true;
        }
        QTest::newRow(qPrintable(encoding + " public"))
            << "key.public_key().public_bytes(s.Encoding." + encoding + ", s.PublicFormat.SubjectPublicKeyInfo)"
            << false;
    }
    QTest::newRow("PEM with CRLF and a title") << "b'My key\\n' + key.private_bytes(s.Encoding.PEM, "
                                                  "s.PrivateFormat.PKCS8, s.NoEncryption()).replace(b'\\n', b'\\r\\n')"
                                               << true;
    QTest::newRow("JWK") << "json.dumps(jwk).encode()" << false;
    QTest::newRow("JWK set with a mark") << "json.dumps({'keys': [{'kty': 'AKP'}, jwk]}).encode('utf-8-sig')" << false;
    QTest::newRow("COSE_Key") << "cbor2.dumps(cose)" << true;
    QTest::newRow("COSE_Key in base64") << "base64.urlsafe_b64encode(cbor2.dumps(cose)) + b'\\n'" << true;
    QTest::newRow("key set, compressed") << "cbor2.dumps([{1: 2, -1: 1, -2: cose[-2], -3: cose[-3][-1] % 2 == 1}])"
                                         << false;
    QTest::newRow("only d") << "cbor2.dumps({1: 2, -1: 1, -4: cose[-4]})" << true;
}

void KeyFileTest::everyFormGivesTheSameKey()
{
    QFETCH(QString, expression);
    QFETCH(bool, isPrivate);
    const auto content =
        pythonOutput("import base64, json\ns = serialization\ncose = cbor2.loads(bytes.fromhex(sys.argv[1]))\n"
                     "key = ec.derive_private_key(int.from_bytes(cose[-4], 'big'), ec.SECP256R1())\n"
                     "text = lambda b: base64.urlsafe_b64encode(b).decode().rstrip('=')\n"
                     "jwk = {'kty': 'EC', 'crv': 'P-256', 'x': text(cose[-2]), 'y': text(cose[-3])}\n"
                     "print((" +
                         expression + ").hex())",
                     {rfc8392::privateKey});
    if (!content) {
        QSKIP("This needs python3-cryptography and python3-cbor2");
    }
    const Keyring keyring{keysIn(QByteArray::fromHex(*content))};
    QCOMPARE(keyring.keys.size(), 1U);
    QCOMPARE(keyring.keys.front().isPrivate(), isPrivate);
    QCOMPARE(verdicts(fromHex(rfc8392::signedToken()), keyring), "verified");
}

void KeyFileTest::anEncryptedKeyAsksForItsPassword()
{
    for (const QString form : {"s.Encoding.PEM, s.PrivateFormat.PKCS8", "s.Encoding.DER, s.PrivateFormat.PKCS8",
                               "s.Encoding.PEM, s.PrivateFormat.TraditionalOpenSSL"}) {
        const auto hex =
            pythonOutput("s = serialization\nprint(ec.generate_private_key(ec.SECP384R1()).private_bytes(" + form +
                         ", s.BestAvailableEncryption(b'sesame')).hex())");
        if (!hex) {
            QSKIP("This needs python3-cryptography and python3-cbor2");
        }
        for (const QByteArray password : {"", "wrong"}) {
            const auto refused = security::readKeyFile(fromHex(*hex), "key", password);
            QVERIFY(!refused);
            QCOMPARE(toQString(refused.error().code().name), "needs-password");
        }
        const auto opened = security::readKeyFile(fromHex(*hex), "key", "sesame");
        QVERIFY(opened);
        QCOMPARE(opened->keys.front().description(), "P-384 private key");
    }
}

void KeyFileTest::aBadFileGetsItsCause_data()
{
    QTest::addColumn<QString>("content");
    QTest::addColumn<QString>("cause");
    QTest::newRow("empty") << "" << "it is empty";
    QTest::newRow("prose") << "my secret!" << "it is not PEM, DER, a JWK, a COSE_Key or a secret in hex";
    QTest::newRow("cut PEM") << "\n-----BEGIN PUBLIC KEY-----\nMFkw" << "the PEM block at line 2: it has no END line";
    QTest::newRow("bad PEM") << "-----BEGIN CERTIFICATE-----\nMFkw\n-----END CERTIFICATE-----"
                             << "the PEM block at line 1: it is no X.509 certificate in DER";
    QTest::newRow("cut JSON") << "{\"k\": secret" << "its JSON or notation goes wrong at line 1, column 7";
    QTest::newRow("bad member") << "{\"kty\": \"oct\", \"k\": \"se?cret\"}" << "the key's k is not in base64url";
    QTest::newRow("no y") << "{1: 2, -1: 1, -2: h'01'}" << "the P-256 key lacks its y";
    QTest::newRow("off the curve") << "{1: 2, -1: 1, -2: h'01', -3: h'01'}"
                                   << "the key's point is not on the curve P-256";
    QTest::newRow("short") << "{1: 1, -1: 6, -2: h'01'}" << "the x of a Ed25519 key has 32 bytes, but this one has 1";
    QTest::newRow("empty set") << "[]" << "it holds no key";
}

void KeyFileTest::aBadFileGetsItsCause()
{
    QFETCH(QString, content);
    QFETCH(QString, cause);
    const auto file = security::readKeyFile(asBytes(content.toUtf8()), "f");
    QVERIFY(!file);
    QCOMPARE(file.error().sentence(), "cannot read a key from f: " + cause);
}

void KeyFileTest::aShortCoordinateIsNamed()
{
    const auto output = pythonOutput(
        "n = 1\n"
        "while (key := ec.derive_private_key(n, ec.SECP256R1())).public_key().public_numbers().x >= 2**248: n += 1\n"
        "point = key.public_key().public_numbers()\n"
        "r, s = utils.decode_dss_signature(key.sign(cbor2.dumps(['Signature1', b'\\xa1\\x01\\x26', b'', b'']), "
        "ec.ECDSA(hashes.SHA256())))\n"
        "print(cbor2.dumps({1: 2, -1: 1, -2: point.x.to_bytes(31, 'big'), -3: point.y.to_bytes(32, 'big')}).hex(),\n"
        "      cbor2.dumps([b'\\xa1\\x01\\x26', {}, b'', r.to_bytes(32, 'big') + s.to_bytes(32, 'big')]).hex())");
    if (!output) {
        QSKIP("This needs python3-cryptography and python3-cbor2");
    }
    const QString line = checkLines(fromHex(output->split(' ').at(1)), {keysIn(output->split(' ').at(0))}).join(u'\n');
    QVERIFY2(line.contains(": failed: ") && line.contains("has lost its leading zero"), qPrintable(line));
}

CBOR_TEST_SUITE(KeyFileTest)
#include "key_file_test.moc"
