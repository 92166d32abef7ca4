#include "codec/analysis/compare/compare.h"
#include "codec/analysis/find/search.h"
#include "codec/analysis/outline/outline_writer.h"
#include "codec/editing/references/plan_edit.h"
#include "codec/references/expansion/expand.h"
#include "codec/syntax/path/path.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

/// Works two layouts that the product does not know through all that reads or changes a document.
class LayoutTest : public QObject {
    Q_OBJECT
private slots:
    void rowsHaveTrueOffsets();
    void pathsLeadToFieldsAndBack();
    void offsetsLeadToFields();
    void finds_data();
    void finds();
    void compares_data();
    void compares();
    void edits_data();
    void edits();
    void refusesWhatDoesNotFit();
};

namespace {

/// Records of a type byte, a length byte and a value. Types rise, and a group holds further records.
class RecordLayout final : public Layout {
public:
    [[nodiscard]] FieldList read(Bytes bytes) const override
    {
        static const QStringList names{"", "count", "raw bytes", "body", "group", ""};
        FieldList list;
        for (Offset at = 0; at < bytes.size(); at = list.fields.back().range.end) {
            if (bytes.size() - at < 2 || bytes.size() - at - 2 < bytes[at + 1]) {
                list.status = Problem(codes::wrongLength, "a record is cut off");
                break;
            }
            LayoutField& field = list.fields.emplace_back();
            field.id = bytes[at];
            field.name = names.value(bytes[at]);
            field.range = {at + 2, at + 2 + bytes[at + 1]};
            field.longest = 255;
            if (field.name == "count") {
                field.form = FieldForm::BigEndian;
            } else if (field.name == "body") {
                field.form = FieldForm::Cbor;
            } else if (field.name == "group") {
                field.inner = this;
            }
        }
        return list;
    }

    [[nodiscard]] Result<Edit> lengthsFor(Bytes /*bytes*/, const LayoutField& field, std::uint64_t size) const override
    {
        return Edit{{{field.range.begin - 1, field.range.begin}, bigEndianBytes(size, 1)}};
    }
};

/// Text that spells CBOR in hex.
class HexTextLayout final : public Layout {
public:
    [[nodiscard]] FieldList read(Bytes bytes) const override
    {
        const ByteVector decoded = toVector(asBytes(QByteArray::fromHex(toByteArray(bytes))));
        return {{{1, {}, {0, bytes.size()}, FieldForm::Wrapped, LayoutField::anySize, nullptr, decoded}}, {}};
    }

    [[nodiscard]] Result<ByteVector> spell(Bytes /*bytes*/, const LayoutField& /*field*/, Bytes decoded) const override
    {
        return toVector(asBytes(toByteArray(decoded).toHex()));
    }
};

/// Gives the values under the keys "rec" and "hex" their layouts, at any depth.
class LayoutByKeyGuide final : public Guide {
public:
    explicit LayoutByKeyGuide(const Layout* layout = nullptr) : m_layout(layout) {}

    [[nodiscard]] Label label() const override
    {
        return {.embedding = m_layout != nullptr ? Embedding::Declared : Embedding::Unknown, .layout = m_layout};
    }

