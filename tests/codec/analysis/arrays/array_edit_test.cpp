#include "codec/analysis/arrays/input/cell_input.h"
#include "codec/analysis/arrays/input/pasted_block.h"
#include "codec/editing/references/plan_edit.h"
#include "codec/references/expansion/expand.h"
#include "codec/syntax/notation/writer.h"
#include "tests/codec/analysis/arrays/array_fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

class ArrayEditTest : public QObject {
    Q_OBJECT

private slots:
    void paste_data();
    void paste();
    void spreadsheetSpellings_data();
    void spreadsheetSpellings() { paste(); }
    void oneValueFillsTheSelection();
    void enclosingLengthsFollow();
    void throughReferences_data();
    void throughReferences();
};

namespace {

/// The document after the input, in notation, then any adjustment; or "! " and the refusal.
QString afterInput(const QString& notation, const Route& route, CellBlock target, const QString& text)
{
    const Item top = itemFromNotation(notation);
    const Trail trail = follow(top, route, {});
    const Table table = *Table::open(trail.back().item);
    const Plane plane = Slicing::initial(table.shape()).plane(table.shape());
    const Result<CellInput> input = readPastedBlock(text, {plane, target}, table);
    const Result<CellPlan> planned = input ? planCellInput(trail, table, *input) : input.error();
    if (!planned) {
        return "! " + planned.error().sentence();
    }
    const ByteVector bytes = applied(top.source()->buffer(), planned->edit);
    return (notationText(itemFromBytes(bytes)) + " " + planned->adjustment).trimmed();
}

} // namespace

void ArrayEditTest::paste_data()
{
    QTest::addColumn<QString>("before");
    QTest::addColumn<QString>("text");
    QTest::addColumn<QString>("after");
    const QString matrix = "40([[2, 2], 64(h'01020304')])";
    QTest::newRow("one cell") << matrix << "9" << "40([[2, 2], 64(h'09020304')])";
    QTest::newRow("blanks stay") << matrix << "\t7\n8" << "40([[2, 2], 64(h'01070804')])";
    QTest::newRow("column-major") << "1040([[2, 2], 69(h'0100020003000400')])" << "5\t6"
                                  << "1040([[2, 2], 69(h'0500020006000400')])";
    QTest::newRow("across chunks") << "65((_ h'00', h'', h'010002'))" << "258\n772" << "65((_ h'01', h'', h'020304'))";
    QTest::newRow("NaN keeps its payload") << "80(h'7d010000')" << "NaN\n1" << "80(h'7d013c00')";
    QTest::newRow("clamped") << "68(h'0102')" << "300\n-1"
                             << "68(h'ff00') 300 was clamped to 255, and likewise 1 other value";
    QTest::newRow("all or nothing") << matrix << "1\t2\n3\t256"
                                    << "! cell [1, 1]: 256 is out of range: uint8 holds 0 to 255";
    QTest::newRow("too wide") << matrix << "1\t2\t3"
                              << "! a block of 1 x 3 does not fit at row 0, column 0 of a table of 2 x 2";
    QTest::newRow("items keep their widths") << "[[7_1, 1.5_3], [1, 2]]" << "8\t2.5\n1000\ttrue"
                                             << "[[8_1, 2.5_3], [1000, true]]";
    QTest::newRow("text is literal") << R"([{1: "a", 2: 0}, {2: 0, 1: "b"}])" << "'=x\t1\n\t2"
                                     << R"([{1: "=x", 2: 1}, {2: 2, 1: ""}])";
    QTest::newRow("missing field") << "[{1: 0}, {2: 0}]" << "1\t1"
                                   << "! cell [0, 1]: there is no whole value here to replace; add it in the tree";
    QTest::newRow("compressed") << "64(56500([\"lz4\", 0, h'0000000000000001 00000001 0000000107']))" << "1"
                                << "! this array is read-only: the data is compressed with lz4";
}

void ArrayEditTest::paste()
{
    QFETCH(QString, before);
    QFETCH(QString, text);
    QTEST(afterInput(before, {}, {}, text), "after");
}

