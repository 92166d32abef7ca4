#include "codec/analysis/cddl/generate.h"
#include "codec/analysis/cddl/syntax/lexer.h"
#include "codec/core/base/limits.h"
#include "tests/codec/analysis/cddl/schema_cases.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

class CddlSchemaTest : public QObject {
    Q_OBJECT

private slots:
    void errorsHavePlaceAndCause_data();
    void errorsHavePlaceAndCause();
    void reportsEachBrokenRule();
    void acceptsWhatRealSchemasDo();
    void joinsSeveralFiles();
    void choosesTheRoot();
    void nestsUpToTheLimit();
    void shortensLongChoicesAndStrings();
    void everyPrefixLoadsOrFails();
    void tokenizesLineByLine();
    void namesWhatCannotBeGenerated_data();
    void namesWhatCannotBeGenerated();
    void generatesBySeed();
    void generatesDeepSamples_data();
    void generatesDeepSamples();
};

namespace {

QStringList schemaErrors(const std::vector<cddl::SchemaText>& texts)
{
    QStringList lines;
    if (const auto schema = cddl::Schema::load(texts); !schema) {
        for (const cddl::SchemaError& error : schema.error()) {
            lines << error.text();
        }
    }
    return lines;
}

} // namespace

void CddlSchemaTest::errorsHavePlaceAndCause_data()
{
    QTest::addColumn<QString>("text");
    QTest::addColumn<QString>("place");
    QTest::addColumn<QString>("cause");
    const auto row = [](const char* name, const char* text, const char* place, const char* cause) {
        QTest::newRow(name) << text << place << cause;
    };
    row("empty", "; nothing\n", "1:1", "needs a rule");
    row("only groups", "\ng = (a: int)", "2:1", "g is a group, but the root must be a type");
    row("entry without brackets", "g = a: int", "1:1", "g is a group");
    row("near name", "a = [persno]\nperson = 1", "1:6", "persno is not defined; did you mean person?");
    row("near prelude name", "a = {\n  x: unit }", "2:6", "did you mean uint?");
    row("string", "a = string", "1:5", "did you mean tstr?");
    row("range as a name", "a = min..max", "1:5", "put spaces around the operator");
    row("undefined in a generic", "a = b<1>\nb<T> = [T, U]", "2:12", "U is not defined");
    row("unknown operator", "a = bstr .szie 3", "1:10", "unknown control operator .szie; did you mean .size?");
    row("two operators", "a = int .ge 1 .le 5", "1:15", "parentheses");
    row("open bracket", "a = [int\nb = 1", "1:5", "this [ is not closed by ]");
    row("wrong bracket", "a = {b: int]", "1:12", "expected }, found ]");
    row("open text", "a = \"abc\nb = 1", "1:5", "not closed");
    row("open bytes", "a = 'abc\nb = 1", "1:5", "not closed");
    row("no type", "a =\nb = 1", "2:1", "a type before the next rule");
    row("no assignment", "a int", "1:3", "expected =, /= or //= after a");
    row("bad escape", R"(a = "\d")", "1:5", "\\d is no escape");
    row("lone surrogate", R"(a = "\ud800")", "1:5", "surrogate");
    row("odd hex", "a = h'123'", "1:5", "");
    row("redefinition", "a = 1\na = 2", "2:1", "already defined differently on line 1");
    row("prelude", "a = 1\nuint = 2", "2:1", "the prelude defines uint differently");
    row("both kinds of choice", "a /= 1\na //= (b: 1)", "2:1", "both as a type and as a group");
    row("arguments", "a = b<1, 2>\nb<T> = T", "1:5", "b takes 1 argument, not 2");
    row("mixed range", "a = 0..10.0", "1:5", "two integers or two floats");
    row("reversed occurrence", "a = [3*2 int]", "1:6", "lower bound");
    row("group as type", "a = int / g\ng = (x: int)", "1:5", "g is a group");
    row("group as value", "a = {k: g}\ng = (int, int)", "1:6", "is a group");
    row("unwrap", "a = [~int]", "1:6", "~ needs an array, a map or a tag");
    row("left recursion", "a = b / int\nb = a .and int", "1:1",
        "left recursion: a uses itself before it matches anything (a -> b -> a)");
    row("left recursion in a group", "a = [g]\ng = (? int, g, 1 // 2)", "2:1", "left recursion: g");
    row("left recursion by unwrapping", "a = [~a]", "1:1", "left recursion: a");
    row("endless generic", "a = n<int>\nn<T> = [? n<[T]>]", "2:1", "expands without end");
    row("size of text", "a = bstr .size tstr", "1:10", ".size needs unsigned integers");
    row("comparison with text", "a = int .lt \"b\"", "1:9", ".lt needs a number");
    row("sum of text", "a = 1 .plus \"b\"", "1:7", ".plus needs a number");
    row("concatenation not UTF-8", "a = \"b\" .cat h'ff'", "1:9", "not UTF-8");
    row("PCRE group", "a = tstr .regexp \"(?:a)\"", "1:10", "cddl-11");
    row("PCRE lazy", "a = tstr .regexp \"a*?\"", "1:10", "nothing to repeat");
    row("PCRE escape", R"(a = tstr .regexp "\\x41")", "1:10", "no escape \\x");
    row("unbalanced regexp", "a = tstr .regexp \"a)(b\"", "1:10", "broken");
    row("ABNF core rule", "a = tstr .abnf \"1*DIGIT\"", "1:10", "digit is not defined");
    row("ABNF left recursion", "a = tstr .abnf 'x\nx = x \"a\" / \"b\"\n'", "1:10", "x is left-recursive");
    row("printf length", "a = tstr .printf [\"%ld\", 1]", "1:10", "no length modifier");
    row("printf count", "a = tstr .printf [\"%d %d\", 1]", "1:10", "takes 2 arguments, not 1");
    row("another encoding", "a = \"caf\xe9\"", "1:5", "this string is not UTF-8");
    row("curly quotes", "a = “b”", "1:5", "“ is a typographic quotation mark");
    row("second extension", "a /= 1\na /= 2\na = 3\na = 4", "4:1", "already defined differently on line 3");
    row("major type", "a = #8", "1:5", "from 0 to 7");
}

