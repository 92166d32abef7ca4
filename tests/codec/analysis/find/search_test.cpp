#include "codec/analysis/find/byte_search.h"
#include "codec/analysis/find/search.h"
#include "codec/meaning/protocols/meaning.h"
#include "codec/references/expansion/expand.h"
#include "codec/syntax/path/path.h"
#include "tests/codec/references/random_references.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/random_cbor.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

class SearchTest : public QObject {
    Q_OBJECT
private slots:
    void finds_data();
    void finds();
    void findsTheSameInLargeData_data() { finds_data(); }
    void findsTheSameInLargeData();
    void searchesLabelsOfLargeDataOnRequest();
    void refusesBrokenQueries();
    void textAgreesWithItsExpression();
    void bothPacesFindTheSame();
    void byteSearchAgreesWithTheStandardLibrary();
    void exponentialExpansionEndsQuickly();
};

namespace {

QStringList pathsFound(const ByteVector& bytes, const QString& text, QueryOptions options = {},
                       Status* status = nullptr, Pace pace = Pace::Fast)
{
    const ReadOptions read{.pace = pace};
    const Item top = openTop(Source::own(bytes), read);
    QStringList paths;
    Progress progress;
    const Status ended = search({{top, 0}}, meaningGuide(top, {}), *Query::parse(text, options), read, progress,
                                [&](const Trail& trail) {
                                    if (status == nullptr) {
                                        paths.append(pathText(trail));
                                    }
                                    return true;
                                });
    if (status != nullptr) {
        *status = ended;
    }
    return paths;
}

} // namespace

void SearchTest::finds_data()
{
    QTest::addColumn<QString>("document");
    QTest::addColumn<QString>("query");
    QTest::addColumn<QString>("options");
    QTest::addColumn<QString>("paths");
    const auto row = [](const char* name, const char* document, const char* query, const char* paths,
                        const char* options = "") { QTest::newRow(name) << document << query << options << paths; };
    row("keys and values", "{\"pump\": 1, \"a\": [\"a pump\", \"Pump\"]}", "pump", ".pump .a[0]");
    row("any case", "[\"a pump\", \"PUMP\", \"p5mp\"]", "Pump", "[0] [1]", "i");
    row("any case beyond ASCII", "[\"ZÜRICH\", \"Zurich\"]", "zürich", "[0]", "i");
    row("keys only", "{\"pump\": \"pump\", [\"pump\"]: 0, 1: \"pump\"}", "pump", ".pump [[\"pump\"]]", "k");
    row("a number in every form", "[7, 7_2, 7.0, 7.0_3, -7, 17, \"no 7\", 7(0), simple(7)]", "7",
        "[0] [1] [2] [3] [6]");
    row("a number whose head is a capital", "[72, \"h\"]", "72", "[0]", "i");
    row("the lowest integer", "[-18446744073709551616, -18446744073709551615]", "-18446744073709551616", "[0]");
    row("a float", "[1.5_2, 1.25]", "1.5", "[0]");
    row("quoted means text only", "[7, \"7\"]", "\"7\"", "[1]");
    row("a simple value", "[null, true]", "null", "[0]");
    row("a tag", "[32(\"a:b\"), 32, 32_1(\"c:d\")]", "32()", "[0] [2]");
    row("bytes in a string", "[h'00c0ffee00', h'c0ff']", "h'c0ffee'", "[0]");
    row("bytes across items", "[0, [1, 2], 3]", "h'820102'", "[1]");
    row("an expression", "[\"ab12\", \"ab\", \"AB3\"]", "/^ab\\d+$/i", "[0] [2]");
    row("across chunks", "[(_ \"pu\", \"mp\"), 0]", "pump", "[0]");
    row("embedded", "[24(<<{\"a\": \"pump\"}>>), 'pump']", "pump", "[0].a [1]");
    row("bytes in embedded CBOR", "[24(<<[0, 1000]>>)]", "h'03e8'", "[0][1]");
    row("through references", "113([[[\"pump\"]], [simple(0), 1, simple(0)]])", "pump", "[0][0] [2][0]");
    row("a prefix and its rump", "113([[\"pu\"], [128(\"mp\")]])", "pump", "[0]");
    row("the same in a byte string", "[24(<<113([[\"pu\"], [128(\"mp\")]])>>)]", "pump", "[0][0]");
    row("a sequence", "1, \"pump\"", "pump", "[1]");
    row("a set-up with a wide head", "[24(<<113_2([[\"pu\"], [128(\"mp\")]])>>)]", "\"pump\"", "[0][0]");
    const char* const token = "61(18([<<{1: -7}>>, {}, <<{4: 1444064944, 1: \"exp\"}>>, h'00']))";
    row("a name", token, "exp", "[2][4] [2][1]", "n");
    row("quoted means no names", token, "\"exp\"", "[2][1]");
    row("names are keys", token, "exp", "[2][4]", "kn");
    row("a meaning", token, "es256", ". [0] [0][1]", "in");
    row("a date", token, "/^2015-10-05/", "[2][4]", "n");
    const char* const attestation = "{\"fmt\": \"none\", \"attStmt\": {}, \"authData\": b1<<h'"
                                    "0000000000000000000000000000000000000000000000000000000000000000"
                                    "81 00000107', <<{\"x\": \"pump\"}>>>>}";
    row("CBOR among fields", attestation, "pump", ".authData.extensions.x");
    row("a raw field", attestation, "263", ".authData .authData.signCount", "n");
    row("a type", token, "COSE_Sign1", ".", "n");
    row("the meaning of an entry at one place", "113([[0], [simple(0), 1(simple(0))]])", "1970", "[1]", "n");
}

