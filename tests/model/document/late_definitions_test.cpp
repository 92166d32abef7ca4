#include "codec/core/item/context.h"
#include "codec/syntax/notation/writer.h"
#include "model/document/document.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QSignalSpy>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

class LateDefinitionsTest : public QObject {
    Q_OBJECT
private slots:
    void areFoundInTheBackground_data();
    void areFoundInTheBackground();
};

void LateDefinitionsTest::areFoundInTheBackground_data()
{
    QTest::addColumn<QString>("definition");
    QTest::addColumn<QString>("reference");
    QTest::addColumn<QString>("meanwhile");
    QTest::addColumn<QString>("value");
    QTest::newRow("string") << "\"late\"" << "25(0)" << "string 0" << "\"late\"";
    QTest::newRow("shared value") << "28([7])" << "29(0)" << "shared value 0" << "[7]";
    QTest::newRow("record") << "57343([57344, [1], 2])" << "57344([3])" << "record 57344" << "{1: 3}";
}

void LateDefinitionsTest::areFoundInTheBackground()
{
    QFETCH(QString, definition);
    QFETCH(QString, reference);
    QFETCH(QString, meanwhile);
    QFETCH(QString, value);
    constexpr std::uint64_t fillers = 500'000;
    ByteVector bytes = encodeHead(shortestHead(MajorType::Tag, 256));
    appendHead(bytes, MajorType::Array, fillers + 2);
    for (std::uint64_t filler = 0; filler < fillers; ++filler) {
        appendHead(bytes, {MajorType::Unsigned, Width::Eight, filler});
    }
    append(bytes, fromNotation(definition + u',' + reference));

    Document document;
    QSignalSpy loaded(&document, &Document::loaded);
    document.loadBytes("late", std::move(bytes));
    QVERIFY(loaded.wait(60'000));
    const auto last = [&document] { return document.top().child(fillers + 1); };
    QCOMPARE(last().kind(), Kind::Unresolved);
    QCOMPARE(last().reference()->text(), meanwhile + " is still being looked up");

    QVERIFY(QSignalSpy(&document, &Document::settled).wait(60'000));
    QCOMPARE(notationText(last()), value);
    // What has been scanned outlasts a change of the reading.
    document.setReadOptions({});
    QCOMPARE(notationText(last()), value);
}

CBOR_TEST_SUITE(LateDefinitionsTest)
#include "late_definitions_test.moc"
