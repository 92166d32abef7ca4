#include "codec/analysis/jsonpath/codes.h"
#include "codec/analysis/jsonpath/evaluate.h"
#include "codec/analysis/jsonpath/parser.h"
#include "codec/core/item/value.h"
#include "codec/meaning/protocols/meaning.h"
#include "codec/references/expansion/expand.h"
#include "codec/syntax/notation/parse/parser.h"
#include "codec/syntax/notation/writer.h"
#include "tests/fuzz/targets/targets.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/random_cbor.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

class JsonPathTest : public QObject {
    Q_OBJECT
private slots:
    void passesTheComplianceSuite();
    void selects_data();
    void selects();
    void compares_data();
    void compares();
    void matchesPatterns_data();
    void matchesPatterns();
    void placesErrors_data();
    void placesErrors();
    void warnsOfBrokenPatterns();
    void stopsAtItsBudget_data();
    void stopsAtItsBudget();
    void stopsWhenCancelled();
    void slicesLongArrays();
    void sieveChangesNoResult();
    void sievesInBatches();
    void findsCandidatesForCompletion_data();
    void findsCandidatesForCompletion();
    void survivesDamagedQueries();
};

namespace {

Result<std::vector<Trail>> trailsOf(const jsonpath::Path& query, const Item& top, Pace pace = Pace::Fast)
{
    const ReadOptions options{.pace = pace};
    std::vector<Trail> trails;
    Progress progress;
    const Status status =
        jsonpath::evaluate(query, {{top}}, meaningGuide(top, options), options, progress, [&](const Cursor& match) {
            trails.push_back(match.trail());
            return true;
        });
    return status ? Result<std::vector<Trail>>(std::move(trails)) : status.error();
}

/// The matches in notation, or the sentence of a failure.
QString matchesText(const jsonpath::Path& query, const Item& top, Pace pace = Pace::Fast)
{
    const auto trails = trailsOf(query, top, pace);
    if (!trails) {
        return trails.error().sentence();
    }
    QStringList texts;
    for (const Trail& trail : *trails) {
        texts.append(notationText(trail.back().item));
    }
    return texts.join("; ");
}

QString matchesText(const QString& query, const Item& top, Pace pace = Pace::Fast)
{
    const auto parsed = jsonpath::parseQuery(query);
    return parsed ? matchesText(parsed->path, top, pace) : parsed.error().problem().sentence();
}

Item expandedItem(const QString& notation)
{
    return openTop(Source::own(fromNotation(notation)), {});
}

bool areListedIn(const std::vector<Trail>& trails, const Item& list)
{
    std::uint64_t slot = 0;
    return trails.size() == list.count() && std::ranges::all_of(trails, [&](const Trail& trail) {
               return sameValue(trail.back().item, list.child(slot++));
           });
}

} // namespace

void JsonPathTest::passesTheComplianceSuite()
{
    SKIP_WITHOUT_CORPUS();
    auto suite = parseJson(asText(readFile(corpusPath("jsonpath/cts.json"))));
    QVERIFY(suite);
    const Item cases = *itemFromBytes(std::move(suite->bytes)).find("tests");
    QVERIFY(cases.count() > 300);
    QStringList failures;
    for (const Item& each : cases.children()) {
        const auto parsed = jsonpath::parseQuery(toQString(each.find("selector")->payload().text()));
        bool passes = static_cast<bool>(parsed) != each.find("invalid_selector").has_value();
        if (passes && parsed) {
            const auto trails = trailsOf(parsed->path, itemFromBytes(toVector(each.find("document")->storedBytes())));
            const std::optional<Item> only = each.find("result");
            passes = trails && only && areListedIn(*trails, *only);
            for (const Item& allowed : each.find("results").value_or(Item()).children()) {
                passes = passes || (trails && areListedIn(*trails, allowed));
            }
        }
        if (!passes) {
            failures.append(toQString(each.find("name")->payload().text()));
        }
    }
    QCOMPARE(failures.join(u'\n'), QString());
}