    [[nodiscard]] GuidePtr child(std::uint64_t /*slot*/, const Item& /*item*/, const Item* key) const override
    {
        static const RecordLayout records;
        static const HexTextLayout hexText;
        const Payload name = key != nullptr ? key->payload() : Payload();
        if (name.text() == "rec") {
            return std::make_shared<LayoutByKeyGuide>(&records);
        }
        return std::make_shared<LayoutByKeyGuide>(name.text() == "hex" ? &hexText : nullptr);
    }

private:
    const Layout* m_layout;
};

GuidePtr layoutGuide()
{
    return std::make_shared<LayoutByKeyGuide>();
}

/// The records start at offset 6. The body is {"k": "pump"}, and the text spells {"rec": h'010109'}.
constexpr const char* sampleRecords = "01020107 0411 0201aa 0308a1616b6470756d70 0502bbcc";
constexpr const char* sampleHex = "a16372656343010109";

QString layoutSample(const QString& records = sampleRecords, const QString& hex = sampleHex)
{
    return QString("{\"rec\": h'%1', \"hex\": \"%2\"}").arg(records, hex);
}

Item topOfNotation(const QString& notation)
{
    return openTop(Source::own(fromNotation(notation)), {});
}

/// The document in hex, or why it cannot be changed.
QString afterReplacing(const QString& notation, const QString& path, const QString& value)
{
    const Item top = topOfNotation(notation);
    const Result<Trail> found = resolvePath(top, path, {}, layoutGuide());
    const auto planner = [&value](const Trail& trail) { return replaceBytes(trail, fromNotation(value)); };
    const auto edit = found ? planEdit(top, routeOf(*found), {}, EditScope::ThisPlace, planner) : found.error();
    return edit ? toHex(applied(top.source()->buffer(), *edit)) : edit.error().sentence();
}

} // namespace

void LayoutTest::rowsHaveTrueOffsets()
{
    MemorySink sink;
    const ReadOptions options;
    const Row top = Row::top(topOfNotation(layoutSample()), layoutGuide(), options);
    QVERIFY(writeOutline(top, options, 9, sink, Progress::unwatched()));
    const QStringList expected{
        "0x0000  52  (top): 2 entries  (map)",         "0x0001  28    rec: 23 bytes  (bytes)",
        "0x0008   2      count: 263  (uint)",          "0x000c  17      group: 17 bytes  (bytes)",
        "0x000e   1        raw bytes: h'aa'  (bytes)", "0x0011   8        body: 1 entry  (map)",
        "0x0012   7          k: \"pump\"  (text)",     "0x001b   2        2: h'bbcc'  (bytes)",
        "0x001d  23    hex: hex(1 entry)  (embedded)", "-        8      rec: 3 bytes  (bytes)",
        "-        1        count: 9  (uint)",          ""};
    QCOMPARE(sink.text().split(u'\n'), expected);
}

void LayoutTest::pathsLeadToFieldsAndBack()
{
    const Item top = topOfNotation(layoutSample());
    for (const QString path : {".rec.count", ".rec.group", ".rec.group[\"raw bytes\"]", ".rec.group.body.k",
                               ".rec.group[2]", ".hex.rec.count"}) {
        const Result<Trail> trail = resolvePath(top, path, {}, layoutGuide());
        QVERIFY2(trail, qPrintable(path));
        QCOMPARE(pathText(*trail), path);
        QCOMPARE(pathText(follow(top, routeOf(*trail), {})), path);
    }
    QVERIFY(!resolvePath(top, ".rec.body", {}, layoutGuide()));
}

void LayoutTest::offsetsLeadToFields()
{
    const Item top = topOfNotation(layoutSample());
    const auto pathAt = [&top](Offset offset) { return pathText(trailAt(top, offset, {}, layoutGuide())); };
    QCOMPARE(pathAt(0x06), ".rec");
    QCOMPARE(pathAt(0x09), ".rec.count");
    QCOMPARE(pathAt(0x0d), ".rec.group");
    QCOMPARE(pathAt(0x16), ".rec.group.body.k");
    QCOMPARE(pathAt(0x1c), ".rec.group[2]");
    QCOMPARE(pathAt(0x30), ".hex");
}

void LayoutTest::finds_data()
{
    QTest::addColumn<QString>("query");
    QTest::addColumn<QStringList>("paths");
    QTest::newRow("text in a nested field") << "\"pump\"" << QStringList{".rec.group.body.k"};
    QTest::newRow("number") << "263" << QStringList{".rec.count"};
    QTest::newRow("name") << "count" << QStringList{".rec.count", ".hex.rec.count"};
    QTest::newRow("bytes") << "h'bbcc'" << QStringList{".rec"};
}

