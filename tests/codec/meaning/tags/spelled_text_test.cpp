#include "codec/analysis/find/search.h"
#include "codec/analysis/outline/row_text.h"
#include "codec/core/spelling/base_n.h"
#include "codec/editing/references/plan_edit.h"
#include "codec/meaning/protocols/meaning.h"
#include "codec/meaning/tags/text_content.h"
#include "codec/syntax/path/path.h"
#include "tests/codec/meaning/tags/meaning_support.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QTest>

#include <random>

using namespace cbor;
using namespace cbor::test;

/// CBOR and other bytes in hex or base64 text, and text in byte strings. Python's base64 module spelled the samples.
class SpelledTextTest : public QObject {
    Q_OBJECT
private slots:
    void shows_data();
    void shows();
    void idsAndHashesStayShut();
    void theUserDecides();
    void slotZeroNeedsNoGuide();
    void editsKeepTheSpelling_data();
    void editsKeepTheSpelling();
    void finds_data();
    void finds();
    void byteKeysHavePaths();
    void opensWhatProgramsWrite_data();
    void opensWhatProgramsWrite();
};

namespace {

/// 32 bytes of 0xee, the flag UP, and the counter 7.
constexpr const char* spelledAuthData =
    R"({"authenticatorData": "7u7u7u7u7u7u7u7u7u7u7u7u7u7u7u7u7u7u7u7u7u4BAAAABw"})";

QString cellsOfFirstChild(const Explained& document)
{
    const Row row = RowCursor(document.row(), 0, document.options()).next();
    return keyText(row) + ": " + valueText(row) + " (" + typeText(row) + ")";
}

} // namespace

void SpelledTextTest::shows_data()
{
    QTest::addColumn<QString>("notation");
    QTest::addColumn<QString>("cells");
    const auto row = [](const char* notation, const char* cells) { QTest::newRow(notation) << notation << cells; };
    row(R"(["a261741561681830"])", "0: hex(<<2 entries>>) (embedded?)");
    row(R"(["0xA261741561681830"])", "0: hex(<<2 entries>>) (embedded?)");
    row(R"(["omF0FWFoGDA"])", "0: base64url(<<2 entries>>) (embedded?)");
    row(R"(["data:application/cbor;base64,omF0FWFoGDA="])", "0: base64(<<2 entries>>) (embedded?)");
    row(R"([34("omF0FWFoGDA=")])", "0: 34(base64(<<2 entries>>)) (base64?)");
    row(R"({"cborHex": "d87980"})", "cborHex: hex(<<121(0 items)>>) (constructor-0)");
    row(spelledAuthData, "authenticatorData: base64url(37 bytes) (authData)");
    row(R"({"attestationObject": "none"})", R"(attestationObject: "none" (text))");
    row(R"(["820102"])", R"(0: "820102" (text))");
    row(R"(["8701020304050607"])", R"(0: "8701020304050607" (text))");
    row(R"(["omF0FWFoGDB"])", R"(0: "omF0FWFoGDB" (text))");
    row(R"({"a261741561681830": 1})", "a261741561681830: 1 (uint)");

    row("{'kind': 'demo'}", "'kind': 'demo' (bytes)");
    row("{'id': 'v'}", "'id': 'v' (bytes)");
    row(R"(['it\'s "so"\\\n'])", R"(0: 'it\'s "so"\\\n' (bytes))");
    row("['hello'_1]", "0: 'hello'_1 (bytes)");
    row("[h'61']", "0: h'61' (bytes)");
    row("[h'40212223']", "0: h'40212223' (bytes)");
    row("[h'68656c6c6f00']", "0: h'68656c6c6f00' (bytes)");
    row("[64('hello')]", "0: 64(h'68656c6c6f') (uint8[5])");
}

void SpelledTextTest::shows()
{
    QFETCH(QString, notation);
    const Explained document(notation);
    QTEST(cellsOfFirstChild(document), "cells");
    QCOMPARE(document.findings(), "");
}

void SpelledTextTest::idsAndHashesStayShut()
{
    std::mt19937 random(1);
    for (const std::size_t size : {8U, 9U, 12U, 15U, 16U, 20U, 32U}) {
        for (int i = 0; i < 10'000; ++i) {
            // Only those that start like an array, map or tag are of interest.
            ByteVector bytes{static_cast<Byte>(0x80 + (random() % 0x60))};
            std::generate_n(std::back_inserter(bytes), size - 1, [&] { return static_cast<Byte>(random()); });
            const std::string id = encodeBase(bytes, i % 2 == 0 ? Base::Hex : Base::Base64Url);
            ByteVector text;
            appendString(text, MajorType::TextString, asBytes(id));
            QVERIFY2(textContent(itemFromBytes(std::move(text)), nullptr).entry == nullptr, id.c_str());
        }
    }
}

void SpelledTextTest::theUserDecides()
{
    const Explained document(R"(["omF0FWFoGDA", "820102", "hEOhASagQEA", "two words"])", {},
                             {{{0}, "plain"}, {{1}, "embedded"}, {{2}, "cose-sign1"}, {{3}, "embedded"}});
    QCOMPARE(valueText(document.row("[0]")), R"("omF0FWFoGDA")");
    QCOMPARE(valueText(document.row("[1][1]")), "2");
    QCOMPARE(document.row("[2].protected.alg").label().meaning, "ES256");
    QCOMPARE(valueText(document.row("[3]")), R"("two words")");
    QCOMPARE(document.findings(), "");

    const RegistryEntry& embedded = *Registry::current().named(embeddedInterpretation);
    QVERIFY(embedded.suits(itemFromNotation(R"("820102")")));
    QVERIFY(!embedded.suits(itemFromNotation(R"("two words")")));
}