void JsonPathTest::selects_data()
{
    QTest::addColumn<QString>("data");
    QTest::addColumn<QString>("query");
    QTest::addColumn<QString>("expected");
    // RFC 9535 2.3.5.3 and 2.5.2.3
    const QString filtered =
        "{\"a\": [3, 5, 1, 2, 4, 6, {\"b\": \"j\"}, {\"b\": \"k\"}, {\"b\": {}}, {\"b\": \"kilo\"}]}";
    QTest::newRow("or") << filtered << "$.a[?@<2 || @.b == \"k\"]" << "1; {\"b\": \"k\"}";
    QTest::newRow("absent on both sides") << filtered << "$.a[?@.b == $.x]" << "3; 5; 1; 2; 4; 6";
    QTest::newRow("nested filter") << filtered << "$[?@[?@.b]][0]" << "3";
    QTest::newRow("descendants") << "{\"o\": {\"j\": 1, \"k\": 2}, \"a\": [5, 3, [{\"j\": 4}, {\"k\": 6}]]}" << "$..[0]"
                                 << "5; {\"j\": 4}";
    QTest::newRow("blanks") << "[{\"a\": {\"b\": \"foo\"}}]" << "$ [ ? ! ( length( @ .a\n.b ) != 3 ) , 0 : 1 : ] .a.b"
                            << "\"foo\"; \"foo\"";
    QTest::newRow("escapes") << "{\"\\ud834\\udd1e'/\": 1, \"\\u0000\": 2, \"\": 3}"
                             << "$['\\uD834\\udd1e\\'\\/', \"\\u0000\", '']" << "1; 2; 3";
    QTest::newRow("numbers of JSON") << "[0, 100, 0.01]" << "$[?@ == -0 || @ == 1E+2 || @ == 1e-02]" << "0; 100; 0.01";

    QTest::newRow("a sequence is an array") << "1, 2, 3" << "$[-1, :1]" << "3; 1";
    QTest::newRow("keys in notation") << "{-260: 1, h'01': 2, [1, \"]\"]: 3, 7_1: 4, true: 5, 1.5: 6, 1(2): 7}"
                                      << "$[-260, h'01', [1, \"]\"], 7, true, 1.5_3, 1(2)]" << "1; 2; 3; 4; 5; 6; 7";
    QTest::newRow("large key") << "{18446744073709551615: 1}" << "$[0xffffffffffffffff]" << "1";
    QTest::newRow("key in chunks or bytes") << "[{(_ \"a\", \"b\"): 1}, {'ab': 2}]" << "$[*].ab" << "1; 2";
    QTest::newRow("through tags") << "55799([1000({\"a\": 1(5)})])" << "$[0].a" << "1(5)";
    QTest::newRow("embedded") << "[24(<<{\"a\": 1}>>), {\"a\": 2}]" << "$..a" << "1; 2";
    QTest::newRow("bytes open to a key") << "[h'8105']" << "$[0][0]" << "5";
    QTest::newRow("but not by chance") << "[h'8105']" << "$[0][*]" << "";
    QTest::newRow("references") << "[28({\"a\": 1}), 29(0)]" << "$[?@.a == 1].a" << "1; 1";
    const QString token = "18([<<{1: -7}>>, {}, <<{1: \"issuer\", 4: 1798761600}>>, h''])";
    QTest::newRow("protocol names") << token << "$.payload.iss" << "\"issuer\"";
    QTest::newRow("protocol names anywhere") << token << "$..alg" << "-7";
    QTest::newRow("protocol names in filters") << token << "$[?@.exp > dt'2026-01-01T00:00:00Z'][1]" << "\"issuer\"";
    const QString attestation =
        "{\"fmt\": \"none\", \"attStmt\": {}, \"authData\": h'" + QString(64, u'7') + "0100000009'}";
    QTest::newRow("fields") << attestation << "$..signCount" << "9";
    const QString spelled = "[\"a3646e616d656a67726565"
                            "6e686f757365656c6576656c0564756e69746763656c73697573\"]";
    QTest::newRow("spelled text opens to a name") << spelled << "$[0].level" << "5";
    QTest::newRow("and is text otherwise") << spelled << "$[0]..*" << "";

    QTest::newRow("tag()") << "[1(5), 5, 32(\"a\")]" << "$[?tag(@) == 1]" << "1(5)";
    QTest::newRow("no tag") << "[1(5), 5]" << "$[?tag(@) != 1]" << "5";
    QTest::newRow("type()") << "[1, h'', 1.5, 1(2), {}]" << "$[?type(@) == 'uint' || type(@) == 'bytes']"
                            << "1; h''; 1(2)";
    QTest::newRow("size()") << "[1, 1_1, 1(24), \"abc\"]" << "$[?size(@) == 3]" << "1_1; 1(24)";
    QTest::newRow("length()") << "[h'0102', \"東京\", [1, 2], {1: 2}, 2]" << "$[?length(@) == 2]"
                              << "h'0102'; \"東京\"; [1, 2]";
}

