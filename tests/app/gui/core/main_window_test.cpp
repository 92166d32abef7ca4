#include "app/gui/details/details_pane.h"
#include "app/gui/document/findings_pane.h"
#include "app/gui/hex/hex_view.h"
#include "app/gui/notation/notation_pane.h"
#include "app/gui/tree/item_tree.h"
#include "app/gui/widgets/code_editor.h"
#include "codec/core/base/limits.h"
#include "model/document/findings_model.h"
#include "model/tree/tree_model.h"
#include "tests/app/gui/window_driver.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QSettings>
#include <QTabBar>
#include <QTabWidget>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

class MainWindowTest : public QObject {
    Q_OBJECT
private slots:
    void editsCopiesAndSavesByKeys();
    void badEntryKeepsTheEditorOpen();
    void editsAKey();
    void unchangedTextChangesNothing();
    void longValueGetsALargerEditor();
    void savingAppliesWhatIsTyped();
    void copiesInEachForm_data();
    void copiesInEachForm();
    void panesFollowOneAnother();
    void damagedFileShowsItsFault();
    void badPathSaysWhy();
    void closingAsksFirst();
    void failedSaveKeepsTheEdits();
    void hexTextIsNeverConvertedSilently();
    void missingFileSaysWhy();
    void jumpsToTheEndOfALargeFile();
    void expandAllIsBounded();
    void rowsAtTheNestingLimitCanBeWorked();
    void enlargesTheSidePane();
    void selectionStaysInSightWhenPanesShrink();
    void tabsAreToldApartAndCloseByTheMiddleButton();
    void welcomePageOpensEverySample();
};

void MainWindowTest::editsCopiesAndSavesByKeys()
{
    WindowDriver driver;
    driver.openHex("a2 6161 83 f97d01 faffc00123 01 6162 190007");
    driver.goTo(".a[2]");
    driver.editValue("\"two\"");
    QVERIFY(driver.window().isWindowModified());
    driver.goTo(".b");
    driver.editValue("8");
    driver.goTo(".");
    driver.press("Ctrl+C");
    QCOMPARE(driver.clipboard(), "{\"a\": [float'7d01', float'ffc00123', \"two\"], \"b\": 8_1}");
    driver.press("Ctrl+Z");
    QCOMPARE(driver.selectedPath(), ".b");
    QCOMPARE(driver.currentCell(TreeModel::ValueColumn), "7_1");
    driver.press("Ctrl+Shift+Z");
    driver.press("Ctrl+S");
    QCOMPARE(toHex(readFile(driver.path("test.cbor"))), plainHex("a2 6161 83 f97d01 faffc00123 6374776f 6162 190008"));
    QVERIFY(!driver.window().isWindowModified());
}

void MainWindowTest::badEntryKeepsTheEditorOpen()
{
    WindowDriver driver;
    driver.openHex("8101");
    driver.press("Down");
    driver.editValue("[1, <b>");
    const auto* message = driver.window().findChild<QLabel*>("inline-message");
    QVERIFY(message != nullptr && message->isVisible());
    QVERIFY2(message->text().contains("column 5"), qPrintable(message->text()));
    QCOMPARE(message->textFormat(), Qt::PlainText);
    driver.press("Escape");
    QVERIFY(driver.view().tree().hasFocus());
    QCOMPARE(driver.hex(), "8101");
}

void MainWindowTest::editsAKey()
{
    WindowDriver driver;
    driver.openNotation("{1: 2}");
    driver.press("Down");
    driver.press("Shift+F2");
    driver.type("\"é\"");
    driver.press("Return");
    QCOMPARE(driver.notation(), "{\"é\": 2}");
    QCOMPARE(driver.selectedPath(), "[\"é\"]");
}

void MainWindowTest::unchangedTextChangesNothing()
{
    WindowDriver driver;
    driver.openHex("82 64c2a00d0a 6568");
    driver.press("F2");
    driver.press("Return");
    QVERIFY(!driver.document().isModified());
}

