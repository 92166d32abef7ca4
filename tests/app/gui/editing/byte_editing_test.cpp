#include "app/gui/hex/hex_view.h"
#include "tests/app/gui/window_driver.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QApplication>
#include <QClipboard>
#include <QLabel>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

/// Raw bytes in the hex view, and the ways of bytes into and out of the window.
class ByteEditingTest : public QObject {
    Q_OBJECT

private slots:
    void overwrites();
    void repairsACutFile();
    void insertsAndDeletes();
    void typesCharacters();
    void cutsAndPastes();
    void decodesFromHere();
    void pastesAsNewDocument();
    void savesTextInItsOwnForm();
    void savesAndReplacesByteStrings();
    void exportsItems();
};

namespace {

void putCursor(WindowDriver& driver, Offset offset)
{
    driver.view().hex().setFocus();
    driver.view().hex().moveCursor(offset);
}

} // namespace

void ByteEditingTest::overwrites()
{
    WindowDriver driver;
    driver.openHex("83 01 02 03");
    putCursor(driver, 1);
    driver.type("F5x1");
    QCOMPARE(driver.hex(), "83f51203");
    driver.type("7");
    QCOMPARE(driver.notation(), "[true, 23, 3]");
    QCOMPARE(driver.selectedPath(), "[2]");
    driver.press("Ctrl+Z");
    QCOMPARE(driver.hex(), "83010203");
}

void ByteEditingTest::repairsACutFile()
{
    WindowDriver driver;
    driver.openHex("82 01 62 61");
    QVERIFY(!driver.document().source()->isWellFormed());
    driver.view().hex().setFocus();
    driver.press("Ctrl+End");
    driver.type("62");
    driver.press("Ctrl+S");
    QCOMPARE(driver.notation(), "[1, \"ab\"]");
    QCOMPARE(toHex(readFile(driver.path("test.cbor"))), "8201626162");
}

void ByteEditingTest::insertsAndDeletes()
{
    WindowDriver driver;
    driver.openHex("83 01 04");
    putCursor(driver, 2);
    driver.press("Ins");
    QCOMPARE(driver.window().findChild<QLabel*>("typing-mode")->text(), "Insert");
    driver.type("0203");
    QCOMPARE(driver.hex(), "8301020304");
    driver.press("Backspace");
    QCOMPARE(driver.notation(), "[1, 2, 4]");
    driver.press("Del");
    QCOMPARE(driver.hex(), "830102");
    putCursor(driver, 0);
    driver.press("Shift+Right");
    QVERIFY(driver.trigger("delete-bytes"));
    QCOMPARE(driver.hex(), "02");
    for (int step = 0; step < 3; ++step) {
        driver.press("Ctrl+Z");
    }
    QCOMPARE(driver.hex(), "830104");
}

void ByteEditingTest::typesCharacters()
{
    WindowDriver driver;
    driver.openNotation("\"abc\"");
    putCursor(driver, 1);
    driver.press("Tab");
    driver.type("xé");
    QCOMPARE(driver.notation(), "\"xé\"");
}

void ByteEditingTest::cutsAndPastes()
{
    WindowDriver driver;
    driver.openHex("83 01 02 03");
    putCursor(driver, 1);
    driver.press("Shift+Right");
    driver.press("Ctrl+X");
    QCOMPARE(WindowDriver::clipboard(), "0102");
    driver.press("Right");
    driver.press("Ctrl+V");
    QCOMPARE(driver.notation(), "[3, 1, 2]");
    QApplication::clipboard()->setText("0g");
    driver.press("Ctrl+V");
    QVERIFY(driver.banners().contains("line 1, column 2"));
}

void ByteEditingTest::decodesFromHere()
{
    WindowDriver driver;
    driver.openNotation("[b1<<h'ffff', <<{1: 2, 3: -7}, {}>>>>, 9]");
    putCursor(driver, 4);
    driver.press("Ctrl+Shift+H");
    QCOMPARE(driver.workbench().views().size(), 2);
    QCOMPARE(driver.notation(), "{1: 2, 3: -7}");
    QCOMPARE(driver.banners(),
             "This is a copy of 5 bytes from offset 0x0004 of test.cbor. More data follows there at 0x0009.");

    putCursor(driver, 1);
    driver.press("Shift+Right");
    QVERIFY(driver.trigger("decode-from-here"));
    QCOMPARE(driver.notation(), "1, 2");
}

void ByteEditingTest::pastesAsNewDocument()
{
    WindowDriver driver;
    driver.press("Ctrl+Shift+V");
    QVERIFY(driver.workbench().views().isEmpty());
    for (const char* text : {"82 43 fb\r\nff fe 01\r\n", "gkP7\n//4B", "gkP7__4B"}) {
        QApplication::clipboard()->setText(text);
        driver.press("Ctrl+Shift+V");
        QCOMPARE(driver.notation(), "[h'fbfffe', 1]");
        QVERIFY2(driver.banners().startsWith("Read as "), qPrintable(driver.banners()));
    }
}

void ByteEditingTest::savesTextInItsOwnForm()
{
    WindowDriver driver;
    driver.open(asBytes(std::string_view("820102\n")));
    QVERIFY(driver.banners().contains("hex text"));
    driver.goTo("[1]");
    driver.editValue("3");
    driver.press("Ctrl+S");
    QCOMPARE(toByteArray(readFile(driver.path("test.cbor"))), "820103\n");

    const QByteArray commented = "[1] # keep me\n";
    driver.open(asBytes(commented), "test.diag");
    driver.editValue("2");
    driver.answerNextQuestion("Binary");
    driver.chooseNextFile(driver.path("binary.cbor"));
    driver.press("Ctrl+S");
    QCOMPARE(toByteArray(readFile(driver.path("test.diag"))), commented);
    QCOMPARE(toHex(readFile(driver.path("binary.cbor"))), "02");
}

void ByteEditingTest::savesAndReplacesByteStrings()
{
    WindowDriver driver;
    driver.openNotation("[23((_ h'00', h'ff')), h'01'_1]");
    QVERIFY(!driver.trigger("save-byte-string"));
    driver.goTo("[0]");
    driver.chooseNextFile(driver.path("content.bin"));
    QVERIFY(driver.trigger("save-byte-string"));
    QCOMPARE(toHex(readFile(driver.path("content.bin"))), "00ff");
    driver.goTo("[1]");
    driver.chooseNextFile(driver.path("content.bin"));
    QVERIFY(driver.trigger("replace-byte-string"));
    QCOMPARE(driver.notation(), "[23((_ h'00', h'ff')), h'00ff'_1]");
}

void ByteEditingTest::exportsItems()
{
    WindowDriver driver;
    driver.openNotation(R"(113([["s"], [[simple(0), 1_0, NaN], 2]]))");
    driver.goTo("[0]");
    driver.chooseNextFile(driver.path("item.cbor"));
    QVERIFY(driver.trigger("export-cbor"));
    QCOMPARE(readFile(driver.path("item.cbor")), fromNotation(R"(["s", 1_0, NaN])"));
    driver.chooseNextFile(driver.path("item.json"));
    QVERIFY(driver.trigger("export-json"));
    QCOMPARE(toByteArray(readFile(driver.path("item.json"))), "[\n  \"s\",\n  1,\n  null\n]\n");
    QVERIFY(driver.banners().contains("NaN"));
}

CBOR_TEST_SUITE(ByteEditingTest)
#include "byte_editing_test.moc"
