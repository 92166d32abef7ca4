#include "codec/analysis/jsonpath/evaluate.h"
#include "codec/analysis/jsonpath/parser.h"
#include "codec/analysis/structure/inferred_schema.h"
#include "codec/analysis/structure/lines.h"
#include "codec/meaning/protocols/meaning.h"
#include "codec/references/expansion/expand.h"
#include "codec/tasks/check/check.h"
#include "tests/codec/analysis/cddl/schema_cases.h"
#include "tests/support/notation.h"
#include "tests/support/random_cbor.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

class SummaryTest : public QObject {
    Q_OBJECT

    static Item topOf(ByteVector bytes) { return openTop(Source::own(std::move(bytes)), {}); }
    static Item topOf(const QString& notation) { return topOf(fromNotation(notation)); }

    static structure::Summary summaryOf(const Item& top)
    {
        return std::move(*structure::summarise({{top}}, meaningGuide(top, {}), {}));
    }
    static structure::Line linesOf(const QString& notation)
    {
        return structure::linesOf(summaryOf(topOf(notation)).top);
    }
    static QString schemaOf(const Item& top) { return *structure::inferSchema(summaryOf(top)); }
    /// Without the opening comment, on one line.
    static QString rulesOf(const QString& notation) { return schemaOf(topOf(notation)).section(u'\n', 1).simplified(); }

    static QStringList mismatches(const QString& schema, const Item& top)
    {
        const auto loaded = cddl::Schema::load({{"inferred", schema}});
        return loaded ? errorLines(**loaded, top) : QStringList(loaded.error().front().text());
    }

    /// "PATH COUNT TYPES" for each line.
    static QStringList outline(const structure::Line& line)
    {
        QStringList all{QStringLiteral("%1 %2 %3").arg(line.path, QString::number(line.count), line.types)};
        for (const structure::Line& child : line.children) {
            all += outline(child);
        }
        return all;
    }

    /// A pattern with each number from 0 in the place of `#`, joined by commas.
    static QString repeated(int count, const QString& pattern)
    {
        QStringList parts;
        for (int i = 0; i < count; ++i) {
            parts.append(QString(pattern).replace(u'#', QString::number(i)));
        }
        return parts.join(u',');
    }

private slots:
    void mergesPaths_data()
    {
        QTest::addColumn<QString>("notation");
        QTest::addColumn<QString>("expected");
        const auto row = [](const char* name, const QString& notation, const char* expected) {
            QTest::newRow(name) << notation << QString::fromUtf8(expected);
        };
        row("records", "[{\"a\": 1}, {\"a\": \"x\", -2: null}, {\"a\": 3}]",
            ". 1 array|[*] 3 map|[*].a 3 uint ×2, text ×1|[*][-2] 1 null");
        row("a record of positions", "[1, \"a\", [1.5, 2.5]]",
            ". 1 array|[0] 1 uint|[1] 1 text|[2] 1 array|[2][*] 2 float");
        row("rows", u'[' + repeated(20, "[#, -1]") + u']', ". 1 array|[*] 20 array|[*][0] 20 uint|[*][1] 20 nint");
        row("a sequence", "1, \"a\"", ". 1 sequence|[*] 2 uint ×1, text ×1");
        row("tags and embedded CBOR", "24(<<{\"t\": 1(5)}>>)", ". 1 24(<<map>>)|.t 1 1(uint)");
        row("keys in any encoding", "[{\"k\": 1}, {(_ \"k\"): 2}, {\"k\"_1: 3}]", ". 1 array|[*] 3 map|[*].k 3 uint");
        row("references", "113([[{\"a\": 1}], [simple(0), simple(0)]])", ". 1 array|[*] 2 map|[*].a 2 uint");
        row("ids as keys", u'{' + repeated(10, "\"u#\": {\"n\": #}") + u'}', ". 1 map|.* 10 map|.*.n 10 uint");
        row("hashes as keys", "{h'00ff00ff': 1}", ". 1 map|.* 1 uint");
        row("more keys than are kept apart", u'{' + repeated(2000, "#: true") + u'}', ". 1 map|.* 2000 bool");
        row("a common key among data keys", u'[' + repeated(600, "{\"id\": \"#\", \"k#\": 0}") + u']',
            ". 1 array|[*] 600 map|[*].id 600 text|[*].* 600 uint");
    }
    void mergesPaths()
    {
        QFETCH(QString, notation);
        QFETCH(QString, expected);
        QCOMPARE(outline(linesOf(notation)).join(u'|'), expected);
        QCOMPARE(mismatches(schemaOf(topOf(notation)), topOf(notation)), QStringList());
    }

