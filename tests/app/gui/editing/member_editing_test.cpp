#include "tests/app/gui/window_driver.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QApplication>
#include <QClipboard>
#include <QDialog>
#include <QLabel>
#include <QRadioButton>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

/// The commands that change the structure, the tags and the encoding of items.
class MemberEditingTest : public QObject {
    Q_OBJECT

private slots:
    void buildsADocumentFromNothing();
    void insertsAsOneUndoStep();
    void keepsABadEntryOpen();
    void removesAndDuplicates();
    void moves();
    void editsASequence();
    void cutsAndPastesExactly();
    void pastesWhatDoesNotFitItsPlace();
    void editsInsideEmbeddedCbor();
    void keepsStringReferencesRight();
    void removesTheUndecodedRest();
    void changesTags();
    void changesWidths();
    void reencodes();
};

namespace {

void enterByKey(WindowDriver& driver, const QString& key, const QString& text)
{
    driver.press(key);
    driver.type(text);
    driver.press("Return");
}

} // namespace

void MemberEditingTest::buildsADocumentFromNothing()
{
    WindowDriver driver;
    driver.press("Ctrl+N");
    enterByKey(driver, "Ins", "{}");
    enterByKey(driver, "Ins", "\"list\": []");
    enterByKey(driver, "Ctrl+I", "1, 2");
    QCOMPARE(driver.selectedPath(), ".list[1]");
    enterByKey(driver, "Ctrl+Shift+I", "true");
    QCOMPARE(driver.notation(), "{\"list\": [1, true, 2]}");
    driver.chooseNextFile(driver.path("new.cbor"));
    driver.press("Ctrl+S");
    QCOMPARE(toHex(readFile(driver.path("new.cbor"))), plainHex("a1 646c697374 83 01 f5 02"));
}

void MemberEditingTest::insertsAsOneUndoStep()
{
    WindowDriver driver;
    driver.openNotation("{_0 1: 2_1, 2: 3}");
    driver.goTo("[1]");
    enterByKey(driver, "Ins", R"("a": 1, "b": 2)");
    QCOMPARE(driver.notation(), R"({_0 1: 2_1, "a": 1, "b": 2, 2: 3})");
    driver.press("Ctrl+Z");
    QCOMPARE(driver.notation(), "{_0 1: 2_1, 2: 3}");
    QCOMPARE(driver.selectedPath(), "[1]");
    QVERIFY(!driver.document().isModified());
    enterByKey(driver, "Ins", "");
    QCOMPARE(driver.notation(), "{_0 1: 2_1, 3: null, 2: 3}");
}

void MemberEditingTest::keepsABadEntryOpen()
{
    WindowDriver driver;
    driver.openNotation("{}");
    enterByKey(driver, "Ins", "5");
    QVERIFY(driver.view().findChild<QLabel*>("inline-message")->text().contains("expected ':'"));
    driver.type(": 6");
    driver.press("Return");
    QCOMPARE(driver.notation(), "{5: 6}");
}

void MemberEditingTest::removesAndDuplicates()
{
    WindowDriver driver;
    driver.openNotation(R"([_ 1_0, {"a": 1.5_3}, 3])");
    driver.goTo("[1].a");
    driver.press("Ctrl+Shift+D");
    QCOMPARE(driver.notation(), R"([_ 1_0, {"a": 1.5_3, "a": 1.5_3}, 3])");
    driver.press("Del");
    driver.press("Del");
    QCOMPARE(driver.selectedPath(), "[1]");
    driver.press("Del");
    QCOMPARE(driver.notation(), "[_ 1_0, 3]");
    driver.goTo(".");
    driver.press("Del");
    QCOMPARE(driver.hex(), "");
    for (int step = 0; step < 5; ++step) {
        driver.press("Ctrl+Z");
    }
    QCOMPARE(driver.notation(), R"([_ 1_0, {"a": 1.5_3}, 3])");
}

void MemberEditingTest::moves()
{
    WindowDriver driver;
    driver.openNotation(R"({"a": 1, "b": [2], "c": 3})");
    driver.goTo(".a");
    QVERIFY(!driver.trigger("move-up"));
    driver.press("Alt+Down");
    driver.press("Alt+Down");
    QCOMPARE(driver.notation(), R"({"b": [2], "c": 3, "a": 1})");
    QVERIFY(!driver.trigger("move-down"));
    driver.press("Alt+Up");
    QCOMPARE(driver.notation(), R"({"b": [2], "a": 1, "c": 3})");
    QCOMPARE(driver.selectedPath(), ".a");
}

void MemberEditingTest::editsASequence()
{
    WindowDriver driver;
    driver.openNotation("1");
    enterByKey(driver, "Ins", "[2]");
    QCOMPARE(driver.notation(), "1, [2]");
    driver.press("Alt+Up");
    driver.press("Ctrl+Shift+D");
    QCOMPARE(driver.notation(), "[2], [2], 1");
    driver.press("Del");
    driver.press("Del");
    QCOMPARE(driver.notation(), "[2]");

    const QString packed = R"(113([["a"], [simple(0)]]))";
    driver.open(fromNotation(packed), "packed.cbor");
    driver.press("Ctrl+Shift+D");
    QCOMPARE(driver.notation(), packed + ", " + packed);
    driver.press("Del");
    enterByKey(driver, "Ins", "1");
    QCOMPARE(driver.notation(), R"(113([["a"], [simple(0), 1]]))");
}

