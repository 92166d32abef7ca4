#include "codec/analysis/arrays/input/pasted_block.h"
#include "codec/analysis/arrays/output/delimited_text.h"
#include "tests/codec/analysis/arrays/array_fixtures.h"
#include "tests/support/suite.h"

#include <QProcess>
#include <QTemporaryDir>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

class ArrayExportTest : public QObject {
    Q_OBJECT

private slots:
    void csv_data();
    void csv();
    void transposedRecordsLeadWithTitles();
    void npyRefusals_data();
    void npyRefusals();
    void numpyAgrees();
    void splitsSpreadsheetText();
};

void ArrayExportTest::csv_data()
{
    QTest::addColumn<QString>("hex");
    QTest::addColumn<QString>("slice");
    QTest::addColumn<QString>("csv");
    const QString rows = "d828 82 820203 d840 46 010203040506";
    const QString cube = "d828 82 83020202 d840 48 0001020304050607";
    const QString records = "82 a2 616101 616202 a2 616303 616104";
    QTest::newRow("row-major") << rows << "" << "1,2,3\n4,5,6\n";
    QTest::newRow("column-major") << "d90410 82 820203 d840 46 010203040506" << "" << "1,3,5\n2,4,6\n";
    QTest::newRow("planes follow each other") << cube << "" << "0,1\n2,3\n4,5\n6,7\n";
    QTest::newRow("one plane") << cube << ":,1" << "2,3\n6,7\n";
    QTest::newRow("one element") << cube << "[1, 0, -1]" << "5\n";
    QTest::newRow("backwards") << rows << "::-1, ::-2" << "6,4\n3,1\n";
    QTest::newRow("empty range") << rows << "5:" << "";
    QTest::newRow("vast step") << rows << "::-9223372036854775808" << "4,5,6\n";
    QTest::newRow("index outside") << rows << "0,3" << "! index 3 is outside axis 1, whose size is 3";
    QTest::newRow("too many") << rows << "0,0,0" << "! the slice has 3 parts, but the array has 2 axes";
    QTest::newRow("no step") << rows << "::0" << "! the step of \"::0\" is zero";
    QTest::newRow("no slice") << rows << "a" << "! \"a\" is neither an index nor a range such as 0:10";
    QTest::newRow("records") << records << "" << "a,b,c\n1,2,\n4,,3\n";
    QTest::newRow("one record") << records << "1" << "a,b,c\n4,,3\n";
    QTest::newRow("one key") << records << ":,1" << "b\n2\n\"\"\n";
    QTest::newRow("sequence of records") << "a1 0102 a1 180103" << "" << "1\n2\n3\n";
    QTest::newRow("duplicate key") << "81 a2 07 6161 1807 6162" << "" << "7,7\na,b\n";
    QTest::newRow("equal arrays") << "82 82 1801 fb3ff8000000000000 82 f6 4101" << "" << "1,1.5\nnull,h'01'\n";
    QTest::newRow("unequal arrays") << "82 820102 8103" << "" << "\"[1, 2]\"\n[3]\n";
    QTest::newRow("formulas") << "81 a3 623d61 623d31 6162 63202b31 6163 20" << "" << "'=a,b,c\n'=1,' +1,-1\n";
    QTest::newRow("quoting") << "83 622261 63613b3d 62610a" << "" << "\"\"\"a\"\n\"a;=\"\n\"a\n\"\n";
    QTest::newRow("escape character") << "81 611b" << "" << "\"\"\"\\u001b\"\"\"\n";
    QTest::newRow("no table") << "a0" << "" << "! a table needs an array, a sequence or a byte string, not map";
}

void ArrayExportTest::csv()
{
    QFETCH(QString, hex);
    QFETCH(QString, slice);
    QTEST(csvOf(itemFromHex(hex), slice), "csv");
}

void ArrayExportTest::transposedRecordsLeadWithTitles()
{
    const Table table = tableFromHex("82 a2 616101 616202 a2 616103 616204");
    MemorySink sink;
    const Plane plane = Slicing{1, 0, {0, 0}}.plane(table.shape());
    QVERIFY(writeDelimited(table, plane.view(), {'\t', Radix::Hex, recordTitles(table)}, sink));
    QCOMPARE(sink.text(), "a\t0x1\t0x3\nb\t0x2\t0x4\n");
}

