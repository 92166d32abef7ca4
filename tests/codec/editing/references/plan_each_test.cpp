#include "codec/analysis/jsonpath/evaluate.h"
#include "codec/analysis/jsonpath/parser.h"
#include "codec/editing/references/plan_each.h"
#include "codec/meaning/protocols/meaning.h"
#include "codec/references/expansion/expand.h"
#include "codec/references/expansion/unpack.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

class PlanEachTest : public QObject {
    Q_OBJECT
private slots:
    void changesAllMatches_data();
    void changesAllMatches();
    void changesNothingIfOneFails();
};

namespace {

/// Sets the matches of a query to a value in notation, or removes them if that is empty.
Result<BulkEdit> planForMatches(const Item& top, const QString& query, const QString& value)
{
    std::vector<Route> routes;
    const Status found = jsonpath::evaluate(jsonpath::parseQuery(query)->path, {{top}}, meaningGuide(top, {}), {},
                                            Progress::unwatched(), [&routes](const Cursor& match) {
                                                routes.push_back(routeOf(match.trail()));
                                                return true;
                                            });
    if (!found) {
        return found.error();
    }
    if (value.isEmpty()) {
        return planRemovalOfEach(top, routes, {}, Progress::unwatched());
    }
    const EditPlanner setter = [&value](const Trail& trail) { return replaceValue(trail, fromNotation(value), false); };
    return planForEach(
        top, routes, {}, EditScope::ThisPlace,
        [&setter](const Trail& /*trail*/) { return Result<EditPlanner>(setter); }, Progress::unwatched());
}

QString attestationWith(const QString& extensions)
{
    return "{\"fmt\": \"none\", \"attStmt\": {}, \"authData\": h'" + QString(64, u'7') + "81" + extensions + "'}";
}

} // namespace

void PlanEachTest::changesAllMatches_data()
{
    QTest::addColumn<QString>("data");
    QTest::addColumn<QString>("query");
    QTest::addColumn<QString>("value");
    QTest::addColumn<QString>("expected");
    QTest::addColumn<int>("count");
    QTest::newRow("other bytes stay") << "[_ {\"a\": 1_1, \"b\": 1.5_3}, {_ \"a\": 2}]" << "$[*].a" << "300"
                                      << "[_ {\"a\": 300, \"b\": 1.5_3}, {_ \"a\": 300}]" << 2;
    QTest::newRow("twice and nested") << "[[1], 2]" << "$..[1, 0, 0]" << "0" << "[0, 0]" << 2;
    QTest::newRow("one length for many")
        << "[24(<<[1, 24(<<[1, 1]>>), 1]>>), 1]" << "$..[?@ == 1]" << "\"abcdefghijkl\""
        << QStringLiteral("[24(<<[%1, 24(<<[%1, %1]>>), %1]>>), %1]").arg("\"abcdefghijkl\"") << 5;
    QTest::newRow("fields") << attestationWith("00000009 a2616109616209") << "$..[?@ == 9]" << "24"
                            << attestationWith("00000018 a26161181861621818") << 3;
    QTest::newRow("references") << "256([\"long\", 25(0), \"other\", 25(1), 25(0)])" << "$[0, 3]" << "0"
                                << "[0, \"long\", \"other\", 0, \"long\"]" << 2;
    QTest::newRow("remove") << "[{\"a\": 1, \"b\": [1, 2]}, 1, [_ 1], 3]" << "$..[?@ == 1]" << ""
                            << "[{\"b\": [2]}, [_ ], 3]" << 4;
    QTest::newRow("remove within what goes") << "[[1], [2]]" << "$..[0]" << "" << "[[]]" << 2;
    QTest::newRow("remove from a sequence") << "1, 24(<<[1, 2]>>), 1" << "$..[?@ == 1]" << "" << "24(<<[2]>>)" << 3;
    QTest::newRow("remove a definition") << "[28([1, 2]), 29(0), 29(0)]" << "$[0, 2]" << "" << "[[1, 2]]" << 2;
}

void PlanEachTest::changesAllMatches()
{
    QFETCH(QString, data);
    QFETCH(QString, query);
    QFETCH(QString, value);
    QFETCH(QString, expected);
    const SourcePtr source = Source::own(fromNotation(data));
    const Result<BulkEdit> planned = planForMatches(openTop(source, {}), query, value);
    QCOMPARE(planned ? QString() : planned.error().sentence(), QString());
    const Result<ByteVector> result = unpacked(Source::own(applied(source->buffer(), planned->edit)), {});
    QVERIFY(result);
    QCOMPARE(toHex(*result), toHex(fromNotation(expected)));
    QTEST(static_cast<int>(planned->count), "count");
}

void PlanEachTest::changesNothingIfOneFails()
{
    const Item top = itemFromNotation(attestationWith("00000009 a1616109"));
    const Result<BulkEdit> planned = planForMatches(top, "$..[?@ == 9]", "\"text\"");
    QVERIFY(!planned && planned.error().code() == codes::wrongValue);
    QVERIFY(!planForMatches(top, "$", ""));
}

CBOR_TEST_SUITE(PlanEachTest)
#include "plan_each_test.moc"
