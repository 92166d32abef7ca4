#include "app/gui/compare/compare_window.h"
#include "app/gui/details/details_pane.h"
#include "app/gui/signatures/inputs_list.h"
#include "app/gui/signatures/signatures_pane.h"
#include "app/gui/tree/item_tree.h"
#include "app/gui/widgets/result_list.h"
#include "app/gui/widgets/verdict_look.h"
#include "codec/navigation/framing.h"
#include "codec/security/fingerprint.h"
#include "model/compare/differences_model.h"
#include "model/recovery/journal.h"
#include "model/signatures/document_verdicts.h"
#include "model/signatures/verdicts_model.h"
#include "model/tree/tree_model.h"
#include "tests/app/gui/window_driver.h"
#include "tests/codec/security/security_support.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QAbstractItemModelTester>
#include <QApplication>
#include <QClipboard>
#include <QDialog>
#include <QDir>
#include <QJsonDocument>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QMimeData>
#include <QSettings>
#include <QTabWidget>
#include <QTest>
#include <QToolButton>

using namespace cbor;
using namespace cbor::test;

/// The files beside this one come from make_fixtures.py.
class SignaturesWindowTest : public QObject {
    Q_OBJECT
private slots:
    void staysOutOfTheWayOfUnsignedData();
    void noticesATamperedMdocOnOpening();
    void noticesThePublicTamperedMdoc();
    void onlyAnAnchorTurnsIntactIntoVerified();
    void verdictsDifferInShape();
    void editsAndSignsTheSampleAgain();
    void signsEachItemOfAFraming();
    void takesKeysByDropAndPaste();
    void keysStayInTheirTab();
    void aBadKeyGetsItsCause();
    void asksForAPassword();
    void takesWhatAMessageDoesNotCarry();
    void opensAndComparesTheSignedBytes();
    void decryptsIntoATabWithoutRecoveryFile();
    void detailsHashesAnyItem();
    void detailsMarksAnExpiredToken();
    void copiesCertificatesAndKeys();
    void manySignaturesCanBeStopped();
    void findsOneFailureAmongMany();
    void aLargeDocumentWaitsUntilAsked();
};

