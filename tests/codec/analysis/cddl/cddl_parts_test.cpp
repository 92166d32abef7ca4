#include "codec/analysis/cddl/applied_rules.h"
#include "codec/analysis/cddl/rule_ranking.h"
#include "tests/codec/analysis/cddl/schema_cases.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

class CddlPartsTest : public QObject {
    Q_OBJECT

private slots:
    void ranksRules_data();
    void ranksRules();
    void aPartsRuleTakesThePlaceOfTheRoots();
};

void CddlPartsTest::ranksRules_data()
{
    QTest::addColumn<QString>("notation");
    QTest::addColumn<bool>("isPart");
    QTest::addColumn<QString>("order");
    QTest::newRow("array") << "[1, 2]" << false << "+list +point +all blob Name";
    QTest::newRow("text") << "\"a\"" << false << "+all +Name blob list point";
    QTest::newRow("sequence") << "[1, 2], [1]" << false << "+list +all blob Name point";
    QTest::newRow("embedded in a document") << "<<[1, 2]>>" << false << "+all +blob list Name point";
    QTest::newRow("embedded in a part") << "<<[1, 2]>>" << true << "+list +point +all +blob Name";
}

void CddlPartsTest::ranksRules()
{
    QFETCH(QString, notation);
    QFETCH(bool, isPart);
    const cddl::SchemaPtr schema = loadSchema("point = [int, int] Name = tstr all = any list = [* int] blob = bstr");
    QStringList order;
    for (const auto& [name, matches] : cddl::rankedRules(
             *schema, itemFromNotation(notation), isPart ? cddl::RuleTarget::Part : cddl::RuleTarget::Document, {})) {
        order << (matches ? "+" : "") + name;
    }
    QTEST(order.join(u' '), "order");
}

void CddlPartsTest::aPartsRuleTakesThePlaceOfTheRoots()
{
    const cddl::SchemaPtr schema = loadSchema("top = [head: uint, body: tstr, tail: bstr]\npoint = [x: int, y: int]");
    const Item top = itemFromNotation("[-1, [1, \"a\"], <<[3, 4]>>]");
    const cddl::AppliedRules rules(schema, {}, {{{1}, "point"}, {{2}, "point"}, {{0}, "gone"}, {{9}, "point"}});
    const auto labelAt = [&](const Route& route) {
        return guideAlong(follow(top, route, {}), rules.guide(top, {}))->label();
    };
    QCOMPARE(labelAt({0}).name, "head");
    QCOMPARE(labelAt({1}).name, "body");
    QCOMPARE(labelAt({1}).type, "point");
    QCOMPARE(labelAt({1, 1}).name, "y");
    QVERIFY(labelAt({2}).embedsCbor());
    QCOMPARE(labelAt({2, 0, 0}).name, "x");
    QCOMPARE(rules.matchedRule(follow(top, {2}, {}), {})->name, "point");
    QCOMPARE(rules.matchedRule(follow(top, {1, 0}, {}), {})->name, "x in point");
    QCOMPARE(rules.matchedRule(follow(top, {0}, {}), {})->name, "head in top");

    const Findings findings = rules.validate(top, {}, Progress::unwatched());
    QCOMPARE(findings.count(Severity::Error), 2U);
    QCOMPARE(findings.listed().at(0).sentence(), "expected uint (head in top, line 1), found -1");
    QCOMPARE(findings.listed().at(1).sentence(), "expected int (y in point, line 2), found \"a\"");
    QCOMPARE(findings.listed().at(1).range().begin, Offset{4});
}

CBOR_TEST_SUITE(CddlPartsTest)
#include "cddl_parts_test.moc"