void MemberEditingTest::cutsAndPastesExactly()
{
    WindowDriver driver;
    driver.openNotation(R"([{1_0: float'7d01', 2: 3}, {}])");
    driver.goTo("[0][1]");
    driver.press("Ctrl+X");
    QCOMPARE(WindowDriver::clipboard(), "1_0: float'7d01'");
    driver.press("Ctrl+V");
    driver.goTo("[1]");
    QVERIFY(driver.trigger("paste-inside"));
    QCOMPARE(driver.hex(), plainHex("82 a2 0203 1801 f97d01 a1 1801 f97d01"));
}

void MemberEditingTest::pastesWhatDoesNotFitItsPlace()
{
    WindowDriver driver;
    driver.openNotation(R"([{"key": 1}])");
    const auto paste = [&driver](const QString& path, const QString& text) {
        QApplication::clipboard()->setText(text);
        driver.goTo(path);
        driver.press("Ctrl+V");
    };
    paste("[0].key", "[2]");
    paste("[0]", "3: 4");
    paste("[1]", "a1 05 06");
    QCOMPARE(driver.notation(), R"([{"key": 1, "key2": [2]}, {3: 4}, {5: 6}])");
    paste("[0]", "[1, ");
    QVERIFY2(driver.banners().contains("line 1, column 5"), qPrintable(driver.banners()));
}

void MemberEditingTest::editsInsideEmbeddedCbor()
{
    WindowDriver driver;
    driver.openNotation("[24(<<[1]>>), 2]");
    driver.goTo("[0]");
    enterByKey(driver, "Ctrl+I", "256");
    QCOMPARE(driver.hex(), plainHex("82 d818 45 8201190100 02"));
    QCOMPARE(driver.selectedPath(), "[0][1]");
}

void MemberEditingTest::keepsStringReferencesRight()
{
    WindowDriver driver;
    driver.openNotation(R"(256(["aaa", "bbb", 25(1)]))");
    driver.goTo("[0]");
    driver.press("Del");
    QCOMPARE(driver.notation(), R"(256(["bbb", 25(0)]))");
}

void MemberEditingTest::removesTheUndecodedRest()
{
    WindowDriver driver;
    driver.openHex("8101 1c 0203");
    driver.press("End");
    driver.press("Del");
    QCOMPARE(driver.hex(), "81011c");
    driver.goTo("[1]");
    driver.press("Del");
    QCOMPARE(driver.hex(), "8101");
}

void MemberEditingTest::changesTags()
{
    WindowDriver driver;
    driver.openNotation("[5_1]");
    driver.goTo("[0]");
    QVERIFY(!driver.trigger("remove-tag"));
    QVERIFY(driver.trigger("add-tag"));
    driver.type("-1");
    driver.press("Return");
    QCOMPARE(driver.notation(), "[5_1]");
    driver.press("Ctrl+A");
    driver.type("1");
    driver.press("Return");
    QCOMPARE(driver.notation(), "[1(5_1)]");
    QVERIFY(driver.trigger("change-tag"));
    driver.type("100");
    driver.press("Return");
    QCOMPARE(driver.notation(), "[100(5_1)]");
    QVERIFY(driver.trigger("remove-tag"));
    QCOMPARE(driver.notation(), "[5_1]");
}

void MemberEditingTest::changesWidths()
{
    WindowDriver driver;
    driver.openNotation("[1(300), 1.5, 1.1]");
    QVERIFY(driver.trigger("width-indefinite"));
    driver.goTo("[0]");
    QVERIFY(!driver.trigger("width-1"));
    QVERIFY(driver.trigger("width-8"));
    driver.goTo("[1]");
    QVERIFY(driver.trigger("width-4"));
    driver.goTo("[2]");
    QVERIFY(!driver.trigger("width-4"));
    QCOMPARE(driver.notation(), "[_ 1(300_3), 1.5_2, 1.1]");
}

void MemberEditingTest::reencodes()
{
    WindowDriver driver;
    driver.openNotation("{_ 2: [1_1], 1: <<1_0>>}");
    QString outcome;
    const auto choose = [&](const QStringList& choices) {
        driver.onNextDialog([&driver, &outcome, choices](QDialog& dialog) {
            for (QRadioButton* const button : dialog.findChildren<QRadioButton*>()) {
                if (choices.contains(button->text().remove('&').section(':', 0, 0))) {
                    button->click();
                }
            }
            driver.settle();
            outcome = dialog.findChild<QLabel*>("outcome")->text();
            dialog.done(outcome.contains("after") ? QDialog::Accepted : QDialog::Rejected);
        });
        driver.trigger("reencode");
    };
    driver.goTo("[2]");
    choose({});
    QCOMPARE(outcome, "4 bytes before, 2 bytes after.");
    QCOMPARE(driver.notation(), "{_ 2: [1], 1: h'1801'}");
    choose({"Deterministic", "The whole document"});
    QCOMPARE(driver.notation(), "{1: h'1801', 2: [1]}");
    QVERIFY2(driver.statusLine().contains("deterministic"), qPrintable(driver.statusLine()));
    choose({"Length-first"});
    QCOMPARE(outcome, "It is in this encoding already: 8 bytes.");
    driver.press("Ctrl+Z");
    QCOMPARE(driver.notation(), "{_ 2: [1], 1: h'1801'}");
}

CBOR_TEST_SUITE(MemberEditingTest)
#include "member_editing_test.moc"
