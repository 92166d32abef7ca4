#include "codec/analysis/arrays/statistics/statistics.h"
#include "codec/analysis/arrays/table/cell_reader.h"
#include "codec/analysis/arrays/tags/array_tags.h"
#include "codec/core/findings/check_context.h"
#include "codec/core/item/walk.h"
#include "tests/codec/analysis/arrays/array_fixtures.h"
#include "tests/support/suite.h"

#include <QFileInfo>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

class ArrayTagsTest : public QObject {
    Q_OBJECT

private slots:
    void label_data();
    void label();
    void findings_data();
    void findings();
    void damageNeverCrashes();
    void corpusVectors();
    void detectorImages_data();
    void detectorImages();
};

namespace {

/// Checks every array tag in an item.
class ArrayChecker final : public CheckContext {
public:
    static QString run(const Item& item)
    {
        ArrayChecker checker;
        walk(item, checker);
        return checker.m_lines.join(u'\n');
    }

    Visit enter(const Item& item, const Item* /*parent*/, std::uint64_t /*slot*/)
    {
        if (item.kind() == Kind::Tag && isArrayTag(item.argument())) {
            checkArrayTag(item, *this);
        }
        return Visit::Children;
    }
    void leave(const Item& /*item*/) {}

    const ReadOptions& options() const override { return m_options; }
    void report(Severity severity, const Item& /*about*/, const Problem& problem) override
    {
        m_lines << severityName(severity) + ": " + problem.sentence();
    }
    void checkEmbedded(const Item& /*byteString*/, bool /*sequence*/) override {}
    bool cancelled() const override { return false; }

private:
    ReadOptions m_options;
    QStringList m_lines;
};

/// Nine uint16le, 1 0 0 0 0 0 0 256 7: one shuffled block of eight as LZ4 literals, and one raw.
constexpr const char* shuffledSample = "d845 d9dcb4 83 6562736c7a34 02 5824 0000000000000012 00000010 00000012"
                                       "f001 0100000000000000 8000000000000000 0700";

} // namespace

void ArrayTagsTest::label_data()
{
    QTest::addColumn<QString>("hex");
    QTest::addColumn<QString>("type");
    QTest::addColumn<QString>("meaning");
    QTest::newRow("RFC 8746 figure 1") << "d82882820203d8414c000200040008000400100100" << "uint16[2 x 3]"
                                       << "[2, 4, 8, 4, 16, 256]";
    QTest::newRow("RFC 8746 figure 3") << "d9041082820203860204041008190100" << "array[2 x 3]"
                                       << "[2, 4, 4, 16, 8, 256]";
    QTest::newRow("RFC 8746 figure 4") << "d82982f5f4" << "array[2]" << "[true, false]";
    QTest::newRow("long") << "d844 49 010203040506070809" << "uint8-clamped[9]" << "[1, 2, 3, 4, 5, 6, 7, 8, …]";
    QTest::newRow("empty") << "d85540" << "float32[0]" << "[]";
    QTest::newRow("chunked") << "d841 5f 4100 43010002 ff" << "uint16[2]" << "[1, 2]";
    QTest::newRow("wrong shape") << "d828 82 820202 d840 43010203" << "uint8[3]" << "[1, 2, 3]";
    QTest::newRow("compressed") << shuffledSample << "uint16[9]" << "bslz4, expands to 18 bytes";
    QTest::newRow("no array") << "d840 01" << "" << "";
}

void ArrayTagsTest::label()
{
    QFETCH(QString, hex);
    const Label label = arrayLabel(itemFromHex(hex));
    QTEST(label.type, "type");
    QTEST(label.meaning, "meaning");
}

