#include "codec/editing/planners/replace.h"
#include "codec/syntax/notation/writer.h"
#include "model/document/document.h"
#include "model/document/document_check.h"
#include "model/document/findings_model.h"
#include "model/document/selection.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/random_cbor.h"
#include "tests/support/suite.h"

#include <QAbstractItemModelTester>
#include <QTemporaryDir>
#include <QTest>
#include <QThread>

using namespace cbor;
using namespace cbor::test;

class DocumentTest : public QObject {
    Q_OBJECT
private slots:
    void editsThenUndoRestoreTheBytes();
    void realFilesSaveIdentically();
    void editWaitsForARunningSave();
    void editCancelsReaders();
    void cancelledLoadCannotBeSaved();
    void rawEditThatChangesEverythingIsScannedToTheEnd();
    void selectionSurvivesRemoval();
    void findingsFollowEdits();

private:
    QTemporaryDir m_folder;
};

namespace {

const InputHints binaryInput{.form = Form::Cbor};

bool becomesQuiet(Document& document)
{
    return QTest::qWaitFor([&document] { return document.jobs().isIdle() && !document.isLoading(); }, 120'000);
}

} // namespace

void DocumentTest::editsThenUndoRestoreTheBytes()
{
    RandomCbor random(10);
    for (int round = 0; round < 60; ++round) {
        Document document;
        document.setReadOptions({.expand = false});
        std::vector<ByteVector> states{random.item()};
        document.loadBytes("random", states.back(), binaryInput);
        for (int step = 0; step < 6; ++step) {
            const Trail trail = trailAt(document.top(), random.below(document.bytes().size()), document.readOptions());
            const Edit edit = *replaceValue(trail, random.item(), false);
            const ByteVector expected = applied(states.back(), edit);
            QVERIFY(document.apply(edit, {"Edit"}));
            QCOMPARE(toHex(document.bytes()), toHex(expected));
            QVERIFY(document.source()->isWellFormed());
            if (expected != states.back()) {
                states.push_back(expected);
            }
        }
        for (std::size_t state = states.size() - 1; state-- > 0;) {
            document.undo();
            QCOMPARE(toHex(document.bytes()), toHex(states[state]));
        }
        QVERIFY(!document.isModified());
        while (document.history().canRedo()) {
            document.redo();
        }
        QCOMPARE(toHex(document.bytes()), toHex(states.back()));
    }
}

void DocumentTest::realFilesSaveIdentically()
{
    SKIP_WITHOUT_CORPUS();
    const QString copy = m_folder.filePath("copy.cbor");
    for (const QString& path : corpusFiles("real", "*.cbor")) {
        Document document;
        document.load(path);
        document.jobs().waitForTransfers();
        QVERIFY2(document.source()->isWellFormed() && document.form().isPlainCbor(), qPrintable(path));
        QVERIFY(document.save(copy));
        document.jobs().waitForTransfers();
        QVERIFY2(readFile(copy) == readFile(path), qPrintable(path));
    }
}

void DocumentTest::editWaitsForARunningSave()
{
    Document document;
    document.loadBytes("test", fromHex("8101"), binaryInput);
    const QString path = m_folder.filePath("saved.cbor");
    QVERIFY(document.save(path));
    QVERIFY(document.apply({{{1, 2}, {0x02}}}, {"Edit"}));
    QCOMPARE(toHex(readFile(path)), "8101");
    QVERIFY(document.isModified());
    document.undo();
    QVERIFY(!document.isModified());
}

void DocumentTest::editCancelsReaders()
{
    Document document;
    document.loadBytes("test", fromHex("8101"), binaryInput);
    std::atomic<int> seen = 0;
    bool delivered = false;
    const auto readUntilCancelled = [&seen, source = document.source()](Progress& progress) {
        while (!progress.cancelled()) {
            QThread::yieldCurrentThread();
        }
        return seen = source->buffer()[1];
    };
    document.jobs().start({}, this, readUntilCancelled, [&delivered](int /*byte*/) { delivered = true; });
    QVERIFY(document.apply({{{1, 2}, {0x02}}}, {"Edit"}));
    QCOMPARE(seen.load(), 1);
    QCoreApplication::processEvents();
    QVERIFY(!delivered);
}

void DocumentTest::cancelledLoadCannotBeSaved()
{
    const QString path = m_folder.filePath("large.cbor");
    writeFile(path, {});
    QVERIFY(QFile::resize(path, 400'000'000));
    Document document;
    document.load(path);
    document.jobs().foremost()->cancel();
    QVERIFY(becomesQuiet(document));
    QVERIFY(!document.isWhole());
    QVERIFY(document.save(path).error().sentence().contains("only a part"));
    QVERIFY(!document.apply({{{0, 0}, {0x01}}}, {"Edit"}));
}

void DocumentTest::rawEditThatChangesEverythingIsScannedToTheEnd()
{
    // One byte string, whose payload is a sequence of 90,000 strings.
    ByteVector payload;
    for (int i = 0; i < 90'000; ++i) {
        appendString(payload, MajorType::ByteString, ByteVector(200));
    }
    ByteVector bytes;
    appendString(bytes, MajorType::ByteString, payload);
    Document document;
    document.loadBytes("test", bytes, binaryInput);
    QVERIFY(becomesQuiet(document));
    QVERIFY(document.apply({{{0, 5}, {}}}, {"Delete Bytes"}));
    QVERIFY(document.isLoading());
    QVERIFY(becomesQuiet(document));
    QCOMPARE(document.top().count(), 90'000U);
    document.undo();
    QCOMPARE(document.top().kind(), Kind::ByteString);
}

void DocumentTest::selectionSurvivesRemoval()
{
    Document document;
    Selection selection(document);
    document.loadBytes("test", fromNotation("[1, 7([2, 3])]"), binaryInput);
    selection.select({1, 0});
    QCOMPARE(notationText(selection.item()), "7([2, 3])");
    QVERIFY(document.apply({{{3, 6}, fromNotation("[2]")}}, {"Remove", Route{1, 0, 1}, Route{0}}));
    QCOMPARE(notationText(selection.item()), "2");
    document.undo();
    QCOMPARE(notationText(selection.item()), "1");
}

void DocumentTest::findingsFollowEdits()
{
    Document document;
    const DocumentCheck check(document);
    FindingsModel model(document, check);
    const QAbstractItemModelTester tester(&model, QAbstractItemModelTester::FailureReportingMode::QtTest);
    document.loadBytes("test", fromHex("a2 07 6161 1807 6162"), binaryInput);
    QVERIFY(becomesQuiet(document));
    QCOMPARE(model.rowCount(), 1);
    QCOMPARE(model.index(0, FindingsModel::OffsetColumn).data(), "0x0004");
    QCOMPARE(model.index(0, FindingsModel::PathColumn).data(), "[7]");
    model.setListsNotes(true);
    QCOMPARE(model.rowCount(), 2);

    QVERIFY(document.apply({{{4, 6}, {0x08}}}, {"Edit"}));
    QVERIFY(becomesQuiet(document));
    QCOMPARE(model.rowCount(), 0);
    QCOMPARE(check.summary(), "7 bytes · valid CBOR · deterministic encoding");
}

CBOR_TEST_SUITE(DocumentTest)
#include "document_test.moc"
