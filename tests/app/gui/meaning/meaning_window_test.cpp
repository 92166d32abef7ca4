#include "app/gui/details/details_pane.h"
#include "app/gui/meaning/bytes_preview.h"
#include "codec/core/wire/head.h"
#include "model/meaning/picture.h"
#include "model/tree/tree_model.h"
#include "tests/app/gui/window_driver.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QAction>
#include <QBuffer>
#include <QClipboard>
#include <QFile>
#include <QGuiApplication>
#include <QLabel>
#include <QPlainTextEdit>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

class MeaningWindowTest : public QObject {
    Q_OBJECT
private slots:
    void switchesAGuessEitherWay();
    void interpretsByHand();
    void choicesStayOnTheirItems();
    void switchesDialects();
    void saysThatAnEditBreaksTheSignature();
    void noticesRawAndWideEdits();
    void wholeMessagesBreakNothing();
    void showsEveryWrapper();
    void showsAndEditsTheFieldsOfAuthData();
    void keepsATagOrSaysThatItIsGone();
    void previewsText();
    void previewsPictures();
    void refusesHugePictures();
    void importsAndExportsDraft00();
};

namespace {

const char* const signedClaims = "18([<<{1: -7}>>, {4: h'01'}, <<{4: 1444064944}>>, h'00'])";

QString detailsAt(WindowDriver& driver, const QString& path)
{
    driver.view().showPane(&driver.view().details());
    driver.goTo(path);
    return driver.view().details().text();
}

QByteArray encodedPicture(QSize size, const char* format, QImage::Format depth = QImage::Format_RGB32)
{
    QImage image(size, depth);
    image.fill(0);
    QBuffer buffer;
    image.save(&buffer, format);
    return buffer.data();
}

BytesPreview& previewOf(WindowDriver& driver)
{
    return *driver.view().findChild<BytesPreview*>();
}

} // namespace

void MeaningWindowTest::switchesAGuessEitherWay()
{
    WindowDriver driver;
    driver.openNotation("[<<[1, 2]>>, <<7>>]");
    driver.goTo(".[0]");
    QCOMPARE(driver.currentCell(TreeModel::TypeColumn), "embedded?");
    driver.press("Ctrl+B");
    QCOMPARE(driver.currentCell(TreeModel::TypeColumn), "bytes");
    driver.press("Ctrl+B");
    QCOMPARE(driver.currentCell(TreeModel::TypeColumn), "embedded?");
    QVERIFY(driver.document().interpretations().empty());

    driver.goTo(".[1]");
    driver.press("Ctrl+B");
    QCOMPARE(driver.currentCell(TreeModel::TypeColumn), "embedded");
    QVERIFY(!driver.document().isModified());
}

void MeaningWindowTest::interpretsByHand()
{
    WindowDriver driver;
    driver.openNotation("[{4: 60}]");
    driver.goTo(".[0]");
    QVERIFY(!driver.trigger("interpret-as-cose-sign1"));
    QVERIFY(driver.trigger("interpret-as-cwt-claims"));
    QVERIFY(driver.workbench().actions().find("interpret-as-cwt-claims")->isChecked());
    QVERIFY(detailsAt(driver, ".[0][4]").contains("1970-01-01T00:01:00Z"));

    driver.goTo(".[0]");
    QVERIFY(driver.trigger("interpret-automatically"));
    QCOMPARE(driver.currentCell(TreeModel::TypeColumn), "map");
}

void MeaningWindowTest::choicesStayOnTheirItems()
{
    WindowDriver driver;
    driver.openNotation("[{1: 1}, {2: 1}]");
    driver.goTo(".[1]");
    QVERIFY(driver.trigger("interpret-as-set"));
    const Interpretations atFirst{{{0}, "set"}};
    const Interpretations atSecond{{{1}, "set"}};

    QVERIFY(driver.document().apply({{{0, 1}, {0x81}}, {{1, 4}, {}}}, {"Remove"}));
    QTRY_VERIFY(driver.document().interpretations() == atFirst);
    driver.press("Ctrl+Z");
    QTRY_VERIFY(driver.document().interpretations() == atSecond);
    QVERIFY(driver.document().apply({{{0, 1}, {0x81}}, {{4, 7}, {}}}, {"Remove"}));
    QTRY_VERIFY(driver.document().interpretations().empty());
}

