#include "codec/analysis/cddl/generate.h"
#include "tests/codec/analysis/cddl/schema_cases.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QTest>

#include <random>

using namespace cbor;
using namespace cbor::test;

namespace {

/// Small schemas and items over so few values that they often match, and often just fail to.
class RandomCddl {
public:
    explicit RandomCddl(std::uint64_t seed) : m_random(seed) {}

    QString container(int depth)
    {
        const bool isMap = below(2) == 0;
        QStringList entries;
        for (std::size_t count = below(4); count > 0; --count) {
            QString entry = oneOf({"", "", "? ", "* ", "+ ", "1*2 "});
            entry += isMap ? oneOf({"0: ", "1 => ", "a: ", "int => ", "int ^ => ", "tstr => ", "any => "}) : QString();
            entries << entry + type(depth - 1);
        }
        return (isMap ? QStringLiteral("{%1}") : QStringLiteral("[%1]"))
            .arg(entries.join(below(6) == 0 ? " // " : ", "));
    }

    QString item(int depth)
    {
        if (depth <= 0 || below(4) == 0) {
            return oneOf({"0", "1", "-1", "1.5", "null", R"("a")", R"("ab")", R"((_ "a", "b"))", "h'00'", "<<1>>",
                          "9(1)", "8(1)", "18446744073709551616"});
        }
        const bool isMap = below(2) == 0;
        QStringList children;
        for (std::size_t count = below(4); count > 0; --count) {
            const QString key = isMap ? oneOf({"0: ", "1: ", "2: ", R"("a": )", R"("b": )"}) : QString();
            children << key + item(depth - 1);
        }
        const QString width = oneOf({"", "", "_ "});
        return (isMap ? QStringLiteral("{%1}") : QStringLiteral("[%1]")).arg(width + children.join(", "));
    }

private:
    std::size_t below(std::size_t bound) { return m_random() % bound; }
    QString oneOf(const std::vector<const char*>& texts) { return texts[below(texts.size())]; }

    QString type(int depth)
    {
        const QString first = depth > 0 && below(3) == 0
                                  ? container(depth)
                                  : oneOf({"any", "any", "int", "uint", "1", "float", "tstr", R"("ab")", "tstr .size 2",
                                           "bstr .cbor int", "#6.9(int)", "1..18446744073709551616"});
        return below(4) == 0 ? first + " / " + type(depth - 1) : first;
    }

    std::mt19937_64 m_random;
};

} // namespace

/// The loop over stored bytes against the matching through Item.
class CddlPaceTest : public QObject {
    Q_OBJECT

private slots:
    void bothPacesGiveTheSameFindings()
    {
        constexpr int schemaCount = 200;
        constexpr int itemsEach = 16;
        int matching = 0;
        for (int number = 0; number < schemaCount; ++number) {
            const auto seed = static_cast<std::uint64_t>(number);
            RandomCddl random(seed);
            const QString text = "t = " + random.container(2);
            const auto schema = loadSchema(text, {.cddl11 = seed % 4 == 0});
            const auto sample = cddl::generate(*schema, {}, seed);
            // Each item of a sequence is validated on its own.
            ByteVector items = sample ? *sample : ByteVector();
            for (int count = 0; count < itemsEach; ++count) {
                append(items, fromNotation(random.item(1 + (count % 2))));
            }
            const Item sequence = itemFromBytes(items);
            const bool json = seed % 5 == 0;
            const QStringList fast = findingLines(*schema, sequence, {{}, json, Pace::Fast});
            QVERIFY2(fast == findingLines(*schema, sequence, {{}, json, Pace::General}), qPrintable(text));
            QVERIFY2(fast.filter("does not match its group").isEmpty(), qPrintable(text));
            matching +=
                sample && errorLines(*schema, itemFromBytes(*sample), {.pace = Pace::General}).isEmpty() ? 1 : 0;
        }
        QVERIFY(matching > schemaCount / 2);
    }

    void bothPacesRememberBacktracking()
    {
        const Item nested = itemFromHex(QString("82").repeated(200) + "00" + QString("02").repeated(200));
        QCOMPARE(errorLines(*loadSchema("a = [a, 1] / [a, 2] / 0"), nested, {.pace = Pace::General}), QStringList());
    }
};

CBOR_TEST_SUITE(CddlPaceTest)
#include "cddl_pace_test.moc"
