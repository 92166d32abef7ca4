#include "codec/navigation/frames.h"
#include "codec/syntax/framings/framings.h"
#include "codec/syntax/path/path.h"
#include "codec/tasks/convert/open_input.h"
#include "tests/codec/security/security_support.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QJsonDocument>
#include <QJsonObject>
#include <QTest>

#include <random>

using namespace cbor;
using namespace cbor::test;
using security::Keyring;

namespace {

QByteArray carriedFile(const QString& name)
{
    return toByteArray(readFile(corpusPath("carried/" + name)));
}

QByteArray jsonMember(const QString& file, const QString& name)
{
    return QJsonDocument::fromJson(carriedFile(file))[name].toString().toUtf8();
}

ByteVector carriedDocument(const QString& name)
{
    Progress progress;
    const auto opened = openBytes(asBytes(carriedFile(name)), {.fileName = name}, progress);
    return toVector(opened->scanned.source->buffer());
}

security::SecuredItem securedFile(ByteVector document, const Keyring& keyring)
{
    const FramingChoice choice{framings::startsLikeCar(document) ? &framings::car() : nullptr};
    return secured(Frames::read(Source::own(std::move(document)), choice), keyring);
}

security::Verdict overallVerdict(const security::SecuredItem& item)
{
    security::Tally tally;
    Progress progress;
    const Status done = security::verify(item, {}, progress, [&](const security::Check& check) { tally.add(check); });
    return done ? tally.overall(item.keyring) : security::Verdict::Unchecked;
}

/// "3 intact, 1 failed", in the order in which the verdicts first come.
QString tallied(const QString& verdicts)
{
    const QStringList all = verdicts.split(u' ');
    QStringList kinds = all;
    kinds.removeDuplicates();
    for (QString& kind : kinds) {
        kind = QString::number(all.count(kind)) + u' ' + kind;
    }
    return kinds.join(", ");
}

} // namespace

class CarriedTest : public QObject {
    Q_OBJECT
private slots:
    void initTestCase();
    void givesTheExpectedVerdicts_data();
    void givesTheExpectedVerdicts();
    void noFlippedBitSurvives_data();
    void noFlippedBitSurvives();
    void theTamperedElementIsNamed();
    void mdocSessionsAreBoundToTheirTranscript();
    void webAuthnIsBoundToItsClientData();
    void healthCertificatesHoldWithTheirKeys();
    void aTransactionTellsItsId();
    void firmwareDecryptsFromADetachedPayload();
};

void CarriedTest::initTestCase()
{
    SKIP_WITHOUT_CORPUS();
}

void CarriedTest::givesTheExpectedVerdicts_data()
{
    // The expectations are those that come with the files, which were computed with Python's cryptography.
    QTest::addColumn<QString>("file");
    QTest::addColumn<QString>("keyFile");
    QTest::addColumn<QString>("expected");
    const auto row = [](const QString& file, const QString& keyFile, const char* expected) {
        QTest::newRow(qPrintable(file + u' ' + keyFile)) << file << keyFile << expected;
    };
    row("mdoc/annex-d-device-response.hex", "", "7 intact, 1 unchecked");
    row("mdoc/auth0-valid.hex", "", "14 intact");
    row("mdoc/auth0-valid.hex", "mdoc/auth0-issuer.pem", "14 verified");
    row("mdoc/auth0-tampered.hex", "mdoc/auth0-issuer.pem", "7 verified, 1 failed");
    row("webauthn/packed-yubikey.json", "", "1 intact");
    row("webauthn/fido-u2f-yubikey.json", "", "1 intact");
    row("webauthn/tpm-surface.json", "", "4 intact");
    row("webauthn/android-key-pixel.json", "", "6 intact");
    row("webauthn/apple.json", "", "2 intact");
    row("webauthn/assertion-es256.json", "", "1 unchecked");
    row("nitro/sample_prod_doc.bin", "", "5 intact");
    row("nitro/sample_prod_doc_with_publickey.bin", "", "5 intact");
    row("eat-corim/psa-sign1.bin", "eat-corim/psa-public.pem", "1 verified");
    row("eat-corim/cca-token.cbor", "", "1 unchecked, 2 intact");
    row("eat-corim/cca-token.cbor", "eat-corim/cca-platform.pub", "3 verified");
    row("eat-corim/signed-good-corim.cbor", "eat-corim/corim-key.jwk", "1 verified");
    row("suit/example0.hex", "suit/public.pem", "2 verified");
    row("suit/example2-severable.hex", "suit/public.pem", "4 verified");
    row("suit/example2-severable.hex", "eat-corim/psa-public.pem", "1 failed, 3 intact");
    row("cardano/conway-witnessed.tx", "", "2 intact");
    row("cardano/conway-three-votes.json", "", "2 intact");
    row("cardano/pool-registration.signed", "", "3 intact");
    row("car/carv1-basic.car", "", "8 intact");
    row("car/carv2-basic.car", "", "5 intact");
    row("car/greenground.repo.car", "", "4 intact");
    row("car/repo_slice.car", "", "5 intact");
    row("car/firehose-commit.frame", "", "8 intact");
    row("car/firehose-commit.json", "", "8 intact");
}

