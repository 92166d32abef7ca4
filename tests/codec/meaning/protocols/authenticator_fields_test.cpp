#include "codec/analysis/outline/outline_writer.h"
#include "codec/editing/references/plan_edit.h"
#include "codec/meaning/protocols/meaning.h"
#include "codec/syntax/path/path.h"
#include "codec/tasks/convert/typed_value.h"
#include "tests/codec/meaning/tags/meaning_support.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

class AuthenticatorFieldsTest : public QObject {
    Q_OBJECT
private slots:
    void rowsHaveTrueOffsets();
    void everyByteLeadsToItsField();
    void everyPrefixShowsAllItsBytes();
    void chunksHaveFieldsButNoPlaces();
    void edits_data();
    void edits();
    void refusesWhatAFieldCannotHold_data();
    void refusesWhatAFieldCannotHold();
};

namespace {

const char* const credentialPart = "h'00112233445566778899aabbccddeeff 0002 abcd', <<{1: 2, 3: -7}>>";

/// The payload of `authData` starts at offset 0x15.
QString attestation()
{
    return QStringLiteral("{\"fmt\": \"none\", \"authData\": b1<<h'%1 c1 00000107', %2, <<{\"x\": 1}>>>>}")
        .arg(QString(64, u'e'), credentialPart);
}

QString outlineAt(const Explained& document, const QString& path)
{
    MemorySink sink;
    const Status status = writeOutline(document.row(path), document.options(), 9, sink, Progress::unwatched());
    return status ? sink.text() : status.error().sentence();
}

/// The document in hex, or why it cannot be changed.
QString afterTyping(const QString& notation, const QString& path, const QString& text)
{
    const Trail trail = Explained(notation).trail(path);
    const Item& top = trail.front().item;
    const auto typed = readTypedValue(trail, text, {});
    const auto edit = typed ? planEdit(top, routeOf(trail), {}, EditScope::ThisPlace, typed->planner) : typed.error();
    return edit ? toHex(applied(top.source()->buffer(), *edit)) : edit.error().sentence();
}

} // namespace

void AuthenticatorFieldsTest::rowsHaveTrueOffsets()
{
    const Explained document(attestation());
    const QStringList expected{
        "0x0013  68  (top): 66 bytes = flags UP AT ED; signCount 263; key EC2, ES256  (authData)",
        "0x0015  32    rpIdHash: h'" + QString(64, u'e') + "'  (bytes)",
        "0x0035   1    flags: 193 = UP AT ED  (uint)",
        "0x0036   4    signCount: 263  (uint)",
        "0x003a  16    aaguid: h'00112233445566778899aabbccddeeff' = 00112233-4455-6677-8899-aabbccddeeff  (UUID)",
        "0x004a   2    credentialIdLength: 2  (uint)",
        "0x004c   2    credentialId: h'abcd'  (bytes)",
        "0x004e   5    credentialPublicKey: 2 entries = EC2, ES256  (COSE_Key)",
        "0x004f   2      1 kty: 2 = EC2  (uint)",
        "0x0051   2      3 alg: -7 = ES256  (nint)",
        "0x0053   4    extensions: 1 entry  (map)",
        "0x0054   3      x: 1  (uint)",
        ""};
    QCOMPARE(outlineAt(document, ".authData").split(u'\n'), expected);
    QCOMPARE(outlineAt(document, ".authData.signCount"), "0x0036   4  (top) signCount: 263  (uint)\n");
    QVERIFY(document.details(".authData.flags").contains("UP: user present"));
    QCOMPARE(document.findings(),
             "warning: WebAuthn attestation: an EC2 key needs crv, and x and y or else d (RFC 9053 7.1.1)");
}

void AuthenticatorFieldsTest::everyByteLeadsToItsField()
{
    const Explained document(attestation());
    for (Offset offset = 0x15; offset < 0x57; ++offset) {
        const Trail trail = document.trail(u'@' + QString::number(offset));
        QVERIFY(document.row(u'@' + QString::number(offset)).range().contains(offset));
        QVERIFY2(pathText(trail).startsWith(".authData."), qPrintable(pathText(trail)));
        QCOMPARE(routeOf(follow(trail.front().item, routeOf(trail), {})), routeOf(trail));
        QCOMPARE(routeOf(rowTrail(trail)), routeOf(trail));
        QCOMPARE(pathText(document.trail(pathText(trail))), pathText(trail));
    }
    QCOMPARE(pathText(document.trail("@0x52")), ".authData.credentialPublicKey[3]");
}

