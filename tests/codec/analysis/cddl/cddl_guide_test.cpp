#include "codec/analysis/cddl/schema_guide.h"
#include "tests/codec/analysis/cddl/schema_cases.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

class CddlGuideTest : public QObject {
    Q_OBJECT

private slots:
    void labels_data();
    void labels();
    void namesFarIntoALargeArray_data();
    void namesFarIntoALargeArray();
    void offersChoices();
    void refusesFaultySidFiles_data();
    void refusesFaultySidFiles();
    void tellsTheMatchedRule();
};

namespace {

/// `name<type>=meaning(children)` for each item, with keys left out, and `@` for embedded CBOR.
QString labelOutline(const Item& item, const GuidePtr& guide)
{
    const Label label = guide ? guide->label() : Label();
    QStringList children;
    if (label.embedding == Embedding::Declared) {
        const Item top = *openEmbedded(item, {});
        children << u'@' + labelOutline(top, guide->child(0, top, nullptr));
    }
    for (std::uint64_t slot = 0; slot < item.slotCount(); ++slot) {
        if (item.kind() != Kind::Map || slot % 2 == 1) {
            children << labelOutline(item.child(slot), childGuide(guide, item, slot, item.child(slot)));
        }
    }
    const QString text = label.name + (label.type.isEmpty() ? "" : u'<' + label.type + u'>') +
                         (label.meaning.isEmpty() ? "" : u'=' + label.meaning) +
                         (children.isEmpty() ? "" : u'(' + children.join(u' ') + u')');
    return text.isEmpty() ? "_" : text;
}

GuidePtr guideAtRoute(const QString& schema, const Item& top, const Route& route)
{
    return guideAlong(follow(top, route, {}), cddl::schemaGuide(loadSchema(schema), {}, top));
}

} // namespace

