#include "codec/analysis/outline/row_text.h"
#include "codec/editing/planners/replace.h"
#include "codec/meaning/tags/byte_content.h"
#include "tests/codec/meaning/tags/meaning_support.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QTest>

#include <random>

using namespace cbor;
using namespace cbor::test;

class EmbeddingTest : public QObject {
    Q_OBJECT
private slots:
    void opens_data();
    void opens();
    void hashesStayShut();
    void namesAByteStringWrappedTwice();
    void largeStringsAreJudgedByTheirStart();
    void guessesRaiseNoFindings();
    void switchesEitherWay();
    void rowsShowEveryWrapper();
    void keepsFileOffsetsAndLengths();
};

void EmbeddingTest::opens_data()
{
    QTest::addColumn<QString>("notation");
    QTest::addColumn<int>("embedding");
    const auto row = [](const char* notation, Embedding embedding) {
        QTest::newRow(notation) << notation << static_cast<int>(embedding);
    };
    for (const char* notation : {"24(<<1>>)", "63(<<1, 2>>)", "24(h'8201')", "506(<<{}>>)"}) {
        row(notation, Embedding::Declared);
    }
    for (const char* notation : {"<<{1: -7}>>", "<<[1, 2]>>", "<<1(1363896240)>>", "<<[_ \"a\", (_ h'00')]>>",
                                 "<<6000(\"Hello\")>>", "(_ h'8201', h'02')", "21(<<[1, 2]>>)",
                                 "<<[-16, h'000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f']>>"}) {
        row(notation, Embedding::Guessed);
    }
    for (const char* notation : {"h''", "h'a0'", "<<1000000>>", "<<\"text\">>", "<<[1], 2>>", "h'830102'", "h'8201ff'",
                                 "<<[simple(3), 1]>>", "h'8162c328'", "2(<<[1, 2]>>)", "64(<<[1, 2]>>)",
                                 "<<[h'000102030405060708090a0b0c0d']>>", "'\\u00e9t\\u00e9'"}) {
        row(notation, Embedding::Unknown);
    }
}

void EmbeddingTest::opens()
{
    QFETCH(QString, notation);
    QTEST(static_cast<int>(Explained(notation).row().label().embedding), "embedding");
}

void EmbeddingTest::hashesStayShut()
{
    std::mt19937 random(1);
    for (const std::size_t size : {16U, 20U, 28U, 32U, 64U}) {
        constexpr std::uint64_t count = 20'000;
        ByteVector bytes;
        appendHead(bytes, MajorType::Array, count);
        for (std::uint64_t i = 0; i < count; ++i) {
            appendHead(bytes, MajorType::ByteString, size);
            // Only those that start like an array, map or tag are of interest.
            bytes.push_back(static_cast<Byte>(0x80 + (random() % 0x60)));
            std::generate_n(std::back_inserter(bytes), size - 1, [&] { return static_cast<Byte>(random()); });
        }
        const Item hashes = itemFromBytes(std::move(bytes));
        for (const Item& hash : hashes.children()) {
            QVERIFY2(!looksLikeCbor(hash), qPrintable(toHex(hash.payload().bytes())));
        }
    }
}

void EmbeddingTest::namesAByteStringWrappedTwice()
{
    QCOMPARE(byteContentSummary(itemFromHex("4a 49 010000a876b6af109f"), 1),
             "a byte string wrapped twice, with 9 bytes inside");
    QCOMPARE(byteContentSummary(itemFromHex("4a 48 010000a876b6af109f"), 1), "");
    // One in 256 identifiers of this size starts like that.
    QCOMPARE(byteContentSummary(itemFromHex("50 4f 010000a876b6af109fa921c97b6106"), 1), "");
}

void EmbeddingTest::largeStringsAreJudgedByTheirStart()
{
    const auto zerosInArray = [](std::uint64_t count) {
        ByteVector inner;
        appendHead(inner, MajorType::Array, count);
        inner.resize(inner.size() + count);
        ByteVector outer;
        appendString(outer, MajorType::ByteString, inner);
        return itemFromBytes(std::move(outer));
    };
    QVERIFY(looksLikeCbor(zerosInArray(1'000'000)));
    QVERIFY(!looksLikeCbor(zerosInArray(maxGuessedBytes)));

    ByteVector grey;
    appendString(grey, MajorType::ByteString, ByteVector(100'000, 0x82));
    QVERIFY(!looksLikeCbor(itemFromBytes(grey)));
}

void EmbeddingTest::guessesRaiseNoFindings()
{
    const Explained guessed("<<{1: 0(1), 1: 2}>>");
    QCOMPARE(guessed.row().label().embedding, Embedding::Guessed);
    QCOMPARE(guessed.findings(), "");

    const Explained signature("18([<<{1: -37}>>, {}, null, <<{1: 0(1), 1: 2}>>])");
    QCOMPARE(signature.row(".[3]").childCount(), 0U);
    QCOMPARE(signature.findings(), "");
}

void EmbeddingTest::switchesEitherWay()
{
    const Explained document("[<<[1, 2]>>, <<7>>, 24(<<[3]>>), <<[4, 5]>>]", {},
                             {{{0}, "plain"}, {{1}, "embedded"}, {{2}, "plain"}});
    QCOMPARE(document.row(".[0]").innermost().kind(), Kind::ByteString);
    QCOMPARE(document.row(".[1]").innermost().toInt64(), 7);
    QCOMPARE(document.row(".[2]").innermost().kind(), Kind::ByteString);
    QCOMPARE(document.row(".[3]").label().embedding, Embedding::Guessed);
    QCOMPARE(document.findings(), "");
}

void EmbeddingTest::rowsShowEveryWrapper()
{
    const auto cells = [](const char* notation) -> QString {
        const Explained document(notation);
        return valueText(document.row()) + " | " + previewText(document.row(), document.options());
    };
    QCOMPARE(cells("121([1])"), "121(1 item) | 121([1])");
    QCOMPARE(cells("122([1])"), "122(1 item) | 122([1])");
    QCOMPARE(cells("24(<<{}>>)"), "24(<<0 entries>>) | 24(<<{}>>)");
    QCOMPARE(cells("<<24(<<{}>>)>>"), "<<24(<<0 entries>>)>> | <<24(<<{}>>)>>");
    QCOMPARE(cells("63(<<1, 2>>)"), "63(<<2 items>>) | 63(<<1, 2>>)");
    QCOMPARE(cells("[121([]), <<[1, 2]>>, 100(0), 2(h'01')]"),
             "4 items | [121([]), <<[…]>>, 100(1970-01-01), 2(h'01')]");
}

void EmbeddingTest::keepsFileOffsetsAndLengths()
{
    const Explained document("24(<<[<<{1: \"a\"}>>]>>)");
    const Trail trail = document.trail(".[0][1]");
    QCOMPARE(trail.back().item.offset(), 7U);
    const QString longer = u'"' + QString(30, u'x') + u'"';
    const auto edit = replaceValue(trail, fromNotation(longer), false);
    QVERIFY(edit);
    QCOMPARE(toHex(applied(trail.front().item.source()->buffer(), *edit)),
             toHex(fromNotation("24(<<[<<{1: " + longer + "}>>]>>)")));
}

CBOR_TEST_SUITE(EmbeddingTest)
#include "embedding_test.moc"