void AuthenticatorFieldsTest::everyPrefixShowsAllItsBytes()
{
    const ByteVector whole = toVector(Explained(attestation()).row(".authData").item().payload().bytes());
    for (std::size_t size = 0; size < whole.size(); ++size) {
        const Explained document(
            QStringLiteral("{\"fmt\": \"none\", \"authData\": h'%1'}").arg(toHex(Bytes(whole).first(size))));
        QVERIFY2(document.findings().contains("authData: "), qPrintable(document.findings()));
        const Row row = document.row(".authData");
        Offset next = row.range().end - size;
        for (RowCursor fields(row, 0, document.options()); !fields.atEnd();) {
            const ByteRange range = fields.next().range();
            QCOMPARE(range.begin, next);
            next = range.end;
        }
        QCOMPARE(next, row.range().end);
    }
}

void AuthenticatorFieldsTest::chunksHaveFieldsButNoPlaces()
{
    const QString chunked =
        QStringLiteral("{\"fmt\": \"none\", \"authData\": (_ h'%1', h'01 00000002')}").arg(QString(64, u'e'));
    QVERIFY(outlineAt(Explained(chunked), ".authData").contains("\n-        4    signCount: 2  (uint)\n"));
    QVERIFY(afterTyping(chunked, ".authData.signCount", "3").contains("not stored in one piece"));
}

void AuthenticatorFieldsTest::edits_data()
{
    QTest::addColumn<QString>("path");
    QTest::addColumn<QString>("text");
    QTest::addColumn<QString>("before");
    QTest::addColumn<QString>("after");
    QTest::newRow("number") << "signCount" << "4294967295" << "00000107" << "ffffffff";
    QTest::newRow("natural form") << "aaguid" << "99112233-4455-6677-8899-aabbccddeeff" << "h'0011" << "h'9911";
    QTest::newRow("both lengths follow") << "credentialId" << "h'" + QString(600, u'1') + u'\'' << "0002 abcd"
                                         << "012c" + QString(600, u'1');
    QTest::newRow("in the key") << "credentialPublicKey.alg" << "-257" << "3: -7" << "3: -257";
    QTest::newRow("all of the key") << "credentialPublicKey" << "{1: 1}" << "{1: 2, 3: -7}" << "{1: 1}";
    QTest::newRow("extension") << "extensions.x" << "1000" << "\"x\": 1" << "\"x\": 1000";
}

void AuthenticatorFieldsTest::edits()
{
    QFETCH(QString, path);
    QFETCH(QString, text);
    QFETCH(QString, before);
    QFETCH(QString, after);
    // Edits of data with references take another way.
    for (const QString around : {"[%1, \"abc\"]", "256([%1, \"abc\", 25(0)])"}) {
        const QString document = around.arg(attestation());
        QCOMPARE(afterTyping(document, "[0].authData." + path, text),
                 toHex(fromNotation(QString(document).replace(before, after))));
    }
}

void AuthenticatorFieldsTest::refusesWhatAFieldCannotHold_data()
{
    QTest::addColumn<QString>("path");
    QTest::addColumn<QString>("text");
    QTest::addColumn<QString>("message");
    QTest::newRow("too large") << "flags" << "256" << "the field flags holds a number from 0 to 255";
    QTest::newRow("tag") << "flags" << "1(1)" << "the field flags holds a number from 0 to 255";
    QTest::newRow("too short") << "rpIdHash" << "h'00'" << "the field rpIdHash holds exactly 32 bytes";
    QTest::newRow("text") << "credentialId" << "\"a\"" << "the field credentialId holds up to 65,535 bytes";
}

void AuthenticatorFieldsTest::refusesWhatAFieldCannotHold()
{
    QFETCH(QString, path);
    QFETCH(QString, text);
    QFETCH(QString, message);
    QCOMPARE(afterTyping(attestation(), ".authData." + path, text), message);
}

CBOR_TEST_SUITE(AuthenticatorFieldsTest)
#include "authenticator_fields_test.moc"
