#include "model/compare/alignment.h"
#include "tests/support/suite.h"

#include <QTest>

#include <random>

using namespace cbor;

class AlignmentTest : public QObject {
    Q_OBJECT
private slots:
    void everyMemberHasOneLine();
    void sizeDoesNotMatter();
};

void AlignmentTest::everyMemberHasOneLine()
{
    std::mt19937_64 random(11);
    for (int round = 0; round < 500; ++round) {
        const PerSide<std::uint64_t> counts{1 + (random() % 12), 1 + (random() % 12)};
        PerSide<std::set<std::uint64_t>> unpaired;
        for (std::uint64_t gaps = random() % 6; gaps > 0; --gaps) {
            const Side side = bothSides.at(random() % 2);
            unpaired[side].insert(random() % counts[side]);
        }
        Alignment alignment(counts, unpaired);
        for (const Side side : bothSides) {
            for (const std::uint64_t position : unpaired[side]) {
                QVERIFY(
                    !alignment.positionOn(side == LeftSide ? RightSide : LeftSide, alignment.lineOf(side, position)));
            }
        }
        for (int exchange = 0; exchange < 4; ++exchange) {
            const std::uint64_t left = random() % counts[LeftSide];
            const std::uint64_t right = random() % counts[RightSide];
            alignment.pair(left, right);
            QCOMPARE(alignment.positionOn(RightSide, alignment.lineOf(LeftSide, left)).value_or(right), right);
        }
        for (const Side side : bothSides) {
            std::uint64_t members = 0;
            for (std::uint64_t line = 0; line < alignment.lineCount(); ++line) {
                if (const auto position = alignment.positionOn(side, line)) {
                    QCOMPARE(alignment.lineOf(side, *position), line);
                    ++members;
                }
            }
            QCOMPARE(members, counts[side]);
        }
    }
}

void AlignmentTest::sizeDoesNotMatter()
{
    constexpr std::uint64_t many = std::uint64_t{1} << 50U;
    const Alignment alignment({many, many}, {std::set<std::uint64_t>{7}, std::set<std::uint64_t>{many - 1}});
    QCOMPARE(alignment.lineCount(), many + 1);
    QCOMPARE(alignment.positionOn(RightSide, many / 2), (many / 2) - 1);
}

CBOR_TEST_SUITE(AlignmentTest)
#include "alignment_test.moc"