void CarriedTest::givesTheExpectedVerdicts()
{
    QFETCH(QString, file);
    QFETCH(QString, keyFile);
    QFETCH(QString, expected);
    const Keyring keyring{keyFile.isEmpty() ? std::vector<security::Key>() : keysIn(carriedFile(keyFile))};
    const QStringList lines = checkLines(securedFile(carriedDocument(file), keyring));
    QVERIFY2(tallied(verdictsOf(lines)) == expected, qPrintable(lines.join(u'\n')));
}

void CarriedTest::noFlippedBitSurvives_data()
{
    QTest::addColumn<QString>("keyFile");
    QTest::addColumn<QStringList>("signedPaths");
    const auto row = [](const char* file, const QString& keyFile, const QStringList& paths) {
        QTest::newRow(file) << keyFile << paths;
    };
    const QString document = ".documents[0]";
    row("mdoc/auth0-valid.hex", "",
        {document + ".issuerSigned.issuerAuth[0]", document + ".issuerSigned.issuerAuth[2]", document + ".docType",
         document + R"(.issuerSigned.nameSpaces["org.iso.18013.5.1"][1])",
         document + ".deviceSigned.deviceAuth.deviceSignature[2]"});
    row("nitro/sample_prod_doc.bin", "", {"[0]", "[2]"});
    row("eat-corim/cca-token.cbor", "eat-corim/cca-platform.pub", {"[44234][2]", "[44241][2]"});
    row("suit/example2-severable.hex", "suit/public.pem", {"[2][0]", "[3]", "[20]", "[23]"});
    row("cardano/conway-witnessed.tx", "", {"[0]"});
    row("car/repo_slice.car", "", {"[1]", "[5]"});
    row("car/firehose-commit.frame", "", {"[1].blocks[1]", "[1].blocks[8]"});
}

void CarriedTest::noFlippedBitSurvives()
{
    constexpr std::uint64_t flipsInEachItem = 16;
    QFETCH(QString, keyFile);
    QFETCH(QStringList, signedPaths);
    const Keyring keyring{keyFile.isEmpty() ? std::vector<security::Key>() : keysIn(carriedFile(keyFile))};
    const QString file = QTest::currentDataTag();
    const ByteVector sound = file.endsWith(".tx") ? fromHex(jsonMember(file, "cborHex")) : carriedDocument(file);
    const security::SecuredItem item = securedFile(sound, keyring);
    QVERIFY(overallVerdict(item) >= security::Verdict::Intact);
    std::mt19937_64 random(16);
    for (const QString& path : signedPaths) {
        const auto trail = resolvePath(item.trail.front().item, path, item.options, item.guide);
        QVERIFY2(trail, qPrintable(path));
        const ByteRange range = trail->back().item.range();
        for (std::uint64_t flip = 0; flip < flipsInEachItem; ++flip) {
            // Half are of the head, where a flip hides the most.
            const std::uint64_t bit = (8 * range.begin) + (flip < 8 ? flip : random() % (8 * range.size()));
            ByteVector flipped = sound;
            flipped[bit / 8] ^= static_cast<Byte>(1U << (bit % 8));
            QVERIFY2(overallVerdict(securedFile(flipped, keyring)) < security::Verdict::Intact,
                     qPrintable(QString("bit %1 of byte %2, in %3").arg(bit % 8).arg(bit / 8).arg(path)));
        }
    }
}