void JsonPathTest::selects()
{
    QFETCH(QString, data);
    QFETCH(QString, query);
    QTEST(matchesText(query, expandedItem(data)), "expected");
}

void JsonPathTest::compares_data()
{
    QTest::addColumn<QString>("left");
    QTest::addColumn<QString>("right");
    QTest::addColumn<QString>("holding");
    const auto add = [](const char* left, const char* right, const char* holding) {
        QTest::addRow("%s with %s", left, right) << left << right << holding;
    };
    const char* const less = "!= < <=";
    const char* const equal = "== <= >=";
    const char* const greater = "!= > >=";
    add("1_3", "1.0", equal);
    add("-0.0", "0", equal);
    add("-2", "-1.5", less);
    add("-1", "-1.5", greater);
    add("9007199254740993", "9007199254740992.0", greater);
    add("18446744073709551615", "18446744073709551616.0", less);
    add("-18446744073709551616", "-18446744073709551616.0", equal);
    add("18446744073709551616", "18446744073709551616.0", equal);
    add("18446744073709551617", "18446744073709551616", greater);
    add("2(h'0005')", "5", equal);
    add("-18446744073709551617", "-Infinity", greater);
    add("4([-1, 1])", "0.1", equal);
    add("5([-1, 3])", "2", less);
    add("NaN", "NaN", equal);
    add("NaN", "1", "!=");
    add("1(1700000000)", "DT'2023-11-14T22:13:20Z'", equal);
    add("0(\"2023-11-14T23:13:20+01:00\")", "dt'2023-11-14T22:13:21Z'", less);
    add("0(\"2023-11-14T23:13:20Z\")", "'2023'", greater);
    add("32(\"a\")", "'a'", equal);
    add("h'61'", "'a'", "!=");
    add("h'61'", "h'ff'", less);
    add("(_ \"a\", \"b\")", "'ab'", equal);
    add("\"\\uffff\"", "'\\ud800\\udc00'", less);
    add("true", "false", "!=");
    add("simple(20)", "20", "!=");
    add("undefined", "undefined", equal);
    add("{1: [1.0], \"a\": 2, 3: 4}", "{3: 4, \"a\": 2, 1: [1]}", equal);
    add("{1: 2}", "{2: 2}", "!=");
    add("[1, 2]", "[1, 3]", "!=");
    add("[]", "{}", "!=");
}

void JsonPathTest::compares()
{
    QFETCH(QString, left);
    QFETCH(QString, right);
    const Item many = itemFromNotation(u'[' + (left + u',').repeated(10) + u']');
    for (const Pace pace : {Pace::Fast, Pace::General}) {
        QStringList holding;
        for (const char* comparison : {"==", "!=", "<", "<=", ">", ">="}) {
            if (!matchesText(QStringLiteral("$[?@ %1 %2]").arg(comparison, right), many, pace).isEmpty()) {
                holding.append(comparison);
            }
        }
        QTEST(holding.join(u' '), "holding");
    }
}

