#include "tests/codec/references/random_references.h"

#include "tests/support/notation.h"

#include <random>

namespace cbor::test {
namespace {

class ReferenceDice {
public:
    explicit ReferenceDice(std::uint64_t seed) : m_engine(seed), m_faultRate(seed % 2 == 0 ? 1000 : 25) {}

    ByteVector document()
    {
        QStringList items;
        for (int left = below(4) == 0 ? 3 : 1; left > 0; --left) {
            items.append(topItem());
        }
        ByteVector bytes = fromNotation(items.join(u','));
        const std::size_t place = m_engine() % bytes.size();
        if (const int damage = below(12); damage == 0) {
            bytes.resize(place);
        } else if (damage == 1) {
            bytes[place] = static_cast<Byte>(m_engine());
        }
        return bytes;
    }

private:
    int below(int bound) { return static_cast<int>(m_engine() % static_cast<unsigned>(bound)); }
    bool slips() { return below(m_faultRate) == 0; }
    QString oneOf(const QStringList& choices) { return choices.at(below(static_cast<int>(choices.size()))); }

    QString topItem()
    {
        m_old = below(3) == 0;
        // The definitions that references count on.
        const QString start = R"("first", "second", 28([1, "ab"]), 28("cd"), 57343([57344, ["p", "q", 25(0)], 1]), )";
        return "256(" + setUp("[" + start + values(5 + below(30), 3) + "]") + ")";
    }

    QString setUp(const QString& rump)
    {
        QStringList shared{R"("id")", R"("pump")", "7", R"([1, simple(0)])", R"({simple(0): "pu"})", "undefined"};
        while (shared.size() < 19) {
            shared.append(slips() ? oneOf({"1115([1, 2])", "[simple(6)]", "simple(7)"}) : leaf());
        }
        const QString arguments = R"(["pu", "mp", [0], h'70', {"id": 1}, 114(["k", simple(0), 2]), 106("-"), "", "x"])";
        const QString tables = "[" + shared.join(u',') + "], " + arguments + ", ";
        return m_old ? "51([" + tables + R"(["pu", "mp"], )" + rump + "])" : "1113([" + tables + rump + "])";
    }

    QString leaf()
    {
        return oneOf({"0", "7", "7_2", "-300", "1.5", "null", "simple(99)", R"("")", R"("pu")", R"("mp")", R"("pump")",
                      R"((_ "pu", "mp"))", "h'c0ffee'", R"("a text that is longer than twenty-three bytes")"});
    }

    QString argument(int index, const QString& rump)
    {
        if (m_old) {
            return QString("%1(%2)").arg(index == 0 ? 6 : 224 + index).arg(rump);
        }
        return index < 8 ? QString("%1(%2)").arg(128 + index).arg(rump) : "6([0, " + rump + "])";
    }

    QString text()
    {
        switch (below(8)) {
        case 0:
            return argument(std::array{0, 1, 7, 8}.at(m_engine() % 4), slips() ? leaf() : text());
        case 1:
            return QString("%1(%2)").arg((m_old ? 216 : 136) + below(2)).arg(text());
        case 2:
            return QString("25(%1)").arg(below(slips() ? 40 : 2));
        default:
            return oneOf({"simple(0)", "simple(1)", "29(1)", R"("mp")", R"("id")", R"("twenty-two bytes of it")"});
        }
    }

    QString values(int count, int depth)
    {
        QStringList items;
        while (items.size() < count) {
            items.append(value(depth));
        }
        return items.join(u',');
    }

    QString map(int depth)
    {
        QStringList entries;
        for (const QString key : {"simple(0)", "1", "25(1)", "[simple(2)]"}) {
            if (below(2) == 0) {
                entries.append((slips() ? text() : key) + ": " + value(depth));
            }
        }
        return oneOf({"{", "{_ "}) + entries.join(u',') + "}";
    }

    QString value(int depth)
    {
        switch (below(depth > 0 ? 18 : 6)) {
        case 0:
        case 1:
            return leaf();
        case 2:
            return text();
        case 3:
            return QString("simple(%1)").arg(below(16));
        case 4:
            return slips() ? "6(5)" : oneOf({"6(0)", "6(-1)", "6(1)", "6_1(0_0)"});
        case 5:
            return QString("29(%1)").arg(below(slips() ? 8 : 2));
        case 6:
        case 7:
            return oneOf({"[", "[_ ", "[_1 "}) + values(below(5), depth - 1) + "]";
        case 8:
        case 9:
            return map(depth - 1);
        case 10:
            return "28(" + value(depth - 1) + ")";
        case 11:
            return "57344([" + values(below(slips() ? 6 : 3), depth - 1) + "])";
        case 12:
            return slips() ? "1(" + text() + ")" : oneOf({"1(simple(2))", "32(simple(1))", "999(" + text() + ")"});
        case 13:
            return argument(2, "[" + values(below(3), depth - 1) + "]");
        case 14:
            return m_old ? leaf() : argument(5, "[" + values(below(4), depth - 1) + "]");
        default:
            return below(3) == 0 ? rareValue(depth - 1) : text();
        }
    }

    QString rareValue(int depth)
    {
        switch (below(8)) {
        case 0:
            return R"(57343([57344, ["r", "pump", 3], )" + value(depth) + "])";
        case 1:
            return R"(57342([57344, [1, 2], 57344([)" + value(depth) + "])])";
        case 2:
            return R"(256(["inner", "pump", )" + value(depth) + "])";
        case 3:
            return "296([28(1), 28(\"e\"), " + value(depth) + "])";
        case 4:
            return setUp(value(depth));
        case 5:
            return argument(4, map(depth));
        case 6:
            return oneOf({argument(3, R"("ump")"), m_old ? leaf() : argument(6, R"(["pu", "mp"])")});
        default:
            return oneOf({R"(24(<<113([["pu"], [128("mp")]])>>))", "24(<<{1: 1, 1: 2}>>)", "57345([1])"});
        }
    }

    std::mt19937_64 m_engine;
    int m_faultRate;
    /// The layout is that of -05, and not of -19.
    bool m_old = false;
};

} // namespace

ByteVector randomReferences(std::uint64_t seed)
{
    return ReferenceDice(seed).document();
}

} // namespace cbor::test
