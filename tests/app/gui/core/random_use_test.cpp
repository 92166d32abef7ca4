#include "app/gui/hex/hex_view.h"
#include "app/gui/tree/item_tree.h"
#include "codec/core/wire/scanner.h"
#include "codec/navigation/frames.h"
#include "tests/app/gui/window_driver.h"
#include "tests/support/notation.h"
#include "tests/support/random_cbor.h"
#include "tests/support/suite.h"

#include <QAbstractButton>
#include <QAction>
#include <QApplication>
#include <QDialog>
#include <QLineEdit>
#include <QMenu>
#include <QMenuBar>
#include <QMessageBox>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

/// Works the window at random, without waiting for its jobs. It is at its best under the sanitizers.
/// CBOR_RANDOM_SEEDS=FIRST-LAST runs other seeds.
class RandomUseTest : public QObject {
    Q_OBJECT
private slots:
    void survivesAndUndoes_data();
    void survivesAndUndoes();
};

namespace {

class RandomUser {
public:
    explicit RandomUser(std::uint64_t seed) : m_random(seed)
    {
        m_driver.onEveryDialog([this](QDialog& dialog) {
            auto* const question = qobject_cast<QMessageBox*>(&dialog);
            if (question != nullptr && !question->buttons().isEmpty()) {
                pick(question->buttons())->click();
            } else {
                dialog.done(QDialog::Rejected);
            }
        });
    }

    void act()
    {
        const std::uint64_t choice = m_random.below(100);
        if (m_driver.workbench().views().isEmpty() || choice < 3) {
            openSomething();
        } else if (choice < 30) {
            key(pick(QStringList{"Down", "Down", "Down", "Up", "Right", "Left", "End", "Home", "*", "PgDown", "Escape",
                                 "Ctrl+1", "Ctrl+1", "Return"}));
        } else if (choice < 42) {
            m_driver.view().hex().moveCursor(m_random.below(m_driver.document().bytes().size() + 1));
        } else if (choice < 57) {
            key(pick(QStringList{"F2", "F2", "Ins", "Ctrl+F", "Ctrl+G"}));
            m_driver.type(pick(QStringList{"1", "\"a\"", "[1, {2: 3}]", "a1", "simple(0)", "24(<<[1]>>)", "[", "@3",
                                           "64(h'0102')", "1: 2"}));
            key("Return");
        } else if (choice < 62) {
            key("Ctrl+Z");
        } else {
            runAnyCommand();
        }
        QCoreApplication::processEvents();
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    }

    /// Each index is that of its bytes, and undoing everything and redoing it gives the same bytes.
    void verify()
    {
        m_driver.settle();
        for (const DocumentView* view : m_driver.workbench().views()) {
            Document& document = view->document();
            const ByteVector bytes = toVector(document.bytes());
            if (document.isWhole() && Frames::of(*document.source()) == nullptr) {
                QCOMPARE(document.source()->index().itemCount, scan(bytes, {0, bytes.size()}).itemCount);
            }
            const int step = document.history().index();
            document.jobs().waitForTransfers();
            document.history().setIndex(0);
            document.history().setIndex(step);
            QVERIFY(toVector(document.bytes()) == bytes);
        }
    }

private:
    template <class List>
    typename List::value_type pick(const List& list)
    {
        return list.at(static_cast<qsizetype>(m_random.below(static_cast<std::uint64_t>(list.size()))));
    }

    void key(const QString& keys) { m_driver.pressWithoutWaiting(keys); }

    void openSomething()
    {
        if (m_driver.workbench().views().size() > 2) {
            m_driver.workbench().discard(m_driver.view());
            // A test has no outer event loop, so the view would otherwise go in any loop that its own editor starts.
            QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        }
        const std::uint64_t choice = m_random.below(10);
        if (choice < 5) {
            m_driver.workbench().openFile(":/samples/" +
                                          pick(QStringList{"token.diag", "encodings.diag", "packed.diag", "signed.diag",
                                                           "frames.cbor", "station.diag"}));
            return;
        }
        ByteVector bytes = choice == 5 ? fromNotation(doublingNotation("\"a\"", 40)) : m_random.item();
        if (choice == 6) {
            bytes.pop_back();
        }
        // Large enough to load in the background.
        for (int i = 0; choice == 7 && i < 30; ++i) {
            append(bytes, m_random.item());
            appendString(bytes, MajorType::ByteString, ByteVector(40'000));
        }
        const QString path = m_driver.path(QStringLiteral("%1.cbor").arg(++m_files));
        writeFile(path, bytes);
        m_driver.workbench().openFile(path);
    }

    void runAnyCommand()
    {
        static const QStringList leftOut{"quit",         "about",       "help",
                                         "manual",       "first-steps", "search-commands",
                                         "theme-system", "theme-light", "theme-dark"};
        m_driver.workbench().actions().refresh();
        QList<QAction*> commands;
        for (QList<QAction*> waiting = m_driver.window().menuBar()->actions(); !waiting.isEmpty();) {
            QAction* const action = waiting.takeLast();
            if (QMenu* const menu = QMenu::menuInAction(action); menu != nullptr && action->isEnabled()) {
                if (menu->objectName() == u"compare-tab") {
                    emit menu->aboutToShow();
                }
                waiting += menu->actions();
            } else if (action->isEnabled() && !action->isSeparator() && !leftOut.contains(action->objectName())) {
                commands.append(action);
            }
        }
        pick(commands)->trigger();
    }

    RandomCbor m_random;
    WindowDriver m_driver;
    int m_files = 0;
};

} // namespace

void RandomUseTest::survivesAndUndoes_data()
{
    QTest::addColumn<int>("seed");
    const QString seeds = qEnvironmentVariable("CBOR_RANDOM_SEEDS", "1-4");
    for (int seed = seeds.section(u'-', 0, 0).toInt(); seed <= seeds.section(u'-', -1).toInt(); ++seed) {
        QTest::addRow("%d", seed) << seed;
    }
}

void RandomUseTest::survivesAndUndoes()
{
    QFETCH(int, seed);
    RandomUser user(static_cast<std::uint64_t>(seed));
    for (int step = 1; step <= 200; ++step) {
        user.act();
        if (step % 50 == 0) {
            user.verify();
        }
    }
}

CBOR_TEST_SUITE(RandomUseTest)
#include "random_use_test.moc"
