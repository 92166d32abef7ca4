#include "codec/syntax/forms/carving.h"
#include "tests/support/fixtures.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

class CarvingTest : public QObject {
    Q_OBJECT

private slots:
    void findsTheEndOfTheFirstItem()
    {
        QCOMPARE(leadingItemSize(fromHex("a10102 ff 1c")), 3U);
        QCOMPARE(leadingItemSize(fromHex("9f" + QString("00").repeated(50'000) + "ff 82")), 50'002U);
        QCOMPARE(leadingItemSize(fromHex("8201")), std::nullopt);
        QCOMPARE(leadingItemSize(fromHex("ff01")), std::nullopt);
        QCOMPARE(leadingItemSize({}), std::nullopt);
    }
};

CBOR_TEST_SUITE(CarvingTest)
#include "carving_test.moc"
