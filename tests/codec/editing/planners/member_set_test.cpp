#include "codec/editing/planners/member_set.h"
#include "tests/support/random_cbor.h"
#include "tests/support/suite.h"

#include <QTest>

#include <set>

using namespace cbor;
using namespace cbor::test;

class MemberSetTest : public QObject {
    Q_OBJECT

private slots:
    void agreesWithASetOfIndexes();
};

void MemberSetTest::agreesWithASetOfIndexes()
{
    RandomCbor random(1);
    MemberSet members;
    std::set<std::uint64_t> indexes;
    for (int step = 0; step < 2000; ++step) {
        const std::uint64_t first = random.below(40);
        const MemberRun run{first, first + 1 + random.below(4)};
        const bool adds = random.below(2) == 0;
        const auto present = std::distance(indexes.lower_bound(run.first), indexes.lower_bound(run.end));
        QCOMPARE(members.contains(run), static_cast<std::uint64_t>(present) == run.size());
        indexes.erase(indexes.lower_bound(run.first), indexes.lower_bound(run.end));
        members.remove(run);
        for (std::uint64_t index = run.first; adds && index < run.end; ++index) {
            indexes.insert(index);
            members.add({run.first, index + 1});
        }
        QCOMPARE(members.count(), indexes.size());
        std::uint64_t position = 0;
        for (const std::uint64_t index : indexes) {
            QCOMPARE(members.indexAt(position++), index);
        }
    }
}

CBOR_TEST_SUITE(MemberSetTest)
#include "member_set_test.moc"