void CddlSchemaTest::errorsHavePlaceAndCause()
{
    QFETCH(QString, text);
    QFETCH(QString, place);
    QFETCH(QString, cause);
    const QString first = schemaErrors({{"s.cddl", text}}).value(0);
    QVERIFY2(first.startsWith("s.cddl:" + place + ": error: ") && first.contains(cause), qPrintable(first));
}

void CddlSchemaTest::reportsEachBrokenRule()
{
    QCOMPARE(schemaErrors({{"s", "a = [1 /]\nb = 1\nc = {x: }\n"}}),
             QStringList({"s:1:9: error: expected a type, found ]", "s:3:9: error: expected a type, found }"}));
}

void CddlSchemaTest::acceptsWhatRealSchemasDo()
{
    const auto schema =
        loadSchema(u'\uFEFF' + QStringLiteral("a = [\r\n\tb: 'x\r\ny', ; note\r\n]\r\na = [b: 'x\ny']"));
    QVERIFY(schema);
    QCOMPARE(errorLines(*schema, itemFromNotation(R"(['x\ny'])")), QStringList());
    QCOMPARE(schemaErrors({{"pasted", "a\u00a0=\u00a0[b] ; caf\xe9\n\f\nb = 1"}}), QStringList());
}

void CddlSchemaTest::joinsSeveralFiles()
{
    const auto schema = cddl::Schema::load({{"one", "a = [* $x, b]"}, {"empty", ""}, {"two", "$x /= 1\nb = tstr"}});
    QVERIFY(schema);
    QCOMPARE(errorLines(**schema, itemFromNotation("[1, 2]")),
             QStringList("error: expected tstr (b, line 2 of two), found 2 ([1])"));
    QCOMPARE(schemaErrors({{"one", "a = b"}, {"two", "\nb = c"}}), QStringList("two:2:5: error: c is not defined"));
    QCOMPARE(schemaErrors({{"one", "\na = 1"}, {"two", "a = 2"}}),
             QStringList("two:1:1: error: a is already defined differently on line 2 of one; /= and //= add choices"));
    QVERIFY(schemaErrors({{"one", "a /= 1"}, {"two", "a //= (b: 1)"}}).value(0).endsWith("(line 1 of one)"));
}

