#include "app/gui/notation/notation_draft.h"
#include "app/gui/notation/notation_pane.h"
#include "app/gui/widgets/code_editor.h"
#include "tests/app/gui/window_driver.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QCheckBox>
#include <QRegularExpression>
#include <QScrollBar>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

class NotationPaneTest : public QObject {
    Q_OBJECT

private slots:
    void copyFollowsTheSwitches();
    void copiesOfSamplesReadBack();
    void showsWhatFollowsALongString();
    void editKeepsShortenedStrings();
    void stubMovesWithItsString();
    void changedStubIsRefused();
    void imitatedStubMakesItReadOnly();
    void hugeStringsMakeItReadOnly();
    void wrapsOnRequest();
    void speaksTheNotationOfCbor00();
    void partlyInflatedFileIsNotSavedOver();
};

namespace {

CodeEditor& shownNotation(WindowDriver& driver)
{
    return driver.view().notation().editor();
}

void clickSwitch(WindowDriver& driver, const QString& text)
{
    const QList<QCheckBox*> switches = driver.view().notation().findChildren<QCheckBox*>();
    const auto found = std::ranges::find(switches, text, &QCheckBox::text);
    QVERIFY(found != switches.end());
    QTest::mouseClick(*found, Qt::LeftButton, {}, {6, (*found)->height() / 2});
}

void selectInPane(WindowDriver& driver, const QRegularExpression& pattern)
{
    CodeEditor& editor = shownNotation(driver);
    editor.setFocus();
    editor.moveCursor(QTextCursor::Start);
    QVERIFY2(editor.find(pattern), qPrintable(editor.exactText()));
}

/// Two strings that differ only far behind their starts.
QString longBytes(const char* lastByte)
{
    return "h'" + QString("ab").repeated(30'000) + lastByte + "'";
}

} // namespace

void NotationPaneTest::copyFollowsTheSwitches()
{
    WindowDriver driver;
    driver.openNotation(R"(18([<<{1: -7}>>, {}, <<{2: "erikw"}>>, h'00']))");
    const auto copied = [&driver] {
        driver.press("Ctrl+C");
        return WindowDriver::clipboard();
    };
    QVERIFY2(copied().contains("<<{/ alg / 1: -7 / ES256 /}>>"), qPrintable(copied()));
    QCOMPARE(toHex(fromNotation(copied())), driver.hex());
    QVERIFY(driver.trigger("copy-json"));
    QCOMPARE(WindowDriver::clipboard().simplified(), R"([ { "1": -7 }, {}, { "2": "erikw" }, "AA" ])");

    clickSwitch(driver, "Comments");
    QCOMPARE(copied(), R"(18([<<{1: -7}>>, {}, <<{2: "erikw"}>>, h'00']))");
    clickSwitch(driver, "Embedded CBOR");
    QCOMPARE(copied(), "18([h'a10126', {}, h'a102656572696b77', h'00'])");
    QVERIFY(driver.trigger("copy-json"));
    QCOMPARE(WindowDriver::clipboard().simplified(), R"([ "oQEm", {}, "oQJlZXJpa3c", "AA" ])");
}

void NotationPaneTest::copiesOfSamplesReadBack()
{
    for (const QString& name : QStringList{"token.diag", "encodings.diag", "station.diag", "frames.cbor"}) {
        WindowDriver driver;
        driver.open(readFile(sourcePath("resources/samples/" + name)), name);
        const QString original = driver.hex();
        driver.goTo(".");
        driver.press("Ctrl+C");
        driver.press("Ctrl+Shift+V");
        QCOMPARE(driver.document().title(), "Pasted");
        QVERIFY2(driver.hex() == original, qPrintable(name));
    }
}

void NotationPaneTest::showsWhatFollowsALongString()
{
    WindowDriver driver;
    driver.openNotation("{1: " + longBytes("01") + ", 2: \"" + QString(200, u'é') + "\", 3: \"last\"}");
    QCOMPARE(shownNotation(driver).exactText(), "{\n  1: h'" + QString("ab").repeated(16) +
                                                    "' + ... / 30,001 bytes at 0x0002 /,\n  2: \"" + QString(16, u'é') +
                                                    "\" + ... / 400 bytes at 0x7537 /,\n  3: \"last\"\n}");
}

void NotationPaneTest::editKeepsShortenedStrings()
{
    WindowDriver driver;
    const QString form = "[%1_3, 41, (_ %2, h''), 24(<<[%1, 42]>>), t1<<%2>>]";
    const QString before = form.arg(longBytes("01"), longBytes("02"));
    driver.openNotation(before);
    selectInPane(driver, QRegularExpression("\\b41\\b"));
    driver.type("true");
    selectInPane(driver, QRegularExpression("\\b42\\b"));
    driver.type("null");
    driver.press("Ctrl+Return");
    QVERIFY(driver.hex() == toHex(fromNotation(QString(before).replace("41", "true").replace("42", "null"))));
}

void NotationPaneTest::stubMovesWithItsString()
{
    WindowDriver driver;
    driver.openNotation('[' + longBytes("01") + ", " + longBytes("02") + ", 77]");
    selectInPane(driver, QRegularExpression("h'.*/"));
    driver.press("Ctrl+X");
    driver.type("0");
    selectInPane(driver, QRegularExpression("\\b77\\b"));
    driver.press("Ctrl+V");
    driver.press("Ctrl+Return");
    QVERIFY(driver.hex() == toHex(fromNotation("[0, " + longBytes("02") + ", " + longBytes("01") + ']')));
}

void NotationPaneTest::changedStubIsRefused()
{
    WindowDriver driver;
    driver.openNotation('[' + longBytes("01") + ']');
    selectInPane(driver, QRegularExpression("abab"));
    driver.type("00");
    driver.press("Ctrl+Return");
    const NotationDraft& draft = driver.view().notation().draft();
    QVERIFY2(draft.isPending() && draft.message().contains("ellipsis"), qPrintable(draft.message()));
    QVERIFY(!driver.document().isModified());
}

void NotationPaneTest::imitatedStubMakesItReadOnly()
{
    WindowDriver driver;
    const QString stub = "h'" + QString("ab").repeated(16) + "' + ... / 30,001 bytes at 0x0001 /";
    driver.openNotation('[' + longBytes("01") + ", \"" + stub + "\"]");
    QCOMPARE(shownNotation(driver).exactText().count(stub), 2);
    QVERIFY(shownNotation(driver).isReadOnly());
}

void NotationPaneTest::hugeStringsMakeItReadOnly()
{
    WindowDriver driver;
    ByteVector bytes = fromHex("82");
    appendString(bytes, MajorType::ByteString, ByteVector(5'000'000, 0xff));
    bytes.push_back(0xf5);
    driver.open(bytes);
    QVERIFY(shownNotation(driver).exactText().endsWith("true\n]"));
    QVERIFY(shownNotation(driver).isReadOnly());
}

void NotationPaneTest::wrapsOnRequest()
{
    WindowDriver driver;
    driver.openNotation("{1: \"" + QString("word ").repeated(200) + "\"}");
    const QScrollBar* const sideways = shownNotation(driver).horizontalScrollBar();
    QTRY_VERIFY(sideways->maximum() > 0);
    clickSwitch(driver, "Wrap");
    QTRY_COMPARE(sideways->maximum(), 0);
    clickSwitch(driver, "Wrap");
    QTRY_VERIFY(sideways->maximum() > 0);
}

void NotationPaneTest::speaksTheNotationOfCbor00()
{
    WindowDriver driver;
    driver.openHex("83 dc1c fc1d01 07");
    QVERIFY(driver.trigger("read-as-cbor-00"));
    QCOMPARE(shownNotation(driver).exactText().simplified(), "[ simple(28), 29(1), 7 ]");
    selectInPane(driver, QRegularExpression("7"));
    driver.type("nil");
    driver.press("Ctrl+Return");
    driver.press("Ctrl+S");
    QCOMPARE(toHex(readFile(driver.path("test.cbor"))), "83dc1cfc1d01da");
}

void NotationPaneTest::partlyInflatedFileIsNotSavedOver()
{
    WindowDriver driver;
    const QString cut = "1f8b0800000000000003010900f6ff820102";
    driver.openHex(cut);
    QVERIFY(driver.banners().contains("cut off"));
    selectInPane(driver, QRegularExpression("2"));
    driver.type("3");
    driver.press("Ctrl+Return");
    QCOMPARE(driver.notation(), "[1, 3]");
    driver.answerNextQuestion("Cancel");
    driver.press("Ctrl+S");
    QVERIFY(driver.lastQuestion().contains("only a part of the file was read"));
    QCOMPARE(toHex(readFile(driver.path("test.cbor"))), cut);
}

CBOR_TEST_SUITE(NotationPaneTest)
#include "notation_pane_test.moc"
