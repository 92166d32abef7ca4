#include "codec/syntax/notation/writer.h"
#include "model/document/document.h"
#include "model/document/selection.h"
#include "model/recovery/journal.h"
#include "tests/model/document/failing_allocation.h"
#include "tests/support/fixtures.h"
#include "tests/support/memory_cap.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QTemporaryDir>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

/// An edit happens whole or not at all, whichever allocation fails.
class WholeEditsTest : public QObject {
    Q_OBJECT
private slots:
    void initTestCase() { qputenv("XDG_DATA_HOME", m_home.path().toUtf8()); }
    void eachAllocationFails_data();
    void eachAllocationFails();
    void bufferCannotGrow();

private:
    QTemporaryDir m_home;
};

namespace {

enum class Doing : std::uint8_t { FirstEdit, NextEdit, MergedEdit, Undo, Redo };

/// The bytes that a crash would leave to recover.
ByteVector recoverable(const ByteVector& original)
{
    ByteVector bytes = original;
    for (const QFileInfo& file : QDir(recoveryFolder()).entryInfoList({"*.recovery"})) {
        const auto recovery = parseRecovery(readFile(file.filePath()));
        for (const Edit& edit : recovery->edits) {
            bytes = applied(bytes, edit);
        }
    }
    return bytes;
}

} // namespace

Q_DECLARE_METATYPE(Doing)

void WholeEditsTest::eachAllocationFails_data()
{
    QTest::addColumn<Doing>("doing");
    QTest::addColumn<int>("refused");
    for (const int refused : {1, 1'000'000}) {
        QTest::addRow("first edit, %d", refused) << Doing::FirstEdit << refused;
        QTest::addRow("next edit, %d", refused) << Doing::NextEdit << refused;
        QTest::addRow("merged edit, %d", refused) << Doing::MergedEdit << refused;
    }
    QTest::newRow("undo") << Doing::Undo << 1;
    QTest::newRow("redo") << Doing::Redo << 1;
}

void WholeEditsTest::eachAllocationFails()
{
    if (!FailingAllocation::isAvailable()) {
        QSKIP("A sanitizer has the allocator");
    }
    QFETCH(Doing, doing);
    QFETCH(int, refused);
    const ByteVector original = fromNotation("[1, [2, 3], 4]");
    const Edit first{{{1, 2}, {0x07}}};
    // Two splices, and more bytes than the buffer has room for.
    const Edit second{{{3, 4}, fromNotation("[[\"" + QString(300, u'x') + "\"]]")}, {{5, 6}, {0x18, 0x64}}};
    const ByteVector edited = applied(doing == Doing::FirstEdit ? original : applied(original, first), second);

    std::uint64_t failures = 0;
    for (std::uint64_t granted = 0; granted == 0 || FailingAllocation::hasStruck(); ++granted) {
        Document document;
        const Selection selection(document);
        new Journal(document);
        document.loadBytes("test", original, {.form = Form::Cbor});
        QVERIFY(doing == Doing::FirstEdit || document.apply(first, {"Edit"}));
        const EditStep step{.name = "Edit", .continuesLast = doing >= Doing::MergedEdit};
        QVERIFY(doing < Doing::Undo || document.apply(second, step));
        if (doing == Doing::Redo) {
            document.undo();
        }
        const ByteVector before = toVector(document.bytes());
        const ByteVector& after = doing == Doing::Undo ? original : edited;

        bool made = true;
        const auto failed = connect(&document, &Document::historyFailed, this, [&made] { made = false; });
        {
            const FailingAllocation failing(granted, static_cast<std::uint64_t>(refused));
            if (doing == Doing::Undo) {
                document.undo();
            } else if (doing == Doing::Redo) {
                document.redo();
            } else {
                made = static_cast<bool>(document.apply(second, step));
            }
        }
        disconnect(failed);
        failures += made ? 0 : 1;

        const ByteVector& expected = made ? after : before;
        QCOMPARE(toHex(document.bytes()), toHex(expected));
        QCOMPARE(notationText(Item::top(document.source())), notationText(itemFromBytes(expected)));
        QCOMPARE(document.source()->index().itemCount, Source::own(expected)->index().itemCount);
        QVERIFY(refused > 1 || notationText(document.top()) == notationText(itemFromBytes(expected)));
        QCOMPARE(toHex(recoverable(original)), toHex(expected));
        QCOMPARE(document.isModified(), expected != original);
        while (document.history().canUndo()) {
            document.undo();
        }
        QCOMPARE(toHex(document.bytes()), toHex(original));
    }
    QVERIFY(failures > 10);
}

void WholeEditsTest::bufferCannotGrow()
{
    if (!canCapMemory) {
        QSKIP("The sanitizers cannot run under a cap on memory");
    }
    ByteStore store(*copyAndScan(fromHex("820102")));
    const Edit edit{{{3, 3}, ByteVector(std::size_t{32} << 20U)}};
    const Edit undo = inverse(store.bytes(), edit);
    {
        const MemoryCap cap(std::uint64_t{8} << 20U);
        QVERIFY(!store.splice(edit, undo));
    }
    QCOMPARE(notationText(Item::top(store.source())), "[1, 2]");
}

CBOR_TEST_SUITE(WholeEditsTest)
#include "whole_edits_test.moc"
