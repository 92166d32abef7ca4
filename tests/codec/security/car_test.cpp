#include "codec/core/spelling/multiformats.h"
#include "codec/navigation/frames.h"
#include "codec/syntax/framings/framings.h"
#include "tests/codec/security/security_support.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

namespace {

/// The hashes of the block `a0`, by Python's hashlib.
constexpr const char* sha256OfBlock = "c19a797fa1fd590cd2e5b42d1cf5f246e29b91684e2f87404b81dc345c7a56a0";
constexpr const char* blake2bOfBlock = "d36a2619a672494604e11bb447cbcf5231e9f2ba25c2169177edc941bd50ad6c";

/// A header without roots, and then each of the sections after its length.
ByteVector archiveOf(const QStringList& sections)
{
    ByteVector archive;
    for (const QString& hex : QStringList{"a2 65726f6f7473 80 6776657273696f6e 01"} + sections) {
        append(archive, varintBytes(fromHex(hex).size()));
        append(archive, fromHex(hex));
    }
    return archive;
}

QStringList linesOfFile(ByteVector archive)
{
    return checkLines(secured(Frames::read(Source::own(std::move(archive)), {&framings::car()})));
}

QStringList linesInString(const ByteVector& archive)
{
    return checkLines(fromNotation("{\"blocks\": h'" + toHex(archive) + "'}"));
}

} // namespace

class CarTest : public QObject {
    Q_OBJECT
private slots:
    void comparesABlockWithItsCid_data();
    void comparesABlockWithItsCid();
    void saysThatSomeBlocksCannotBeRead();
    void blocksBeyondTheRowsOfAStringAreChecked();
};

void CarTest::comparesABlockWithItsCid_data()
{
    QTest::addColumn<QString>("section");
    QTest::addColumn<QString>("line");
    const QString digest = sha256OfBlock;
    const QString holds = "[1]: intact: the SHA-256 of the block is the one in its CID";
    QTest::newRow("DAG-CBOR") << "01711220" + digest + "a0" << holds;
    QTest::newRow("raw") << "01551220" + digest + "a0" << holds;
    QTest::newRow("version 0") << "1220" + digest + "a0" << holds;
    QTest::newRow("BLAKE2b") << QString("0171a0e40220%1 a0").arg(blake2bOfBlock)
                             << "[1]: intact: the BLAKE2b-256 of the block is the one in its CID";
    QTest::newRow("changed")
        << "01711220" + digest + "80"
        << "[1]: failed: the SHA-256 of the block is 76be8b528d0075f7…, but its CID has c19a797fa1fd590c…";
    QTest::newRow("identity") << "01710001 a0 a0" << "[1]: intact: the block has the bytes that its CID holds";
    QTest::newRow("another identity") << "01710001 a0 80"
                                      << "[1]: failed: the block does not have the bytes that its CID holds";
    QTest::newRow("shortened")
        << "01711214" + digest.left(40) + "a0"
        << "[1]: intact: the SHA-256 of the block starts with the one in its CID, which has only 20 bytes";
    QTest::newRow("no digest")
        << "01711200 a0"
        << "[1]: unchecked: the SHA-256 of the block starts with the one in its CID, which has only 0 bytes";
    QTest::newRow("BLAKE3") << "01711e20" + digest + "a0"
                            << "[1]: unchecked: the CID of the block has the hash function blake3, which is not "
                               "supported";
}

void CarTest::comparesABlockWithItsCid()
{
    QFETCH(QString, section);
    QFETCH(QString, line);
    QCOMPARE(linesOfFile(archiveOf({section})), QStringList{line});
    QCOMPARE(linesInString(archiveOf({section})), QStringList{".blocks" + line});
}

void CarTest::saysThatSomeBlocksCannotBeRead()
{
    // The second block is empty, and so is no item; the third has a CID of version 9.
    const ByteVector archive = archiveOf({"01710001 a0 a0", "01550000", "0971"});
    for (const QStringList& lines : {linesOfFile(archive), linesInString(archive)}) {
        QCOMPARE(lines.size(), 3);
        QVERIFY2(lines[1].endsWith(": intact: the block bafkqaaa has the bytes that its CID holds"),
                 qPrintable(lines[1]));
        QVERIFY2(lines[2].contains(": unchecked: not all blocks of the CAR file can be read: "), qPrintable(lines[2]));
    }
}

void CarTest::blocksBeyondTheRowsOfAStringAreChecked()
{
    QStringList sections(Framing::mostFramesInString, "01550001 00 00");
    const QStringList lines = linesInString(archiveOf(sections << "01550001 00 01"));
    QCOMPARE(lines.size(), sections.size());
    QCOMPARE(lines.filter(": failed: "),
             QStringList{".blocks: failed: the block bafkqaaia does not have the bytes that its CID holds"});
}

CBOR_TEST_SUITE(CarTest)
#include "car_test.moc"