    void describesValues_data()
    {
        QTest::addColumn<QString>("elements");
        QTest::addColumn<QString>("expected");
        QTest::newRow("extremes") << "-18446744073709551616, 0, 18446744073709551615"
                                  << "-18446744073709551616 to 18446744073709551615";
        QTest::newRow("few values") << "\"on\", \"off\", \"on\", \"on\"" << "\"on\" ×3, \"off\"";
        QTest::newRow("NaN") << "1.5, NaN, -2.0" << "-2.0 to 1.5, NaN ×1";
        QTest::newRow("dates") << "1(1363896240.5), 1(0)" << "1970-01-01T00:00:00Z to 2013-03-21T20:04:00.5Z";
        QTest::newRow("many texts") << repeated(30, "\"t#\"") << "2 to 3 bytes, such as \"t0\"";
    }
    void describesValues()
    {
        QFETCH(QString, elements);
        QFETCH(QString, expected);
        QCOMPARE(linesOf(u'[' + elements + u']').children.at(0).values, expected);
    }

    void queriesSelectWhatTheLinesCount()
    {
        const Item top = topOf(
            u'[' +
            repeated(8, "{\"a-b\": #, \"t\": 1(#), \"s\": \"x\\n\", -1: 24(<<[#, \"y\"]>>), 9007199254740993: true},"
                        "{\"a-b\": [-1, 1], \"t\": #, \"s\": \"z\", h'00': 1.5}, \"no map\"") +
            u']');
        const auto countOf = [&top](const QString& text) {
            std::uint64_t count = 0;
            const auto query = jsonpath::parseQuery(text);
            const auto tally = [&count](const Cursor& /*match*/) {
                ++count;
                return true;
            };
            const bool ran = query && jsonpath::evaluate(query->path, {{top}}, meaningGuide(top, {}), {},
                                                         Progress::unwatched(), tally);
            return ran ? count : 0;
        };
        std::vector<structure::Line> lines{structure::linesOf(summaryOf(top).top)};
        std::size_t subsets = 0;
        while (!lines.empty()) {
            const structure::Line line = std::move(lines.back());
            lines.pop_back();
            lines.insert(lines.end(), line.children.begin(), line.children.end());
            QVERIFY2(countOf(line.query) == line.count, qPrintable(line.query));
            for (const structure::Subset& subset : line.subsets) {
                QVERIFY2(countOf(subset.query) == subset.count, qPrintable(subset.query));
            }
            subsets += line.subsets.size();
        }
        QVERIFY(subsets >= 10);
    }

    void findsTheCommonestOfManyTexts()
    {
        QVERIFY(linesOf(u'[' + repeated(100, "\"e#\", \"ok\", \"ok\"") + u']')
                    .children.at(0)
                    .values.startsWith(u"\"ok\" ×"));
    }

    void countsKeysApart()
    {
        // 82 | a2 626964 01 616e a1 6178 1903e8 | bf 626964 1864 ff
        const structure::Line top = linesOf("[{\"id\": 1, \"n\": {\"x\": 1000}}, {_ \"id\": 100}]");
        QCOMPARE(std::pair(top.bytes, top.keyBytes), (std::pair<std::uint64_t, std::uint64_t>(21, 10)));
        const structure::Line& id = top.children.at(0).children.at(0);
        QCOMPARE(std::pair(id.bytes, id.keyBytes), (std::pair<std::uint64_t, std::uint64_t>(9, 6)));
        QVERIFY(top.children.at(0).children.at(1).values.endsWith(u"missing in 1"));
    }

    void showsWhatThereIsOfDamagedData()
    {
        QCOMPARE(outline(structure::linesOf(summaryOf(topOf(fromHex("83 a1616101 a16161"))).top)).join(u'|'),
                 ". 1 array|[*] 2 map|[*].a 2 uint ×1, damaged ×1");
    }

    void staysSmall()
    {
        const auto nodesOf = [](const Item& top) {
            const structure::Summary summary = summaryOf(top);
            const QStringList errors = mismatches(*structure::inferSchema(summary), top);
            return errors.isEmpty() ? summary.top.variants.front().nodeCount() : structure::mostNodes * 2;
        };
        // 15^4 different paths, none of whose maps has many keys.
        QString wide = QStringLiteral("0");
        for (int level = 0; level < 4; ++level) {
            wide = u'{' + repeated(15, "#: " + wide) + u'}';
        }
        QVERIFY(nodesOf(topOf(wide)) <= structure::mostNodes + structure::mostLevels);
        QCOMPARE(nodesOf(topOf(QString(4000, u'[') + QString(4000, u']'))), structure::mostLevels);
    }

    void stopsAtExplosiveReferences()
    {
        const structure::Summary summary = summaryOf(topOf(doublingNotation(u'[' + repeated(1000, "null") + u']', 40)));
        QVERIFY(summary.shortfall && summary.shortfall->code() == codes::overLimit);
        QVERIFY(!structure::inferSchema(summary));
    }

