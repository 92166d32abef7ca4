#include "codec/analysis/cddl/grammar/grammar.h"
#include "tests/codec/analysis/cddl/schema_cases.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

class CddlModulesTest : public QObject {
    Q_OBJECT

private slots:
    void takesRules_data();
    void takesRules();
    void reportsFaults_data();
    void reportsFaults();
    void aNamedFileServesAsModule();
    void aRuleWithAnUndefinedNameIsNoRoot();
    void refusesModulesThatDoubleAtEachLevel();
    void corpusSchemasMeanTheSameInANamespace();
};

namespace {

using ModuleTexts = QHash<QString, QString>;

const ModuleTexts& moduleLibrary()
{
    static const ModuleTexts texts{
        // The rules that the examples of draft-ietf-cbor-cddl-modules-05 show, and one that they leave out.
        {"rfc9052", "COSE_KeySet = [+ COSE_Key]\n"
                    "COSE_Key = {1 => tstr / int, ? 2 => bstr, ? 3 => tstr / int, ? 4 => [+ tstr / int],\n"
                    "            ? 5 => bstr, * label => values}\n"
                    "empty_or_serialized_map = bstr .cbor header_map / bstr .size 0\n"
                    "header_map = {Generic_Headers, * label => values}\n"
                    "Generic_Headers = (? 1 => int / tstr, ? 2 => [+ label], ? 3 => tstr / int, ? 4 => bstr,\n"
                    "                   ? (5 => bstr // 6 => bstr))\n"
                    "label = int / tstr\n"
                    "values = any\n"},
        {"sockets", "record = {id: $id, * $$extra}\n$id /= uint\npair<label> = [label, oid]"},
        {"outer", "box = [c.label]\n;# import rfc9052 as c"},
        {"ping", "ping = [? pong]\n;# include pong"},
        {"pong", "pong = {? 1: ping}\n;# include ping"},
        {"broken", "b = [\n"},
    };
    return texts;
}

Result<cddl::SchemaPtr, std::vector<cddl::SchemaError>> loadWithModules(const QString& text,
                                                                        const ModuleTexts& library = moduleLibrary())
{
    const auto find = [&library](const QString& name, const cddl::SchemaText& /*user*/) -> Result<cddl::SchemaText> {
        if (!library.contains(name)) {
            return Problem(codes::schemaModule, "no %1", name);
        }
        return cddl::SchemaText{name, library[name], u'/' + name};
    };
    return cddl::Schema::load({{"main", text}}, {}, {find});
}

QStringList faultLines(const std::vector<cddl::SchemaError>& faults)
{
    QStringList lines;
    for (const cddl::SchemaError& fault : faults) {
        lines << fault.text();
    }
    return lines;
}

} // namespace