void ArrayEditTest::spreadsheetSpellings_data()
{
    QLocale::setDefault(QLocale::c());
    QTest::addColumn<QString>("before");
    QTest::addColumn<QString>("text");
    QTest::addColumn<QString>("after");
    const auto row = [](const char* name, const char* before, const QString& text, const QString& after) {
        QTest::newRow(name) << before << text << after;
    };
    const auto doubt = [](const QString& text) {
        return "! the meaning of the comma in \"" + text +
               "\" is not certain; write numbers like 1234.5, with tabs between cells";
    };
    row("a whole number keeps the kind", "[[1.5, 1]]", "2\t3.00", "[[2.0, 3]]");
    row("a fraction changes it", "[[1, 1]]", "2.5\t1.00E+03", "[[2.5, 1000.0]]");
    row("booleans", "[[false, true]]", "TRUE\tFalse", "[[true, false]]");
    row("signs and blanks", "[[0, 0]]", QStringLiteral("\ufeff\u00a0\u22123 \t+4\r"), "[[-3, 4]]");
    row("groups by spaces", "[[0, 0]]", "1\u202f234\t12'345'678", "[[1234, 12345678]]");
    row("groups by commas", "[[0.0, 0]]", "1,234.5\t1,000",
        "[[1234.5, 1000]] \"1,234.5\" was read as 1234.5, and likewise 1 other value");
    row("decimal commas", "[[0.0, 0, 0.0]]", "-1,5E-1\t1.234\t1,250",
        "[[-0.15, 1234, 1.25]] \"-1,5E-1\" was read as -1.5E-1, and likewise 2 other values");
    row("decimal comma in typed floats", "80(h'0000')", "1,5", "80(h'3e00') \"1,5\" was read as 1.5");
    row("comma of either meaning", "[0]", "1,234", doubt("1,234"));
    row("commas between cells", "[[0, 0, 0]]", "100,200,255", doubt("100,200,255"));
    row("marks that contradict", "[[0, 0]]", "1,5\t1.5", doubt("1,5").replace("! ", "! cell [0, 0]: "));
    row("commas in notation and text", "[[0, \"\"]]", "[1,5]\t1,5", "[[[1, 5], \"1,5\"]]");
    row("percentage", "64(h'00')", "5%", "! \"5%\" is not a number");
    row("blank lines", "[[\"a\", 0], [\"b\", 0], [\"c\", 0]]", "\nx\t1\n  \ny\t2\n\n\n",
        "[[\"x\", 1], [\"y\", 2], [\"c\", 0]]");
    row("blank lines in one column", "[\"a\", \"b\", \"c\", \"d\"]", "x\n\ny\n\n", "[\"x\", \"\", \"y\", \"d\"]");
    row("blank cells beyond the table", "[[0, 0]]", "1\t2\t\t\n\t\t\t\n", "[[1, 2]]");
    row("titles", "[{\"id\": 0, \"name\": \"a\"}]", "ID\tname\n7\tb\n", "[{\"id\": 7, \"name\": \"b\"}]");
    const char* const names = R"([{"a": "", "b": ""}])";
    row("CSV with titles", names, "a,b\r\n\"x,y\",z\r\n", R"([{"a": "x,y", "b": "z"}])");
    row("semicolons with titles", names, "a;b\nx,y;z", R"([{"a": "x,y", "b": "z"}])");
    row("commas without titles", names, "x, y", R"([{"a": "x, y", "b": ""}])");
    row("titles in another order", names, "b\ta\nx\ty", R"(! the pasted column "b" would go into the column "a")");
    row("a further title", names, "a\tb\tc\nx\ty\tz", R"(! the pasted column "c" lies beyond the table)");
    row("a lost tag", "[1(5)]", "6", R"([6] "6" also replaced the tag 1)");
    row("words of NumPy", "[[0, 0]]", "-inf\tnan", "[[-Infinity, NaN]]");
    row("values like integer keys", "[{1: 0}, {1: 0}]", "1\n2\n", "[{1: 1}, {1: 2}]");
}

void ArrayEditTest::oneValueFillsTheSelection()
{
    QCOMPARE(afterInput("40([[2, 3], 64(h'010203040506')])", {}, {{0, 1}, 2, 2}, "0"),
             "40([[2, 3], 64(h'010000040000')])");
}

void ArrayEditTest::enclosingLengthsFollow()
{
    QCOMPARE(afterInput("[<<[1, 2]>>, 3]", {0, 0}, {}, "256\n24"), "[h'821901001818', 3]");
}

void ArrayEditTest::throughReferences_data()
{
    QTest::addColumn<QString>("notation");
    QTest::addColumn<QString>("before");
    QTest::addColumn<QString>("after");
    QTest::newRow("shared shape and bytes")
        << "113([[[1, 2], h'0102'], [40([simple(0), 64(simple(1))]), simple(1)]])" << "1,2\n"
        << "[40([[1, 2], 64(h'0902')]), h'0102']";
    QTest::newRow("prefix and rump") << "113([[h'00'], [65(128(h'010002'))]])" << "1\n2\n" << "[65(h'00090002')]";
    QTest::newRow("string that others refer to") << "256([64(h'010203'), 25(0)])" << "1\n2\n3\n"
                                                 << "[64(h'090203'), h'010203']";
    QTest::newRow("shared row") << "[[28({\"a\": 1}), 29(0)]]" << "a\n1\n1\n" << R"([[{"a": 9}, {"a": 1}]])";
    QTest::newRow("records") << "[[57343([57344, [\"a\"], 1]), 57344([2])]]" << "a\n1\n2\n"
                             << R"([[{"a": 9}, {"a": 2}]])";
}

void ArrayEditTest::throughReferences()
{
    QFETCH(QString, notation);
    const ByteVector bytes = fromNotation(notation);
    const Item top = openTop(Source::own(bytes), {});
    QTEST(csvOf(top.child(0)), "before");

    const Table table = *Table::open(top.child(0));
    auto routed = routeCellInput(table, {Slicing::initial(table.shape()).plane(table.shape()), {}, {{"9"}}});
    QVERIFY(routed);
    routed->route.insert(routed->route.begin(), 0);
    const Result<Edit> edit =
        planEdit(top, routed->route, {}, EditScope::ThisPlace, [&](const Trail& trail) -> Result<Edit> {
            const Result<CellPlan> planned = routed->planner(trail);
            return planned ? Result<Edit>(planned->edit) : planned.error();
        });
    QVERIFY2(edit, qPrintable(edit ? QString() : edit.error().sentence()));
    QTEST(notationText(openTop(Source::own(applied(bytes, *edit)), {})), "after");
}

CBOR_TEST_SUITE(ArrayEditTest)
#include "array_edit_test.moc"