void MeaningWindowTest::switchesDialects()
{
    WindowDriver driver;
    driver.openNotation("[7(h'0306'), 1001({0: \"2013-03-21T20:04:00Z\"})]");
    QCOMPARE(driver.view().check().findings().count(Severity::Error), 1U);
    QVERIFY(driver.trigger("dialect-time-00"));
    QCOMPARE(driver.view().check().findings().count(Severity::Error), 0U);
    QVERIFY(driver.trigger("dialect-oid-06"));
    QVERIFY(detailsAt(driver, ".[0]").contains(".3.6"));
}

void MeaningWindowTest::saysThatAnEditBreaksTheSignature()
{
    WindowDriver driver;
    driver.openNotation(signedClaims);
    driver.goTo(".[1][4]");
    driver.editValue("h'0203'");
    QCOMPARE(driver.banners(), "");

    driver.goTo(".[2][4]");
    driver.editValue("2015-10-05T17:09:05Z");
    QCOMPARE(driver.hex(), toHex(fromNotation("18([<<{1: -7}>>, {4: h'0203'}, <<{4: 1444064945}>>, h'00'])")));
    QVERIFY(driver.banners().contains("breaks the signature"));
    driver.press("Ctrl+Z");
    QCOMPARE(driver.banners(), "");
    driver.press("Ctrl+Shift+Z");
    QVERIFY(driver.banners().contains("breaks the signature"));
}

void MeaningWindowTest::noticesRawAndWideEdits()
{
    WindowDriver driver;
    driver.openNotation(signedClaims);
    QVERIFY(driver.document().apply({{{5, 6}, {0x27}}}, {"Overwrite"}));
    QVERIFY(driver.banners().contains("breaks the signature"));
    driver.press("Ctrl+Z");

    driver.goTo(".");
    driver.editValue(QString(signedClaims).replace("h'01'", "h'02'"));
    QCOMPARE(driver.banners(), "");
    driver.editValue(QString(signedClaims).replace("1444064944", "1444064945"));
    QVERIFY(driver.banners().contains("breaks the signature"));
}

void MeaningWindowTest::wholeMessagesBreakNothing()
{
    const QString token = signedClaims;
    const QString other = QString(token).replace("1444064944", "1444064945");
    WindowDriver driver;
    driver.openNotation("[1]");
    driver.goTo(".[0]");
    QGuiApplication::clipboard()->setText(token);
    driver.press("Ctrl+V");
    QVERIFY(driver.notation().contains("18(["));
    QVERIFY(!driver.banners().contains("breaks"));

    for (const QString& whole : QStringList{'[' + token + ']', '[' + token + ", " + other + ']', "[]"}) {
        driver.goTo(".");
        driver.editValue(whole);
        QCOMPARE(driver.hex(), toHex(fromNotation(whole)));
        QVERIFY2(!driver.banners().contains("breaks"), qPrintable(whole));
    }

    driver.open(fromNotation("{\"nameSpaces\": {_ \"a\": 1}, \"deviceAuth\": {}}"), "device.cbor");
    driver.goTo(".nameSpaces.a");
    driver.press("Del");
    QVERIFY(driver.banners().contains("breaks the signature"));
}

void MeaningWindowTest::showsEveryWrapper()
{
    WindowDriver driver;
    driver.openNotation("[121([1]), 122([1]), <<24(<<{}>>)>>]");
    driver.goTo(".[1]");
    QCOMPARE(driver.currentCell(TreeModel::ValueColumn), "122(1 item)");
    driver.goTo(".[2]");
    QCOMPARE(driver.currentCell(TreeModel::ValueColumn), "<<24(<<0 entries>>)>>");
}