void ArrayTagsTest::findings_data()
{
    QTest::addColumn<QString>("hex");
    QTest::addColumn<QString>("findings");
    QTest::addColumn<QString>("csv");
    QTest::newRow("odd length") << "d828 82 8102 d841 43000102"
                                << "error: a length of 3 bytes is not a multiple of 2, the size of a uint16" << "1\n";
    QTest::newRow("reserved") << "d84c 4101"
                              << "error: tag 76 is reserved and must not be used; an array of sint8 has tag 72"
                              << "1\n";
    QTest::newRow("zero") << "d828 82 820200 8107" << "error: dimension 1 is zero" << "7\n";
    QTest::newRow("negative") << "d828 82 8120 8107" << "error: dimension 0 must be an unsigned integer, not nint"
                              << "7\n";
    QTest::newRow("overflow") << "d828 82 82 1b8000000000000000 02 80"
                              << "error: the shape 9223372036854775808 x 2 overflows: it has 2^64 elements or more"
                              << "";
    QTest::newRow("mismatch") << "d90410 82 820203 d840 420102"
                              << "error: the shape 2 x 3 needs 6 elements, but the array has 2" << "1\n2\n";
    QTest::newRow("typed over an array") << "d840 820102" << "error: tag 64 needs a byte string, not array" << "1\n2\n";
    QTest::newRow("mixed") << "d829 83 01 f93e00 6161"
                           << "warning: the array is not homogeneous: element 0 is uint, but element 2 is text"
                           << "1\n1.5\na\n";
    QTest::newRow("shaped homogeneous") << "d828 82 820102 d829 82f5f4" << "" << "true,false\n";
    QTest::newRow("cut off") << "d828 82 820202 d841 48 000100" << "" << "1\n! the array is cut off or damaged";
    QTest::newRow("bslz4") << shuffledSample << "" << "1\n0\n0\n0\n0\n0\n0\n256\n7\n";
    const QString lz4 = "d840 d9dcb4 83 636c7a34 00 ";
    QTest::newRow("raw lz4 blocks") << lz4 + "57 0000000000000003 00000002 000000020102 0000000103" << ""
                                    << "1\n2\n3\n";
    QTest::newRow("bad block") << lz4 + "5818 0000000000000003 00000002 000000020102 00000002ffff"
                               << "error: block 1 of the lz4 data does not expand to its 1 byte"
                               << "1\n2\n! block 1 of the lz4 data does not expand to its 1 byte";
    const QString bomb = "the compressed data expands to 4,294,967,296 bytes, over the limit of 1 GiB";
    QTest::newRow("bomb") << lz4 + "4c 0000000100000000 00002000" << "error: " + bomb << "! " + bomb;
}

void ArrayTagsTest::findings()
{
    QFETCH(QString, hex);
    QTEST(ArrayChecker::run(itemFromHex(hex)), "findings");
    QTEST(csvOf(itemFromHex(hex)), "csv");
}

void ArrayTagsTest::damageNeverCrashes()
{
    for (const char* hex : {shuffledSample, "d828 82 9f0102ff d841 5f 4100 40 43010002 ff", "82 a2 0102 616103 a1 0104",
                            "d829 82 820102 c1820304"}) {
        const ByteVector sound = fromHex(hex);
        for (std::size_t at = 0; at < sound.size(); ++at) {
            for (const int change : {-1, 0x00, 0x01, 0x5f, 0x82, 0xff}) {
                ByteVector bytes = sound;
                bytes[at] = static_cast<Byte>(change);
                bytes.resize(change < 0 ? at + 1 : bytes.size());
                const Item item = itemFromBytes(bytes);
                ArrayChecker::run(item);
                arrayLabel(item);
                if (const auto table = Table::open(item)) {
                    const Statistics statistics = computeStatistics(*table, ArrayView::of(table->shape()));
                    QVERIFY(statistics.numbers + statistics.nans <= table->count());
                    QVERIFY(table->count() == 0 || !csvOf(item).isEmpty());
                }
            }
        }
    }
}