void CddlGuideTest::labels_data()
{
    QTest::addColumn<QString>("schema");
    QTest::addColumn<QString>("notation");
    QTest::addColumn<QString>("outline");
    const auto row = [](const char* name, const char* schema, const char* notation, const char* outline) {
        QTest::newRow(name) << schema << notation << outline;
    };
    row("positions", "p = [x: int, ? y: int, z: tstr]", R"([1, "a"])", "<p>(x z)");
    row("optional positions", "p = [? x: int, ? y: tstr, ? z: bool]", R"(["a", true])", "<p>(y z)");
    row("repeated group", "p = [n: 0, + (k: uint, v: tstr)]", R"([0, 1, "a", 2, "b"])", "<p>(n k v k v)");
    row("named types", "p = [port, host, * uint]\nport = uint host = tstr", R"([1, "a", 2])", "<p>(port host _)");
    row("integer keys", "m = {alg => int, &(kid: 4) => bstr, 5: salt, * int => any}\nalg = 1 salt = bstr",
        "{4: h'', 1: -7, 5: h'', 9: 0}", "<m>(kid alg salt _)");
    row("comments", "b =\n { 0 : [* int] ; inputs\n , 2 : coin ;; fee\n , ? 3 : uint ; time to live\n }\ncoin = uint",
        "{0: [1], 2: 5, 3: 7}", "<b>(inputs(_) fee time to live)");
    row("comments on positions", "p = [\n int, ; x\n (int / tstr) ; y\n]", "[1, 2]", "<p>(x y)");
    row("comments on plugs", "m = {* $$e}\n$$e //= (7 => int) ; seven", "{7: 0}", "<m>(seven)");
    row("comments after names", "m = {\n &(a: 1) => int ; one\n k => int ; two\n}\nk = 2", "{1: 0, 2: 0}", "<m>(a k)");
    row("comments that are no names",
        "m = {\n 1: coin ; what the sender pays for it\n 2: int, 3: int ; both\n 4: int ; TODO\n 5: int ; 0..9\n"
        " 6: n\n * int => int ; others\n}\ncoin = uint\nn = {1: int} ; inner",
        "{1: 0, 2: 0, 3: 0, 4: 0, 5: 0, 6: {1: 0}, 9: 0}", "<m>(coin _ _ _ _ n<n>(_) _)");
    // The numbers are those of RFC 9254 section 4.2.1.
    const char* const sids =
        "{\"ietf-sid-file:sid-file\": {\"item\": ["
        "{\"namespace\": \"identity\", \"identifier\": \"radius\", \"sid\": \"1703\"},"
        "{\"namespace\": \"data\", \"identifier\": \"/s:system-state\", \"sid\": \"1720\"},"
        "{\"namespace\": \"data\", \"identifier\": \"/s:system-state/clock\", \"sid\": \"1721\"},"
        "{\"namespace\": \"data\", \"identifier\": \"/s:system-state/clock/boot\", \"sid\": 1722},"
        "{\"namespace\": \"data\", \"identifier\": \"/s:system-state/clock/now\", \"sid\": 1723}]}}";
    row("SID deltas", sids, "{1720: {1: {2: 0, 1: 0, 9: 0}}}", "(system-state(clock(now boot _)))");
    row("SID deltas in a list", sids, "{1723: [{-1: 0}, {47(1720): {1: 0}}]}", "(now((boot) (system-state(clock))))");
    row("SIDs below a name", sids, "{1720: {\"x\": {1721: 0, 1: 0}}}", "(system-state((clock _)))");
    row("SIDs as values", sids, "[45(1703), 46([1721, 1720]), 1703]", "((=radius) ((=/s:system-state/clock _)) _)");
    row("SIDs out of range", sids, "{9223372036854775807: {9223372036854775807: {1722: 0}}, 1703: 0}", "(((_)) _)");
    row("keys from an enumeration", "m = {* &(a: 1, b: 2) => int}", "{2: 0, 1: 0}", "<m>(b a)");
    row("keys for JSON and CBOR", "m = {n => int}\nn = JC<\"n\", 1>\nJC<J, C> = J .feature \"j\" / C .feature \"c\"",
        "{1: 0}", "<m>(n)");
    row("enumerated values", "a = [* c]\nc = &(red: 0, green: 1) / blue / uint\nblue = 2", "[1, 2, 3]",
        "<a>(=green =blue _)");
    row("bits", "a = uint .bits (&(r: 2, w: 1) / 4)", "22", "=w | r | bit 4");
    row("embedded", "a = [h: bstr .cbor b / bstr .size 0, s: bstr]\nb = [x: int]", "[<<[1]>>, <<[1]>>]",
        "<a>(h(@<b>(x)) s)");
    row("not embedded", "a = [h: bstr .cbor int / bstr .size 0]", "[h'']", "<a>(h)");
    row("embedded sequence", "a = [* bstr .cborseq [x: int, ? y: int]]", "[<<1>>, <<1, 2>>]", "<a>((@x) (@(x y)))");
    row("tags", "t = #6.9(p)\np = [x: int]", "9([1])", "<t>(<p>(x))");
    row("sequence", "p = [x: int]", "[1], [2]", "(<p>(x) <p>(x))");
    row("choice", "s = c / q\nc = [kind: 0, radius: int]\nq = [kind: 1, side: int]", "[1, 5]", "<q>(kind side)");
    row("mismatch keeps names", "s = c / q\nc = [kind: 0, radius: int]\nq = [kind: 1, side: int, color: &(red: 0)]",
        R"([1, "x", 0])", "<q>(kind side color=red)");
    row("too short keeps names", "p = [x: int, y: int, z: int]", "[1, 2]", "<p>(x y)");
    row("too long keeps names", "p = [x: int]", "[1, 2]", "<p>(x _)");
    row("unknown code gets no names", "s = [0, radius: int] / [1, side: int]", "[7, 5]", "(_ _)");
    row("group choice", "s = [+ (go, far: uint // say, words: tstr)]\ngo = 1 say = 2", R"([2, 0, 1, 5])",
        "<s>(=say words =go far)");
}