void MeaningWindowTest::showsAndEditsTheFieldsOfAuthData()
{
    const auto attestation = [](const QString& counter, const QString& key) {
        return "{\"fmt\": \"none\", \"authData\": h'" + QString(64, u'e') + "41" + counter + QString(32, u'0') +
               "0001ab" + key + "'}";
    };
    WindowDriver driver;
    driver.openNotation(attestation("00000007", "a201020326"));
    QVERIFY(detailsAt(driver, ".authData.signCount").contains("0x0036"));
    QCOMPARE(driver.currentCell(TreeModel::KeyColumn), "signCount");
    QCOMPARE(driver.currentCell(TreeModel::OffsetColumn), "0x0036");
    driver.editValue("256");
    QCOMPARE(driver.selectedPath(), ".authData.signCount");

    for (const char* field : {".authData.signCount", ".authData.credentialPublicKey"}) {
        for (const char* keys : {"Del", "Ins", "Ctrl+Shift+I", "Ctrl+Shift+D", "Ctrl+X"}) {
            driver.goTo(field);
            driver.press(keys);
            QVERIFY2(driver.banners().contains("have members"), qPrintable(keys + (u' ' + driver.banners())));
            QCOMPARE(driver.notation(), attestation("00000100", "a201020326"));
        }
    }

    driver.goTo("@0x51");
    QCOMPARE(driver.currentCell(TreeModel::KeyColumn), "3 alg");
    driver.press("Del");
    QCOMPARE(driver.notation(), attestation("00000100", "a10102"));
    QCOMPARE(driver.selectedPath(), ".authData.credentialPublicKey[1]");
}

void MeaningWindowTest::keepsATagOrSaysThatItIsGone()
{
    WindowDriver driver;
    driver.openNotation("[4([-2, 2150])]");
    driver.goTo("[0]");
    driver.press("F2");
    QVERIFY(driver.view().findChild<QLabel*>("inline-message")->text().contains("like 21.50 keeps the tag"));
    driver.type("2.50");
    driver.press("Return");
    QCOMPARE(driver.notation(), "[4([-2, 250])]");
    QCOMPARE(driver.banners(), "");

    driver.editValue("null");
    QVERIFY(driver.banners().contains("removes a tag: decimal fraction (tag 4)"));
    driver.press("Ctrl+Z");
    QCOMPARE(driver.banners(), "");
}

void MeaningWindowTest::previewsText()
{
    WindowDriver driver;
    driver.openNotation(R"(['<b>one</b>\r\ntwo\u202e', h'00ff'])");
    detailsAt(driver, ".[0]");
    QVERIFY(previewOf(driver).isVisible());
    QCOMPARE(previewOf(driver).findChild<QPlainTextEdit*>()->toPlainText(), "<b>one</b>\ntwo\\u202e");
    driver.goTo(".[1]");
    QVERIFY(!previewOf(driver).isVisible());
}

void MeaningWindowTest::previewsPictures()
{
    const QByteArray png = encodedPicture({30, 20}, "png");
    ByteVector bytes{0x83};
    for (const QByteArray& picture : {png, encodedPicture({2000, 10}, "jpeg"), png.left(40)}) {
        appendString(bytes, MajorType::ByteString, asBytes(picture));
    }
    WindowDriver driver;
    driver.open(bytes);
    const QLabel* caption = previewOf(driver).findChild<QLabel*>();
    detailsAt(driver, ".[0]");
    QCOMPARE(caption->text(), "PNG image, 30 × 20 pixels");
    driver.goTo(".[1]");
    QCOMPARE(caption->text(), "JPEG image, 2000 × 10 pixels");
    driver.goTo(".[2]");
    QCOMPARE(caption->text(), "PNG image: it cannot be decoded");
}

void MeaningWindowTest::refusesHugePictures()
{
    const auto picture =
        decodePicture(encodedPicture({6000, 6000}, "png", QImage::Format_Mono), ByteContent::Png, {9, 9});
    QVERIFY(!picture);
    QCOMPARE(picture.error().sentence(), "6000 × 6000 pixels are too many for a preview");
}

void MeaningWindowTest::importsAndExportsDraft00()
{
    WindowDriver driver;
    const QString draft = "83 1c64 d9 e11e514b67b0";
    writeFile(driver.path("old.bin"), fromHex(draft));
    driver.chooseNextFile(driver.path("old.bin"));
    QVERIFY(driver.trigger("import-cbor-00"));
    QCOMPARE(driver.notation(), "[100, true, 1(1363896240)]");

    driver.chooseNextFile(driver.path("again.bin"));
    QVERIFY(driver.trigger("export-cbor-00"));
    QCOMPARE(toHex(readFile(driver.path("again.bin"))), plainHex(draft));

    driver.openNotation("26([])");
    driver.chooseNextFile(driver.path("refused.bin"));
    QVERIFY(driver.trigger("export-cbor-00"));
    QVERIFY(driver.banners().contains("means something else in cbor-00"));
    QVERIFY(!QFile::exists(driver.path("refused.bin")));
}

CBOR_TEST_SUITE(MeaningWindowTest)
#include "meaning_window_test.moc"