void CddlModulesTest::takesRules_data()
{
    QTest::addColumn<QString>("schema");
    QTest::addColumn<QString>("rules");
    QTest::addColumn<QString>("match");
    QTest::addColumn<QString>("mismatch");
    const auto row = [](const char* name, const char* schema, const char* rules, const char* match,
                        const char* mismatch) { QTest::newRow(name) << schema << rules << match << mismatch; };
    row("draft 2.5, import", "start = COSE_Key\n;# import rfc9052", "start COSE_Key label values", "{1: 2, -1: 1}",
        "{2: h''}");
    row("draft 2.5, as", "start = cose.COSE_Key\n;# import rfc9052 as cose",
        "start cose.COSE_Key cose.label cose.values", "{1: 2, -1: 1}", "{1: 2, h'': 1}");
    row("draft 2.6, include from", "mydata = {* label => values}\n;# include label, values from rfc9052",
        "mydata label values", "{1: []}", "{[]: 1}");
    // The draft's example has no prefixes in its first line, and so defines neither name that it uses.
    row("draft 2.6, include from as",
        "mydata = {* cose.label => cose.values}\n;# include cose.label, cose.values from rfc9052 as cose",
        "mydata cose.label cose.values", "{1: []}", "{[]: 1}");
    row("draft 2.6, import from",
        "mydata = {Fritz: cose.empty_or_serialized_map}\n;# import cose.empty_or_serialized_map from rfc9052 as cose",
        "mydata cose.empty_or_serialized_map cose.header_map cose.Generic_Headers cose.label cose.values",
        "{\"Fritz\": <<{1: -7}>>}", "{\"Fritz\": <<[]>>}");
    row("draft 2.6, alias",
        "mydata = {Fritz: cose.empty_or_serialized_map}\n;# import empty_or_serialized_map from rfc9052 as cose",
        "mydata empty_or_serialized_map cose.empty_or_serialized_map cose.header_map cose.Generic_Headers cose.label "
        "cose.values",
        "{\"Fritz\": h''}", "{\"Fritz\": 1}");
    row("draft 2.7", "$.start.$ = cose.COSE_Key\n;# import rfc9052 as cose",
        "$.start.$ cose.COSE_Key cose.label cose.values", "{1: 2}", "{}");
    row("include all", ";# include sockets\na = record", "a record $id pair", "{\"id\": 1}", "{\"id\": -1}");
    row("wild card", "a = s.$id\n;# import * from sockets as s", "a s.record s.$id s.pair", "1", "-1");
    row("plugs for a module's sockets",
        "a = s.record\ns.$id /= tstr\ns.$$extra //= (n: 1)\n  ;# import sockets as s ; why",
        "a s.record s.$id s.$$extra", "{\"id\": 7, \"n\": 1}", "{\"id\": \"x\", \"n\": 2}");
    row("generic alias", "a = pair<bool>\n;# import pair from sockets as s", "a pair s.pair", "[true, 111(h'2b')]",
        "[1, 111(h'2b')]");
    row("namespace in a namespace", "a = o.box\n;# import outer as o", "a o.box o.c.label", "[1]", "[[]]");
    row("two ways to one module", "a = [label, values]\n;# import rfc9052\n;# include label from rfc9052",
        "a label values", "[1, 2]", "[[], 2]");
    row("circle", "a = ping\n;# include ping", "a ping pong", "[{1: []}]", "[[]]");
    row("other comments", ";# profile x\n;#import rfc9052\n; import rfc9052\na = '\n;# include sockets\n' / 1", "a",
        "1", "2");
}

void CddlModulesTest::takesRules()
{
    QFETCH(QString, schema);
    QFETCH(QString, rules);
    QFETCH(QString, match);
    QFETCH(QString, mismatch);
    const auto loaded = loadWithModules(schema);
    QCOMPARE(faultLines(loaded ? (*loaded)->warnings() : loaded.error()), QStringList());
    QStringList names = (*loaded)->grammar().definitions.keys();
    names.removeIf([&](const QString& name) { return (*loaded)->definitionOf(name)->file == cddl::Location::builtIn; });
    QStringList expected = rules.split(u' ');
    QCOMPARE((*loaded)->defaultRule(), expected.first());
    names.sort();
    expected.sort();
    QCOMPARE(names, expected);
    QCOMPARE(errorLines(**loaded, itemFromNotation(match)), QStringList());
    QVERIFY(!errorLines(**loaded, itemFromNotation(mismatch)).isEmpty());
}

void CddlModulesTest::reportsFaults_data()
{
    QTest::addColumn<QString>("schema");
    QTest::addColumn<QStringList>("starts");
    const auto row = [](const char* name, const char* schema, const QStringList& starts) {
        QTest::newRow(name) << schema << starts;
    };
    row("not found, not needed", "a = 1\n;# import gone", {"main:2:1: warning: no gone"});
    row("not found, needed", ";# import gone as g\na = g.$b",
        {"main:1:1: error: no gone", "main:2:5: error: g.$b is not defined"});
    row("broken, not needed", "a = 1\n;# import broken",
        {"main:2:1: warning: no module is in use, because of line 1 of broken: this [ is not closed"});
    row("broken, needed", "a = b\n;# import broken", {"broken:1:5: error: this [ is not closed"});
    row("include in conflict", "label = 1\n;# include rfc9052", {"main:2:1: warning: no module is in use"});
    row("import in conflict", "a = COSE_Key\nlabel = 1\n;# import rfc9052",
        {"main:3:1: warning: label is already defined"});
    row("own rule of the same name", "a = label\nlabel = 1\n;# import rfc9052", {});
    row("no such rule", "a = 1\n;# import lable from rfc9052",
        {"main:2:1: warning: the module rfc9052 has no rule lable; did you mean label?"});
    row("include takes no more than it names", "a = COSE_KeySet\n;# include COSE_KeySet from rfc9052",
        {"rfc9052:1:18: error: COSE_Key is not defined"});
    row("draft 2.6 as it is printed",
        "mydata = {* label => values}\n;# include cose.label, cose.values from rfc9052 as cose",
        {"main:1:13: error: label is not defined", "main:1:22: error: values is not defined"});
    row("folder", "a = 1\n;# import ../rfc9052", {"main:2:1: warning: expected \"import"});
    row("undefined, unused", "a = 1\nb = [c]\nc = nope", {"main:3:5: warning: nope is not defined"});
    row("undefined, used", "g = (x: 1)\na = [c]\nc = nope", {"main:3:5: error: nope is not defined"});
    row("undefined, by way of the prelude", "a = number\nint /= nope", {"main:2:8: error: nope is not defined"});
}