namespace {

/// RFC 8392 A.5
const char* const encryptedToken =
    "d08343a1010aa2044c53796d6d6574726963313238054d99a0d7846e762c49ffe8a63e0b5858b918a11fd81e438b7f973d9e2e119bcb22424b"
    "a0f38a80f27562f400ee1d0d6c0fdb559c02421fd384fc2ebe22d7071378b0ea7428fff157444d45f7e6afcda1aae5f6495830c58627087fc5"
    "b4974f319a8707a635dd643b";

QString fixturePath(const QString& name)
{
    return sourcePath("tests/app/gui/signatures/" + name);
}

QString sampleKeyPath()
{
    return sourcePath("resources/samples/signed.jwk");
}

QString textOfFile(const QString& path)
{
    return toQString(asText(readFile(path)));
}

ByteVector signedSample()
{
    return fromNotation(textOfFile(sourcePath("resources/samples/signed.diag")));
}

ByteVector withReplaced(Bytes bytes, const QByteArray& before, const QByteArray& after)
{
    return toVector(asBytes(toByteArray(bytes).replace(before, after)));
}

SignaturesPane& signaturesOf(WindowDriver& driver)
{
    return SignaturesPane::of(driver.view());
}

/// Empty while the status line says nothing about signatures.
QString tallyInStatusLine(WindowDriver& driver)
{
    const auto* button = driver.window().findChild<QToolButton*>("verdicts");
    return button->isVisible() ? button->text().remove("Signatures: ") : QString();
}

QString markOnRow(WindowDriver& driver, const QModelIndex& row, bool isOpen)
{
    const VerdictMark mark = driver.view().tree().treeModel().verdictOn(row, isOpen);
    return mark.check != nullptr ? mark.text() : QString();
}

QString markAt(WindowDriver& driver, const QString& path, bool isOpen = true)
{
    driver.goTo(path);
    return markOnRow(driver, driver.view().tree().currentIndex(), isOpen);
}

QStringList givenInputs(WindowDriver& driver)
{
    const QAbstractItemModel& model = *signaturesOf(driver).inputs().list().model();
    QStringList lines;
    for (int row = 0; row < model.rowCount(); ++row) {
        lines.append(model.index(row, 0).data().toString());
    }
    return lines;
}

void giveFile(WindowDriver& driver, const QString& command, const QString& path)
{
    driver.chooseNextFile(path);
    QVERIFY(driver.trigger(command));
}

void pasteKey(WindowDriver& driver, const QString& text)
{
    QApplication::clipboard()->setText(text);
    driver.press("Ctrl+9");
    driver.press("Ctrl+V");
}

void dropFileOn(WindowDriver& driver, QWidget& target, const QString& path)
{
    QMimeData data;
    data.setUrls({QUrl::fromLocalFile(path)});
    QDragEnterEvent enter({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(&target, &enter);
    QVERIFY(enter.isAccepted());
    QDropEvent drop({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(&target, &drop);
    driver.settle();
}

QString detailsOfPath(WindowDriver& driver, const QString& path)
{
    driver.goTo(path);
    driver.press("Ctrl+4");
    return driver.view().details().text();
}

qsizetype recoveryFileCount()
{
    return QDir(recoveryFolder()).entryList({"*.recovery"}).size();
}

ByteVector repeatedItem(Bytes item, int times)
{
    ByteVector sequence;
    for (; times > 0; --times) {
        append(sequence, item);
    }
    return sequence;
}

} // namespace

void SignaturesWindowTest::staysOutOfTheWayOfUnsignedData()
{
    WindowDriver driver;
    driver.openNotation("[1, h'0102']");
    QVERIFY(!signaturesOf(driver).isVisible());
    QCOMPARE(tallyInStatusLine(driver), "");
    QVERIFY(!driver.trigger("open-signed-bytes"));
    QVERIFY(driver.trigger("sign-again"));
    QCOMPARE(driver.banners(), "Cannot sign: there is no signature or MAC.");
    QVERIFY(driver.trigger("decrypt"));
    QCOMPARE(driver.banners(), "Cannot decrypt: there is no COSE_Encrypt0 or COSE_Encrypt message.");
}

void SignaturesWindowTest::noticesATamperedMdocOnOpening()
{
    WindowDriver driver;
    driver.open(withReplaced(readFile(fixturePath("mdoc.cbor")), "Mustermann", "Musterfrau"));
    const SignaturesPane& pane = signaturesOf(driver);
    QVERIFY(pane.isVisible());
    QVERIFY(driver.view().tree().hasFocus());
    QCOMPARE(tallyInStatusLine(driver), "1 failed, 2 intact");
    QVERIFY2(pane.model().line(0).startsWith(".issuerSigned.nameSpaces.id[1]: failed: the SHA-256 of family_name is "),
             qPrintable(pane.model().line(0)));

    QCOMPARE(markAt(driver, ".issuerSigned.nameSpaces.id[0]"), "intact");
    QCOMPARE(markAt(driver, ".issuerSigned.nameSpaces.id[1]"), "failed");
    QVERIFY(driver.view()
                .tree()
                .currentIndex()
                .siblingAtColumn(1)
                .data(Qt::AccessibleTextRole)
                .toString()
                .endsWith(", failed"));
    QCOMPARE(markAt(driver, ".issuerSigned"), "");
    QCOMPARE(markAt(driver, ".issuerSigned", false), "failed inside");
    QCOMPARE(markAt(driver, ".docType"), "");

    driver.press("Ctrl+9");
    pane.list().choose(0);
    QCOMPARE(driver.selectedPath(), ".issuerSigned.nameSpaces.id[1]");
    driver.press("Ctrl+C");
    QCOMPARE(driver.clipboard(), pane.model().line(0));
    QVERIFY(!driver.trigger("open-signed-bytes"));
}

void SignaturesWindowTest::noticesThePublicTamperedMdoc()
{
    SKIP_WITHOUT_CORPUS();
    WindowDriver driver;
    driver.workbench().openFile(corpusPath("carried/mdoc/auth0-tampered.hex"));
    driver.settle();
    QVERIFY(signaturesOf(driver).isVisible());
    QVERIFY(tallyInStatusLine(driver).startsWith("1 failed, "));
    QVERIFY(signaturesOf(driver).model().line(0).contains("failed: the SHA-256 of family_name"));
}

void SignaturesWindowTest::onlyAnAnchorTurnsIntactIntoVerified()
{
    WindowDriver driver;
    driver.open(readFile(fixturePath("mdoc.cbor")));
    const QAbstractItemModelTester tester(signaturesOf(driver).list().model());
    QVERIFY(!signaturesOf(driver).isVisible());
    QCOMPARE(signaturesOf(driver).caption(), "3 intact. Intact does not tell who signed.");

    giveFile(driver, "add-anchor", sampleKeyPath());
    QVERIFY2(driver.banners().contains("signed.jwk holds no certificate"), qPrintable(driver.banners()));
    giveFile(driver, "add-anchor", fixturePath("issuer.pem"));
    QCOMPARE(driver.banners(), "");
    QCOMPARE(givenInputs(driver), QStringList{"issuer.pem: trust anchor \"Test issuer\""});
    QCOMPARE(tallyInStatusLine(driver), "3 verified");

    const QString bytes = driver.hex();
    signaturesOf(driver).inputs().list().setFocus();
    driver.press("Del");
    QCOMPARE(tallyInStatusLine(driver), "3 intact");
    QCOMPARE(driver.hex(), bytes);
}

void SignaturesWindowTest::verdictsDifferInShape()
{
    QList<QImage> shapes;
    for (const security::Verdict verdict : allVerdicts) {
        const QImage shape = verdictIcon(verdict).pixmap(14).toImage().convertToFormat(QImage::Format_Alpha8);
        QVERIFY(!shape.isNull() && !shapes.contains(shape));
        shapes.append(shape);
    }
}

void SignaturesWindowTest::editsAndSignsTheSampleAgain()
{
    WindowDriver driver;
    driver.workbench().openFile(":/samples/signed.diag");
    driver.settle();
    const QString original = driver.hex();
    QVERIFY(signaturesOf(driver).isVisible());
    QCOMPARE(signaturesOf(driver).model().line(0), ".signature: verified: the EdDSA signature holds with signed.jwk");
    QCOMPARE(markAt(driver, ".signature"), "verified");

    driver.goTo(".payload.sub");
    driver.press("F2");
    driver.type("\"greenhouse-12\"");
    driver.pressWithoutWaiting("Return");
    QCOMPARE(tallyInStatusLine(driver), "");
    driver.settle();
    const QString edited = driver.hex();
    QCOMPARE(tallyInStatusLine(driver), "1 failed");
    QVERIFY(driver.banners().contains("breaks the signature"));

    driver.press("Ctrl+Shift+K");
    QCOMPARE(tallyInStatusLine(driver), "1 verified");
    QCOMPARE(driver.banners(), "");
    QVERIFY(!driver.statusLine().contains("broken"));
    QCOMPARE(driver.selectedPath(), "[2][2]");
    QCOMPARE(driver.document().history().undoText(), "Sign Again");
    driver.press("Ctrl+Z");
    QCOMPARE(driver.hex(), edited);
    QCOMPARE(tallyInStatusLine(driver), "1 failed");

    // Ed25519 is deterministic, so the former claims get their former signature.
    driver.press("Ctrl+Shift+Z");
    driver.editValue("\"greenhouse-7\"");
    driver.press("Ctrl+Shift+K");
    QCOMPARE(driver.hex(), original);
}

void SignaturesWindowTest::signsEachItemOfAFraming()
{
    const auto framed = [](const std::vector<ByteVector>& items) {
        ByteVector bytes;
        for (const ByteVector& item : items) {
            append(bytes, ByteVector{0, static_cast<Byte>(item.size())});
            append(bytes, item);
        }
        return bytes;
    };
    const ByteVector sample = signedSample();
    ByteVector withoutSignature(sample.begin(), sample.end() - 66);
    withoutSignature.push_back(0x40);
    WindowDriver driver;
    driver.open(framed({withoutSignature, fromNotation("[1]"), withoutSignature}));
    QVERIFY(driver.document().framing().framing != nullptr);
    giveFile(driver, "add-key", sampleKeyPath());
    QVERIFY(driver.trigger("sign-again"));
    QCOMPARE(driver.hex(), toHex(framed({sample, fromNotation("[1]"), sample})));
    QCOMPARE(tallyInStatusLine(driver), "2 verified");
    QCOMPARE(driver.document().history().count(), 1);
}

void SignaturesWindowTest::takesKeysByDropAndPaste()
{
    WindowDriver driver;
    driver.open(signedSample());
    QCOMPARE(tallyInStatusLine(driver), "1 unchecked");
    pasteKey(driver, textOfFile(sampleKeyPath()));
    QCOMPARE(givenInputs(driver), QStringList{"pasted text: Ed25519 private key"});
    QCOMPARE(tallyInStatusLine(driver), "1 verified");
    QVERIFY(!driver.document().isModified());

    // On the pane, the name of a file does not matter. The same key is listed once.
    writeFile(driver.path("key.json"), readFile(sampleKeyPath()));
    dropFileOn(driver, signaturesOf(driver), driver.path("key.json"));
    dropFileOn(driver, driver.window(), fixturePath("issuer.pem"));
    QCOMPARE(givenInputs(driver),
             (QStringList{"key.json: Ed25519 private key", "issuer.pem: trust anchor \"Test issuer\""}));
    QCOMPARE(driver.workbench().views().size(), 1);

    driver.goTo(".payload.sub");
    driver.editValue("\"other\"");
    QByteArray stored;
    QSettings settings;
    settings.sync();
    QFileInfoList files = QDir(recoveryFolder()).entryInfoList({"*.recovery"});
    files.append(QFileInfo(settings.fileName()));
    for (const QFileInfo& file : std::as_const(files)) {
        stored += toByteArray(readFile(file.filePath()));
    }
    const QByteArray secret = QJsonDocument::fromJson(textOfFile(sampleKeyPath()).toUtf8())["d"].toString().toUtf8();
    QVERIFY(stored.contains("other"));
    QVERIFY(!stored.contains(secret) &&
            !stored.contains(QByteArray::fromBase64(secret, QByteArray::Base64UrlEncoding)));
    QVERIFY(!stored.contains("key.json") && !stored.contains("issuer.pem"));
}

void SignaturesWindowTest::keysStayInTheirTab()
{
    WindowDriver driver;
    driver.workbench().openFile(":/samples/signed.diag");
    driver.open(signedSample(), "first.cbor");
    QCOMPARE(tallyInStatusLine(driver), "1 unchecked");
    QVERIFY(!driver.trigger("share-keys"));
    giveFile(driver, "add-key", sampleKeyPath());
    driver.open(signedSample(), "second.cbor");
    QCOMPARE(tallyInStatusLine(driver), "1 unchecked");
    QVERIFY(driver.trigger("share-keys"));
    QCOMPARE(tallyInStatusLine(driver), "1 verified");
}

void SignaturesWindowTest::aBadKeyGetsItsCause()
{
    WindowDriver driver;
    driver.open(signedSample());
    writeFile(driver.path("cut.pem"), asBytes(textOfFile(fixturePath("issuer.pem")).left(100).toUtf8()));
    giveFile(driver, "add-key", driver.path("cut.pem"));
    QCOMPARE(driver.banners(), "Cannot read a key from cut.pem: the PEM block at line 1: it has no END line.");
    pasteKey(driver, "my secret!");
    QCOMPARE(driver.banners(),
             "Cannot read a key from pasted text: it is not PEM, DER, a JWK, a COSE_Key or a secret in hex.");
    QVERIFY(givenInputs(driver).isEmpty());
}

void SignaturesWindowTest::asksForAPassword()
{
    WindowDriver driver;
    driver.open(signedSample());
    driver.chooseNextFile(fixturePath("locked.pem"));
    driver.answerNextQuestion("Cancel");
    QVERIFY(driver.trigger("add-key"));
    QCOMPARE(driver.banners(), "");
    QVERIFY(givenInputs(driver).isEmpty());

    QStringList questions;
    driver.chooseNextFile(fixturePath("locked.pem"));
    for (const char* password : {"wrong", "sesame"}) {
        driver.onNextDialog([&driver, &questions, password](QDialog& dialog) {
            questions.append(dialog.findChild<QLabel*>()->text());
            QCOMPARE(dialog.findChild<QLineEdit*>()->echoMode(), QLineEdit::Password);
            driver.type(password);
            dialog.accept();
        });
    }
    QVERIFY(driver.trigger("add-key"));
    QVERIFY(questions.value(0).contains("locked.pem is encrypted"));
    QVERIFY(questions.value(1).contains("not the password"));
    QCOMPARE(tallyInStatusLine(driver), "1 verified");
}

void SignaturesWindowTest::takesWhatAMessageDoesNotCarry()
{
    WindowDriver driver;
    const auto typeFor = [&driver](const QString& command, const QString& text) {
        driver.onNextDialog([&driver, text](QDialog& dialog) {
            driver.type(text);
            dialog.accept();
        });
        QVERIFY(driver.trigger(command));
    };
    driver.open(readFile(fixturePath("detached.cbor")), "detached.cbor");
    giveFile(driver, "add-key", sampleKeyPath());
    QVERIFY(signaturesOf(driver).model().line(0).contains("unchecked: the EdDSA signature needs its payload"));
    writeFile(driver.path("payload.txt"), asBytes(std::string_view("far away")));
    giveFile(driver, "payload-file", driver.path("payload.txt"));
    QCOMPARE(tallyInStatusLine(driver), "1 failed");
    typeFor("external-data-typed", "11 AA");
    QCOMPARE(tallyInStatusLine(driver), "1 verified");
    typeFor("payload-typed", "'nearby'");
    QCOMPARE(tallyInStatusLine(driver), "1 failed");
    QCOMPARE(givenInputs(driver).mid(1),
             (QStringList{"typed: external data, 2 bytes", "typed: detached payload, 6 bytes"}));

    driver.openNotation("{\"itemsRequest\": 24(<<{}>>), \"readerAuth\": [<<{1: -8}>>, {}, null, h'" +
                        QString(128, u'0') + "']}");
    QVERIFY(signaturesOf(driver).model().line(0).contains("needs the session transcript"));
    typeFor("context-typed", "<<[null, null, null]>>");
    QVERIFY(!signaturesOf(driver).model().line(0).contains("transcript"));
}

void SignaturesWindowTest::opensAndComparesTheSignedBytes()
{
    const auto message = [](const QString& payload) {
        return "18([<<{1: -8}>>, {}, '" + payload + "', h'" + QString(128, u'0') + "'])";
    };
    // RFC 9052 section 4.4
    const auto structure = [](const QString& payload) {
        return toHex(fromNotation("[\"Signature1\", h'a10127', h'', '" + payload + "']"));
    };
    WindowDriver driver;
    DocumentView& source = driver.openNotation(u'[' + message("one") + u',' + message("two") + u']');
    driver.goTo("[1][2]");
    QVERIFY(driver.trigger("copy-signed-bytes"));
    QCOMPARE(driver.clipboard(), structure("two"));
    QVERIFY(driver.trigger("open-signed-bytes"));
    QCOMPARE(driver.document().title(), "test (signed bytes)");
    QCOMPARE(driver.hex(), structure("two"));

    driver.workbench().tabs().setCurrentWidget(&source);
    signaturesOf(driver).list().choose(0);
    QVERIFY(driver.trigger("open-signed-bytes"));
    QCOMPARE(driver.hex(), structure("one"));

    auto* const tabs = driver.window().findChild<QMenu*>("compare-tab");
    emit tabs->aboutToShow();
    tabs->actions().last()->trigger();
    auto& comparison = *driver.window().findChild<CompareWindow*>();
    QTRY_VERIFY_WITH_TIMEOUT(!comparison.model().isComparing(), 60'000);
    QCOMPARE(comparison.model().rowCount(), 1);
}

void SignaturesWindowTest::decryptsIntoATabWithoutRecoveryFile()
{
    ByteVector both = fromHex(encryptedToken);
    // By AES-GCM of Python's cryptography.
    append(both, fromNotation("16([<<{1: 1}>>, {5: h'000000000000000000000000'}, "
                              "h'39bae63af7bbd1e391ed0914de0d9051483720b5b7111ce8f6a617'])"));
    WindowDriver driver;
    DocumentView& source = driver.open(both);
    QVERIFY(driver.trigger("decrypt"));
    QVERIFY2(driver.banners().contains("needs a secret of 16 bytes"), qPrintable(driver.banners()));
    pasteKey(driver, "000102030405060708090a0b0c0d0e0f");
    QVERIFY(driver.trigger("decrypt"));
    QVERIFY(driver.banners().contains("does not authenticate"));
    QCOMPARE(driver.workbench().views().size(), 1);

    driver.goTo("[1][2]");
    QVERIFY(driver.trigger("decrypt"));
    QCOMPARE(driver.hex(), toHex(fromNotation("'plain words'")));
    QVERIFY(driver.banners().contains("stand in a byte string"));

    driver.workbench().tabs().setCurrentWidget(&source);
    pasteKey(driver, rfc8392::secret128);
    driver.goTo("[0]");
    QVERIFY(driver.trigger("decrypt"));
    QCOMPARE(driver.hex(), rfc8392::claims);
    QVERIFY(driver.banners().contains("no recovery file"));
    QCOMPARE(givenInputs(driver).size(), 2);

    const qsizetype before = recoveryFileCount();
    driver.goTo("[2]");
    driver.editValue("\"someone\"");
    QVERIFY(driver.document().isModified());
    driver.document().findChild<Journal*>()->writeNotes();
    QCOMPARE(recoveryFileCount(), before);
    driver.workbench().tabs().setCurrentWidget(&source);
    driver.goTo("[1][2]");
    driver.editValue("h'00'");
    QCOMPARE(recoveryFileCount(), before + 1);
}

void SignaturesWindowTest::detailsHashesAnyItem()
{
    ByteVector large;
    appendString(large, MajorType::ByteString, ByteVector(300'000, 0xab));
    ByteVector document = fromHex("83 182a a0");
    append(document, large);
    WindowDriver driver;
    driver.open(document);
    // By Python's hashlib.
    const QString hashOf42 = "7f83f7bda2d63959d34767689f06d47576683d378d9eb8d09386c9a020395c53";
    QVERIFY(detailsOfPath(driver, "[0]").contains("SHA-256\n" + hashOf42));
    QVERIFY(detailsOfPath(driver, "[1]").contains("bafyreigbtj4x7ip5legnfznufuopl4sg4knzc2cof6duas4b3q2fy6swua"));
    for (const auto& [path, bytes] : {std::pair("[2]", Bytes(large)), {".", Bytes(document)}}) {
        const QString details = detailsOfPath(driver, path);
        for (const QString& name : security::fingerprintNames()) {
            QVERIFY2(details.contains(name + u'\n' + security::fingerprint(name, bytes), Qt::CaseInsensitive),
                     qPrintable(name));
        }
    }
    driver.goTo("[0]");
    driver.editValue("43");
    QVERIFY(!driver.view().details().text().contains(hashOf42));
}

void SignaturesWindowTest::detailsMarksAnExpiredToken()
{
    WindowDriver driver;
    driver.openNotation("[18([<<{1: -7}>>, {}, <<{1: \"a\", 4: 1444064944}>>, h'00']),"
                        " 18([<<{1: -7}>>, {}, <<{1: \"a\", 4: 99999999999}>>, h'00']),"
                        " 18([<<{1: -7}>>, {}, <<{1: \"a\", 5: 99999999999}>>, h'00']), {4: 1444064944}]");
    for (const char* path : {"[0]", "[0][2]", "[0][2][4]", "[0][3]"}) {
        QVERIFY2(detailsOfPath(driver, path).contains("Expired\nthis token expired at 2015-10-05T17:09:04Z"), path);
    }
    QVERIFY(driver.view().details().text().contains("failed\nthe ES256 signature cannot hold"));
    QVERIFY(!detailsOfPath(driver, "[1]").contains("Expired"));
    QVERIFY(detailsOfPath(driver, "[2]").contains("Not yet valid"));
    QVERIFY(!detailsOfPath(driver, "[3]").contains("Expired"));
}

void SignaturesWindowTest::copiesCertificatesAndKeys()
{
    const QJsonDocument key = QJsonDocument::fromJson(textOfFile(sampleKeyPath()).toUtf8());
    WindowDriver driver;
    driver.open(readFile(fixturePath("mdoc.cbor")), "mdoc.cbor");
    QVERIFY(!driver.trigger("copy-pem"));
    driver.goTo(".issuerSigned.issuerAuth[1][33]");
    QVERIFY(driver.trigger("copy-pem"));
    QCOMPARE(driver.clipboard(), textOfFile(fixturePath("issuer.pem")));
    driver.goTo(".issuerSigned.issuerAuth[1][33].subject");
    QVERIFY(driver.selectedPath().endsWith(".subject"));
    QVERIFY(driver.trigger("copy-jwk"));
    QCOMPARE(QJsonDocument::fromJson(driver.clipboard().toUtf8())["x"], key["x"]);

    driver.openNotation(QString("[{1: 1, -1: 6, -2: b64'%1', -4: b64'%2'}, {1: 4, -1: h'00112233'}]")
                            .arg(key["x"].toString(), key["d"].toString()));
    driver.goTo("[0][-2]");
    QVERIFY(driver.trigger("copy-jwk"));
    const QJsonDocument copied = QJsonDocument::fromJson(driver.clipboard().toUtf8());
    QCOMPARE(copied["x"], key["x"]);
    QVERIFY(copied["d"].isUndefined());
    QVERIFY(driver.trigger("copy-pem"));
    // RFC 8410 section 10.1
    QVERIFY(driver.clipboard().startsWith("-----BEGIN PUBLIC KEY-----\nMCowBQYDK2VwAyEA"));
    driver.goTo("[1]");
    QVERIFY(!driver.trigger("copy-jwk"));
}

void SignaturesWindowTest::manySignaturesCanBeStopped()
{
    WindowDriver driver;
    driver.open(signedSample());
    giveFile(driver, "add-key", sampleKeyPath());
    const DocumentVerdicts& verdicts = DocumentVerdicts::of(driver.document());
    driver.document().loadBytes("many", repeatedItem(signedSample(), 100'000), {.form = Form::Cbor});
    QTRY_VERIFY_WITH_TIMEOUT(driver.document().isWhole() && !driver.document().isLoading(), 120'000);
    driver.workbench().actions().find("verify")->trigger();
    QTRY_VERIFY_WITH_TIMEOUT(signaturesOf(driver).model().rowCount() > 0, 120'000);
    QVERIFY(tallyInStatusLine(driver).endsWith("verified so far"));

    driver.pressWithoutWaiting("Shift+Esc");
    QTRY_VERIFY(verdicts.state() == DocumentVerdicts::State::Stopped);
    QVERIFY(verdicts.count(security::Verdict::Verified) < 100'000);
    QVERIFY(signaturesOf(driver).caption().endsWith("verified. Stopped before the end."));
    QCOMPARE(markOnRow(driver, driver.view().tree().treeModel().indexOf(Route()), false), "");
}

void SignaturesWindowTest::findsOneFailureAmongMany()
{
    ByteVector bytes = repeatedItem(signedSample(), 2100);
    append(bytes, withReplaced(signedSample(), "read write", "read admin"));
    append(bytes, signedSample());
    WindowDriver driver;
    driver.open(bytes);
    giveFile(driver, "add-key", sampleKeyPath());
    QCOMPARE(tallyInStatusLine(driver), "1 failed, 2,101 verified");
    QVERIFY(signaturesOf(driver).model().line(0).startsWith("[2100].signature: failed"));

    const TreeModel& tree = driver.view().tree().treeModel();
    QCOMPARE(markOnRow(driver, tree.indexOf({2100}).parent(), false), "failed inside");
    QCOMPARE(markOnRow(driver, tree.indexOf({1050}).parent(), false), "verified inside");
    QCOMPARE(markOnRow(driver, tree.indexOf({2101}), false), "verified inside");
}

void SignaturesWindowTest::aLargeDocumentWaitsUntilAsked()
{
    ByteVector bytes = signedSample();
    appendString(bytes, MajorType::ByteString, ByteVector(std::size_t{64} << 20U, 0xff));
    WindowDriver driver;
    driver.workbench().openBytes("large", std::move(bytes), {.form = Form::Cbor});
    driver.settle();
    QCOMPARE(signaturesOf(driver).caption(), "The signatures have not been checked yet.");
    driver.press("Ctrl+9");
    QCOMPARE(tallyInStatusLine(driver), "1 unchecked");
}

CBOR_TEST_SUITE(SignaturesWindowTest)
#include "signatures_window_test.moc"