void MainWindowTest::longValueGetsALargerEditor()
{
    WindowDriver driver;
    const QString text = QString(40'000, u'x') + QChar(QChar::Nbsp);
    driver.openNotation("\"" + text + "\"");
    driver.onNextDialog([&driver](QDialog& /*dialog*/) {
        driver.press("Ctrl+End");
        driver.press("Left");
        driver.type("!");
        driver.press("Return");
    });
    driver.press("F2");
    QVERIFY(toQString(driver.document().top().payload().text()) == text + u'!');
}

void MainWindowTest::savingAppliesWhatIsTyped()
{
    WindowDriver driver;
    driver.openHex("01");
    driver.press("F2");
    driver.type("2");
    driver.press("Ctrl+S");
    QCOMPARE(toHex(readFile(driver.path("test.cbor"))), "02");
}

void MainWindowTest::copiesInEachForm_data()
{
    QTest::addColumn<QString>("action");
    QTest::addColumn<QString>("path");
    QTest::addColumn<QString>("text");
    QTest::newRow("indented") << "copy-indented" << "." << "{\n  \"k\": \"a\\tb\"\n}";
    QTest::newRow("hex") << "copy-hex" << "." << "a1616b63610962";
    QTest::newRow("base64") << "copy-base64" << "." << "oWFrY2EJYg==";
    QTest::newRow("JSON") << "copy-json" << "." << "{\n  \"k\": \"a\\tb\"\n}";
    QTest::newRow("plain value") << "copy-value" << ".k" << "a\tb";
    QTest::newRow("path") << "copy-path" << "@3" << ".k";
    QTest::newRow("annotated") << "copy-annotated" << "@1"
                               << "61" + QString(38, u' ') + "# text string of 1 byte\n  6b" + QString(36, u' ') +
                                      "# \"k\"\n";
}

void MainWindowTest::copiesInEachForm()
{
    QFETCH(QString, action);
    QFETCH(QString, path);
    QFETCH(QString, text);
    WindowDriver driver;
    driver.openHex("a1 616b 63610962");
    driver.goTo(path);
    QVERIFY(driver.trigger(action));
    QCOMPARE(driver.clipboard(), text);
}

void MainWindowTest::panesFollowOneAnother()
{
    WindowDriver driver;
    DocumentView& view = driver.openNotation("{\"a\": [1000, \"xyz\"], \"b\": -10}");
    const auto* pathBar = driver.window().findChild<QLineEdit*>("path-bar");
    CodeEditor& notation = view.notation().editor();

    QTest::mouseClick(view.hex().viewport(), Qt::LeftButton, {}, view.hex().cellRect(9).center());
    QCOMPARE(driver.currentCell(TreeModel::ValueColumn), "\"xyz\"");
    QCOMPARE(pathBar->text(), ".a[1]");
    QCOMPARE(notation.extraSelections().value(0).cursor.selectedText(), "\"xyz\"");

    QTest::mouseClick(notation.viewport(), Qt::LeftButton, {},
                      notation.cursorRect(notation.document()->find("-1")).center());
    QCOMPARE(driver.currentCell(TreeModel::KeyColumn), "b");
    QCOMPARE(view.hex().cursorOffset(), 13U);

    driver.goTo("@10");
    QCOMPARE(view.hex().cursorOffset(), 10U);
    driver.goTo(".b");
    driver.press("Up");
    driver.press("Up");
    const std::vector<HexMark>& marks = view.hex().marks();
    QCOMPARE(marks.size(), 2U);
    QCOMPARE(marks.back().range, (ByteRange{4, 7}));
    driver.press("Ctrl+4");
    QVERIFY2(view.details().text().contains("additional information 25, the value follows in 2 bytes"),
             qPrintable(view.details().text()));
}

void MainWindowTest::damagedFileShowsItsFault()
{
    WindowDriver driver;
    const DocumentView& view = driver.openHex("a2 6161 01 6162 83 02 65 6865");
    QVERIFY(driver.statusLine().contains("not well-formed"));
    QVERIFY(view.findings().isVisible());
    const QTreeView& list = view.findings().list();
    QTest::mouseClick(list.viewport(), Qt::LeftButton, {},
                      list.visualRect(view.findings().model().index(0, 0)).center());
    QCOMPARE(driver.selectedPath(), ".b[1]");
    QCOMPARE(driver.currentCell(TreeModel::OffsetColumn), "0x0008");
}

void MainWindowTest::badPathSaysWhy()
{
    WindowDriver driver;
    driver.openNotation("{\"a\": 1}");
    driver.goTo(".b");
    QCOMPARE(driver.banners(), "The map at the top has no key \"b\".");
    driver.goTo("0x3");
    QCOMPARE(driver.banners(), "");
    QCOMPARE(driver.selectedPath(), ".a");
    QVERIFY(driver.view().tree().hasFocus());
}

void MainWindowTest::closingAsksFirst()
{
    WindowDriver driver;
    driver.open(fromHex("01"), "<i>&.cbor");
    QCOMPARE(driver.workbench().tabs().tabText(0), "<i>&&.cbor");
    driver.editValue("2");
    driver.answerNextQuestion("Cancel");
    QVERIFY(!driver.window().close());
    QCOMPARE(driver.lastQuestion(), "<i>&.cbor has changes that are not saved.");
    driver.answerNextQuestion("Save");
    driver.press("Ctrl+W");
    QVERIFY(driver.workbench().views().isEmpty());
    QCOMPARE(toHex(readFile(driver.path("<i>&.cbor"))), "02");

    driver.openHex("01");
    driver.editValue("2");
    driver.answerNextQuestion("Discard");
    driver.press("Ctrl+W");
    QCOMPARE(toHex(readFile(driver.path("test.cbor"))), "01");
}

void MainWindowTest::failedSaveKeepsTheEdits()
{
    WindowDriver driver;
    QVERIFY(QDir().mkdir(driver.path("folder")));
    driver.open(fromHex("01"), "folder/test.cbor");
    driver.editValue("2");
    QVERIFY(QDir(driver.path("folder")).removeRecursively());
    driver.answerNextQuestion("Save");
    driver.press("Ctrl+W");
    QVERIFY2(driver.banners().contains("Cannot write"), qPrintable(driver.banners()));
    QVERIFY(driver.document().isModified());

    driver.chooseNextFile(driver.path("other.cbor"));
    driver.press("Ctrl+Shift+S");
    QCOMPARE(toHex(readFile(driver.path("other.cbor"))), "02");
    QCOMPARE(driver.banners(), "");
}

void MainWindowTest::hexTextIsNeverConvertedSilently()
{
    WindowDriver driver;
    driver.open(asBytes(std::string_view("820102\n")));
    QCOMPARE(driver.notation(), "[1, 2]");
    QVERIFY(driver.banners().contains("hex text"));
    driver.goTo("[1]");
    driver.editValue("3");
    driver.press("Ctrl+S");
    QCOMPARE(toByteArray(readFile(driver.path("test.cbor"))), "820103\n");
    QVERIFY(driver.trigger("read-as-cbor"));
    QCOMPARE(driver.notation(), "-51, -17, -18, -17, -20, 10");
}

void MainWindowTest::missingFileSaysWhy()
{
    WindowDriver driver;
    driver.workbench().openFile(driver.path("absent.cbor"));
    QVERIFY(driver.banners().contains("absent.cbor: No such file"));
    QVERIFY(QSettings().value("files/recent").toStringList().isEmpty());
}

void MainWindowTest::jumpsToTheEndOfALargeFile()
{
    ByteVector bytes;
    appendHead(bytes, MajorType::Array, 30'000);
    for (std::uint64_t i = 0; i < 30'000; ++i) {
        appendString(bytes, MajorType::ByteString, ByteVector(100));
    }
    WindowDriver driver;
    DocumentView& view = driver.open(bytes);
    driver.goTo("[29999]");
    QCOMPARE(driver.currentCell(TreeModel::KeyColumn), "29999");
    QVERIFY(view.tree().viewport()->rect().intersects(view.tree().visualRect(view.tree().currentIndex())));
    QVERIFY(view.hex().visibleBytes().contains(bytes.size() - 102));
    driver.editValue("null");
    QCOMPARE(driver.document().bytes().size(), bytes.size() - 101);
    QVERIFY(view.tree().viewport()->rect().intersects(view.tree().visualRect(view.tree().currentIndex())));
}

void MainWindowTest::expandAllIsBounded()
{
    WindowDriver driver;
    const ItemTree& tree = driver.openNotation(doublingNotation("0", 60)).tree();
    driver.press("*");
    int rows = 0;
    for (QModelIndex row = tree.model()->index(0, 0); row.isValid(); row = tree.indexBelow(row)) {
        ++rows;
    }
    QVERIFY2(rows > 1000 && rows < 6000, qPrintable(QString::number(rows)));
}

void MainWindowTest::rowsAtTheNestingLimitCanBeWorked()
{
    ByteVector bytes(limits::nesting, 0x81);
    bytes.push_back(0);
    WindowDriver driver;
    const ItemTree& tree = driver.open(bytes).tree();
    driver.goTo("@4095");
    driver.editValue("1");
    driver.press("Up");
    driver.press("Up");
    QCOMPARE(driver.currentCell(TreeModel::OffsetColumn), "0x0ffd");
    QTRY_VERIFY(tree.visualRect(tree.currentIndex().siblingAtColumn(TreeModel::KeyColumn)).width() > 30);
}

void MainWindowTest::enlargesTheSidePane()
{
    WindowDriver driver;
    const DocumentView& view = driver.openHex("8101");
    driver.press("F11");
    QTRY_VERIFY(view.notation().width() > 1200);
    driver.press("Ctrl+1");
    QVERIFY(view.tree().isVisible() && view.tree().hasFocus());
}

void MainWindowTest::selectionStaysInSightWhenPanesShrink()
{
    WindowDriver driver;
    const DocumentView& view = driver.open(ByteVector(900, 0x01));
    driver.press("End");
    driver.press("Ctrl+5");
    QTRY_VERIFY(view.findings().height() > 50 && view.tree().height() < 600);
    QVERIFY(view.tree().visualRect(view.tree().currentIndex()).bottom() <= view.tree().viewport()->height());
    QVERIFY(view.hex().visibleBytes().contains(899));
}

void MainWindowTest::tabsAreToldApartAndCloseByTheMiddleButton()
{
    WindowDriver driver;
    driver.workbench().openBytes("Pasted", fromHex("01"), {});
    driver.workbench().openBytes("Pasted", fromHex("02"), {});
    QTabBar& bar = *driver.workbench().tabs().tabBar();
    QTest::mouseClick(&bar, Qt::MiddleButton, {}, bar.tabRect(0).center());
    QCOMPARE(bar.count(), 1);
    QCOMPARE(bar.tabText(0), "Pasted 2");

    driver.press("Ctrl+N");
    driver.press("Ctrl+N");
    QCOMPARE(bar.tabText(2), "Untitled 2");
}

void MainWindowTest::welcomePageOpensEverySample()
{
    WindowDriver driver;
    const QListWidget* const samples = driver.window().findChildren<QListWidget*>().last();
    QVERIFY(samples->count() >= 2);
    for (int row = 0; row < samples->count(); ++row) {
        QTest::mouseClick(samples->viewport(), Qt::LeftButton, {},
                          samples->visualItemRect(samples->item(row)).center());
        driver.settle();
        QCOMPARE(driver.workbench().views().size(), 1);
        QVERIFY(driver.view().hasItem() && driver.document().source()->isWellFormed());
        QCOMPARE(driver.banners(), "");
        driver.press("Ctrl+W");
    }
}

CBOR_TEST_SUITE(MainWindowTest)
#include "main_window_test.moc"