void CddlSchemaTest::choosesTheRoot()
{
    const auto schema = loadSchema("pair = (a: int)\nbox<T> = [T]\nfirst = {pair}\nsecond = box<int>");
    QCOMPARE(schema->ruleNames(), QStringList({"first", "second"}));
    QCOMPARE(schema->defaultRule(), "first");
    QCOMPARE(errorLines(*schema, itemFromNotation("[1]"), {}, "second"), QStringList());
    QCOMPARE(findingLines(*schema, itemFromNotation("1")).last(),
             "warning: the first rule, pair, is a group and no type, so the root is first (.)");
    QCOMPARE(findingLines(*schema, itemFromNotation("1"), {}, "first").size(), 1);
    QCOMPARE(findingLines(*schema, itemFromNotation(R"({"a": 1})")), QStringList());
    QCOMPARE(schema->root("secnod").error().sentence(), "the schema has no rule secnod; did you mean second?");
    QVERIFY(schema->root("pair").error().sentence().contains("is a group"));
    QVERIFY(schema->root("box").error().sentence().contains("takes arguments"));
}

void CddlSchemaTest::nestsUpToTheLimit()
{
    const auto nested = [](qsizetype levels) { return "a = " + QString(levels, u'[') + '1' + QString(levels, u']'); };
    const auto limit = static_cast<qsizetype>(limits::nesting);
    const auto schema = loadSchema(nested(limit));
    QVERIFY(schema);
    QCOMPARE(errorLines(*schema, itemFromHex(QString("81").repeated(limit) + "01")), QStringList());
    QVERIFY(schemaErrors({{"s", nested(limit + 1)}}).value(0).contains("more than 4,096 levels"));

    QString chain;
    for (qsizetype index = 0; index < 2 * limit; ++index) {
        chain += QStringLiteral("a%1 = a%2\n").arg(index).arg(index + 1);
    }
    QVERIFY(schemaErrors({{"s", chain + QStringLiteral("a%1 = 1").arg(2 * limit)}}).value(0).contains("4,096 rules"));
}

void CddlSchemaTest::shortensLongChoicesAndStrings()
{
    QCOMPARE(errorLines(*loadSchema("a = 1/2/3/4/5/6/7/8/9/10"), itemFromNotation("0")),
             QStringList("error: expected 1 / 2 / 3 / 4 / 5 / 6 / 7 / 8 / 2 more (a, line 1), found 0 (.)"));
    const QString start = u'"' + QString(100, u'a');
    const QStringList errors = errorLines(*loadSchema("a = " + start + "b\""), itemFromNotation(start + "c\""));
    QVERIFY2(errors.value(0).endsWith("which differs from byte 100 on (.)"), qPrintable(errors.value(0)));
}

void CddlSchemaTest::everyPrefixLoadsOrFails()
{
    const QString text =
        R"(a = {1*2 b<[#6.<1>(h'00')], 0x1p-2> ^ => ~c / &(x: "\u{41}") // g} g = (k: 1...3) c = #6.1(#7.2))"
        R"( b<T, U> = tstr .regexp "[^a-[b]]\\p{L}{1,}" / text .abnf '1*%x41-42 ["a"]')";
    QCOMPARE(schemaErrors({{"s", text}}), QStringList());
    for (qsizetype size = 0; size < text.size(); ++size) {
        const auto schema = cddl::Schema::load({{"s", text.left(size)}});
        QVERIFY(schema || schema.error().front().where.line == 1);
    }
}

