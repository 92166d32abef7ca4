#include "codec/core/item/value.h"
#include "codec/meaning/protocols/meaning.h"
#include "codec/references/expansion/expand.h"
#include "codec/syntax/notation/writer.h"
#include "codec/tasks/check/check.h"
#include "codec/tasks/repair/repair.h"
#include "codec/tasks/repair/salvage.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/random_cbor.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

class RepairTest : public QObject {
    Q_OBJECT

private slots:
    void fixes_data();
    void fixes();
    void offersOnlyWhatIsClear_data();
    void offersOnlyWhatIsClear();
    void everyPrefixKeepsItsWholeItems();
    void anyDamageEndsWellFormed();
    void everyPrefixOfATokenEndsWithoutAFault();
};

namespace {

StoredDocument storedDocument(const SourcePtr& source)
{
    const ReadOptions options{.expand = false};
    const Item top = Item::top(source);
    return {top, options, meaningGuide(top, options)};
}

/// The fixes of all findings.
std::vector<Fix> allFixes(const SourcePtr& source)
{
    std::vector<Fix> all;
    const CheckReport report = checkSource(source, {});
    for (const Finding& finding : report.findings.listed()) {
        std::ranges::copy(fixesFor(finding, storedDocument(source)), std::back_inserter(all));
    }
    return all;
}

/// Whether `kept` has all that is whole in the first `size` bytes of `original`, and nothing that the original lacks.
bool keepsWholeItems(const Item& original, const Item& kept, Offset size)
{
    if (original.kind() != Kind::Sequence && original.range().end <= size) {
        return std::ranges::equal(original.storedBytes(), kept.storedBytes());
    }
    if (original.kind() != kept.kind() || kept.slotCount() > original.slotCount()) {
        return false;
    }
    if (original.isString()) {
        return original.payload().text().starts_with(kept.payload().text());
    }
    for (std::uint64_t slot = 0; slot < kept.slotCount(); ++slot) {
        if (!keepsWholeItems(original.child(slot), kept.child(slot), size)) {
            return false;
        }
    }
    // The first member that is missing was not whole.
    const std::uint64_t missing = kept.slotCount() + (original.kind() == Kind::Map ? 1 : 0);
    return missing >= original.slotCount() || original.child(missing).range().end > size;
}

SourcePtr salvaged(const SourcePtr& source)
{
    return source->isWellFormed() ? source : Source::own(applied(source->buffer(), salvage(source).edit));
}

} // namespace

void RepairTest::fixes_data()
{
    QTest::addColumn<QString>("before");
    QTest::addColumn<QString>("title");
    QTest::addColumn<QString>("after");
    const QString keep = "Keep What Decodes";
    QTest::newRow("cut array") << "83 01 02" << keep << "82 01 02";
    QTest::newRow("a shortest head shrinks") << "1864 99 0100 01" << keep << "1864 81 01";
    QTest::newRow("a wide head stays wide") << "99 0003 01" << keep << "99 0001 01";
    QTest::newRow("key without a value") << "a2 01 02 03" << keep << "a1 01 02";
    QTest::newRow("cut key") << "a2 01 02 82 03" << keep << "a1 01 02";
    QTest::newRow("tags without content") << "a2 01 02 03 c6 c7" << keep << "a1 01 02";
    QTest::newRow("cut head") << "82 01 19 01" << keep << "81 01";
    QTest::newRow("cut character") << "81 65 61 e2 82" << keep << "81 61 61";
    QTest::newRow("breaks") << "9f bf 01 7f 63 61" << keep << "9f bf 01 7f 61 61 ff ff ff";
    QTest::newRow("typed array") << "d845 46 0100 02" << keep << "d845 42 0100";
    QTest::newRow("reserved head") << "83 01 1c 03" << keep << "81 01";
    QTest::newRow("bad chunk") << "5f 41 00 01 ff" << keep << "5f 41 00 ff";
    QTest::newRow("break for a value") << "bf 01 02 03 ff" << keep << "bf 01 02 ff";
    QTest::newRow("cut within embedded CBOR") << "d818 45 83 01 19" << keep << "d818 42 81 01";
    QTest::newRow("cut within two embeddings") << "d818 48 d818 45 9f 01" << keep << "d818 46 d818 43 9f 01 ff";
    QTest::newRow("a string that starts a map") << "4a a4 0102 0304 05" << keep << "45 a2 0102 0304";
    QTest::newRow("other bytes stay as they are") << "4a a4 4002 0304 05" << keep << "46 a4 4002 0304 05";
    QTest::newRow("whole string, cut CBOR") << "82 d818 43 83 01 19 02" << keep << "82 d818 42 81 01 02";
    QTest::newRow("trailing bytes") << "83 01 02 03 00 ff" << "Remove Trailing Bytes" << "83 01 02 03";
    QTest::newRow("later duplicate") << "a3 01 02 05 06 01 03" << "Remove This Entry" << "a2 01 02 05 06";
    QTest::newRow("earlier duplicate") << "a3 01 02 05 06 01 03" << "Remove the Earlier Entry" << "a2 05 06 01 03";
    QTest::newRow("embedded duplicate") << "d818 45 a2 01 02 01 03" << "Remove This Entry" << "d818 43 a1 01 02";
    QTest::newRow("a reference to the removed value")
        << "d90100 82 a2 01 02 01 63616263 d81900" << "Remove This Entry" << "d90100 82 a1 01 02 63616263";
    QTest::newRow("long head") << "d818 44 81 19 0001" << "Shorten the Head" << "d818 42 81 01";
    QTest::newRow("long head of a chunk") << "5f 58 01 00 ff" << "Shorten the Head" << "5f 41 00 ff";
    QTest::newRow("long head in a table") << "d871 82 81 1801 e0" << "Shorten the Head" << "d871 82 81 01 e0";
    QTest::newRow("long float") << "fa 3fc00000" << "Shorten the Float" << "f9 3e00";
    QTest::newRow("indefinite map") << "bf 01 02 ff" << "Give It a Definite Length" << "a1 01 02";
    QTest::newRow("not UTF-8, as bytes") << "7f 62 61 ff ff" << "Make It a Byte String" << "5f 42 61 ff ff";
    QTest::newRow("not UTF-8, replaced") << "63 61 ff 62" << "Replace the Invalid Bytes" << "65 61 efbfbd 62";
}