void SpelledTextTest::slotZeroNeedsNoGuide()
{
    const Explained document(R"(["omF0FWFoGDA"])");
    QCOMPARE(routeOf(document.trail("[0].h")), (Route{0, 0, 3}));
    QCOMPARE(stepInside(document.trail("[0]").back(), 0, {})->item.find("h")->toInt64(), 48);
    QVERIFY(!stepInside({itemFromNotation(R"("two words")")}, 0, {}));
}

void SpelledTextTest::editsKeepTheSpelling_data()
{
    QTest::addColumn<QString>("notation");
    QTest::addColumn<QString>("path");
    QTest::addColumn<QString>("value");
    QTest::addColumn<QString>("after");
    const auto row = [](const QString& before, const QString& after) {
        const QString around = R"({"cborHex": "%1"_1, "next": 0})";
        QTest::newRow(qPrintable(before)) << around.arg(before) << ".cborHex.h" << "h'fbffbf'" << around.arg(after);
    };
    row("a261741561681830", "a2617415616843fbffbf");
    row("0xA261741561681830", "0xA2617415616843FBFFBF");
    row("omF0FWFoGDA=", "omF0FWFoQ/v/vw==");
    row("mdoc:omF0FWFoGDA", "mdoc:omF0FWFoQ_v_vw");
    row("omF0FWFoQ_v_vg==", "omF0FWFoQ_v_vw==");
    row("omF0FWFoQ/v/vg", "omF0FWFoQ/v/vw");
    QTest::newRow("a field of spelled bytes")
        << spelledAuthData << ".authenticatorData.signCount" << "8" << QString(spelledAuthData).replace("ABw", "ACA");
    QTest::newRow("text in text in bytes") << R"(24(<<{"cborHex": "817061323631373431353631363831383330"}>>))"
                                           << ".cborHex[0].h" << "1"
                                           << R"(24(<<{"cborHex": "816e6132363137343135363136383031"}>>))";
}

void SpelledTextTest::editsKeepTheSpelling()
{
    QFETCH(QString, notation);
    QFETCH(QString, path);
    QFETCH(QString, value);
    QFETCH(QString, after);
    const Trail found = Explained(notation).trail(path);
    const Item& top = found.front().item;
    const auto edit = planEdit(top, routeOf(found), {}, EditScope::ThisPlace,
                               [&value](const Trail& trail) { return replaceBytes(trail, fromNotation(value)); });
    QVERIFY2(edit, edit ? "" : qPrintable(edit.error().sentence()));
    QCOMPARE(toHex(applied(top.source()->buffer(), *edit)), toHex(fromNotation(after)));
}

void SpelledTextTest::finds_data()
{
    QTest::addColumn<QString>("query");
    QTest::addColumn<QString>("paths");
    QTest::newRow("a number inside") << "48" << "[0].h";
    QTest::newRow("a quoted key inside") << R"("t")" << "[0].t";
    QTest::newRow("bytes inside") << "h'1830'" << "[0].h";
    QTest::newRow("the digits themselves") << "FWFo" << "[0]";
    QTest::newRow("text in bytes") << "demo" << "[1]['kind']";
    QTest::newRow("quoted text in a key of bytes") << R"("kin")" << "[1]['kind']";
}

void SpelledTextTest::finds()
{
    QFETCH(QString, query);
    const Item top = itemFromNotation(R"(["omF0FWFoGDA", {'kind': 'demo'}, h'0064656d6f'])");
    for (const Pace pace : {Pace::Fast, Pace::General}) {
        const ReadOptions options{.pace = pace};
        QStringList paths;
        QVERIFY(search({{top}}, meaningGuide(top, options), *Query::parse(query), options, Progress::unwatched(),
                       [&paths](const Trail& trail) {
                           paths.append(pathText(trail));
                           return true;
                       }));
        QTEST(paths.join(u' '), "paths");
    }
}

void SpelledTextTest::byteKeysHavePaths()
{
    const Explained document(R"({'kind': 1, 'both': 2, "both": 3, 'a]\'b c': 4})");
    for (const char* path : {".kind", R"(["kind"])", "['kind']", "[h'6b696e64']"}) {
        QCOMPARE(document.row(path).item().toInt64(), 1);
    }
    QCOMPARE(document.row(".both").item().toInt64(), 3);
    QCOMPARE(pathText(document.trail(R"(['a]\'b c'])")), R"(['a]\'b c'])");
}

void SpelledTextTest::opensWhatProgramsWrite_data()
{
    QTest::addColumn<QString>("file");
    QTest::addColumn<QString>("path");
    QTest::addColumn<QString>("value");
    const auto row = [](const char* file, const char* path, const char* value) {
        QTest::newRow(file) << file << path << value;
    };
    row("webauthn/packed-yubikey.json", ".response.attestationObject.authData.aaguid",
        "h'6d44ba9bf6ec2e49b9300c8fe920cb73'");
    row("webauthn/tpm-surface.json", ".response.attestationObject.fmt", R"("tpm")");
    row("webauthn/assertion-es256.json", ".response.authenticatorData.signCount", "78");
    row("eu-dcc/common-CO3.json", ".COSE.protected.alg", "-7");
    row("cardano/conway-witnessed.tx", ".cborHex[2]", "true");
    row("cose/sign1-ed25519.json", ".output.cbor.payload", "'This is the content.'");
}

void SpelledTextTest::opensWhatProgramsWrite()
{
    SKIP_WITHOUT_CORPUS();
    QFETCH(QString, file);
    QFETCH(QString, path);
    QTEST(valueText(Explained(toQString(asText(readFile(corpusPath("carried/" + file))))).row(path)), "value");
}

CBOR_TEST_SUITE(SpelledTextTest)
#include "spelled_text_test.moc"
