#include "app/gui/document/findings_pane.h"
#include "app/gui/hex/hex_view.h"
#include "app/gui/tree/item_tree.h"
#include "app/gui/widgets/mnemonics.h"
#include "tests/app/gui/window_driver.h"
#include "tests/support/suite.h"

#include <QAbstractButton>
#include <QApplication>
#include <QDialog>
#include <QMenu>
#include <QMenuBar>
#include <QTest>
#include <QTextBrowser>

using namespace cbor;
using namespace cbor::test;

/// The window without a mouse.
class KeyboardTest : public QObject {
    Q_OBJECT
private slots:
    void shortcutsAndMnemonicsAreUnique();
    void everyMenuEntryHasAMnemonic();
    void helpListsEveryShortcut();
    void tabFollowsTheLayout();
    void escapeLeadsBackToTheTree();
    void copiesChosenBytes();
};

void KeyboardTest::shortcutsAndMnemonicsAreUnique()
{
    WindowDriver driver;
    driver.openHex("01");
    QStringList clashes;
    const auto claim = [&clashes](QHash<QString, QString>& taken, const QKeySequence& keys, const QAction& action) {
        if (!keys.isEmpty() && taken.contains(keys.toString())) {
            clashes.append(action.text() + " and " + taken.value(keys.toString()));
        }
        taken.insert(keys.toString(), action.text());
    };
    QHash<QString, QString> shortcuts;
    for (const QAction* action : driver.window().menuWidget()->findChildren<QAction*>()) {
        claim(shortcuts, action->shortcut(), *action);
    }
    for (const QMenu* menu : driver.window().menuWidget()->findChildren<QMenu*>()) {
        QHash<QString, QString> mnemonics;
        for (const QAction* action : menu->actions()) {
            claim(mnemonics, QKeySequence::mnemonic(action->text()), *action);
        }
    }
    QVERIFY2(clashes.isEmpty(), qPrintable(clashes.join(u'\n')));
}

void KeyboardTest::everyMenuEntryHasAMnemonic()
{
    WindowDriver driver;
    for (const QAction* title : driver.window().menuBar()->actions()) {
        for (const QAction* action : QMenu::menuInAction(title)->actions()) {
            QVERIFY2(action->isSeparator() || action->text().contains(u'&'), qPrintable(action->text()));
        }
    }
}

void KeyboardTest::helpListsEveryShortcut()
{
    WindowDriver driver;
    QString help;
    driver.onNextDialog([&help](QDialog& dialog) {
        help = dialog.findChild<QTextBrowser*>()->toPlainText();
        dialog.reject();
    });
    driver.press("Shift+F1");
    QVERIFY(help.contains(".store.book"));
    for (const QAction* action : driver.window().menuWidget()->findChildren<QAction*>()) {
        const QString keys = action->shortcut().toString(QKeySequence::NativeText);
        QVERIFY2(keys.isEmpty() || help.contains(u'\n' + keys + u'\n'), qPrintable(keys));
    }
}

void KeyboardTest::tabFollowsTheLayout()
{
    WindowDriver driver;
    driver.open(asBytes(std::string_view("a2 0100 0100")));
    const auto visit = [&driver](const QString& key, int count) {
        QStringList names;
        for (; count > 0; --count) {
            driver.press(key);
            const QWidget* const focused = QApplication::focusWidget();
            const auto* button = qobject_cast<const QAbstractButton*>(focused);
            const bool isNamed = button == nullptr || !focused->accessibleName().isEmpty();
            names.append(isNamed ? focused->accessibleName() : plainMenuText(button->text()));
        }
        return names.join(", ");
    };
    QCOMPARE(visit("Tab", 15), "Panes, Enlarge this pane, Notation, Comments, Embedded CBOR, Wrap, Bytes, Bytes, "
                               "Read as Binary, Dismiss, Lists, Findings, Remove This Entry, Remove the Earlier Entry, "
                               "List notes (0)");
}

void KeyboardTest::escapeLeadsBackToTheTree()
{
    WindowDriver driver;
    const DocumentView& view = driver.open(asBytes(std::string_view("a2 0100 0100")));
    for (const char* keys : {"Ctrl+2", "Ctrl+3", "Ctrl+4", "F11", "Ctrl+5"}) {
        driver.press(keys);
        QVERIFY2(!view.tree().hasFocus(), keys);
        driver.press("Escape");
        QVERIFY2(view.tree().hasFocus(), keys);
    }
    QVERIFY(!view.findings().isVisible());
    QVERIFY(driver.banners().contains("hex text"));
    driver.press("Escape");
    QCOMPARE(driver.banners(), "");
}

void KeyboardTest::copiesChosenBytes()
{
    ByteVector bytes;
    appendString(bytes, MajorType::ByteString, ByteVector(300'000, 0xab));
    WindowDriver driver;
    driver.open(bytes);
    driver.press("Ctrl+2");
    driver.press("Shift+Right");
    driver.press("Ctrl+C");
    QCOMPARE(driver.clipboard(), "5a00");
    driver.press("Ctrl+A");
    driver.press("Ctrl+C");
    QVERIFY(driver.clipboard() == toHex(bytes));
}

CBOR_TEST_SUITE(KeyboardTest)
#include "keyboard_test.moc"
