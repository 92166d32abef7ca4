#include "codec/core/io/read_file.h"
#include "codec/core/item/item.h"
#include "codec/core/wire/scanner.h"
#include "tests/support/child_process.h"
#include "tests/support/fixtures.h"
#include "tests/support/suite.h"

#include <QTest>

#include <csignal>

#include <sys/resource.h>

using namespace cbor;
using namespace cbor::test;

class StaleItemTest : public QObject {
    Q_OBJECT
private slots:
    void abortsInDebugBuilds();
};

namespace {

[[maybe_unused]] bool readingAborts(const std::function<void()>& read)
{
    const int status = inChildProcess([&read] {
        // No report from Qt Test, no message and no core file.
        static_cast<void>(std::signal(SIGABRT, SIG_DFL));
        close(STDERR_FILENO);
        const rlimit none{0, 0};
        setrlimit(RLIMIT_CORE, &none);
        read();
        return 0;
    });
    return WIFSIGNALED(status) && WTERMSIG(status) == SIGABRT;
}

} // namespace

void StaleItemTest::abortsInDebugBuilds()
{
#ifdef NDEBUG
    static_assert(std::is_empty_v<EditCounter>);
    QSKIP("a release build does not check");
#else
    const ScannedBytes scanned = *copyAndScan(fromHex("82 01 41 02"));
    const Item array = Item::top(scanned.source);
    const Item embedded = Item::top(Source::within(scanned.source, {3, 4}));
    QVERIFY(!readingAborts([&] { static_cast<void>(array.child(1).storedBytes()); }));

    // An edit that is taken back at once leaves the items valid.
    QVERIFY(scanned.buffer->apply({{{1, 2}, {0x03}}}));
    QVERIFY(scanned.buffer->apply({{{1, 2}, {0x01}}}));
    QCOMPARE(array.child(0).argument(), 1U);

    QVERIFY(scanned.buffer->apply({{{1, 2}, {0x03}}}));
    const Bytes edited = scanned.buffer->bytes();
    const auto rescanned = std::make_shared<const Source>(edited, scan(edited, {0, edited.size()}), scanned.buffer);
    QCOMPARE(Item::top(rescanned).child(0).argument(), 3U);
    QVERIFY(readingAborts([&] { static_cast<void>(array.kind()); }));
    QVERIFY(readingAborts([&] { static_cast<void>(array.child(0)); }));
    QVERIFY(readingAborts([&] { static_cast<void>(array.storedBytes()); }));
    QVERIFY(readingAborts([&] { static_cast<void>(embedded.argument()); }));
#endif
}

CBOR_TEST_SUITE(StaleItemTest)
#include "stale_item_test.moc"
