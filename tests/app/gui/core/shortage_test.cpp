#include "tests/app/gui/window_driver.h"
#include "tests/support/memory_cap.h"
#include "tests/support/suite.h"

#include <QAction>
#include <QTest>
#include <QThread>

using namespace cbor;
using namespace cbor::test;

/// The window under a real cap on memory.
class ShortageTest : public QObject {
    Q_OBJECT
private slots:
    void init();
    void openingWithoutRoomForAThreadSaysSo();
    void shortageOnTheGuiThreadIsAMessage();
};

namespace {

constexpr std::uint64_t shortageRoom = std::uint64_t{24} << 20U;

} // namespace

void ShortageTest::init()
{
    if (!canCapMemory) {
        QSKIP("The sanitizers cannot run under a cap on memory");
    }
}

void ShortageTest::openingWithoutRoomForAThreadSaysSo()
{
    WindowDriver driver;
    Jobs& others = driver.openHex("820102").document().jobs();
    const ByteVector zeros(1'000'000);
    writeFile(driver.path("zeros.cbor"), zeros);
    {
        const MemoryCap cap(shortageRoom);
        // The C library keeps the stacks of a few ended threads. These jobs take them.
        const auto idle = [](Progress& progress) {
            while (!progress.cancelled()) {
                QThread::msleep(1);
            }
            return Status();
        };
        for (int job = 0; job < 8; ++job) {
            others.start({}, this, idle, [](const Status& /*status*/) {});
        }
        driver.workbench().openFile(driver.path("zeros.cbor"));
        QTRY_COMPARE(driver.banners(), "Reading needs more memory than there is.");
        others.cancelReaders();
    }
    QVERIFY(!driver.document().isLoading());

    QVERIFY(driver.document().reload());
    driver.settle();
    QCOMPARE(driver.document().bytes().size(), zeros.size());
}

void ShortageTest::shortageOnTheGuiThreadIsAMessage()
{
    WindowDriver driver;
    driver.openHex("820102");
    driver.goTo("[0]");
    driver.editValue("5");

    ByteVector taken;
    driver.window().addAction("Take", QKeySequence("F12"), [&taken] { taken.resize(8 * shortageRoom); });
    driver.answerNextQuestion("OK");
    {
        const MemoryCap cap(shortageRoom);
        driver.press("F12");
    }
    QTRY_VERIFY(driver.lastQuestion().contains("not enough memory"));

    driver.press("Ctrl+S");
    QCOMPARE(toHex(readFile(driver.path("test.cbor"))), "820502");
}

CBOR_TEST_SUITE(ShortageTest)
#include "shortage_test.moc"
