#include "tests/codec/security/security_support.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QRegularExpression>
#include <QTest>

using namespace cbor;
using namespace cbor::test;
using security::Keyring;

namespace {

Keyring tokenKeyring()
{
    return {keysIn(rfc8392::privateKey)};
}

/// Python that prints a key in PEM, a bar, and a COSE_Sign1 in hex. Each row changes some of the variables first.
QString faultySigner(const QString& change)
{
    return "key = ec.generate_private_key(ec.SECP256R1())\n"
           "protected = bytes.fromhex('a2046161' '0126'); payload = bytes.fromhex('a11801f5')\n"
           "signed = ['Signature1', protected, b'', payload]; digest = hashes.SHA256()\n"
           "pair = lambda r, s: r.to_bytes(32, 'big') + s.to_bytes(32, 'big')\n"
           "encode = cbor2.dumps; wanted = lambda r, s: True\n" +
           change +
           "\nwhile True:\n"
           "    r, s = utils.decode_dss_signature(key.sign(encode(signed), ec.ECDSA(digest)))\n"
           "    if wanted(r, s): break\n"
           "pem = key.public_key().public_bytes(serialization.Encoding.PEM, "
           "serialization.PublicFormat.SubjectPublicKeyInfo)\n"
           "print(pem.decode(), '|', cbor2.dumps(cbor2.CBORTag(18, [protected, {}, payload, pair(r, s)])).hex())\n";
}

/// Python that prints a root, another root, and a COSE_Sign1 with the chain that the arguments name, between bars.
constexpr const char* chainMaker =
    "import datetime\n"
    "keys = {n: ed25519.Ed25519PrivateKey.generate() for n in ('root', 'other', 'middle', 'leaf', 'forged')}\n"
    "def make(subject, issuer, ca):\n"
    "    name = lambda n: x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, n)])\n"
    "    return (x509.CertificateBuilder().subject_name(name(subject)).issuer_name(name(issuer))\n"
    "        .public_key(keys[subject].public_key()).serial_number(1)\n"
    "        .not_valid_before(datetime.datetime(2020, 1, 1)).not_valid_after(datetime.datetime(2021, 2, 3))\n"
    "        .add_extension(x509.BasicConstraints(ca, None), True).sign(keys[issuer], None))\n"
    "all = {'root': make('root', 'root', True), 'other': make('other', 'other', True),\n"
    "    'middle': make('middle', 'root', True), 'leaf': make('leaf', 'middle', False),\n"
    "    'forged': make('forged', 'leaf', False)}\n"
    "protected = cbor2.dumps({1: -8})\n"
    "signature = keys[sys.argv[1]].sign(cbor2.dumps(['Signature1', protected, b'', b'hi']))\n"
    "chain = [all[n].public_bytes(serialization.Encoding.DER) for n in sys.argv[1:]]\n"
    "print(*(all[n].public_bytes(serialization.Encoding.PEM).decode() for n in ('root', 'other')),\n"
    "    cbor2.dumps([protected, {33: chain}, b'hi', signature]).hex(), sep='|')\n";

} // namespace

class VerifyTest : public QObject {
    Q_OBJECT
private slots:
    void tokensOfTheRfcHold();
    void saysWhatIsMissing_data();
    void saysWhatIsMissing();
    void findsMessagesAtAnyDepth();
    void noFlippedBitSurvives_data();
    void noFlippedBitSurvives();
    void namesTheSignersMistake_data();
    void namesTheSignersMistake();
    void externalDataMustBeSigned();
    void chainsEndAtAnchors_data();
    void chainsEndAtAnchors();
    void saysWhatIsWrongWithACertificate();
    void explodingReferencesStopTheSearch();
};

void VerifyTest::tokensOfTheRfcHold()
{
    QCOMPARE(checkLines(fromHex(rfc8392::signedToken()), tokenKeyring()),
             QStringList{"[3]: verified: the ES256 signature holds with key; the token expired on 2015-10-05"});
    QCOMPARE(verdicts(fromHex(rfc8392::macedToken()), {keysIn(rfc8392::secret256)}), "verified");
    Progress progress;
    const auto plaintext =
        security::decrypt(secured(fromHex(rfc8392::encryptedToken()), {keysIn(rfc8392::secret128)}), progress);
    QVERIFY(plaintext);
    QCOMPARE(toHex(*plaintext), rfc8392::claims);
}