void CddlGuideTest::labels()
{
    QFETCH(QString, schema);
    QFETCH(QString, notation);
    QFETCH(QString, outline);
    const Item top = itemFromNotation(notation);
    QCOMPARE(labelOutline(top, cddl::schemaGuide(loadSchema(schema), {}, top)), outline);
}

void CddlGuideTest::namesFarIntoALargeArray_data()
{
    QTest::addColumn<QString>("schema");
    QTest::newRow("by position") << "a = [* (code: 0, point: p)] / [* tstr]\np = [x: int]";
    QTest::newRow("by each element") << "a = [* (code: 0 // point: p)]\np = [x: int]";
}

void CddlGuideTest::namesFarIntoALargeArray()
{
    QFETCH(QString, schema);
    constexpr std::uint64_t pairs = 100'000;
    const Item top = itemFromHex("9a00030d40" + QString("008101").repeated(pairs));
    QCOMPARE(guideAtRoute(schema, top, {(2 * pairs) - 1})->label().name, "point");
    QCOMPARE(guideAtRoute(schema, top, {(2 * pairs) - 1, 0})->label().name, "x");
}

void CddlGuideTest::offersChoices()
{
    const GuidePtr guide =
        guideAtRoute("a = [(&(red: 0) / blue / \"x\" / null / tstr) .ne 5]\nblue = 2", itemFromNotation("[9]"), {0});
    QStringList offered;
    for (const Choice& choice : guide->choices()) {
        offered << choice.name + u':' + choice.notation;
    }
    QCOMPARE(offered, QStringList({"red:0", "blue:2", ":\"x\"", ":null"}));
}

void CddlGuideTest::tellsTheMatchedRule()
{
    const QString schema = "all = [* person]\nperson = {\n  age: uint\n}";
    const Item top = itemFromNotation(R"([{"age": 1}, {"age": -1}])");
    const auto ruleAt = [&](const Route& route) {
        const auto rule = cddl::matchedRule(guideAtRoute(schema, top, route));
        return rule ? QStringLiteral("%1 %2 %3").arg(rule->name).arg(rule->where.line).arg(rule->matches) : QString();
    };
    QCOMPARE(ruleAt({0}), "person 2 1");
    QCOMPARE(ruleAt({0, 1}), "age in person 3 1");
    QCOMPARE(ruleAt({1, 1}), "age in person 3 0");
    QCOMPARE(ruleAt({}), "all 1 0");
}

void CddlGuideTest::refusesFaultySidFiles_data()
{
    QTest::addColumn<QString>("items");
    QTest::addColumn<QString>("start");
    const QString item = "{\"namespace\": \"data\", \"identifier\": \"%1\", \"sid\": \"%2\"}";
    QTest::newRow("no JSON") << "[1,,]" << "x.sid:2:";
    QTest::newRow("no list") << "1" << "x.sid:1:1: error: this SID file has no list";
    QTest::newRow("no number") << u'[' + item.arg("/a", "x") + u']' << "x.sid:1:1: error: item 1 of this SID file";
    QTest::newRow("twice") << u'[' + item.arg("/a", "1") + u',' + item.arg("/b", "1") + u']'
                           << "x.sid:1:1: error: SID 1 is assigned to both /a and /b";
}

void CddlGuideTest::refusesFaultySidFiles()
{
    QFETCH(QString, items);
    QFETCH(QString, start);
    const auto loaded = cddl::Schema::load({{"x.sid", "{\"module-name\": \"m\",\n\"items\": " + items + u'}'}});
    QVERIFY(!loaded);
    QVERIFY2(loaded.error().front().text().startsWith(start), qPrintable(loaded.error().front().text()));
}

CBOR_TEST_SUITE(CddlGuideTest)
#include "cddl_guide_test.moc"
