#include "tests/app/gui/window_driver.h"
#include "tests/support/suite.h"

#include <QAbstractButton>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

class OtherReadingsTest : public QObject {
    Q_OBJECT

private slots:
    void bannerSwitchesToBytesAndBack();
    void bannerUndoesAConversion();
    void logIsNotSavedOver();
};

namespace {

bool clickInBanner(WindowDriver& driver, const QString& text)
{
    QCoreApplication::processEvents();
    for (QAbstractButton* const button : driver.view().findChildren<QAbstractButton*>()) {
        if (button->isVisible() && button->text().remove('&') == text) {
            QTest::mouseClick(button, Qt::LeftButton);
            driver.settle();
            return true;
        }
    }
    return false;
}

} // namespace

void OtherReadingsTest::bannerSwitchesToBytesAndBack()
{
    WindowDriver driver;
    driver.open(asBytes(std::string_view("[130, 1, 2]")), "list.txt");
    QCOMPARE(driver.notation(), "[130, 1, 2]");
    QVERIFY(driver.banners().contains("could also be a list of bytes"));
    QVERIFY(clickInBanner(driver, "Read as a list of bytes"));
    QCOMPARE(driver.notation(), "[1, 2]");
    QVERIFY(clickInBanner(driver, "Read as JSON"));
    QCOMPARE(driver.notation(), "[130, 1, 2]");
}

void OtherReadingsTest::bannerUndoesAConversion()
{
    WindowDriver driver;
    driver.openHex("c2a261741561681830");
    QVERIFY(driver.banners().contains("from Latin-1 to UTF-8"));
    QVERIFY(clickInBanner(driver, "Undo the Conversion"));
    QCOMPARE(driver.hex(), "a261741561681830");
}

void OtherReadingsTest::logIsNotSavedOver()
{
    const std::string_view log = "I (312) app: 82 01 02\n";
    WindowDriver driver;
    driver.open(asBytes(log), "app.log");
    driver.goTo("[1]");
    driver.editValue("3");
    driver.answerNextQuestion("Cancel");
    driver.press("Ctrl+S");
    QVERIFY2(driver.lastQuestion().contains("the text around the bytes would be lost"),
             qPrintable(driver.lastQuestion()));
    QCOMPARE(readFile(driver.path("app.log")), toVector(asBytes(log)));
}

CBOR_TEST_SUITE(OtherReadingsTest)
#include "other_readings_test.moc"
