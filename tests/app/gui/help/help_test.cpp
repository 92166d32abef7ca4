#include "app/gui/help/manual.h"
#include "app/gui/help/manual_view.h"
#include "app/gui/help/manual_window.h"
#include "tests/app/gui/window_driver.h"
#include "tests/support/suite.h"

#include <QDialog>
#include <QLineEdit>
#include <QScrollBar>
#include <QTest>
#include <QTextBlock>
#include <QTreeWidget>

using namespace cbor;
using namespace cbor::test;

/// The manual and the command search.
class HelpTest : public QObject {
    Q_OBJECT
private slots:
    void everyLinkAndPictureIsThere();
    void followsALinkAndComesBack();
    void searchesTheManual();
    void loadsNothingFromOutside();
    void runsACommandByItsWords();
    void listsCommandsWithTheirKeys();
};

namespace {

ManualWindow& openManual(WindowDriver& driver)
{
    driver.press("F1");
    auto& window = *driver.window().findChild<ManualWindow*>();
    static_cast<void>(QTest::qWaitForWindowActive(&window));
    return window;
}

QString topLineOf(const ManualView& view)
{
    return view.document()->findBlock(view.topPosition()).text();
}

QList<QTextFragment> fragmentsIn(const QTextDocument& text)
{
    QList<QTextFragment> fragments;
    for (QTextBlock block = text.begin(); block.isValid(); block = block.next()) {
        for (auto each = block.begin(); !each.atEnd(); ++each) {
            fragments.append(each.fragment());
        }
    }
    return fragments;
}

/// Ctrl+Shift+P and some words; then `act` has the dialog.
void searchCommands(WindowDriver& driver, const QString& words, const std::function<void(QDialog&)>& act)
{
    driver.onNextDialog([&](QDialog& dialog) {
        driver.type(words);
        act(dialog);
    });
    driver.press("Ctrl+Shift+P");
}

} // namespace

void HelpTest::everyLinkAndPictureIsThere()
{
    ManualView page;
    ManualView target;
    QStringList broken;
    int links = 0;
    for (const QString& name : manual::pages()) {
        QVERIFY(page.showLink(name));
        for (const QTextFragment& fragment : fragmentsIn(*page.document())) {
            const QString link = fragment.charFormat().anchorHref();
            const QString picture = fragment.charFormat().toImageFormat().name();
            links += link.isEmpty() ? 0 : 1;
            if (!link.isEmpty() && !target.showLink(link.startsWith(u'#') ? name + link : link)) {
                broken.append(name + ": " + link);
            }
            if (!picture.isEmpty() &&
                page.loadResource(QTextDocument::ImageResource, QUrl(picture)).value<QImage>().isNull()) {
                broken.append(name + ": " + picture);
            }
        }
    }
    for (const manual::Topic& topic : manual::topics()) {
        if (!target.showLink(topic.link)) {
            broken.append("contents: " + topic.link);
        }
    }
    QVERIFY(links > 40);
    QVERIFY2(broken.isEmpty(), qPrintable(broken.join(u'\n')));
}

void HelpTest::followsALinkAndComesBack()
{
    WindowDriver driver;
    ManualWindow& window = openManual(driver);
    ManualView& view = window.view();
    QCOMPARE(view.page(), "first-steps.md");
    window.go("window.md#panes");
    QCOMPARE(topLineOf(view), "Panes");

    const QList<QTextFragment> fragments = fragmentsIn(*view.document());
    const auto link = std::ranges::find(fragments, QString("notation.md"),
                                        [](const QTextFragment& each) { return each.charFormat().anchorHref(); });
    QVERIFY(link != fragments.end());
    QTextCursor within(view.document());
    within.setPosition(link->position() + 2);
    QTest::mouseClick(view.viewport(), Qt::LeftButton, {}, view.cursorRect(within).center());
    QCOMPARE(topLineOf(view), "Diagnostic notation");
    QCOMPARE(window.findChild<QTreeWidget*>()->currentItem()->text(0), "Diagnostic notation");

    QTest::keyClick(&view, Qt::Key_Left, Qt::AltModifier);
    QCOMPARE(topLineOf(view), "Panes");
    QTest::keyClick(&view, Qt::Key_Right, Qt::AltModifier);
    QCOMPARE(view.page(), "notation.md");
    QTest::keyClick(&view, Qt::Key_Escape);
    QVERIFY(!window.isVisible());
}

void HelpTest::searchesTheManual()
{
    WindowDriver driver;
    const ManualWindow& window = openManual(driver);
    QTest::keyClick(&window.view(), Qt::Key_F, Qt::ControlModifier);
    QTest::keyClicks(window.focusWidget(), "SPREADSHEET pasting");
    QTest::keyClick(window.focusWidget(), Qt::Key_Return);
    QCOMPARE(topLineOf(window.view()), "Pasting from a spreadsheet");
    QVERIFY(!window.view().extraSelections().isEmpty());
    QTest::keyClicks(window.focusWidget(), " zzzz");
    QCOMPARE(window.findChild<QTreeWidget*>()->topLevelItem(0)->text(0), "No page has these words.");
    QTest::keyClick(window.focusWidget(), Qt::Key_Escape);
    QCOMPARE(window.findChild<QTreeWidget*>()->topLevelItemCount(), manual::pages().size());
}

void HelpTest::loadsNothingFromOutside()
{
    WindowDriver driver;
    ManualWindow& window = openManual(driver);
    const QString picture = driver.path("picture.png");
    QVERIFY(window.grab().save(picture));
    writeFile(driver.path("page.md"), asBytes(std::string_view("# Outside")));
    QVERIFY(window.view()
                .document()
                ->resource(QTextDocument::ImageResource, QUrl::fromLocalFile(picture))
                .value<QImage>()
                .isNull());
    window.go(QUrl::fromLocalFile(driver.path("page.md")).toString());
    QCOMPARE(topLineOf(window.view()), "First steps");
}

void HelpTest::runsACommandByItsWords()
{
    WindowDriver driver;
    const auto choose = [&driver](QDialog& /*dialog*/) { driver.pressWithoutWaiting("Return"); };
    searchCommands(driver, "sample signed", choose);
    QTRY_COMPARE(driver.workbench().views().size(), 1);
    driver.openNotation("[1, 2]");
    searchCommands(driver, "copy hex", choose);
    QTRY_COMPARE(driver.clipboard(), "820102");
}

void HelpTest::listsCommandsWithTheirKeys()
{
    WindowDriver driver;
    QStringList best;
    searchCommands(driver, "save as", [&](QDialog& dialog) {
        const QTreeWidgetItem& item = *dialog.findChild<QTreeWidget*>()->topLevelItem(0);
        best = {item.text(0), item.text(1), item.text(2), item.isDisabled() ? "off" : "on"};
        driver.pressWithoutWaiting("Return");
        best.append(dialog.isVisible() ? "stays" : "closes");
        driver.pressWithoutWaiting("Escape");
    });
    QCOMPARE(best.join(", "), "Save As, File, Ctrl+Shift+S, off, stays");
}

CBOR_TEST_SUITE(HelpTest)
#include "help_test.moc"