void VerifyTest::saysWhatIsMissing_data()
{
    QTest::addColumn<QString>("notation");
    QTest::addColumn<QString>("line");
    const QString signature = "h'" + QString("01").repeated(64) + u'\'';
    QTest::newRow("a key") << "18([<<{1: -8}>>, {4: h'0b'}, 'hi', " + signature + "])"
                           << "[3]: unchecked: the EdDSA signature needs the signer's Ed25519 key (kid h'0b'), but key "
                              "is a P-256 private key";
    QTest::newRow("a payload") << "18([<<{1: -7}>>, {}, null, " + signature + "])"
                               << "[3]: unchecked: the ES256 signature needs its payload, which is detached";
    QTest::newRow("an algorithm") << "18([h'', {}, 'hi', h'00'])" << "[3]: unchecked: no header names the algorithm";
    QTest::newRow("support") << "18([<<{1: -48}>>, {}, 'hi', h'00'])"
                             << "[3]: unchecked: the algorithm ML-DSA-44 is not supported";
    QTest::newRow("bytes") << "18([<<{1: -7}>>, {}, 'hi', h'010203'])"
                           << "[3]: failed: the ES256 signature cannot hold: it has 3 bytes where 64 are due";
    QTest::newRow("an element") << "18([<<{1: -7}>>, {}, 'hi'])"
                                << ".: failed: it is no COSE_Sign1: expected 4 elements, found 3";
    QTest::newRow("a way to sign") << "18([<<{1: -16}>>, {}, 'hi', h'00'])"
                                   << "[3]: failed: SHA-256 is no algorithm for a signature";
}

void VerifyTest::saysWhatIsMissing()
{
    QFETCH(QString, notation);
    QFETCH(QString, line);
    QCOMPARE(checkLines(fromNotation(notation), tokenKeyring()), QStringList{line});
}

void VerifyTest::findsMessagesAtAnyDepth()
{
    const QString untagged = rfc8392::signedToken().mid(2);
    const ByteVector document = fromHex("a2 6161 81" + untagged + "6162 58af" + rfc8392::signedToken());
    const QStringList lines = checkLines(document, tokenKeyring());
    QCOMPARE(lines.size(), 2);
    QVERIFY2(lines[0].startsWith(".a[0][3]: verified") && lines[1].startsWith(".b[3]: verified"),
             qPrintable(lines.join(u'\n')));
}

void VerifyTest::noFlippedBitSurvives_data()
{
    QTest::addColumn<QString>("message");
    QTest::addColumn<QString>("key");
    QTest::addColumn<int>("unprotectedBegin");
    QTest::addColumn<int>("unprotectedEnd");
    QTest::newRow("signature") << rfc8392::signedToken() << rfc8392::privateKey << 6 << 27;
    QTest::newRow("MAC") << rfc8392::macedToken().mid(4) << rfc8392::secret256 << 6 << 21;
    const QString certificate = testSigner::certificate;
    const auto carrying = signedAgain(fromNotation("18([<<{1: -7}>>, {33: h'" + certificate + "'}, 'hi', h''])"),
                                      {keysIn(testSigner::privateKey)});
    QVERIFY(carrying);
    QTest::newRow("carried key") << toHex(*carrying) << "" << 6 << 12 + clampToInt(fromHex(certificate).size());
}

void VerifyTest::noFlippedBitSurvives()
{
    QFETCH(QString, message);
    QFETCH(QString, key);
    QFETCH(int, unprotectedBegin);
    QFETCH(int, unprotectedEnd);
    const Keyring keyring{key.isEmpty() ? std::vector<security::Key>() : keysIn(key.toLatin1())};
    const ByteVector sound = fromHex(message);
    QCOMPARE(verdicts(sound, keyring), key.isEmpty() ? "intact" : "verified");
    // From the protected headers on; the tag and the array's head are not signed.
    for (std::size_t bit = 16; bit < sound.size() * 8; ++bit) {
        if (const auto offset = static_cast<int>(bit / 8); offset < unprotectedBegin || offset >= unprotectedEnd) {
            ByteVector flipped = sound;
            flipped[bit / 8] ^= static_cast<Byte>(1U << (bit % 8));
            QVERIFY2(!verdicts(flipped, keyring).contains(QRegularExpression("verified|intact")),
                     qPrintable(toHex(flipped)));
        }
    }
}

