#include "codec/analysis/arrays/table/cell_reader.h"
#include "codec/analysis/arrays/table/column_choice.h"
#include "codec/analysis/arrays/table/column_filter.h"
#include "codec/analysis/arrays/table/row_order.h"
#include "codec/references/expansion/expand.h"
#include "codec/syntax/notation/writer.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QTest>

#include <numeric>
#include <random>

using namespace cbor;
using namespace cbor::test;

class ArrayArrangementTest : public QObject {
    Q_OBJECT

    static Table tableOf(const QString& notation)
    {
        return *Table::open(openTop(Source::own(fromNotation(notation)), {}));
    }

    /// A record for each value, with that value under "v"; an empty one gives a record without it.
    static Table recordsOf(const QStringList& values)
    {
        QStringList records;
        for (const QString& value : values) {
            records.append(value.isEmpty() ? QStringLiteral("{}") : "{\"v\": " + value + u'}');
        }
        return tableOf(u'[' + records.join(u',') + u']');
    }

    static QList<int> indexesOf(const RowOrder& order)
    {
        QList<int> indexes;
        for (std::uint64_t position = 0; position < order.size(); ++position) {
            indexes.append(clampToInt(order.indexAt(position)));
        }
        return indexes;
    }

    static QList<int> sorted(const Table& table, bool isDescending = false)
    {
        return indexesOf(*RowOrder::of(table.elements(), {}, SortChoice{table.columnPath(0), isDescending}, {}));
    }

private slots:
    void sortsByValue()
    {
        const QStringList ascending{"-Infinity",
                                    "-18446744073709551617000",
                                    "-18446744073709551616",
                                    "-18446744073709551615",
                                    "-1.5",
                                    "-1",
                                    "0",
                                    "4([-1, 5])",
                                    "1.0_3",
                                    "2_3",
                                    "9007199254740992.0",
                                    "9007199254740993",
                                    "18446744073709551614",
                                    "18446744073709551615",
                                    "18446744073709551616",
                                    "1e300",
                                    "Infinity",
                                    "NaN",
                                    "1(-1)",
                                    "0(\"1970-01-01T01:00:00.25+01:00\")",
                                    "1001({1: 0, -3: 300})",
                                    "1(0.5)",
                                    "100(1)",
                                    "1004(\"1970-01-03\")",
                                    "\"\"",
                                    "\"B\"",
                                    "\"a\"",
                                    "\"a\\u0000\"",
                                    "(_ \"a long \", \"start 1\")",
                                    "32(\"a long start 10\")",
                                    "\"a long start 2\"",
                                    "\"é\"",
                                    "h'00'",
                                    "[1]",
                                    "[2]",
                                    "false",
                                    "true",
                                    "null"};
        QList<int> places(ascending.size());
        std::iota(places.begin(), places.end(), 0);
        std::ranges::shuffle(places, std::mt19937(1));
        QStringList shuffled;
        QList<int> expected(places.size());
        for (const int place : places) {
            expected[place] = static_cast<int>(shuffled.size());
            shuffled.append(ascending[place]);
        }
        QCOMPARE(sorted(recordsOf(shuffled)), expected);
        std::ranges::reverse(expected);
        QCOMPARE(sorted(recordsOf(shuffled), true), expected);
    }

    void keepsTiesInOrderAndMissingValuesLast()
    {
        const Table table = recordsOf({"1", "", "-0.0", "1.0", "0"});
        QCOMPARE(sorted(table), (QList<int>{2, 4, 0, 3, 1}));
        QCOMPARE(sorted(table, true), (QList<int>{0, 3, 2, 4, 1}));
    }

    void sortsRandomTextsAsAStableSortDoes()
    {
        std::mt19937 random(7);
        QStringList texts;
        QStringList values;
        for (int i = 0; i < 3000; ++i) {
            texts.append(QString(static_cast<qsizetype>(random() % 30), u'a') + QString::number(random() % 20));
            values.append(u'"' + texts.back() + u'"');
        }
        QList<int> expected(texts.size());
        std::iota(expected.begin(), expected.end(), 0);
        std::ranges::stable_sort(expected, [&](int one, int other) { return texts[one] < texts[other]; });
        QCOMPARE(sorted(recordsOf(values)), expected);
    }