void JsonPathTest::matchesPatterns_data()
{
    QTest::addColumn<QString>("pattern");
    QTest::addColumn<QString>("text");
    QTest::addColumn<bool>("matches");
    QTest::addColumn<bool>("isFound");
    const auto add = [](const char* pattern, const QString& text, bool matches, bool isFound) {
        QTest::addRow("%s in %s", pattern, qPrintable(text.left(20))) << pattern << text << matches << isFound;
    };
    add("", "", true, true);
    add("", "a", false, true);
    add("a|bc|", "bc", true, true);
    add("(ab){2,3}", "ababab", true, true);
    add("(ab){2,3}", "abababab", false, true);
    add("(ab){2,}", "ab", false, false);
    add("a{0}b{2}c?", "bb", true, true);
    add("(a*)*b+", "aabb", true, true);
    add(".*bc$", "abc", true, true);
    add("bc$", "abcd", false, false);
    add("^b", "ab", false, false);
    add("a[.b]c", "axc", false, false);
    add("a[\\].]c", "a]c", true, true);
    add("a\\\\.c", "a\\\u2028c", true, true);
    add("[-a-c][^a-c-]", "-d", true, true);
    add("[^\\P{Lu}x]\\P{L}\\p{Nd}", "Ж 7", true, true);
    add("\\d", "7", false, false);
    add("a**", "a", false, false);
    add("(a+)+b", QString(5000, u'a'), false, false);
}

void JsonPathTest::matchesPatterns()
{
    QFETCH(QString, pattern);
    QFETCH(QString, text);
    ByteVector data{0x81, 0x82};
    appendString(data, MajorType::TextString, asBytes(text.toUtf8()));
    appendString(data, MajorType::TextString, asBytes(pattern.toUtf8()));
    const Item top = itemFromBytes(data);
    QTEST(matchesText("$[?match(@[0], @[1])]", top).startsWith(u'['), "matches");
    QTEST(matchesText("$[?search(@[0], @[1])]", top).startsWith(u'['), "isFound");
}

void JsonPathTest::placesErrors_data()
{
    QTest::addColumn<QString>("query");
    QTest::addColumn<QString>("underlined");
    const auto add = [](const char* query, const char* underlined) { QTest::newRow(query) << query << underlined; };
    add(" $", " ");
    add("$.a ", " ");
    add("$.東京[", "");
    add("$.1", "1");
    add("$.unit-price", "unit");
    add("$[1.0]", "1.0");
    add("$[1e2]", "1e2");
    add("$[9007199254740992]", "9007199254740992");
    add("$[1:2:3:4]", ":");
    add("$[:-0]", "-0");
    add("$[,0]", ",");
    add("$[@.a]", "@");
    add("$.[0]", "[");
    add("$[name]", "name");
    add("$[?@.a = 1]", "=");
    add("$[?@.* == 1]", "@.*");
    add("$[?1 == @..a]", "@..a");
    add("$[?@.a == 1.]", "1");
    add("$[?@.a == .1]", ".");
    add("$[?@.a == - 1]", "-");
    add("$[?@.a == NULL]", "NULL");
    add("$[?@.a == h'0']", "0");
    add("$[?!@.a == 1]", "=");
    add("$[?(@.a) == 1]", "=");
    add("$[?null]", "null");
    add("$[?size(@)]", "size(@)");
    add("$[?sise(@) > 1]", "sise");
    add("$[?count (@.*) == 1]", "count");
    add("$[?count(@.a, @.b) == 1]", ",");
    add("$[?match(@.a, 'a') == true]", "match(@.a, 'a')");
    QTest::newRow("too deep") << "$[?" + QString(100, u'(') << "(";
    QTest::newRow("too long") << "$" + QStringLiteral(".a").repeated(300) << ".";
}

