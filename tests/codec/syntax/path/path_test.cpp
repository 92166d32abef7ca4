#include "codec/syntax/notation/writer.h"
#include "codec/syntax/path/path.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/random_cbor.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

class PathTest : public QObject {
    Q_OBJECT
private slots:
    void resolves_data();
    void resolves();
    void explainsFailure_data();
    void explainsFailure();
    void sequenceStartsWithAnIndex();
    void writtenPathsLeadBack();
};

namespace {

Item pathSample()
{
    return itemFromNotation(
        "{\"store\": {\"book\": [{\"unit price\": 8}]}, -260: 1({h'01': true}), 7_1: <<[5, 6]>>, [1, \"]\"]: null}");
}

} // namespace

void PathTest::resolves_data()
{
    QTest::addColumn<QString>("path");
    QTest::addColumn<QString>("value");
    QTest::addColumn<QString>("written");
    QTest::newRow("names") << ".store.book[0][\"unit price\"]" << "8" << ".store.book[0][\"unit price\"]";
    QTest::newRow("name in brackets") << ".[\"store\"].book[0]" << "{\"unit price\": 8}" << ".store.book[0]";
    QTest::newRow("ends at the tag") << "[-260]" << "1({h'01': true})" << "[-260]";
    QTest::newRow("through a tag") << "[-260][h'01']" << "true" << "[-260][h'01']";
    QTest::newRow("key by value, into embedded CBOR") << "[7][1]" << "6" << "[7][1]";
    QTest::newRow("brackets in a key") << "[[1, \"]\"]]" << "null" << "[[1, \"]\"]]";
    QTest::newRow("hex offset") << "@0x1a" << "8" << ".store.book[0][\"unit price\"]";
    QTest::newRow("decimal offset, then a step") << "@13[0]" << "{\"unit price\": 8}" << ".store.book[0]";
    QTest::newRow("offset within a key") << "@3" << "\"store\"" << ".store";
}

void PathTest::resolves()
{
    QFETCH(QString, path);
    QFETCH(QString, value);
    QFETCH(QString, written);
    const auto trail = resolvePath(pathSample(), path, {});
    QVERIFY2(trail, trail ? "" : qPrintable(trail.error().sentence()));
    QCOMPARE(notationText(trail->back().item), value);
    QCOMPARE(pathText(*trail), written);
}

void PathTest::explainsFailure_data()
{
    QTest::addColumn<QString>("path");
    QTest::addColumn<QString>("cause");
    QTest::newRow("missing key") << ".store.pen" << "the map at .store has no key \"pen\"";
    QTest::newRow("index too large") << ".store.book[1]" << "has 1 item, so it has no [1]";
    QTest::newRow("not a container") << "[-260][h'01'][0]" << "is of type bool";
    QTest::newRow("no dot") << "store" << "starts with";
    QTest::newRow("open bracket") << "[1" << "not closed";
    QTest::newRow("offset too large") << "@999" << "beyond the end";
    QTest::newRow("bad offset") << "@zz" << "not an offset";
}

void PathTest::explainsFailure()
{
    QFETCH(QString, path);
    QFETCH(QString, cause);
    const auto trail = resolvePath(pathSample(), path, {});
    QVERIFY(!trail);
    QVERIFY2(trail.error().sentence().contains(cause), qPrintable(trail.error().sentence()));
}

void PathTest::sequenceStartsWithAnIndex()
{
    const Item top = itemFromNotation("{1: 2}, 3");
    QCOMPARE(notationText(resolvePath(top, "[0][1]", {})->back().item), "2");
    QCOMPARE(notationText(resolvePath(top, ".", {})->back().item), "{1: 2}, 3");
}

void PathTest::writtenPathsLeadBack()
{
    RandomCbor random(7, {.invalid = false});
    for (int round = 0; round < 300; ++round) {
        const Item top = itemFromBytes(random.item());
        const Offset offset = random.below(top.range().end);
        const Trail trail = trailAt(top, offset, {});
        QVERIFY(trail.back().item.range().contains(offset));
        const auto again = resolvePath(top, pathText(trail), {});
        QVERIFY(again);
        QCOMPARE(pathText(*again), pathText(trail));
    }
}

CBOR_TEST_SUITE(PathTest)
#include "path_test.moc"
