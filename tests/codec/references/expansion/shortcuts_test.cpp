#include "codec/analysis/compare/compare.h"
#include "codec/analysis/find/search.h"
#include "codec/core/item/value.h"
#include "codec/editing/references/plan_edit.h"
#include "codec/meaning/protocols/meaning.h"
#include "codec/references/expansion/expand.h"
#include "codec/references/expansion/skimmer.h"
#include "codec/references/expansion/unpack.h"
#include "codec/tasks/check/check.h"
#include "tests/codec/references/packed_samples.h"
#include "tests/codec/references/random_references.h"
#include "tests/support/fixtures.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

class ShortcutsTest : public QObject {
    Q_OBJECT
private slots:
    void expandsTheCommonReferences_data();
    void expandsTheCommonReferences();
    void numbersBeyondTheFirstMark();
    void changeNoResult();
    void changeNoResultAtTheEdges_data();
    void changeNoResultAtTheEdges();
    void changeNoDifference();
};

namespace {

QString routeText(const Route& route)
{
    QString text;
    for (const std::uint64_t slot : route) {
        text += u'/' + QString::number(slot);
    }
    return text;
}

void describeCheck(const SourcePtr& source, const ReadOptions& options, QStringList& lines)
{
    const CheckReport report = checkSource(source, options);
    for (const Finding& finding : report.findings.listed()) {
        lines.append(QString("%1 %2 %3")
                         .arg(finding.range().begin)
                         .arg(finding.sentence(), routeText(finding.route.value_or(Route()))));
    }
    const Survey survey = report.references.value_or(Survey());
    lines.append(QString("%1 %2").arg(survey.references).arg(survey.summary()));
    for (const TableEntry& entry : survey.entries) {
        lines.append(QString("%1 %2 %3").arg(entry.name()).arg(entry.offset).arg(entry.uses));
    }
}

/// What every pass that has a shortcut makes of a source.
QStringList resultsOfAllPasses(const SourcePtr& source, Pace pace)
{
    const ReadOptions options{.pace = pace};
    QStringList lines;
    describeCheck(source, options, lines);
    const Item top = openTop(source, options);
    MemorySink sink(1'000'000);
    const Status written = writeExpanded(top, sink);
    lines.append(toHex(sink.bytes()) + (written ? QString() : written.error().sentence()));
    for (const QString query : {R"("pump")", R"("it")", "1()", "h'e1'", "h'ffee'"}) {
        QString found = query;
        const Status ended = search({{top, 0}}, meaningGuide(top, {}), *Query::parse(query), {}, Progress::unwatched(),
                                    [&found](const Trail& trail) {
                                        found += u' ' + routeText(routeOf(trail));
                                        return true;
                                    });
        lines.append(found + (ended ? QString() : ended.error().sentence()));
    }
    for (const std::uint64_t slot : {0U, 2U, 6U}) {
        lines.append(sharingOf(top, {slot}, options).places.text());
    }
    return lines;
}

} // namespace

void ShortcutsTest::expandsTheCommonReferences_data()
{
    QTest::addColumn<QString>("packed");
    QTest::addColumn<QString>("expanded");
    QTest::newRow("shared items") << "113([[1, [simple(0)]], [simple(1), {_ simple(0): 2_1}]])" << "[1], {_ 1: 2_1}";
    QTest::newRow("affixes") << "113([[\"ab\"], [128(\"c\"), 136(128(\"d\"))]])" << "\"abc\", \"abdab\"";
    QTest::newRow("tag 6 of -05") << "51([[], [[1]], [], [6([2])]])" << "[1, 2]";
    QTest::newRow("packed records") << "113([[114([1, 2])], [128([3, 4]), 128([5])]])" << "{1: 3, 2: 4}, {1: 5}";
    QTest::newRow("strings") << "256([\"abc\", 25(0), 256([\"def\", 25(0)])])"
                             << "\"abc\", \"abc\", [\"def\", \"def\"]";
    QTest::newRow("shared values") << "28([28([1]), 29(1)])" << "[1], [1]";
    QTest::newRow("cbor-x records") << "57342([57344, [1], [57344([2]), 57344([3])]])" << "{1: 2}, {1: 3}";
}

void ShortcutsTest::expandsTheCommonReferences()
{
    QFETCH(QString, packed);
    QFETCH(QString, expanded);
    ByteVector runs;
    Skimmer skimmer([&runs](const Skimmer::Run& run) {
        append(runs, run.bytes);
        return true;
    });
    QVERIFY(skimmer.children(openTop(sourceFromNotation(packed), {}), 0).atEnd());
    QCOMPARE(toHex(runs), toHex(sourceFromNotation(expanded)->buffer()));

    runs.clear();
    QVERIFY(!skimmer.children(openTop(sourceFromNotation(packed), {.pace = Pace::General}), 0).atEnd());
    QVERIFY(runs.empty());
}