void JsonPathTest::placesErrors()
{
    QFETCH(QString, query);
    const auto parsed = jsonpath::parseQuery(query);
    QVERIFY(!parsed);
    QTEST(query.mid(parsed.error().start, parsed.error().length), "underlined");
    QVERIFY(parsed.error().problem().code() == codes::badQuery);
}

void JsonPathTest::warnsOfBrokenPatterns()
{
    const auto parsed = jsonpath::parseQuery("$[?match(@, '\\\\d+') || match(@, '[0-9]+')]");
    QVERIFY(parsed);
    QCOMPARE(parsed->warnings.size(), 1U);
    QVERIFY(parsed->warnings.front().code() == codes::badPattern);
}

void JsonPathTest::stopsAtItsBudget_data()
{
    QTest::addColumn<QString>("data");
    QTest::addColumn<QString>("query");
    QTest::newRow("references") << doublingNotation("1", 40) << "$..[7]";
    QTest::newRow("comparison") << "[h'" + QString(200'000, u'0') + "']"
                                << "$[?" + QStringLiteral("@ == @ && ").repeated(500) + "@]";
    QTest::newRow("unions") << QString(12, u'[') + QString(12, u']')
                            << "$" + QStringLiteral("[0,0,0,0,0,0,0,0]").repeated(11) + "[0]";
    QTest::newRow("large pattern") << "[\"a\"]" << "$[?match(@, '((a{1000}){1000}){1000}')]";
    QTest::newRow("busy pattern") << "[\"" + QString(9000, u'a') + "\"]" << "$[?search(@, '(a?){9000}b')]";
}

void JsonPathTest::stopsAtItsBudget()
{
    QFETCH(QString, data);
    QFETCH(QString, query);
    const auto trails = trailsOf(jsonpath::parseQuery(query)->path, expandedItem(data));
    QVERIFY(!trails);
    QVERIFY2(trails.error().code() == codes::overLimit, qPrintable(trails.error().sentence()));
}

void JsonPathTest::stopsWhenCancelled()
{
    const Item top = itemFromNotation("[1, 2, 3]");
    Progress progress;
    int count = 0;
    const Status status =
        jsonpath::evaluate(jsonpath::parseQuery("$[*]")->path, {{top}}, {}, {}, progress, [&](const Cursor& /*match*/) {
            progress.cancel();
            return ++count > 0;
        });
    QVERIFY(!status && status.error().isCancelled());
    QCOMPARE(count, 1);
}

void JsonPathTest::slicesLongArrays()
{
    constexpr int count = 1500;
    ByteVector data = encodeHead(shortestHead(MajorType::Array, count));
    for (std::uint64_t i = 0; i < count; ++i) {
        appendHead(data, MajorType::Unsigned, i);
    }
    const Item top = itemFromBytes(data);
    for (const int step : {1, 2, 100, -1, -2, -100}) {
        QStringList expected;
        for (int i = step > 0 ? 0 : count - 1; i >= 0 && i < count; i += step) {
            expected.append(QString::number(i));
        }
        QCOMPARE(matchesText(QStringLiteral("$[::%1]").arg(step), top), expected.join("; "));
    }
}

