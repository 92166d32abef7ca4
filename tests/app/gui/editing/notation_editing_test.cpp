#include "app/gui/hex/hex_view.h"
#include "app/gui/notation/notation_draft.h"
#include "app/gui/notation/notation_pane.h"
#include "app/gui/widgets/code_editor.h"
#include "tests/app/gui/window_driver.h"
#include "tests/support/suite.h"

#include <QApplication>
#include <QClipboard>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

class NotationEditingTest : public QObject {
    Q_OBJECT

private slots:
    void changesOnlyWhatWasTyped();
    void underlinesErrors();
    void neverDropsTextUnasked();
    void noticesThatTheItemHasChanged();
    void keepsReferencesInOtherParts();
    void fillsAnEmptyDocument();
    void takesAPasteWithASlipInIt();
    void leavesDamageReadOnly();
};

namespace {

CodeEditor& paneEditor(WindowDriver& driver)
{
    return driver.view().notation().editor();
}

/// Selects the first such text in the pane, and types over it.
void typeOver(WindowDriver& driver, const QString& old, const QString& typed)
{
    CodeEditor& editor = paneEditor(driver);
    editor.setFocus();
    editor.moveCursor(QTextCursor::Start);
    QVERIFY2(editor.find(old), qPrintable(editor.exactText()));
    driver.type(typed);
}

} // namespace

void NotationEditingTest::changesOnlyWhatWasTyped()
{
    WindowDriver driver;
    driver.openNotation(R"({_ "a": 7_1, "b": [float'7d01', t1<<h'c3'>>, "\u00a0"], "c": 24(<<[41]>>)})");
    const QString original = driver.hex();
    typeOver(driver, "7_1", "8_1");
    typeOver(driver, "41", "41, 2");
    QCOMPARE(driver.hex(), original);
    driver.press("Ctrl+Return");
    QCOMPARE(driver.hex(), plainHex("bf 6161 190008 6162 83 f97d01 61c3 62c2a0 6163 d818 44 82182902 ff"));
    QVERIFY(!driver.view().notation().draft().isPending());
    driver.press("Ctrl+Z");
    QCOMPARE(driver.hex(), original);
    QVERIFY(paneEditor(driver).exactText().contains("7_1"));
}

void NotationEditingTest::underlinesErrors()
{
    WindowDriver driver;
    driver.openNotation("[\"é\", 1]");
    typeOver(driver, "1", "nope");
    const NotationDraft& draft = driver.view().notation().draft();
    QTRY_VERIFY(draft.message().contains("unknown word 'nope'"));
    const QTextEdit::ExtraSelection mark = paneEditor(driver).extraSelections().value(0);
    QCOMPARE(mark.cursor.selectedText(), "nope");
    QCOMPARE(mark.format.underlineStyle(), QTextCharFormat::WaveUnderline);
    driver.press("Ctrl+Return");
    QVERIFY(draft.isPending());
    QVERIFY(!driver.document().isModified());

    typeOver(driver, "nope", "1");
    QVERIFY(!draft.isPending());
    QVERIFY(!draft.isVisible());
}

void NotationEditingTest::neverDropsTextUnasked()
{
    WindowDriver driver;
    driver.openNotation("[1, 2]");
    typeOver(driver, "2", "3");
    driver.goTo("[0]");
    QVERIFY(paneEditor(driver).exactText().contains('3'));

    driver.answerNextQuestion("Cancel");
    driver.press("Ctrl+W");
    QVERIFY(driver.lastQuestion().contains("not applied"));
    QVERIFY(paneEditor(driver).exactText().contains('3'));

    driver.answerNextQuestion("Apply");
    driver.press("Ctrl+S");
    QCOMPARE(toHex(readFile(driver.path("test.cbor"))), "820103");

    typeOver(driver, "3", "4");
    driver.answerNextQuestion("Discard");
    driver.press("Esc");
    QVERIFY(paneEditor(driver).exactText().contains('3'));
    QCOMPARE(driver.hex(), "820103");
}

void NotationEditingTest::noticesThatTheItemHasChanged()
{
    WindowDriver driver;
    driver.openNotation("[1, 2]");
    typeOver(driver, "2", "3");
    driver.goTo("[0]");
    driver.editValue("9");
    paneEditor(driver).setFocus();
    driver.answerNextQuestion("Cancel");
    driver.press("Ctrl+Return");
    QCOMPARE(driver.notation(), "[9, 2]");
    driver.answerNextQuestion("Replace");
    driver.press("Ctrl+Return");
    QCOMPARE(driver.notation(), "[1, 3]");
}

void NotationEditingTest::keepsReferencesInOtherParts()
{
    WindowDriver driver;
    const QString packed = R"(113([["shared"], [41, simple(0), {"k": simple(0), "n": 42}, simple(0)]]))";
    driver.openNotation(packed);
    typeOver(driver, "41", "41, true");
    typeOver(driver, "42", "43");
    driver.press("Ctrl+Return");
    QCOMPARE(driver.notation(), R"(113([["shared"], [41, true, simple(0), {"k": simple(0), "n": 43}, simple(0)]]))");
    driver.press("Ctrl+Z");
    QCOMPARE(driver.notation(), packed);
}

void NotationEditingTest::fillsAnEmptyDocument()
{
    WindowDriver driver;
    driver.press("Ctrl+N");
    paneEditor(driver).setFocus();
    driver.type("[1] # one");
    driver.press("Shift+Return");
    driver.type("h'02'");
    driver.press("Ctrl+Return");
    QCOMPARE(driver.hex(), "81014102");
}

void NotationEditingTest::takesAPasteWithASlipInIt()
{
    WindowDriver driver;
    QApplication::clipboard()->setText("{\"a\": [1,, 2]}");
    driver.press("Ctrl+Shift+V");
    QVERIFY(driver.view().notation().draft().message().startsWith("Line 1, column 10"));
    driver.press("Del");
    driver.press("Ctrl+Return");
    QCOMPARE(driver.notation(), "{\"a\": [1, 2]}");
}

void NotationEditingTest::leavesDamageReadOnly()
{
    WindowDriver driver;
    driver.openHex("83 01 02");
    QVERIFY(paneEditor(driver).isReadOnly());
    typeOver(driver, "2", "5");
    QVERIFY(!driver.view().notation().draft().isPending());
    driver.view().hex().setFocus();
    driver.press("Ctrl+End");
    driver.type("03");
    QVERIFY(!paneEditor(driver).isReadOnly());
}

CBOR_TEST_SUITE(NotationEditingTest)
#include "notation_editing_test.moc"
