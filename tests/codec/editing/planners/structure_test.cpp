#include "codec/editing/planners/heads.h"
#include "codec/editing/planners/structure.h"
#include "codec/syntax/notation/writer.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

class StructureTest : public QObject {
    Q_OBJECT

private slots:
    void insertsAndRemoves();
    void moves();
    void treatsALoneItemAsASequence();
    void repairsDamage();
    void changesTags();
    void changesWidths();
    void replacesContent();
};

namespace {

/// The document after an edit at a route, in notation; or why there is none.
QString afterEdit(const ByteVector& bytes, const Route& route, const EditPlanner& plan)
{
    const Result<Edit> edit = plan(follow(itemFromBytes(bytes), route, {}));
    return edit ? notationText(itemFromBytes(applied(bytes, *edit))) : edit.error().sentence();
}

QString afterEdit(const QString& notation, const Route& route, const EditPlanner& plan)
{
    return afterEdit(fromNotation(notation), route, plan);
}

EditPlanner insertingAfter(const QString& members, std::uint64_t count = 1)
{
    return [=](const Trail& trail) {
        const MemberPlace place = memberAt(trail);
        return insertMembers(place.container, place.index + 1, fromNotation(members), count);
    };
}

Result<Edit> removingMember(const Trail& trail)
{
    const MemberPlace place = memberAt(trail);
    return removeMember(place.container, place.index);
}

EditPlanner widthChange(Width width)
{
    return [width](const Trail& trail) { return changeWidth(trail, width); };
}

} // namespace

void StructureTest::insertsAndRemoves()
{
    QCOMPARE(afterEdit("[_1 1_0, 1(2)]", {1, 0}, insertingAfter("3, 4", 2)), "[_1 1_0, 1(2), 3, 4]");
    QCOMPARE(afterEdit("{_ 1: 2}", {0}, insertingAfter("3, 4")), "{_ 1: 2, 3: 4}");
    QCOMPARE(afterEdit("{1: 2, 3: 4}", {1}, removingMember), "{3: 4}");
    QCOMPARE(afterEdit("[<<[1]>>]", {0, 0, 0}, insertingAfter("2")), "[h'820102']");
    QCOMPARE(afterEdit("{1: 2_0}", {}, [](const Trail& trail) { return duplicateMember(trail, 0); }),
             "{1: 2_0, 1: 2_0}");

    const QString zeros = QString("0, ").repeated(23);
    QCOMPARE(afterEdit('[' + zeros + ']', {22}, insertingAfter("1")), '[' + zeros + "1]");
    QCOMPARE(afterEdit('[' + zeros + "1]", {0}, removingMember), '[' + zeros.mid(3) + "1]");
}

void StructureTest::moves()
{
    const auto moving = [](std::uint64_t from, std::uint64_t to) {
        return [=](const Trail& trail) { return moveMember(trail, from, to); };
    };
    QCOMPARE(afterEdit("[1, [2], 3_1]", {}, moving(0, 2)), "[[2], 3_1, 1]");
    QCOMPARE(afterEdit("{1: 2, 3: 4}", {}, moving(1, 0)), "{3: 4, 1: 2}");
    QCOMPARE(afterEdit("1, 2", {}, moving(1, 2)), "there is no member 2");
}

void StructureTest::treatsALoneItemAsASequence()
{
    QCOMPARE(afterEdit("1([])", {0}, insertingAfter("2")), "1([]), 2");
    QCOMPARE(afterEdit("[]", {}, removingMember), "");
    QCOMPARE(afterEdit("<<1>>", {0}, insertingAfter("2")), "h'0102'");
    QCOMPARE(afterEdit("", {}, [](const Trail& trail) { return insertMembers(trail, 0, fromHex("a0"), 1); }), "{}");

    QCOMPARE(memberRoute({}, Kind::Sequence, 1, 2), Route{1});
    QCOMPARE(memberRoute({}, Kind::Sequence, 0, 1), Route{});
}

void StructureTest::repairsDamage()
{
    const ByteVector cut = fromHex("82 01 6568");
    QCOMPARE(afterEdit(cut, {1}, removingMember), "[1]");
    QCOMPARE(afterEdit(cut, {1}, insertingAfter("2")), "nothing can be put after the damaged item at offset 0x0002");
}

void StructureTest::changesTags()
{
    QCOMPARE(afterEdit("<<1>>", {0}, [](const Trail& trail) { return addTag(trail, 24); }), "h'd81801'");
    QCOMPARE(afterEdit("1_1(2_0)", {}, [](const Trail& trail) { return changeTag(trail, 100); }), "100_1(2_0)");
    QCOMPARE(afterEdit("100(2)", {}, [](const Trail& trail) { return changeTag(trail, 1); }), "1(2)");
    QCOMPARE(afterEdit("[1(2(3))]", {0, 0}, removeTag), "[1(3)]");
    QCOMPARE(afterEdit("1", {}, removeTag), "this item has no tag");
}

void StructureTest::changesWidths()
{
    QCOMPARE(afterEdit("[-7]", {0}, widthChange(Width::Four)), "[-7_2]");
    QCOMPARE(afterEdit("1.5", {}, widthChange(Width::Eight)), "1.5_3");
    QCOMPARE(afterEdit("1.1", {}, widthChange(Width::Four)), "this item cannot be written in that width");
    QCOMPARE(afterEdit("[{}]", {0}, widthChange(Width::Indefinite)), "[{_ }]");
    QCOMPARE(afterEdit("{_ 1: 2_0}", {}, widthChange(Width::One)), "{_0 1: 2_0}");
    QCOMPARE(afterEdit("\"ab\"", {}, widthChange(Width::Indefinite)), "(_ \"ab\")");
    QCOMPARE(afterEdit("(_ 'a', 'b')", {}, widthChange(Width::Immediate)), "h'6162'");
    QVERIFY(canBeWrittenIn(itemFromNotation("256"), Width::Two));
    QVERIFY(!canBeWrittenIn(itemFromNotation("256"), Width::One));
    QVERIFY(!canBeWrittenIn(itemFromNotation("256"), Width::Indefinite));
    QVERIFY(!canBeWrittenIn(itemFromNotation("true"), Width::One));
}

void StructureTest::replacesContent()
{
    const auto replacing = [](const Trail& trail) { return replaceContent(trail, fromHex("0102")); };
    QCOMPARE(afterEdit("[h''_1, 1]", {0}, replacing), "[h'0102'_1, 1]");
    QCOMPARE(afterEdit("(_ 'a', 'b')", {}, replacing), "(_ h'0102')");
}

CBOR_TEST_SUITE(StructureTest)
#include "structure_test.moc"
