#include "codec/core/item/value.h"
#include "codec/editing/planners/heads.h"
#include "codec/editing/planners/structure.h"
#include "codec/editing/references/plan_edit.h"
#include "codec/references/expansion/expand.h"
#include "codec/references/expansion/unpack.h"
#include "codec/references/packing/pack.h"
#include "codec/syntax/notation/writer.h"
#include "codec/syntax/path/path.h"
#include "tests/codec/references/packed_samples.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/random_cbor.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

class ReferenceEditTest : public QObject {
    Q_OBJECT
private slots:
    void edits_data();
    void edits();
    void editsWithADictionary();
    void countsPlaces_data();
    void countsPlaces();
    void changesOnlyOnePlace_data();
    void changesOnlyOnePlace();
};

namespace {

Route routeFromText(const QString& text)
{
    Route route;
    for (const QString& slot : text.split(' ', Qt::SkipEmptyParts)) {
        route.push_back(slot.toULongLong());
    }
    return route;
}

/// "remove", "duplicate" and "first" act on the member; "append", "tag" and any notation on the item.
EditPlanner plannerFor(const QString& action)
{
    return [action](const Trail& trail) -> Result<Edit> {
        const MemberPlace member = memberAt(trail);
        if (action == "remove" || action == "duplicate") {
            return (action == "remove" ? removeMember : duplicateMember)(member.container, member.index);
        }
        if (action == "first") {
            return moveMember(member.container, member.index, 0);
        }
        const Item& item = trail.back().item;
        if (action == "append") {
            if (!item.isContainer()) {
                return Problem(codes::notApplicable, "no container");
            }
            return insertMembers(trail, item.count(),
                                 fromNotation(item.kind() == Kind::Map ? R"("new", 0)" : R"("new")"), 1);
        }
        return action == "tag" ? addTag(trail, 999) : replaceValue(trail, fromNotation(action), false);
    };
}

Result<ByteVector> editedBytes(const SourcePtr& source, const Route& route, const ReadOptions& options, EditScope scope,
                               const QString& action)
{
    const auto edit = planEdit(openTop(source, options), route, options, scope, plannerFor(action));
    if (!edit) {
        return edit.error();
    }
    return applied(source->buffer(), *edit);
}

QString editedNotation(const QString& notation, const QString& route, const ReadOptions& options, EditScope scope,
                       const QString& action)
{
    const auto bytes = editedBytes(sourceFromNotation(notation), routeFromText(route), options, scope, action);
    return bytes ? notationText(itemFromBytes(*bytes)) : "refused: " + bytes.error().sentence();
}

/// Writes notation in which every reference has a definition, and no shared value holds itself.
class NumberedNotation {
public:
    NumberedNotation(RandomCbor& random, bool plain) : m_random(random), m_plain(plain) {}

    QString list(int depth, std::uint64_t count)
    {
        QStringList items;
        while (count-- > 0) {
            items.append(item(depth));
        }
        return items.join(", ");
    }

private:
    QString string()
    {
        if (!m_plain && m_strings > 0 && m_random.below(2) == 0) {
            return QString("25(%1)").arg(m_random.below(m_strings));
        }
        ++m_strings;
        return QString(R"("a long string %1")").arg(m_random.below(6));
    }

    QString item(int depth)
    {
        const std::uint64_t choice = m_random.below(depth == 0 ? 3 : m_plain ? 6 : 10);
        if (choice < 2) {
            return string();
        }
        if (choice == 2) {
            return m_closed.empty() ? "7" : QString("29(%1)").arg(m_closed[m_random.below(m_closed.size())]);
        }
        if (choice < 5) {
            return (choice == 3 ? "[" : "[_ ") + list(depth - 1, m_random.below(4)) + "]";
        }
        if (choice == 5) {
            const QString key = string();
            return "{" + key + ": " + item(depth - 1) + "}";
        }
        if (choice < 8) {
            const int number = m_sharables++;
            const QString content = item(depth - 1);
            m_closed.push_back(number);
            return "28(" + content + ")";
        }
        if (choice == 8 && m_hasRecord) {
            return "57344([" + list(depth - 1, 2) + "])";
        }
        m_hasRecord = true;
        const QString key = string();
        const std::uint64_t otherKey = m_random.below(9);
        return QString("57343([57344, [%1, %2], %3])").arg(key, QString::number(otherKey), list(depth - 1, 2));
    }