void CarriedTest::theTamperedElementIsNamed()
{
    const QStringList failed = checkLines(carriedDocument("mdoc/auth0-tampered.hex")).filter(": failed: ");
    QCOMPARE(failed.size(), 1);
    QVERIFY2(failed.first().contains("of family_name is"), qPrintable(failed.first()));
}

void CarriedTest::mdocSessionsAreBoundToTheirTranscript()
{
    const QString session = "mdoc/annex-d-session.json";
    const ByteVector response = carriedDocument("mdoc/annex-d-device-response.hex");
    Keyring keyring{.context = toVector(asBytes(jsonMember(session, "session_transcript_bytes")))};
    QCOMPARE(verdicts(fromHex(jsonMember(session, "device_request")), keyring), "intact");

    keyring.keys = keysIn("dc2b9566fdaaae3c06baa40993cd0451aeba15e7677ef5305f6531f3533c35dd");
    QCOMPARE(tallied(verdicts(response, keyring)), "7 intact, 1 verified");
    keyring.keys = keysIn("{1: 2, -1: 1, -4: h'" + jsonMember(session, "ephemeral_reader_key_d") + "'}");
    QCOMPARE(tallied(verdicts(response, keyring)), "8 intact");
    keyring.context = fromHex("83 f6 f6 f6");
    QCOMPARE(tallied(verdicts(response, keyring)), "7 intact, 1 failed");
}

void CarriedTest::webAuthnIsBoundToItsClientData()
{
    const Keyring credential{keysIn(
        "pQECAyYgASFYIIeDTe-gN8A-zQclHoRnGFWN8ehM1b7yAsa8I8KIvmplIlgg4nFGT5px8o6gpPZZhO01wdy9crDSA_Ngtkx0vGpvPHI")};
    QCOMPARE(verdicts(carriedDocument("webauthn/assertion-es256.json"), credential), "verified");

    const ByteVector response = fromHex(carriedFile("ctap2/make-credential-response.hex").simplified());
    QCOMPARE(verdicts(response), "unchecked");
    QCOMPARE(
        verdicts(response, {.context = fromHex("985b6187d042fb1258892ed637cec88617ddf5f6632351a545617aa2b75261bf")}),
        "intact");
    for (const QString& file : corpusFiles("carried/webauthn", "*.json")) {
        Keyring keyring = credential;
        keyring.context = toVector(asBytes(std::string_view("{}")));
        QVERIFY2(verdicts(carriedDocument(file.section(u'/', -2)), keyring).contains("failed"), qPrintable(file));
    }
}

void CarriedTest::healthCertificatesHoldWithTheirKeys()
{
    for (const QString& file : corpusFiles("carried/eu-dcc", "*.json")) {
        const QJsonDocument example = QJsonDocument::fromJson(toByteArray(readFile(file)));
        const Keyring keyring{keysIn(example["TESTCTX"]["CERTIFICATE"].toString().toUtf8())};
        QCOMPARE(verdicts(fromHex(example["COSE"].toString()), keyring), file.contains("CO5") ? "failed" : "verified");
    }
}

void CarriedTest::aTransactionTellsItsId()
{
    QVERIFY(checkLines(carriedDocument("cardano/shelley-tx-for-txid.json"))
                .join(u' ')
                .contains("345b88a38821ce10b1a19c41cbc9b48a55c26001cee4a7d2ad83fd9ddb157667"));
}

void CarriedTest::firmwareDecryptsFromADetachedPayload()
{
    const Keyring keyring{.keys = keysIn(QByteArray("aaaaaaaaaaaaaaaa").toHex()),
                          .detachedPayload = fromHex(carriedFile("suit/encrypted-payload.hex").simplified())};
    Progress progress;
    const auto plaintext =
        security::decrypt(secured(carriedDocument("suit/encryption-info-aes-kw.hex"), keyring), progress);
    QVERIFY(plaintext);
    QCOMPARE(toQString(asText(*plaintext)), "This is a real firmware image.");
}

CBOR_TEST_SUITE(CarriedTest)
#include "carried_test.moc"