void LayoutTest::finds()
{
    QFETCH(QString, query);
    for (const Pace pace : {Pace::Fast, Pace::General}) {
        QStringList paths;
        const auto note = [&paths](const Trail& trail) {
            paths.append(pathText(trail));
            return true;
        };
        QVERIFY(search({{topOfNotation(layoutSample())}}, layoutGuide(), *Query::parse(query), {.pace = pace},
                       Progress::unwatched(), note));
        QTEST(paths, "paths");
    }
}

void LayoutTest::compares_data()
{
    QTest::addColumn<QString>("other");
    QTest::addColumn<QStringList>("lines");
    QTest::newRow("nested") << layoutSample("01020107 040a 0308a1616b6470756d71 0501dd")
                            << QStringList{".rec.group[\"raw bytes\"] removed h'aa'",
                                           ".rec.group.body.k changed \"pump\" -> \"pumq\"",
                                           ".rec.group[2] removed h'bbcc'", ".rec[2] added h'dd'"};
    QTest::newRow("in text") << layoutSample(sampleRecords, "a16372656343010108")
                             << QStringList{".hex.rec.count changed 9 -> 8"};
    QTest::newRow("another spelling") << layoutSample(sampleRecords, "A16372656343010109")
                                      << QStringList{".hex encoding \"a16372656343010109\" -> \"A16372656343010109\""};
}

void LayoutTest::compares()
{
    QFETCH(QString, other);
    QStringList lines;
    const auto sideOf = [](const QString& notation) {
        return ComparedSide{{{topOfNotation(notation)}}, layoutGuide(), {}};
    };
    QVERIFY(compare(sideOf(layoutSample()), sideOf(other), Progress::unwatched(), [&](const Difference& difference) {
        lines.append(difference.path() + u' ' + differenceName(difference.kind) + u' ' + difference.text());
        return true;
    }));
    QTEST(lines, "lines");
}

void LayoutTest::edits_data()
{
    QTest::addColumn<QString>("path");
    QTest::addColumn<QString>("value");
    QTest::addColumn<QString>("changed");
    QTest::newRow("number") << ".rec.count" << "1"
                            << layoutSample("01020001 0411 0201aa 0308a1616b6470756d70 0502bbcc");
    QTest::newRow("CBOR grows in a group")
        << ".rec.group.body.k" << "\"pumps\"" << layoutSample("01020107 0412 0201aa 0309a1616b6570756d7073 0502bbcc");
    QTest::newRow("bytes shrink in a group")
        << ".rec.group[2]" << "h''" << layoutSample("01020107 040f 0201aa 0308a1616b6470756d70 0500");
    QTest::newRow("a whole group") << ".rec.group" << "h'010102'" << layoutSample("01020107 0403 010102");
    QTest::newRow("a field in text") << ".hex.rec.count" << "255" << layoutSample(sampleRecords, "a163726563430101ff");
    QTest::newRow("text grows") << ".hex.rec" << "h'0102000905020102'"
                                << layoutSample(sampleRecords, "a163726563480102000905020102");
}

void LayoutTest::edits()
{
    QFETCH(QString, path);
    QFETCH(QString, value);
    QFETCH(QString, changed);
    // Edits of data with references take another way.
    for (const QString around : {"[%1]", "[%1, 28(1), 29(0)]"}) {
        QCOMPARE(afterReplacing(around.arg(layoutSample()), "[0]" + path, value),
                 toHex(fromNotation(around.arg(changed))));
    }
}

void LayoutTest::refusesWhatDoesNotFit()
{
    const auto bytes = [](qsizetype count) { return "h'" + QString(2 * count, u'0') + u'\''; };
    QCOMPARE(afterReplacing(layoutSample(), ".rec.count", "65536"), "the field count holds a number from 0 to 65,535");
    QCOMPARE(afterReplacing(layoutSample(), ".rec.group[2]", bytes(256)), "the field 2 holds up to 255 bytes");
    QCOMPARE(afterReplacing(layoutSample(), ".rec.group[2]", bytes(250)), "the field group holds up to 255 bytes");
}

CBOR_TEST_SUITE(LayoutTest)
#include "layout_test.moc"