    RandomCbor& m_random;
    bool m_plain;
    std::uint64_t m_strings = 0;
    int m_sharables = 0;
    std::vector<int> m_closed;
    bool m_hasRecord = false;
};

void addEditRow(const char* name, const QString& before, const QString& route, const QString& how,
                const QString& action, const QString& after)
{
    QTest::newRow(name) << before << route << how << action << after;
}

void addPackedEditRows()
{
    const auto row = addEditRow;
    const QString twice = "113([[[1, simple(1)], 2], [simple(0), simple(0)]])";
    row("in the rump", "113([[1], [simple(0), 2]])", "1", "place", "3", "113([[1], [simple(0), 3]])");
    row("the whole rump", "113([[1], simple(0)])", "", "place", "3", "113([[1], 3])");
    row("a reference", twice, "0", "place", "5", "113([[[1, simple(1)], 2], [5, simple(0)]])");
    row("within an entry", twice, "0 0", "place", "5", "113([[[1, simple(1)], 2], [[5, simple(1)], simple(0)]])");
    row("the entry", twice, "0 0", "shared", "5", "113([[[5, simple(1)], 2], [simple(0), simple(0)]])");
    row("the innermost entry", twice, "0 1", "shared", "[]", "113([[[1, simple(1)], []], [simple(0), simple(0)]])");
    row("tag the entry", twice, "0 1", "shared", "tag", "113([[[1, simple(1)], 999(2)], [simple(0), simple(0)]])");
    row("append here", twice, "1", "place", "append",
        R"(113([[[1, simple(1)], 2], [simple(0), [1, simple(1), "new"]]]))");
    row("remove a reference", twice, "0", "shared", "remove", "113([[[1, simple(1)], 2], [simple(0)]])");
    row("remove from the entry", twice, "0 1", "shared", "remove", "113([[[1], 2], [simple(0), simple(0)]])");
    row("the same value", twice, "0 0", "place", "1", twice);
    row("other numbering", "113([[[1, simple(1)], 2], 113([[0], simple(1)])])", "0", "place", "5",
        "113([[[1, simple(1)], 2], 113([[0], [5, 2]])])");
    row("a composed string", R"(113([["a"], [128("b")]]))", "0", "shared", "1", R"(113([["a"], [1]]))");
    const QString merged = "113([[{1: 1}], 128({2: 2})])";
    row("in the rump of a map", merged, "3", "place", "5", "113([[{1: 1}], 128({2: 5})])");
    row("undefined in a merged map", merged, "3", "place", "undefined", "113([[{1: 1}], {1: 1, 2: undefined}])");
    row("in the prefix of a map", merged, "1", "place", "5", "113([[{1: 1}], {1: 5, 2: 2}])");
    row("in the prefix, shared", merged, "1", "shared", "5", "113([[{1: 5}], 128({2: 2})])");
    row("remove from a merged map", merged, "1", "place", "remove", "113([[{1: 1}], {2: 2}])");
    row("a spliced element", "113([[1115([1, 2])], [0, simple(0)]])", "2", "place", "5",
        "113([[1115([1, 2])], [0, 1, 5]])");
    row("break a loop", "113([[[simple(0)]], simple(0)])", "0", "shared", "5", "113([[[5]], simple(0)])");
    row("a missing entry", "113([[], [simple(0)]])", "0", "place", "5", "113([[], [5]])");
    row("in a shared byte string", "113([[<<[1]>>], [simple(0), simple(0)]])", "1 0 0", "place", "1000",
        "113([[<<[1]>>], [simple(0), <<[1000]>>]])");
    row("packed in a byte string", "[<<113([[1], [simple(0)]])>>]", "0 0 0", "place", "1000",
        "[<<113([[1], [1000]])>>]");
    row("too large", flatBomb(60, "[0]"), "5", "place", "1", "refused: too large");
    row("ordinary outside", "[28([simple(0), 1]), 113([[], 29(0)])]", "1 1", "place", "2", "refused: holds simple(0)");
    row("shift a table", "113([[1, 2], simple(1)])", "0 0 0", "stored", "remove",
        "refused: packed reference at offset");
    row("reorder a table", "113([[1, 2], simple(1)])", "0 0 1", "stored", "first",
        "refused: packed reference at offset");
    row("extend a table", "113([[1], simple(0)])", "0 0", "stored", "append", R"(113([[1, "new"], simple(0)]))");
    row("drop an unused last entry", "113([[1, 2], simple(0)])", "0 0 1", "stored", "remove", "113([[1], simple(0)])");
    row("change a reference", "113([[1, 2], simple(0)])", "0 1", "stored", "simple(1)", "113([[1, 2], simple(1)])");
    row("tip the layout", R"(113([["a"], [224("b"), 0]]))", "1", "place", "[128(0), 128(0)]",
        "refused: packed reference");
    row("write out all that tells the layout", "113([[[1]], 255(128([5]))])", "0", "place", "append",
        "refused: offset 0x0006");
    row("supply a missing argument", "113([[], 128([5])])", "0 0", "stored", "append", R"(113([["new"], 128([5])]))");
    row("write out an ordinary tag too", "113([[[1]], 128([255([5])])])", "", "place", "append",
        "refused: ordinary tag");
}

void addNumberedEditRows()
{
    const auto row = addEditRow;
    const QString strings = R"(256(["aaa", "bbb", 25(0), 25(1), 25(0)]))";
    row("shorten a string", strings, "0", "place", R"("a")", R"(256(["a", "bbb", "aaa", 25(0), 25(1)]))");
    row("change a string for all", strings, "2", "shared", R"("ccc")", R"(256(["ccc", "bbb", 25(0), 25(1), 25(0)]))");
    row("shorten it for all", strings, "0", "shared", "1", R"(256([1, "bbb", 1, 25(0), 1]))");
    row("a new string", R"(256([0, "aaa", 25(0)]))", "0", "place", R"("bbb")", R"(256(["bbb", "aaa", 25(1)]))");
    row("move a use first", strings, "3", "place", "first", R"(256(["bbb", "aaa", "bbb", 25(1), 25(1)]))");
    row("a namespace of its own", R"(256(["aaa", 0]))", "1", "place", R"(256(["bbb", 25(0)]))",
        R"(256(["aaa", 256(["bbb", 25(0)])]))");
    const QString values = "[28([1]), 28([2]), 29(0), 29(1), 29(0)]";
    row("remove a shared value", values, "0", "place", "remove", "[28([2]), 28([1]), 29(0), 29(1)]");
    row("its definition alone", values, "0 0", "place", "5", "[28([5]), 28([2]), 28([1]), 29(1), 29(2)]");
    row("through a use, for all", values, "2 0", "shared", "5", "[28([5]), 28([2]), 29(0), 29(1), 29(0)]");
    row("move a shared value", values, "1", "place", "first", "[28([2]), 28([1]), 29(1), 29(0), 29(1)]");
    row("move a cycle", "[28(0), 28([29(1)])]", "1", "place", "first", "[28([29(0)]), 28(0)]");
    row("out of its tables", "[113([[1], [28([simple(0)])]]), 29(0)]", "0 0", "place", "remove",
        "refused: other packing tables");
    const QString records = R"([57343([57344, ["a"], 1]), 57344([2]), 57344([3])])";
    row("a record's value", records, "0 1", "place", "5", R"([57343([57344, ["a"], 5]), 57344([2]), 57344([3])])");
    row("remove the defining record", records, "0", "place", "remove", R"([57343([57344, ["a"], 2]), 57344([3])])");
    row("a definition before an undefined record id", R"([57344([2]), 57343([57344, ["a"], 1])])", "1", "place",
        "first", "refused: into a record");
    row("a record's key", records, "1 0", "place", "5", R"([57343([57344, ["a"], 1]), {5: 2}, 57344([3])])");
    row("a key for all", records, "1 0", "shared", "5", "[57343([57344, [5], 1]), 57344([2]), 57344([3])]");
}

} // namespace