void CddlModulesTest::reportsFaults()
{
    QFETCH(QString, schema);
    QFETCH(QStringList, starts);
    const auto loaded = loadWithModules(schema);
    const QStringList lines = faultLines(loaded ? (*loaded)->warnings() : loaded.error());
    QVERIFY2(std::ranges::equal(lines, starts,
                                [](const QString& line, const QString& start) { return line.startsWith(start); }),
             qPrintable(lines.join(u'\n')));
}

void CddlModulesTest::aNamedFileServesAsModule()
{
    const auto loaded = cddl::Schema::load({{"main", "a = [label, c.label]\n;# import rfc9052\n;# import rfc9052 as c"},
                                            {"far/away/rfc9052.cddl", moduleLibrary()["rfc9052"]}});
    QCOMPARE(faultLines(loaded ? (*loaded)->warnings() : loaded.error()), QStringList());
    QCOMPARE(errorLines(**loaded, itemFromNotation("[1, 2]")), QStringList());
}

void CddlModulesTest::aRuleWithAnUndefinedNameIsNoRoot()
{
    const cddl::SchemaPtr schema = loadSchema("a = 1\nb = [c]\nc = nope\nd = 2");
    QCOMPARE(schema->ruleNames(), QStringList({"a", "d"}));
    QCOMPARE(schema->root("b").error().sentence(), "b needs nope (line 3), which is not defined");

    const std::vector<cddl::SchemaText> texts{{"main", "a = nope\nb = 1"}};
    QVERIFY(!cddl::Schema::load(texts));
    QVERIFY(cddl::Schema::load(texts, {}, {.root = "b"}));
}

void CddlModulesTest::refusesModulesThatDoubleAtEachLevel()
{
    ModuleTexts library{{"m40", "x = [" + QString("1, ").repeated(200) + u']'}};
    for (int level = 0; level < 40; ++level) {
        library.insert(QStringLiteral("m%1").arg(level),
                       QStringLiteral(";# include m%1 as a\n;# include m%1 as b").arg(level + 1));
    }
    const auto loaded = loadWithModules("top = a.x\n;# include m0", library);
    QVERIFY(!loaded);
    QVERIFY(loaded.error().front().problem.code() == codes::overLimit);
}

void CddlModulesTest::corpusSchemasMeanTheSameInANamespace()
{
    SKIP_WITHOUT_CORPUS();
    for (const QString& name : QStringList{"corim", "comid"}) {
        const QString text = readText(corpusPath("cddl/" + name + "/schema.cddl"));
        const cddl::SchemaPtr plain = loadSchema(text);
        const auto imported = loadWithModules("top = m." + plain->defaultRule() + "\n;# import x as m", {{"x", text}});
        QCOMPARE(faultLines(imported ? (*imported)->warnings() : imported.error()), QStringList());
        const QStringList files = corpusFiles("cddl/" + name, "*.cbor");
        QVERIFY2(!files.isEmpty(), qPrintable(name));
        for (const QString& file : files) {
            const Item item = itemFromBytes(readFile(file));
            QCOMPARE(errorLines(**imported, item).size(), errorLines(*plain, item).size());
        }
    }
}

CBOR_TEST_SUITE(CddlModulesTest)
#include "cddl_modules_test.moc"
