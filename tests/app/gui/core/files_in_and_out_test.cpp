#include "app/gui/notation/notation_draft.h"
#include "app/gui/notation/notation_pane.h"
#include "app/gui/widgets/code_editor.h"
#include "tests/app/gui/window_driver.h"
#include "tests/support/suite.h"

#include <QApplication>
#include <QClipboard>
#include <QFile>
#include <QLineEdit>
#include <QMimeData>
#include <QSettings>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

/// The ways into and out of the window: drops, the clipboard and the file dialogs.
class FilesInAndOutTest : public QObject {
    Q_OBJECT
private slots:
    void droppedFilesOpenInTabs();
    void filesOpenEvenOnTextFields();
    void droppedTextOpensAsADocument();
    void droppedLinkIsRefused();
    void pasteOnTheWelcomePageOpensTheClipboard();
    void copiedFilesOpen();
    void saveAsWritesTheFormOfTheName_data();
    void saveAsWritesTheFormOfTheName();
    void saveAsRefusesAFormThatLoses();
    void reloadAsksBeforeDiscardingEdits();
    void exportWorksBesideAnEnlargedPane();
};

namespace {

/// False if the drag is refused.
bool dropOn(QWidget& target, const QMimeData& data)
{
    QDragEnterEvent enter({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(&target, &enter);
    if (!enter.isAccepted()) {
        return false;
    }
    QDropEvent drop({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(&target, &drop);
    return drop.isAccepted();
}

QUrl urlOfNewFile(const WindowDriver& driver, const QString& name, const QString& hex)
{
    writeFile(driver.path(name), fromHex(hex));
    return QUrl::fromLocalFile(driver.path(name));
}

} // namespace

void FilesInAndOutTest::droppedFilesOpenInTabs()
{
    WindowDriver driver;
    QMimeData data;
    const QUrl first = urlOfNewFile(driver, "a.cbor", "01");
    data.setUrls({first, urlOfNewFile(driver, "b.cbor", "02"), first});
    QVERIFY(dropOn(driver.window(), data));
    QCOMPARE(driver.workbench().views().size(), 2);
    QCOMPARE(driver.hex(), "01");
    driver.press("Ctrl+Tab");
    QCOMPARE(driver.hex(), "02");
    QCOMPARE(QSettings().value("files/recent").toStringList(),
             (QStringList{driver.path("b.cbor"), driver.path("a.cbor")}));
}

void FilesInAndOutTest::filesOpenEvenOnTextFields()
{
    WindowDriver driver;
    const NotationPane& notation = driver.openHex("00").notation();
    QMimeData data;
    data.setUrls({urlOfNewFile(driver, "a.cbor", "01")});
    QVERIFY(dropOn(*notation.editor().viewport(), data));
    QCOMPARE(driver.hex(), "01");
    QVERIFY(!notation.draft().isPending());

    data.setUrls({urlOfNewFile(driver, "b.cbor", "02")});
    QVERIFY(dropOn(*driver.window().findChild<QLineEdit*>("path-bar"), data));
    QCOMPARE(driver.hex(), "02");
}

void FilesInAndOutTest::droppedTextOpensAsADocument()
{
    WindowDriver driver;
    QMimeData data;
    data.setText("a1 01 02");
    QVERIFY(dropOn(driver.window(), data));
    QCOMPARE(driver.notation(), "{1: 2}");
    QVERIFY(driver.banners().contains("hex text"));
}

void FilesInAndOutTest::droppedLinkIsRefused()
{
    WindowDriver driver;
    QMimeData data;
    data.setUrls({QUrl("urn:example:token")});
    QVERIFY(!dropOn(driver.window(), data));
}

void FilesInAndOutTest::pasteOnTheWelcomePageOpensTheClipboard()
{
    WindowDriver driver;
    QApplication::clipboard()->setText("[1]");
    driver.press("Ctrl+V");
    QCOMPARE(driver.workbench().views().size(), 1);
    driver.press("Ctrl+V");
    QCOMPARE(driver.notation(), "[1, [1]]");
}

void FilesInAndOutTest::copiedFilesOpen()
{
    WindowDriver driver;
    auto* data = new QMimeData;
    data->setUrls({urlOfNewFile(driver, "a.cbor", "01")});
    QApplication::clipboard()->setMimeData(data);
    driver.press("Ctrl+Shift+V");
    QCOMPARE(driver.document().path(), driver.path("a.cbor"));
}

void FilesInAndOutTest::saveAsWritesTheFormOfTheName_data()
{
    QTest::addColumn<QString>("typed");
    QTest::addColumn<QString>("name");
    QTest::addColumn<QByteArray>("content");
    const QByteArray binary = QByteArray::fromHex("a1616102");
    QTest::newRow("no extension") << "out" << "out.cbor" << binary;
    QTest::newRow("another extension") << "out.cose" << "out.cose" << binary;
    QTest::newRow("hex") << "out.hex" << "out.hex" << QByteArray("a1616102\n");
    QTest::newRow("base64") << "out.b64" << "out.b64" << QByteArray("oWFhAg==\n");
    QTest::newRow("notation") << "out.diag" << "out.diag" << QByteArray("{\n  \"a\": 2\n}\n");
    QTest::newRow("JSON") << "out.json" << "out.json" << QByteArray("{\n  \"a\": 2\n}\n");
}

void FilesInAndOutTest::saveAsWritesTheFormOfTheName()
{
    QFETCH(QString, typed);
    QFETCH(QString, name);
    QFETCH(QByteArray, content);
    WindowDriver driver;
    driver.openHex("a1616101");
    driver.chooseNextFile(driver.path(typed));
    driver.press("Ctrl+Shift+S");
    driver.goTo(".a");
    driver.editValue("2");
    driver.press("Ctrl+S");
    QCOMPARE(toByteArray(readFile(driver.path(name))), content);
    driver.press("F5");
    QCOMPARE(driver.hex(), "a1616102");
}

void FilesInAndOutTest::saveAsRefusesAFormThatLoses()
{
    WindowDriver driver;
    driver.openHex("4100");
    driver.chooseNextFile(driver.path("out.json"));
    driver.press("Ctrl+Shift+S");
    QVERIFY(!QFile::exists(driver.path("out.json")));
    QVERIFY2(driver.banners().contains("Export Item As"), qPrintable(driver.banners()));
}

void FilesInAndOutTest::reloadAsksBeforeDiscardingEdits()
{
    WindowDriver driver;
    driver.openHex("01");
    driver.editValue("2");
    driver.answerNextQuestion("Cancel");
    driver.press("F5");
    QCOMPARE(driver.hex(), "02");
    driver.answerNextQuestion("Reload");
    driver.press("F5");
    QCOMPARE(driver.hex(), "01");
}

void FilesInAndOutTest::exportWorksBesideAnEnlargedPane()
{
    WindowDriver driver;
    driver.openHex("8101");
    driver.press("F11");
    driver.chooseNextFile(driver.path("item"));
    QVERIFY(driver.trigger("export-hex"));
    QCOMPARE(toByteArray(readFile(driver.path("item.hex"))), "8101\n");
}

CBOR_TEST_SUITE(FilesInAndOutTest)
#include "files_in_and_out_test.moc"