void ReferenceEditTest::edits_data()
{
    for (const char* column : {"before", "route", "how", "action", "after"}) {
        QTest::addColumn<QString>(column);
    }
    addPackedEditRows();
    addNumberedEditRows();
}

void ReferenceEditTest::edits()
{
    QFETCH(QString, before);
    QFETCH(QString, route);
    QFETCH(QString, how);
    QFETCH(QString, action);
    QFETCH(QString, after);
    const QString result = editedNotation(before, route, {.expand = how != "stored"},
                                          how == "shared" ? EditScope::SharedEntry : EditScope::ThisPlace, action);
    if (after.startsWith("refused: ")) {
        QVERIFY2(result.startsWith("refused: ") && result.contains(after.mid(9)), qPrintable(result));
    } else {
        QCOMPARE(result, notationText(itemFromNotation(after)));
    }
}

void ReferenceEditTest::editsWithADictionary()
{
    const ReadOptions options = readOptionsWith({}, "[[[1, simple(1)], 2], []]");
    QCOMPARE(editedNotation("[simple(0)]", "0 0", options, EditScope::ThisPlace, "5"), "[[5, simple(1)]]");
    QVERIFY(editedNotation("[simple(0)]", "0 0", options, EditScope::SharedEntry, "5").contains("dictionary"));
    QVERIFY(sharingOf(openTop(sourceFromNotation("[simple(0)]"), options), {0, 0}, options).inDictionary);
}