void CddlSchemaTest::tokenizesLineByLine()
{
    using cddl::TokenKind;
    using Spelled = std::vector<std::pair<TokenKind, QString>>;
    cddl::LexState state = cddl::LexState::Plain;
    const auto tokens = [&state](const QString& line) {
        Spelled spelled;
        for (const cddl::Token& token : cddl::tokenizeLine(line, state)) {
            spelled.emplace_back(token.kind, line.mid(token.start, token.length));
        }
        return spelled;
    };
    QVERIFY(tokens("a.b-c //= -1..2.5e3 .size #6.2 h'00") == Spelled({{TokenKind::Name, "a.b-c"},
                                                                      {TokenKind::Punctuation, "//="},
                                                                      {TokenKind::Number, "-1"},
                                                                      {TokenKind::Punctuation, ".."},
                                                                      {TokenKind::Number, "2.5e3"},
                                                                      {TokenKind::Control, ".size"},
                                                                      {TokenKind::Representation, "#6.2"},
                                                                      {TokenKind::ByteString, "h'00"}}));
    QCOMPARE(state, cddl::LexState::InByteString);
    QVERIFY(tokens(R"( ; \' 01' ";" % ; end)") == Spelled({{TokenKind::ByteString, R"( ; \' 01')"},
                                                           {TokenKind::Text, "\";\""},
                                                           {TokenKind::Invalid, "%"},
                                                           {TokenKind::Comment, "; end"}}));
    QCOMPARE(state, cddl::LexState::Plain);
}

void CddlSchemaTest::namesWhatCannotBeGenerated_data()
{
    QTest::addColumn<QString>("rule");
    QTest::newRow("empty range") << "bad = 5..1";
    QTest::newRow("endless") << "bad = [bad]";
    QTest::newRow("empty intersection") << "bad = tstr .and int";
    QTest::newRow("greed") << "bad = [* int, int]";
    QTest::newRow("duplicate key") << "bad = {2*2 a: int}";
    QTest::newRow("pattern against size") << "bad = (tstr .regexp \"a\") .size 2";
    QTest::newRow("too large") << "bad = bstr .size 100000000000";
}

void CddlSchemaTest::namesWhatCannotBeGenerated()
{
    QFETCH(QString, rule);
    const auto schema = loadSchema("root = {fine: int, inner: [bad]}\n" + rule + "\nother = [? bad] / bad");
    const auto sample = cddl::generate(*schema, {}, 1);
    QVERIFY(!sample);
    QCOMPARE(sample.error().sentence(), "could not satisfy the rule bad (line 2)");
    QCOMPARE(toHex(*cddl::generate(*schema, "other", 1)), "80");
}

void CddlSchemaTest::generatesBySeed()
{
    const auto schema = loadSchema("a = [5* {id: uint, name: tstr, ? more: a}]");
    QCOMPARE(*cddl::generate(*schema, {}, 7), *cddl::generate(*schema, {}, 7));
    QVERIFY(*cddl::generate(*schema, {}, 7) != *cddl::generate(*schema, {}, 8));
}

void CddlSchemaTest::generatesDeepSamples_data()
{
    QTest::addColumn<QString>("opening");
    QTest::addColumn<QString>("innermost");
    QTest::addColumn<QString>("closing");
    QTest::newRow("maps") << "{a: " << "7" << "}";
    QTest::newRow("embedded") << "bstr .cbor (" << "7" << ")";
    QTest::newRow("the first proposal may fail")
        << "#6.99(" << "[? 0, 0..1, 0..1, 0..1] .ne [1, 1, 1] / [* 5, 5]" << ")";
    QTest::newRow("greed") << "[" << "[* 0, 0..1]" << "]";
}

void CddlSchemaTest::generatesDeepSamples()
{
    QFETCH(QString, opening);
    QFETCH(QString, innermost);
    QFETCH(QString, closing);
    const auto schema = loadSchema("a = " + opening.repeated(100) + innermost + closing.repeated(100));
    for (std::uint64_t seed = 0; seed < 8; ++seed) {
        const auto sample = cddl::generate(*schema, {}, seed);
        QVERIFY(sample);
        QCOMPARE(errorLines(*schema, itemFromBytes(*sample)), QStringList());
    }
}

CBOR_TEST_SUITE(CddlSchemaTest)
#include "cddl_schema_test.moc"