void VerifyTest::namesTheSignersMistake_data()
{
    QTest::addColumn<QString>("change");
    QTest::addColumn<QString>("words");
    QTest::newRow("none") << "" << "verified: the ES256 signature holds with key";
    QTest::newRow("DER") << "pair = utils.encode_dss_signature" << "would hold with key as DER";
    QTest::newRow("little-endian") << "pair = lambda r, s: r.to_bytes(32, 'little') + s.to_bytes(32, 'little')"
                                   << "little-endian";
    QTest::newRow("short r")
        << "wanted = lambda r, s: r < 2**248; pair = lambda r, s: r.to_bytes(31, 'big') + s.to_bytes(32, 'big')"
        << "kept their leading zeros";
    QTest::newRow("context") << "signed[0] = 'Signature'" << "context string \"Signature\", but \"Signature1\" is due";
    QTest::newRow("hash") << "digest = hashes.SHA384()" << "with SHA-384 as the hash";
    QTest::newRow("curve") << "key = ec.generate_private_key(ec.SECP256K1())"
                           << "as ES256K, but the message names ES256";
    QTest::newRow("sorted headers") << "signed[1] = bytes.fromhex('a20126046161')"
                                    << "protected headers re-encoded (deterministic)";
    QTest::newRow("shorter payload") << "signed[3] = bytes.fromhex('a101f5')" << "payload re-encoded (preferred)";
    QTest::newRow("no element") << "del signed[2]" << "no element for the external data";
    QTest::newRow("bare payload") << "encode = lambda signed: payload" << "over the payload alone";
    QTest::newRow("other data") << "signed[3] = b'other'" << "does not hold with key: the signed bytes or the key";
}

void VerifyTest::namesTheSignersMistake()
{
    QFETCH(QString, change);
    QFETCH(QString, words);
    const auto output = pythonOutput(faultySigner(change));
    if (!output) {
        QSKIP("This needs python3-cryptography and python3-cbor2");
    }
    const QList<QByteArray> parts = output->split('|');
    const QString line = checkLines(fromHex(parts.at(1)), {keysIn(parts.at(0))}).join(u'\n');
    QVERIFY2(line.contains(words) && line.contains(": failed: ") == !change.isEmpty(), qPrintable(line));
}

void VerifyTest::externalDataMustBeSigned()
{
    Keyring keyring = tokenKeyring();
    keyring.externalData = {1, 2};
    const QString line = checkLines(fromHex(rfc8392::signedToken()), keyring).join(u'\n');
    QVERIFY2(line.contains("failed") && line.contains("without the external data"), qPrintable(line));
}

void VerifyTest::chainsEndAtAnchors_data()
{
    QTest::addColumn<QString>("chain");
    QTest::addColumn<int>("anchor");
    QTest::addColumn<QString>("expected");
    QTest::newRow("no anchor") << "leaf middle" << -1 << "intact intact";
    QTest::newRow("its root") << "leaf middle" << 0 << "verified verified";
    QTest::newRow("another root") << "leaf middle root" << 1 << "intact intact intact";
    QTest::newRow("a missing link") << "leaf root" << 0 << "failed intact";
    QTest::newRow("issued by a leaf") << "forged leaf middle" << 0 << "intact verified intact";
}

void VerifyTest::chainsEndAtAnchors()
{
    QFETCH(QString, chain);
    QFETCH(int, anchor);
    QFETCH(QString, expected);
    const auto output = pythonOutput(chainMaker, chain.split(u' '));
    if (!output) {
        QSKIP("This needs python3-cryptography and python3-cbor2");
    }
    const QList<QByteArray> parts = output->split('|');
    Keyring keyring;
    if (anchor >= 0) {
        keyring.anchors = security::readKeyFile(asBytes(parts.at(anchor)), "anchor")->certificates;
    }
    QCOMPARE(verdicts(fromHex(parts.at(2)), keyring), expected);
    QVERIFY(checkLines(fromHex(parts.at(2)), keyring).last().endsWith("that certificate expired on 2021-02-03"));
}

void VerifyTest::saysWhatIsWrongWithACertificate()
{
    const auto firstLine = [](const QString& chain) {
        return checkLines(fromNotation("18([<<{1: -7}>>, {33: " + chain + "}, 'hi', h''])")).first();
    };
    const QString sound = QString("h'%1'").arg(testSigner::certificate);
    const QString otherSerial = QString(sound).replace("02021234", "02021235");
    QCOMPARE(firstLine(otherSerial), "[1][33]: failed: the certificate \"Test Signer\" names itself as its issuer, but "
                                     "its signature does not hold with its own key");
    const QString otherAlgorithm = QString(sound).replace("2a8648ce3d040302", "2a8648ce3d04037f");
    QCOMPARE(firstLine(u'[' + otherAlgorithm + u',' + sound + u']'),
             "[1][33][0]: unchecked: the certificate \"Test Signer\" is signed with the algorithm "
             "1.2.840.10045.4.3.127, which is not supported");
}

void VerifyTest::explodingReferencesStopTheSearch()
{
    QCOMPARE(verdicts(fromNotation(doublingNotation("[1]", 60))), "stopped");
}

CBOR_TEST_SUITE(VerifyTest)
#include "verify_test.moc"