void ShortcutsTest::numbersBeyondTheFirstMark()
{
    // From string 24 on, three bytes are too short to be numbered.
    const QString defined = repeatedNotation("28(\"string %1\"), 296(256(28(\"inner\")))", 400);
    const Item top = openTop(sourceFromNotation("256([" + defined + ", \"abc\", \"string 400\", [" +
                                                repeatedNotation("25(%1), 29(%1)", 400) + ", 25(400)]])"),
                             {});
    for (std::uint64_t slot = 0; const Item& string : top.child(802).children()) {
        QCOMPARE(toQString(string.payload().text()), QString("string %1").arg(slot++ / 2));
    }
}

void ShortcutsTest::changeNoResult()
{
    const auto seeds = static_cast<std::uint64_t>(std::max(150, qEnvironmentVariableIntValue("CBOR_TEST_SEEDS")));
    std::uint64_t sound = 0;
    for (std::uint64_t seed = 0; seed < seeds; ++seed) {
        const SourcePtr source = Source::own(randomReferences(seed));
        const QStringList results = resultsOfAllPasses(source, Pace::Fast);
        const QStringList expected = resultsOfAllPasses(source, Pace::General);
        if (results != expected) {
            qInfo("seed %d: %s", static_cast<int>(seed), qPrintable(toHex(source->buffer())));
        }
        QCOMPARE(results, expected);
        if (const auto bytes = unpacked(source, {})) {
            ++sound;
            MemorySink plain;
            QVERIFY(writeCbor(openTop(source, {}), plain));
            QCOMPARE(toHex(*bytes), toHex(plain.bytes()));
        }
    }
    QVERIFY2(sound > seeds / 5 && sound < seeds, qPrintable(QString::number(sound)));
}

void ShortcutsTest::changeNoResultAtTheEdges_data()
{
    QTest::addColumn<QString>("packed");
    const QString many = repeatedNotation("{simple(0): 128(\"%1\"), 1: 1(%1)}", 1500);
    QTest::newRow("many runs") << "113([[\"pu\"], [" + many + ", {simple(0): 128(\"mp\"), \"pu\": 1}, " + many + "]])";
    QTest::newRow("of indefinite length") << "113([[\"pu\"], [[_ " + many + "], 128(\"mp\")]])";
    QTest::newRow("larger than a run") << "113([[\"" + QString(30'000, u'p') + "\"], [1, [simple(0)], 128(\"ump\")]])";
    QTest::newRow("deep") << "113([[\"pump\"], " + QString(100, u'[') + "simple(0)" + QString(100, u']') + "])";
    QTest::newRow("a record among its keys") << "113([[114([1, 128([2])])], [128([3]), 128([3, 4])]])";
    QTest::newRow("a splice among keys") << "1113([[1115([1, 2])], [114([simple(0)])], [128([3])]])";
    QTest::newRow("a pair as a rump") << "113([[[9]], [6([0, 1]), 6([0, 2]), 6([1])]])";
    QTest::newRow("numbered anew") << "[28(1), 29(0), 29(0)], [28(\"pump\"), 29(0)], [29(0)]";
    QTest::newRow("a string before its definition") << "256([[25(0)], \"pump\", [25(0)]])";
    QTest::newRow("empty pieces") << flatBomb(40, "\"\"").prepend(u'[').append(u']');
}

void ShortcutsTest::changeNoResultAtTheEdges()
{
    QFETCH(QString, packed);
    const SourcePtr source = sourceFromNotation(packed);
    QCOMPARE(resultsOfAllPasses(source, Pace::Fast), resultsOfAllPasses(source, Pace::General));
}

void ShortcutsTest::changeNoDifference()
{
    const auto side = [](const QString& secondEntry, const QString& middle) {
        const QString many = repeatedNotation("{simple(0): 128(\"%1\")}", 700);
        const QString notation =
            QString("113([[\"k\", %1], [%2, %3%2, [simple(1)], %2]])").arg(secondEntry, many, middle);
        return ComparedSide{{{openTop(sourceFromNotation(notation), {}), 0}}, nullptr, {}};
    };
    QStringList differences;
    QVERIFY(compare(side("1", {}), side("2", "simple(0), "), Progress::unwatched(), [&](const Difference& difference) {
        differences.append(difference.path() + u' ' + difference.text());
        return true;
    }));
    QCOMPARE(differences, (QStringList{"[700] \"k\"", "[1400][0] 1 -> 2"}));
}

CBOR_TEST_SUITE(ShortcutsTest)
#include "shortcuts_test.moc"
