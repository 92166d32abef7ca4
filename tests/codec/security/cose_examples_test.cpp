#include "tests/codec/security/security_support.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTest>

using namespace cbor;
using namespace cbor::test;
using security::Keyring;

namespace {

/// Collects the keys and the external data of an example. False if it relies on context that no message carries.
bool collectInputs(const QJsonValue& value, Keyring& keyring)
{
    bool isWhole = true;
    for (const auto& element : value.toArray()) {
        isWhole = collectInputs(element, keyring) && isWhole;
    }
    const QJsonObject object = value.toObject();
    for (const QString& name : object.keys()) {
        if (name == u"key" || name == u"sender_key") {
            keyring.keys.push_back(keysIn(QJsonDocument(object[name].toObject()).toJson()).front());
        } else if (name == u"external") {
            keyring.externalData = fromHex(object[name].toString());
        } else if (name == u"unsent") {
            const QStringList unsent = object[name].toObject().keys();
            isWhole = isWhole && (unsent == QStringList{"compressed"} || unsent == QStringList{"alg"});
        } else {
            isWhole = collectInputs(object[name], keyring) && isWhole;
        }
    }
    return isWhole;
}

} // namespace

class CoseExamplesTest : public QObject {
    Q_OBJECT
private slots:
    void givesTheRightVerdictOrPlaintext_data();
    void givesTheRightVerdictOrPlaintext();
};

void CoseExamplesTest::givesTheRightVerdictOrPlaintext_data()
{
    SKIP_WITHOUT_CORPUS();
    QTest::addColumn<QString>("file");
    for (const QString& file : corpusFiles("cose-examples", "*.json") + corpusFiles("carried/cose", "*.json")) {
        QTest::newRow(qPrintable(file.section(u'/', -2))) << file;
    }
}

void CoseExamplesTest::givesTheRightVerdictOrPlaintext()
{
    QFETCH(QString, file);
    const QJsonObject example = QJsonDocument::fromJson(toByteArray(readFile(file))).object();
    const QJsonObject input = example["input"].toObject();
    Keyring keyring;
    const bool mustHold = collectInputs(input, keyring) && !example["fail"].toBool();
    const ByteVector message = fromHex(example["output"]["cbor"].toString());

    const bool isEncrypted = input.contains("encrypted") || input.contains("enveloped");
    if (isEncrypted) {
        Progress progress;
        const Result<ByteVector> plaintext = security::decrypt(secured(message, keyring), progress);
        QVERIFY2(static_cast<bool>(plaintext) == mustHold,
                 plaintext ? "it decrypts" : qPrintable(plaintext.error().sentence()));
        if (plaintext) {
            QCOMPARE(toHex(*plaintext), input.contains("plaintext")
                                            ? toHex(asBytes(input["plaintext"].toString().toUtf8()))
                                            : input["plaintext_hex"].toString().toLower());
        }
    }
    // The examples list the bytes under each signature, countersignature and MAC.
    const QByteArray intermediates = QJsonDocument(example["intermediates"].toObject()).toJson();
    const qsizetype signatures = intermediates.count("ToBeSign_hex") + intermediates.count("ToMac_hex");
    const QStringList lines = checkLines(message, keyring);
    const qsizetype holding = lines.filter(": verified: ").size();
    QVERIFY2(holding == (mustHold ? signatures : 0) && lines.filter(": intact: ").isEmpty(),
             qPrintable(lines.join(u'\n')));
    QVERIFY2(!mustHold || lines.size() == signatures, qPrintable(lines.join(u'\n')));
}

CBOR_TEST_SUITE(CoseExamplesTest)
#include "cose_examples_test.moc"