void ArrayTagsTest::corpusVectors()
{
    SKIP_WITHOUT_CORPUS();
    const QString quad = "1.189731495357231765085759326628007e+4932";
    const QMap<QString, QString> byType{
        {"uint8", "0 1 255"},
        {"uint16", "0 1 65535"},
        {"uint32", "0 1 4294967295"},
        {"uint64", "0 1 18446744073709551615"},
        {"sint8", "-128 1 127"},
        {"sint16", "-32768 1 32767"},
        {"sint32", "-2147483648 1 2147483647"},
        {"sint64", "-9223372036854775808 1 9223372036854775807"},
        {"float16", "6.0e-8 0.000061 0.00006104 65500.0"},
        {"float32", "-3.4028235e+38 3.4028235e+38"},
        {"float64", "-1.7976931348623157e+308 1.7976931348623157e+308"},
        {"float128", "-" + quad + " " + quad + " -1.0 1.0"},
        {"tag40-uint16be", "2,4,8 4,16,256"},
        {"tag40-plain-array", "2,4,8 4,16,256"},
        {"tag40-indefinite-dimensions", "2,4,8 4,16,256"},
        {"tag40-indefinite-arrays", "1,2 3,4"},
        {"tag40-then-float64le", "40000.0,40000.0 40000.0,40000.0"},
        {"tag1040-uint8-long-tag-head", "1,2,3 4,5,6"},
        {"jsoncons/tag1040-plain-array", "1,2,3 4,5,6"},
        {"rfc8746/tag1040-plain-array", "2,4,8 4,16,256"},
        {"tag41-booleans", "true false"},
        {"tag41-structs", "true,3 true,-4"},
    };
    const QStringList files = corpusFiles("vectors/typed-arrays", "*.cbor");
    QVERIFY(files.size() >= 38);
    for (const QString& file : files) {
        const QString name = QFileInfo(file).baseName();
        const Item top = itemFromBytes(readFile(file));
        QCOMPARE(ArrayChecker::run(top).isEmpty(), !name.startsWith("invalid"));
        if (name.startsWith("invalid")) {
            QCOMPARE(Table::open(top)->shape().text(), "1");
            continue;
        }
        QString key = name.section(u'-', 1, 1).remove("be").remove("le");
        for (const QString& whole : {name, file.section(u'/', -2, -2) + u'/' + name}) {
            key = byType.contains(whole) ? whole : key;
        }
        QCOMPARE(csvOf(top.kind() == Kind::Array ? top.child(0) : top).simplified(), byType.value(key));
    }

    const QJsonArray cases =
        QJsonDocument::fromJson(toByteArray(readFile(corpusPath("vectors/typed-arrays/roslibjs/cases.json")))).array();
    QVERIFY(!cases.isEmpty());
    for (const auto& each : cases) {
        const QJsonArray values = each.toObject().value("values").toArray();
        CellReader reader(tableFromHex(each.toObject().value("hex").toString()));
        QCOMPARE(reader.table().count(), static_cast<std::uint64_t>(values.size()));
        for (qsizetype i = 0; i < values.size(); ++i) {
            QCOMPARE(reader.text(static_cast<std::uint64_t>(i), 100).text.toDouble(), values.at(i).toDouble());
        }
    }
}

void ArrayTagsTest::detectorImages_data()
{
    QTest::addColumn<QString>("type");
    QTest::addColumn<qint64>("sum");
    QTest::newRow("eiger16m") << "uint16[4362 x 4148]" << 82120283837LL;
    QTest::newRow("r500k-bslz4_32bit") << "uint32[514 x 1030]" << 7414309LL;
    QTest::newRow("r500k-lz4_8bit") << "uint8[514 x 1030]" << 909336LL;
}

void ArrayTagsTest::detectorImages()
{
    SKIP_WITHOUT_CORPUS();
    const QString name = QTest::currentDataTag();
    const Item message = itemFromBytes(readFile(corpusPath("real/typed-dectris-stream2/" + name + "-image.cbor")));
    const Item image = *message.untagged().find("data")->find("threshold_1");
    QTEST(arrayLabel(image).type, "type");
    QCOMPARE(ArrayChecker::run(message), "");
    const Table table = *Table::open(image);
    QVERIFY(table.checkEditable().error().sentence().contains("compressed"));
    QTEST(static_cast<qint64>(computeStatistics(table, ArrayView::of(table.shape())).sum), "sum");
    if (name.endsWith("32bit")) {
        QCOMPARE(csvOf(image, "100, 200"), "22\n");
    }
}

CBOR_TEST_SUITE(ArrayTagsTest)
#include "array_tags_test.moc"