void ReferenceEditTest::countsPlaces_data()
{
    QTest::addColumn<QString>("notation");
    QTest::addColumn<QString>("route");
    QTest::addColumn<QString>("expected");
    QTest::newRow("plain") << "[1]" << "0" << "own";
    QTest::newRow("rump") << "113([[1], [2, simple(0)]])" << "0" << "own";
    QTest::newRow("once") << "113([[1], [simple(0)]])" << "0" << "shared 0: 1";
    QTest::newRow("through entries") << "113([[1, [simple(0), simple(0)]], [simple(1), simple(1), simple(0)]])" << "2"
                                     << "shared 0: 5";
    QTest::newRow("as a prefix too") << R"(113([["a"], [simple(0), 128("b")]]))" << "0" << "shared 0: 2";
    QTest::newRow("overridden") << "113([[{1: 1}], [128({}), 128({}), 128({1: 2})]])" << "0 1" << "prefix 0: 2";
    QTest::newRow("a string that is used") << R"(256(["aaa", "bbb", 25(0)]))" << "0" << ": 2";
    QTest::newRow("a string that is not") << R"(256(["aaa", "bbb", 25(0)]))" << "1" << "own";
    QTest::newRow("within a shared value") << "[28([1]), 29(0), 29(0)]" << "0 0" << ": 3";
    QTest::newRow("bomb") << nestedBomb(60) << QString("0 ").repeated(60) << "shared 0: 1,152,921,504,606,846,976";
}

void ReferenceEditTest::countsPlaces()
{
    QFETCH(QString, notation);
    QFETCH(QString, route);
    QFETCH(QString, expected);
    const Item top = openTop(sourceFromNotation(notation), {});
    const Sharing sharing = sharingOf(top, routeFromText(route), {});
    QCOMPARE(sharing.isShared ? sharing.entryName + ": " + sharing.places.text() : "own", expected);
    QVERIFY(!sharing.isShared || mayBeShared(top, routeFromText(route), {}));
}

void ReferenceEditTest::changesOnlyOnePlace_data()
{
    QTest::addColumn<bool>("packed");
    QTest::newRow("Packed CBOR") << true;
    QTest::newRow("strings, shared values and records") << false;
}

// An edit of one place must do to the expanded value what it does to the unpacked document.
void ReferenceEditTest::changesOnlyOnePlace()
{
    QFETCH(bool, packed);
    const QStringList actions{"remove", "duplicate", "first", "append", "tag", "1", R"(["a long string 1", "other"])"};
    RandomCbor random(25);
    for (int round = 0; round < 700; ++round) {
        const QString items = NumberedNotation(random, packed).list(3, 5);
        const SourcePtr source = packed ? Source::own(*pack(sourceFromNotation(QString("[%1, [%1]]").arg(items))))
                                        : sourceFromNotation("256([" + items + "])");
        const SourcePtr flat = Source::own(*unpacked(source, {}));
        Route route;
        for (Item item = Item::top(flat); item.slotCount() > 0 && (route.empty() || random.below(4) > 0);) {
            route.push_back(random.below(item.slotCount()));
            item = item.child(route.back());
        }
        const QString& action = actions[round % actions.size()];
        const auto expected = editedBytes(flat, route, {}, EditScope::ThisPlace, action);
        const auto edited = editedBytes(source, route, {}, EditScope::ThisPlace, action);
        const QString where =
            action + " at " + pathText(follow(Item::top(flat), route, {})) + " in " + toHex(source->buffer());
        QVERIFY2(bool(edited) == bool(expected), qPrintable(where));
        if (edited) {
            const auto result = unpacked(Source::own(*edited), {});
            QVERIFY2(result && sameValue(itemFromBytes(*result), itemFromBytes(*expected)), qPrintable(where));
        }
    }
}

CBOR_TEST_SUITE(ReferenceEditTest)
#include "reference_edit_test.moc"