    void canBeCancelled()
    {
        Progress progress;
        progress.cancel();
        QVERIFY(structure::summarise({{topOf("[1]")}}, {}, {}, progress).error().isCancelled());
    }

    void writesReadableRules()
    {
        const QString readings =
            repeated(8, "{\"at\": 1(#), \"unit\": \"C\", \"state\": \"ok\", \"v\": 1.5},"
                        "{\"at\": 1(#), \"unit\": \"C\", \"state\": \"low\", \"v\": #, \"my note\": null}");
        QCOMPARE(rulesOf("{\"readings\": [" + readings +
                         "], \"from\": {\"x\": 1}, \"to\": {\"x\": 2}, \"text\": [1, \"a\"]}"),
                 "root = { readings: [* reading], from: from, to: from, text: text-array, } "
                 "reading = { at: time, unit: \"C\", state: state, v: number, ? \"my note\": null, } "
                 "state = \"low\" / \"ok\" from = {x: uint} text-array = [uint, tstr]");
        QCOMPARE(rulesOf("{\"a\": 1}, {\"a\": -1}"), "item = {a: int}");
        QVERIFY(rulesOf("18([<<{1: -7}>>, {}, h'00', h'00'])").contains("&(alg: 1) => int"));
    }

    void rejectsOtherShapes_data()
    {
        QTest::addColumn<QString>("record");
        QTest::addColumn<bool>("fits");
        QTest::newRow("other values") << "{\"id\": 900, \"kind\": \"b\", \"at\": [7, \"z\"], \"in\": 24(<<[]>>)}"
                                      << true;
        QTest::newRow("without the optional key") << "{\"id\": 1, \"kind\": \"a\", \"at\": [1, \"x\"]}" << true;
        QTest::newRow("missing key") << "{\"kind\": \"a\", \"at\": [1, \"x\"]}" << false;
        QTest::newRow("further key") << "{\"id\": 1, \"kind\": \"a\", \"at\": [1, \"x\"], \"z\": 0}" << false;
        QTest::newRow("other type") << "{\"id\": \"1\", \"kind\": \"a\", \"at\": [1, \"x\"]}" << false;
        QTest::newRow("other choice") << "{\"id\": 1, \"kind\": \"c\", \"at\": [1, \"x\"]}" << false;
        QTest::newRow("other order") << "{\"id\": 1, \"kind\": \"a\", \"at\": [\"x\", 1]}" << false;
        QTest::newRow("other CBOR inside")
            << "{\"id\": 1, \"kind\": \"a\", \"at\": [1, \"x\"], \"in\": 24(<<1>>)}" << false;
        QTest::newRow("no map") << "[1]" << false;
    }
    void rejectsOtherShapes()
    {
        QFETCH(QString, record);
        QFETCH(bool, fits);
        const QString schema =
            schemaOf(topOf(u'[' +
                           repeated(10, "{\"id\": #, \"kind\": \"a\", \"at\": [#, \"p#\"]},"
                                        "{\"id\": #, \"kind\": \"b\", \"at\": [#, \"q#\"], \"in\": 24(<<[#]>>)}") +
                           u']'));
        QCOMPARE(mismatches(schema, topOf(u'[' + record + u']')).isEmpty(), fits);
    }

    void randomDataMatchesItsSchema()
    {
        for (std::uint64_t seed = 0; seed < 120; ++seed) {
            RandomCbor random(seed, {.invalid = false});
            ByteVector bytes;
            for (std::uint64_t count = 1 + (seed % 4 * 10); count > 0; --count) {
                append(bytes, random.item());
            }
            const Item top = topOf(bytes);
            QCOMPARE(structure::linesOf(summaryOf(top).top).bytes, bytes.size());
            const QString schema = schemaOf(top);
            const QStringList errors = mismatches(schema, top);
            QVERIFY2(errors.isEmpty(), qPrintable(QStringLiteral("seed %1: ").arg(seed) + errors.value(0) + schema));
        }
    }

    void realFilesMatchTheirSchemas()
    {
        SKIP_WITHOUT_CORPUS();
        const QStringList paths = corpusFiles("real", "*.cbor");
        QVERIFY(paths.size() > 100);
        const Item stranger = topOf("{\"no such key\": [null, 99999(1)]}");
        for (const QString& path : paths) {
            const SourcePtr source = Source::own(readFile(path));
            const Item top = openTop(source, {});
            const QString schema = schemaOf(top);
            const QStringList errors = mismatches(schema, top);
            QVERIFY2(errors.isEmpty() ||
                         checkSource(source, {}, {}, Progress::unwatched()).findings.count(Severity::Error) > 0,
                     qPrintable(path + errors.value(0)));
            QVERIFY2(!mismatches(schema, stranger).isEmpty() || !source->isWellFormed(), qPrintable(path));
        }
    }
};

CBOR_TEST_SUITE(SummaryTest)
#include "summary_test.moc"