void RepairTest::fixes()
{
    QFETCH(const QString, before);
    QFETCH(const QString, title);
    QFETCH(const QString, after);
    const SourcePtr source = Source::own(fromHex(before));
    const std::vector<Fix> offered = allFixes(source);
    const auto fix = std::ranges::find(offered, title, &Fix::title);
    QVERIFY(fix != offered.end());
    const Result<Edit> edit = fix->plan();
    QVERIFY2(edit, qPrintable(edit ? QString() : edit.error().sentence()));
    QCOMPARE(toHex(applied(source->buffer(), *edit)), plainHex(after));
}

void RepairTest::offersOnlyWhatIsClear_data()
{
    QTest::addColumn<QString>("hex");
    QTest::addColumn<QStringList>("titles");
    QTest::newRow("nothing decodes") << "1c 00" << QStringList();
    QTest::newRow("wrong content of a tag") << "c1 61 61" << QStringList();
    QTest::newRow("too deep") << QString("81").repeated(5000) + "00" << QStringList();
    QTest::newRow("a log of records") << "8101 8102 8103 81" << QStringList{"Keep What Decodes"};
}

void RepairTest::offersOnlyWhatIsClear()
{
    QFETCH(const QString, hex);
    QStringList offered;
    for (const Fix& fix : allFixes(Source::own(fromHex(hex)))) {
        offered.append(fix.title);
    }
    QTEST(offered, "titles");
}

void RepairTest::everyPrefixKeepsItsWholeItems()
{
    for (std::uint64_t seed = 0; seed < 300; ++seed) {
        RandomCbor random(seed);
        ByteVector bytes = random.item();
        append(bytes, random.item());
        const Item original = Item::sequence(Source::own(bytes));
        for (std::size_t size = 0; size <= bytes.size(); ++size) {
            const Bytes prefix = Bytes(bytes).first(size);
            const SourcePtr kept = salvaged(Source::own(toVector(prefix)));
            QVERIFY2(kept->isWellFormed() && keepsWholeItems(original, Item::sequence(kept), size),
                     qPrintable(toHex(prefix)));
        }
    }
}

void RepairTest::anyDamageEndsWellFormed()
{
    for (std::uint64_t seed = 0; seed < 3000; ++seed) {
        RandomCbor random(seed);
        ByteVector bytes = random.item();
        bytes.at(random.below(bytes.size())) = static_cast<Byte>(random.below(256));
        QVERIFY2(salvaged(Source::own(bytes))->isWellFormed(), qPrintable(toHex(bytes)));
    }
}

void RepairTest::everyPrefixOfATokenEndsWithoutAFault()
{
    const ByteVector token = fromNotation(toQString(asText(readFile(sourcePath("resources/samples/token.diag")))));
    const auto repairOf = [](const SourcePtr& source) {
        return planRepair(checkSource(source, {}).findings, storedDocument(source));
    };
    for (std::size_t size = 2; size < token.size(); ++size) {
        const SourcePtr cut = Source::own(toVector(Bytes(token).first(size)));
        const SourcePtr kept = Source::own(applied(cut->buffer(), repairOf(cut).edit));
        const QString notation = notationText(Item::top(kept));
        QVERIFY2(kept->isWellFormed() && repairOf(kept).accounts.empty(), qPrintable(notation));
        if (size > 60) {
            const std::optional<Item> claims = openEmbedded(Item::top(kept).content().child(2), {});
            QVERIFY2(claims->isComplete(), qPrintable(notation));
            QCOMPARE(notationText(*claims->find(2)), "\"greenhouse-7\"");
        }
    }
}

CBOR_TEST_SUITE(RepairTest)
#include "repair_test.moc"
