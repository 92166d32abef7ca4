#include "codec/core/io/buffer.h"
#include "codec/editing/planners/replace.h"
#include "codec/syntax/notation/parse/parser.h"
#include "codec/syntax/path/path.h"
#include "tests/support/fixtures.h"
#include "tests/support/random_cbor.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

class ReplaceTest : public QObject {
    Q_OBJECT
private slots:
    void changesOnlyTheItemAndItsLengths_data();
    void changesOnlyTheItemAndItsLengths();
    void refusesChunkedEnclosure();
    void splicingInPlaceEqualsCopying();
};

void ReplaceTest::changesOnlyTheItemAndItsLengths_data()
{
    QTest::addColumn<QString>("before");
    QTest::addColumn<QString>("path");
    QTest::addColumn<QString>("value");
    QTest::addColumn<QString>("after");
    QTest::newRow("NaN payloads stay") << "83 f97d01 faffc00123 01" << "[2]" << "2" << "83 f97d01 faffc00123 02";
    QTest::newRow("shortest grows") << "81 17" << "[0]" << "24" << "81 1818";
    QTest::newRow("shortest shrinks") << "81 190100" << "[0]" << "1" << "81 01";
    QTest::newRow("wide stays wide") << "190007" << "." << "8" << "190008";
    QTest::newRow("wide, other sign") << "190007" << "." << "-1" << "390000";
    QTest::newRow("wide, too narrow") << "1807" << "." << "256" << "190100";
    QTest::newRow("indicator wins") << "190007" << "." << "8_0" << "1808";
    QTest::newRow("immediate indicator wins") << "190007" << "." << "8_i" << "08";
    QTest::newRow("wide float stays") << "fb3ff8000000000000" << "." << "2.0" << "fb4000000000000000";
    QTest::newRow("shortest float shrinks") << "fb3ff199999999999a" << "." << "2.0" << "f94000";
    QTest::newRow("wide string") << "780161" << "." << "\"bc\"" << "78026263";
    QTest::newRow("type changes") << "190007" << "." << "true" << "f5";
    QTest::newRow("indefinite parent stays") << "9f 01 ff" << "[0]" << "\"a\"" << "9f 6161 ff";
    QTest::newRow("a key") << "a1 01 02" << "@1" << "\"k\"" << "a1 616b 02";
    QTest::newRow("enclosing lengths") << "d818 45 81 5802 8101" << "[0][0]" << "1000" << "d818 47 81 5804 811903e8";
    QTest::newRow("enclosing head grows") << "42 8101" << "[0]" << "h'00000000000000000000000000000000000000000000'"
                                          << "5818 81 56 00000000000000000000000000000000000000000000";
    QTest::newRow("repairs a cut string") << "82 01 6568" << "[1]" << "\"h\"" << "82 01 6168";
}

void ReplaceTest::changesOnlyTheItemAndItsLengths()
{
    QFETCH(QString, before);
    QFETCH(QString, path);
    QFETCH(QString, value);
    QFETCH(QString, after);
    const auto parsed = parseOneItem(value.toStdString());
    const auto edit = replaceValue(*resolvePath(itemFromHex(before), path, {}), parsed->bytes, parsed->explicitWidth);
    QVERIFY(edit);
    QCOMPARE(toHex(applied(fromHex(before), *edit)), plainHex(after));
}

void ReplaceTest::refusesChunkedEnclosure()
{
    const auto edit = replaceBytes(*resolvePath(itemFromHex("5f 4181 4101 ff"), "[0]", {}), {0x02});
    QVERIFY(!edit);
    QVERIFY(edit.error().sentence().contains("one piece"));
}

void ReplaceTest::splicingInPlaceEqualsCopying()
{
    RandomCbor random(8);
    for (int round = 0; round < 1000; ++round) {
        const ByteVector before = random.item();
        Edit edit;
        for (Offset at = random.below(8); at <= before.size(); at += random.below(20)) {
            const Offset end = std::min<Offset>(at + random.below(6), before.size());
            edit.push_back(
                {{std::exchange(at, end), end}, ByteVector(random.below(6), static_cast<Byte>(random.below(3)))});
        }
        Buffer buffer;
        QVERIFY(buffer.apply({{{0, 0}, before}}));
        const Edit minimal = trimmed(before, edit);
        QVERIFY(buffer.apply(minimal));
        QCOMPARE(toHex(buffer.bytes()), toHex(applied(before, edit)));
        QVERIFY(buffer.apply(inverse(before, minimal)));
        QCOMPARE(toHex(buffer.bytes()), toHex(before));
    }
}

CBOR_TEST_SUITE(ReplaceTest)
#include "replace_test.moc"
