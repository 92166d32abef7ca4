#include "app/gui/compare/compare_window.h"
#include "app/gui/signatures/signatures_pane.h"
#include "app/gui/widgets/theme.h"
#include "model/compare/differences_model.h"
#include "tests/app/gui/window_driver.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QStatusBar>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

/// Plays the scenes of the manual's pictures. With CBOR_SCREENSHOTS naming a folder, it saves them there.
class ScreenshotsTest : public QObject {
    Q_OBJECT
private slots:
    void cleanupTestCase();
    void scene_data();
    void scene();
    void comparison();
    void signatures();
};

namespace {

ByteVector sampleBytes(const QString& name)
{
    const ByteVector content = readFile(sourcePath("resources/samples/" + name));
    return name.endsWith(".diag") ? fromNotation(toQString(asText(content))) : content;
}

void takePicture(QWidget& window, const QString& name)
{
    QCoreApplication::processEvents();
    const QPixmap picture = window.grab();
    QVERIFY(picture.width() > 1000);
    if (const QString folder = qEnvironmentVariable("CBOR_SCREENSHOTS"); !folder.isEmpty()) {
        QVERIFY(picture.save(folder + u'/' + name + ".png"));
    }
}

} // namespace

void ScreenshotsTest::cleanupTestCase()
{
    theme::apply(theme::Scheme::System);
}

void ScreenshotsTest::scene_data()
{
    QTest::addColumn<QString>("sample");
    QTest::addColumn<QString>("path");
    QTest::addColumn<QString>("keys");
    QTest::addColumn<QString>("status");
    QTest::newRow("window") << "token.diag" << ".payload.exp" << "" << "· valid";
    QTest::newRow("damaged") << "encodings.diag" << "." << "F8 F8 Ctrl+4" << "not well-formed";
    QTest::newRow("references") << "packed.diag" << ".sensors[0].url" << "Shift+F12 Ctrl+1" << "unpacks to";
    QTest::newRow("table-cells") << "frames.cbor" << ".height" << "Ctrl+T Down Right Shift+Right Shift+Right"
                                 << "· valid";
    QTest::newRow("table-heat-map") << "frames.cbor" << ".height" << "Ctrl+T Alt+2 F11" << "· valid";
    QTest::newRow("schema") << "station.diag" << "[4][2][3]" << "" << "1 error";
}

void ScreenshotsTest::scene()
{
    QFETCH(QString, sample);
    QFETCH(QString, path);
    QFETCH(QString, keys);
    QFETCH(QString, status);
    const QString name = QTest::currentDataTag();
    const bool isDamaged = name == u"damaged";
    theme::apply(isDamaged ? theme::Scheme::Dark : theme::Scheme::Light);
    WindowDriver driver;
    if (name == u"schema") {
        driver.workbench().openFile(":/samples/" + sample);
        driver.settle();
    } else {
        ByteVector bytes = sampleBytes(sample);
        bytes.resize(bytes.size() - (isDamaged ? 3 : 0));
        driver.open(bytes, sample.section(u'.', 0, 0) + ".cbor");
    }
    driver.goTo(path);
    for (const QString& key : keys.split(u' ', Qt::SkipEmptyParts)) {
        driver.press(key);
    }
    QTRY_VERIFY2(driver.statusLine().contains(status), qPrintable(driver.statusLine()));
    takePicture(driver.window(), name);
}

void ScreenshotsTest::comparison()
{
    theme::apply(theme::Scheme::Light);
    WindowDriver driver;
    driver.open(sampleBytes("token.diag"), "token.cbor");
    driver.goTo(".payload.scope");
    driver.editValue("\"read\"");
    driver.goTo(".payload.aud");
    driver.press("Del");
    QVERIFY(driver.trigger("compare-saved"));
    auto& window = *driver.window().findChild<CompareWindow*>();
    QTRY_VERIFY_WITH_TIMEOUT(!window.model().isComparing(), 60'000);
    QCOMPARE(window.model().rowCount(), 2);
    takePicture(window, "compare");
}

void ScreenshotsTest::signatures()
{
    theme::apply(theme::Scheme::Light);
    WindowDriver driver;
    const QByteArray mdoc = toByteArray(readFile(sourcePath("tests/app/gui/signatures/mdoc.cbor")));
    driver.open(asBytes(QByteArray(mdoc).replace("Mustermann", "Musterfrau")), "mdoc.cbor");
    driver.chooseNextFile(sourcePath("tests/app/gui/signatures/issuer.pem"));
    QVERIFY(driver.trigger("add-anchor"));
    driver.goTo(".issuerSigned.nameSpaces.id[1]");
    driver.press("Ctrl+4");
    driver.press("Ctrl+1");
    QCOMPARE(SignaturesPane::of(driver.view()).caption(), "1 failed, 2 verified.");
    driver.window().statusBar()->clearMessage();
    takePicture(driver.window(), "signatures");
}

CBOR_TEST_SUITE(ScreenshotsTest)
#include "screenshots_test.moc"