void SearchTest::finds()
{
    QFETCH(QString, document);
    QFETCH(QString, query);
    QFETCH(QString, options);
    QFETCH(QString, paths);
    const QueryOptions chosen{options.contains(u'i'), options.contains(u'k')};
    QCOMPARE(pathsFound(fromNotation(document), query, chosen).join(u' '), paths);
}

void SearchTest::findsTheSameInLargeData()
{
    QFETCH(QString, document);
    QFETCH(QString, query);
    QFETCH(QString, options);
    // With a second item, of either size, the paths are those of a sequence.
    const auto pathsWith = [&](std::uint64_t padding) {
        ByteVector bytes = fromNotation(document);
        appendString(bytes, MajorType::TextString, ByteVector(padding, '_'));
        return pathsFound(bytes, query, {options.contains(u'i'), options.contains(u'k')});
    };
    // The option n marks the rows that need labels.
    QCOMPARE(pathsWith(Query::labelledBytes) == pathsWith(0), !options.contains(u'n'));
}

void SearchTest::searchesLabelsOfLargeDataOnRequest()
{
    ByteVector bytes = fromNotation("1(0)");
    appendString(bytes, MajorType::TextString, ByteVector(Query::labelledBytes, 'a'));
    QVERIFY(Query::parse("1970")->skipsLabelsOf(itemFromBytes(bytes)));
    QVERIFY(!Query::parse("h'00'")->skipsLabelsOf(itemFromBytes(bytes)));
    QCOMPARE(pathsFound(bytes, "1970"), QStringList());
    QCOMPARE(pathsFound(bytes, "1970", {.allNames = true}), QStringList{"[0]"});
}

void SearchTest::refusesBrokenQueries()
{
    QVERIFY(Query::parse("/(/").error().sentence().contains("regular expression"));
    QVERIFY(Query::parse("h'0'").error().sentence().contains("byte pattern"));
    QVERIFY(!Query::parse(""));
}

void SearchTest::textAgreesWithItsExpression()
{
    // An expression has no signature, so it looks at every item.
    RandomCbor random(12, {.invalid = false});
    ByteVector bytes;
    for (int i = 0; i < 2500; ++i) {
        append(bytes, random.item());
    }
    bytes.pop_back();
    for (const QString text : {"zab", "é東", "key22", "ab z"}) {
        QCOMPARE(pathsFound(bytes, u'"' + text + u'"'), pathsFound(bytes, u'/' + text + u'/'));
    }
    QVERIFY(pathsFound(bytes, "zab").size() > 1);
}

void SearchTest::bothPacesFindTheSame()
{
    qsizetype matches = 0;
    for (std::uint64_t seed = 0; seed < 120; ++seed) {
        RandomCbor random(seed);
        ByteVector bytes = seed % 2 == 0 ? randomReferences(seed) : ByteVector();
        for (int i = 0; seed % 2 == 1 && i < 12; ++i) {
            append(bytes, random.item());
            appendString(bytes, MajorType::ByteString, random.item());
        }
        const QueryOptions options{.ignoreCase = random.below(2) == 0, .keysOnly = random.below(4) == 0};
        for (const QString query : {"\"ab\"", "\"pump\"", "\"it\"", "1()", "h'e1'", "h'6162'"}) {
            const QStringList fast = pathsFound(bytes, query, options);
            QVERIFY2(fast == pathsFound(bytes, query, options, nullptr, Pace::General),
                     qPrintable(query + " in " + toHex(bytes)));
            matches += fast.size();
        }
    }
    QVERIFY(matches > 200);
}

void SearchTest::byteSearchAgreesWithTheStandardLibrary()
{
    RandomCbor random(13);
    const auto letters = [&random](std::uint64_t count) {
        QByteArray text;
        while (std::cmp_less(text.size(), count)) {
            text += std::string_view("abAB@`").at(random.below(6));
        }
        return text;
    };
    for (int round = 0; round < 3000; ++round) {
        const QByteArray text = letters(random.below(300));
        const QByteArray pattern = letters(1 + random.below(5)).toLower();
        const bool fold = round % 2 == 0;
        const auto found = findBytes(asBytes(text), asBytes(pattern), fold);
        QCOMPARE(found.value_or(std::string::npos),
                 (fold ? text.toLower() : text).toStdString().find(pattern.toStdString()));
    }
}

void SearchTest::exponentialExpansionEndsQuickly()
{
    const ByteVector bytes = fromNotation(doublingNotation("\"leaf\"", 60));
    Status status;
    pathsFound(bytes, "absent", {}, &status);
    QVERIFY(status);
    pathsFound(bytes, "\"leaf\"", {}, &status);
    QVERIFY(!status && status.error().sentence().contains("1,000,000"));
}

CBOR_TEST_SUITE(SearchTest)
#include "search_test.moc"