void ArrayExportTest::npyRefusals_data()
{
    QTest::addColumn<QString>("hex");
    QTest::addColumn<QString>("message");
    QTest::newRow("binary128") << "d85340" << "NumPy has no type for binary128; CSV keeps these values exactly";
    QTest::newRow("text") << "82 01 6161" << "NumPy arrays hold numbers or booleans, but cell [1] is text";
    QTest::newRow("inexact") << "82 20 1bffffffffffffffff"
                             << "no NumPy type holds both cell [1], which is uint, and the cells before it exactly";
}

void ArrayExportTest::npyRefusals()
{
    QFETCH(QString, hex);
    MemorySink sink;
    const Status status = exportNpy(itemFromHex(hex), {}, sink);
    QVERIFY(!status);
    QTEST(status.error().sentence(), "message");
    QVERIFY(sink.bytes().empty());
}

void ArrayExportTest::numpyAgrees()
{
    const QString python = "/usr/bin/python3";
    if (QProcess::execute(python, {"-c", "import numpy"}) != 0) {
        QSKIP("NumPy is not installed");
    }
    const QTemporaryDir folder;
    QString script =
        "import numpy as np\n"
        "def same(path: str, want: np.ndarray) -> None:\n"
        "    got = np.load(path)\n"
        "    assert (got.dtype, got.shape, got.tobytes()) == (want.dtype, want.shape, want.tobytes()), path\n";
    int files = 0;
    const auto expect = [&](const ByteVector& bytes, const QString& slice, const QString& want) {
        MemorySink sink;
        QVERIFY(exportNpy(itemFromBytes(bytes), slice, sink));
        const QString path = folder.filePath(QString::number(++files) + ".npy");
        writeFile(path, sink.bytes());
        script += QString("same('%1', %2)\n").arg(path, want);
    };

    const QStringList types = QString("u1 >u2 >u4 >u8 u1 <u2 <u4 <u8 i1 >i2 >i4 >i8 - <i2 <i4 <i8 "
                                      ">f2 >f4 >f8 - <f2 <f4 <f8 -")
                                  .split(u' ');
    for (unsigned tag = 64; tag <= 87; ++tag) {
        const QString& type = types[tag - 64];
        if (type == "-") {
            continue;
        }
        ByteVector elements(std::size_t{24} * type.right(1).toUInt());
        std::iota(elements.begin(), elements.end(), Byte{1});
        for (const QString order : {"C", "F"}) {
            ByteVector bytes = fromHex(QString(order == "C" ? "d828" : "d90410") + "82 83020304");
            append(bytes, typedArray(tag, elements));
            for (const QString slice : {"...", "1,:,0:3", "::-1,-2:,::3", "...,2", "0,9:"}) {
                expect(bytes, slice,
                       QString("np.frombuffer(bytes.fromhex('%1'), '%2').reshape((2, 3, 4), order='%3')[%4]")
                           .arg(toHex(elements), type, order, slice));
            }
        }
    }
    expect(fromHex("d90410 82 820202 84 01 21 03 04"), {}, "np.array([[1, 3], [-2, 4]], '<i8')");
    expect(fromHex("82 01 1bffffffffffffffff"), {}, "np.array([1, 2**64 - 1], '<u8')");
    expect(fromHex("82 8220f93e00 8202f97c00"), {}, "np.array([[-1, 1.5], [2, np.inf]], '<f8')");
    expect(fromHex("d82982f5f4"), {}, "np.array([True, False])");
    expect(fromHex("820102"), "1", "np.array(2, '<i8')");

    writeFile(folder.filePath("check.py"), asBytes(script.toUtf8()));
    QCOMPARE(QProcess::execute(python, {folder.filePath("check.py")}), 0);
}

void ArrayExportTest::splitsSpreadsheetText()
{
    using Rows = std::vector<QStringList>;
    QCOMPARE(splitDelimited(u"1\t2\r\n3\t\r\n"), (Rows{{"1", "2"}, {"3", ""}}));
    QCOMPARE(splitDelimited(u"\"a\tb\n\"\"c\"\"\"\t'=1\t'x'"), (Rows{{"a\tb\n\"c\"", "=1", "'x'"}}));
    QCOMPARE(splitDelimited(u"\"open\t\"a\" b"), (Rows{{"\"open", "\"a\" b"}}));
    QCOMPARE(splitDelimited(u""), Rows{});
}

CBOR_TEST_SUITE(ArrayExportTest)
#include "array_export_test.moc"
