#include "app/gui/document/findings_pane.h"
#include "model/document/document_check.h"
#include "model/document/findings_model.h"
#include "tests/app/gui/window_driver.h"
#include "tests/support/suite.h"

#include <QDialog>
#include <QLabel>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

class StrictWindowTest : public QObject {
    Q_OBJECT

private slots:
    void marksDeparturesAndFixesThem();
    void reencodeSaysWhatItLeaves();
    void fixesOneItemOfAFraming();
    void asksForOneItemInItsTabOnly();
};

void StrictWindowTest::marksDeparturesAndFixesThem()
{
    WindowDriver driver;
    driver.openNotation(R"({"a": 0, 3: 7_0})");
    QVERIFY(driver.trigger("strict-ctap2"));
    QVERIFY(driver.view().findings().isVisible());
    QVERIFY2(driver.statusLine().contains("2 errors · strict check: ctap2"), qPrintable(driver.statusLine()));
    const Finding* const mark = driver.view().check().gravestIn({5, 7});
    QVERIFY(mark != nullptr && mark->sentence().startsWith("ctap2, shortest heads: "));

    driver.press("Ctrl+.");
    QCOMPARE(driver.notation(), R"({3: 7, "a": 0})");
    QVERIFY2(driver.statusLine().contains("valid CBOR · ctap2 encoding"), qPrintable(driver.statusLine()));
    driver.press("Ctrl+Z");
    QCOMPARE(driver.view().findings().model().rowCount(), 2);
    QVERIFY(driver.trigger("strict-none"));
    QCOMPARE(driver.view().findings().model().rowCount(), 0);
}

void StrictWindowTest::reencodeSaysWhatItLeaves()
{
    WindowDriver driver;
    driver.openNotation("[[1.5], undefined]");
    driver.goTo("[0]");
    QVERIFY(driver.trigger("strict-dag-cbor"));
    QString outcome;
    driver.onNextDialog([&outcome](QDialog& dialog) {
        const auto* const label = dialog.findChild<QLabel*>("outcome");
        static_cast<void>(QTest::qWaitFor([label] { return label->text().contains("before"); }));
        outcome = label->text();
        QTest::keyClick(&dialog, Qt::Key_Return);
    });
    QVERIFY(driver.trigger("reencode"));
    QVERIFY2(outcome.startsWith("6 bytes before, 12 bytes after. Only a change of the data can fix 1 departure"),
             qPrintable(outcome));
    QCOMPARE(driver.notation(), "[[1.5_3], undefined]");
    QCOMPARE(driver.view().findings().model().rowCount(), 1);
}

void StrictWindowTest::fixesOneItemOfAFraming()
{
    WindowDriver driver;
    driver.openHex("02 8100 06 a2 0200 180100");
    QVERIFY(driver.trigger("framing-u8"));
    QVERIFY(driver.trigger("strict-deterministic"));
    driver.view().findings().list().choose(1);
    driver.press("Ctrl+.");
    QCOMPARE(driver.hex(), plainHex("02 8100 05 a2 0100 0200"));
}

void StrictWindowTest::asksForOneItemInItsTabOnly()
{
    WindowDriver driver;
    driver.openNotation("[1], [2]");
    QVERIFY(driver.trigger("strict-single"));
    QCOMPARE(driver.view().findings().model().rowCount(), 1);
    QVERIFY(driver.trigger("strict-single"));
    QCOMPARE(driver.view().findings().model().rowCount(), 0);
    QVERIFY(driver.trigger("strict-single"));
    driver.open(fromHex("8101 8102"), "other.cbor");
    QCOMPARE(driver.view().findings().model().rowCount(), 0);
}

CBOR_TEST_SUITE(StrictWindowTest)
#include "strict_window_test.moc"
