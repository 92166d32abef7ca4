#include "tests/app/gui/window_driver.h"

#include "app/gui/tree/item_tree.h"
#include "app/gui/widgets/banners.h"
#include "codec/syntax/notation/writer.h"
#include "codec/syntax/path/path.h"
#include "tests/support/notation.h"

#include <QAbstractButton>
#include <QApplication>
#include <QClipboard>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QSettings>
#include <QTest>
#include <QTimer>

namespace cbor::test {
namespace {

constexpr int patienceMilliseconds = 120'000;

QWidget* keyTarget(QWidget& window)
{
    if (QWidget* const popup = QApplication::activePopupWidget()) {
        return popup;
    }
    QWidget* const top = QApplication::activeModalWidget() != nullptr ? QApplication::activeModalWidget() : &window;
    // A window also counts as active while one that it owns is, but then its shortcuts do not work.
    const auto hasKeyboard = [top] { return QApplication::activeWindow() == top; };
    if (!hasKeyboard()) {
        top->activateWindow();
        static_cast<void>(QTest::qWaitFor(hasKeyboard));
    }
    return top->focusWidget() != nullptr ? top->focusWidget() : top;
}

} // namespace

WindowDriver::WindowDriver()
{
    // The offscreen platform says this for every window.
    static const QtMessageHandler testHandler = qInstallMessageHandler(nullptr);
    qInstallMessageHandler([](QtMsgType type, const QMessageLogContext& context, const QString& message) {
        if (!message.startsWith(u"This plugin does not support")) {
            testHandler(type, context, message);
        }
    });
    QSettings().clear();
    QApplication::clipboard()->clear();
    m_window = std::make_unique<MainWindow>();
    m_window->setWindowState(Qt::WindowNoState);
    m_window->resize(1280, 800);
    m_window->show();
    keyTarget(*m_window);
    auto* watcher = new QTimer(m_window.get());
    // Queued, since a timer does not fire again while its handler runs, and a handler may open the next dialog.
    QObject::connect(watcher, &QTimer::timeout, watcher, [this] { handleDialog(); }, Qt::QueuedConnection);
    watcher->start(10);
}

WindowDriver::~WindowDriver() = default;

void WindowDriver::handleDialog()
{
    auto* const dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
    if (dialog == nullptr || m_handledDialogs.contains(dialog)) {
        return;
    }
    m_handledDialogs.append(dialog);
    if (m_dialogHandlers.empty() && m_otherDialogs) {
        m_otherDialogs(*dialog);
        return;
    }
    if (m_dialogHandlers.empty()) {
        const auto* box = qobject_cast<QMessageBox*>(dialog);
        QTest::qFail(
            qPrintable("An unexpected dialog opened: " + (box != nullptr ? box->text() : dialog->windowTitle())),
            __FILE__, __LINE__);
        dialog->done(QDialog::Rejected);
        return;
    }
    const auto handle = m_dialogHandlers.front();
    m_dialogHandlers.erase(m_dialogHandlers.begin());
    // Rather than wait for ever.
    QTimer::singleShot(patienceMilliseconds / 4, dialog, [dialog] {
        if (dialog->isVisible() && dialog == QApplication::activeModalWidget()) {
            QTest::qFail(qPrintable("This dialog stayed open: " + dialog->windowTitle()), __FILE__, __LINE__);
            dialog->done(QDialog::Rejected);
        }
    });
    handle(*dialog);
}

void WindowDriver::onNextDialog(std::function<void(QDialog&)> handle)
{
    m_dialogHandlers.push_back(std::move(handle));
}

void WindowDriver::answerNextQuestion(const QString& button)
{
    onNextDialog([this, button](QDialog& dialog) {
        const auto* box = qobject_cast<QMessageBox*>(&dialog);
        m_lastQuestion = box != nullptr ? box->text() : dialog.windowTitle();
        for (QAbstractButton* const each : dialog.findChildren<QAbstractButton*>()) {
            if (each->text().remove(u'&').contains(button)) {
                each->click();
                return;
            }
        }
        dialog.done(QDialog::Rejected);
        QFAIL(qPrintable("There is no button " + button + " for: " + m_lastQuestion));
    });
}

void WindowDriver::chooseNextFile(const QString& path)
{
    onNextDialog([path](QDialog& dialog) {
        // A selected file would count for more than the text, and only typing deselects it.
        dialog.findChild<QAbstractItemView*>(QStringLiteral("listView"))->clearSelection();
        dialog.findChild<QLineEdit*>(QStringLiteral("fileNameEdit"))->setText(path);
        dialog.accept();
    });
}

DocumentView& WindowDriver::open(Bytes content, const QString& name)
{
    writeFile(path(name), content);
    workbench().openFile(path(name));
    settle();
    return view();
}

DocumentView& WindowDriver::openNotation(const QString& notation)
{
    return open(fromNotation(notation));
}

void WindowDriver::settle()
{
    const auto isQuiet = [](const DocumentView* each) {
        return each->document().jobs().isIdle() && !each->document().isLoading();
    };
    QCoreApplication::processEvents();
    for (const QDeadlineTimer deadline(patienceMilliseconds); !std::ranges::all_of(workbench().views(), isQuiet);
         QTest::qWait(1)) {
        QVERIFY2(!deadline.hasExpired(), "A job did not end");
    }
    QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
}

void WindowDriver::press(const QString& keys)
{
    pressWithoutWaiting(keys);
    settle();
}

void WindowDriver::pressWithoutWaiting(const QString& keys)
{
    const QKeyCombination key = QKeySequence(keys)[0];
    QTest::keyClick(keyTarget(*m_window), key.key(), key.keyboardModifiers());
}

void WindowDriver::type(const QString& text)
{
    for (const char32_t character : text.toUcs4()) {
        const auto key = character < 0x80 ? static_cast<Qt::Key>(QChar::toUpper(character)) : Qt::Key_unknown;
        QTest::sendKeyEvent(QTest::Click, keyTarget(*m_window), key, QString::fromUcs4(&character, 1), Qt::NoModifier);
    }
}

void WindowDriver::goTo(const QString& path)
{
    press("Ctrl+G");
    type(path);
    press("Return");
}

void WindowDriver::editValue(const QString& notation)
{
    press("F2");
    type(notation);
    press("Return");
}

bool WindowDriver::trigger(const QString& action)
{
    workbench().actions().refresh();
    QAction* const found = workbench().actions().find(action);
    if (found == nullptr || !found->isEnabled()) {
        return false;
    }
    found->trigger();
    settle();
    return true;
}

QString WindowDriver::notation()
{
    return notationText(Item::top(document().source()));
}

QString WindowDriver::selectedPath()
{
    return pathText(view().selection().trail());
}

QString WindowDriver::currentCell(int column)
{
    return view().tree().currentIndex().siblingAtColumn(column).data().toString();
}

QString WindowDriver::statusLine()
{
    return m_window->findChild<QLabel*>(QStringLiteral("summary"))->text();
}

QString WindowDriver::banners()
{
    QStringList texts;
    for (const QLabel* label : view().banners().findChildren<QLabel*>()) {
        if (!label->parentWidget()->isHidden()) {
            texts.append(label->text());
        }
    }
    return texts.join(u'\n');
}

QString WindowDriver::clipboard()
{
    return QApplication::clipboard()->text();
}

} // namespace cbor::test