void JsonPathTest::sieveChangesNoResult()
{
    const QStringList operands{"@", "@[0]", "@[-1]", "@[1][0]", "@.a", "@['']", "@[h'']", "@[0].a", "$[0]",
                               "0", "-1",   "1.5",   "24",      "''",  "'a'",   "h''",    "true",   "length(@)"};
    const QStringList comparisons{" == ", " != ", " < ", " >= "};
    const QStringList records{"{\"a\": 0}", "{_ \"b\": [], \"a\": 1(24)}", "{'a': -1}", "[{\"a\": \"a\"}, [1.5]]",
                              "{0: 2(h'18'), -1: h''}"};
    int withMatches = 0;
    for (std::uint64_t seed = 0; seed < 300; ++seed) {
        RandomCbor random(seed, {.maxDepth = 2});
        const auto anyOf = [&random](const QStringList& list) {
            return list[static_cast<qsizetype>(random.below(static_cast<std::uint64_t>(list.size())))];
        };
        const auto test = [&] {
            const QString left = anyOf(operands);
            const QString comparison = anyOf(comparisons);
            return left.startsWith(u'@') && random.below(4) == 0 ? u'!' + left : left + comparison + anyOf(operands);
        };
        ByteVector data{0x90};
        for (int i = 0; i < 16; ++i) {
            append(data, i % 2 == 0 ? random.item() : fromNotation(anyOf(records)));
        }
        QString condition = test();
        if (seed % 2 == 0) {
            condition += seed % 4 == 0 ? " && " : " || ";
            condition += test();
        }
        const Item top = itemFromBytes(data);
        const QString fast = matchesText("$[?" + condition + u']', top);
        QVERIFY2(fast == matchesText("$[?" + condition + u']', top, Pace::General), qPrintable(condition));
        QVERIFY(!fast.startsWith("the query"));
        withMatches += fast.isEmpty() ? 0 : 1;
    }
    QVERIFY(withMatches > 100);
}

void JsonPathTest::sievesInBatches()
{
    // Records of a kilobyte each, so that there are several batches for each thread.
    constexpr std::uint64_t count = 5500;
    ByteVector data;
    QStringList expected;
    for (std::uint64_t i = 0; i < count; ++i) {
        data.push_back(0x83);
        appendHead(data, MajorType::Unsigned, i);
        appendHead(data, MajorType::Unsigned, i % 3);
        appendString(data, MajorType::TextString, ByteVector(1000, ' '));
        if (i % 3 == 0) {
            expected.append(QString::number(i));
        }
    }
    QCOMPARE(matchesText("$[?@[1] == 0][0]", itemFromBytes(data)), expected.join("; "));
}

void JsonPathTest::findsCandidatesForCompletion_data()
{
    QTest::addColumn<QString>("start");
    QTest::addColumn<QString>("expected");
    QTest::newRow("child") << "$.a[0]." << "1";
    QTest::newRow("descendant") << "$.a.." << "{\"b\": 1}; {\"c\": 2}; 1; 2";
    QTest::newRow("in a filter") << "$.a[?@.b == 7 && length(@." << "1; 2";
    QTest::newRow("absolute in a filter") << "$.a[?@.b == $.d." << "3";
    QTest::newRow("in a string") << "$['a." << "none";
    QTest::newRow("in a number") << "$[?@ == 1." << "none";
}

void JsonPathTest::findsCandidatesForCompletion()
{
    QFETCH(QString, start);
    const auto query = jsonpath::candidatesAfter(start);
    const Item top = itemFromNotation("{\"a\": [{\"b\": 1}, {\"c\": 2}], \"d\": {\"e\": 3}}");
    QTEST(query ? matchesText(*query, top) : "none", "expected");
}

void JsonPathTest::survivesDamagedQueries()
{
    const QByteArray query =
        "$..[?@['é\\u00e9'][-1] >= 4([-1, 5]) && !(search(@.a, '[^a-c]{1,2}') || @[h'01'])][1:-1:2, *]";
    const QByteArray data = '\0' + toByteArray(fromNotation("[{\"a\": \"z\", \"éé\": [1]}, 1, 2, 3, 4, 5, 6, 7]"));
    for (qsizetype at = 0; at <= query.size(); ++at) {
        for (const QByteArray& input :
             {query.left(at) + data, QByteArray(query).remove(at, 1) + data, query + data.left(at % data.size())}) {
            fuzz::Verdict verdict;
            fuzz::fuzzJsonPath(asBytes(input), verdict);
            QCOMPARE(verdict.broken(), QString());
        }
    }
}

CBOR_TEST_SUITE(JsonPathTest)
#include "jsonpath_test.moc"