    void cellsLeadToTheirItems_data()
    {
        QTest::addColumn<QString>("notation");
        QTest::newRow("plain") << "[{\"k\": 0, \"p\": [9, 2]}, 99({\"p\": 98([8, 1]), \"k\": 0})]";
        QTest::newRow("a sequence of rows") << "[0, {\"a\": 9, \"b\": 2}], [0, {\"b\": 1, \"a\": 8}]";
        QTest::newRow("shared rows") << "113([[{\"k\": 0, \"p\": [8, 1]}], [{\"k\": 0, \"p\": [9, 2]}, simple(0)]])";
        QTest::newRow("a joined list") << "113([[[{\"k\": 0, \"p\": [9, 2]}]], 128([{\"k\": 0, \"p\": [8, 1]}])])";
    }
    void cellsLeadToTheirItems()
    {
        QFETCH(QString, notation);
        const Table whole = tableOf(notation);
        const std::vector<ColumnPath> nested = *nestedColumns(whole, whole.columnPath(1));
        const auto order = RowOrder::of(whole.elements(), {}, SortChoice{nested.back()}, {});
        CellReader reader(whole.withColumns(nested).withRows(std::make_shared<const RowOrder>(*order)));
        const QStringList expected{"8", "1", "9", "2"};
        for (int i = 0; i < expected.size(); ++i) {
            const auto cell = static_cast<std::uint64_t>(i);
            const Route route = reader.routeTo(cell);
            QCOMPARE(reader.text(cell, 10).text, expected[i]);
            QCOMPARE(notationText(follow(whole.item(), route, {}).back().item), expected[i]);
            QCOMPARE(reader.cellAlong(route), std::optional(cell));
        }
    }

    void aChoiceOfColumnsOutlivesChangesOfTheKeys()
    {
        const Table before = tableOf("[{\"a\": 1, \"b\": 2, \"c\": 3}]");
        ColumnChoice choice = ColumnChoice().completedFor(before);
        choice.move(before.columnPath(2), before.columnPath(0));
        choice.hide(before.columnPath(1));
        const Table after = tableOf("[{\"d\": 4, \"b\": 2, \"c\": 3}]");
        QCOMPARE(choice.completedFor(after).shown(), (std::vector{after.columnPath(2), after.columnPath(0)}));
    }

    void filters_data()
    {
        QTest::addColumn<QStringList>("values");
        QTest::addColumn<QString>("entry");
        QTest::addColumn<QList<int>>("expected");
        const QStringList numbers{"1", "2.5", "null", "", "10", "\"x\""};
        const QStringList texts{"\"a.b\"", "\"axb\"", "\"10\"", "\"$(\\\"\"", "\"a.bc\""};
        const QStringList times{"1(86399)", "0(\"1970-01-02T12:00:00Z\")", "1(172800)"};
        const auto row = [](const QStringList& values, const char* entry, const QList<int>& expected) {
            QTest::addRow("%s in %s", entry, qPrintable(values.front())) << values << entry << expected;
        };
        row(numbers, "10", {4});
        row(numbers, ">1", {1, 4});
        row(numbers, "1..2.5", {0, 1});
        row(numbers, "null", {2});
        row(numbers, "x", {5});
        row(numbers, "!*", {3});
        row(numbers, "*", {0, 1, 2, 4, 5});
        row(texts, "a.b", {0, 4});
        row(texts, "\"a.b\"", {0});
        row(texts, "= 10", {2});
        row(texts, "$(\"", {3});
        row(texts, "/^a.b$/", {0, 1});
        row(times, "1970-01-02", {1});
        row(times, "> 1970-01-02", {2});
        row(times, "1970-01-01..1970-01-02", {0, 1});
        row(times, "< 1970-01-02T13:00:00+01:00", {0});
        row({"100(1)", "100(2)"}, "1970-01-03", {1});
        row({"1004(\"1970-01-02\")", "1004(\"1970-01-03\")"}, "< 1970-01-03", {0});
        row({"1001({1: 5})", "1001({1: 90000})"}, "1970-01-02", {1});
    }
    void filters()
    {
        QFETCH(QStringList, values);
        QFETCH(QString, entry);
        QFETCH(QList<int>, expected);
        const Table table = recordsOf(values);
        const ColumnFilter filter = ColumnFilter::of(table, table.columnPath(0), entry);
        const Result<RowOrder> order = RowOrder::of(table.elements(), filter.condition, {}, {});
        QVERIFY2(order, qPrintable(filter.condition));
        QCOMPARE(indexesOf(*order), expected);
    }
};

CBOR_TEST_SUITE(ArrayArrangementTest)
#include "array_arrangement_test.moc"
