#include "codec/core/base/limits.h"
#include "codec/core/item/value.h"
#include "codec/meaning/protocols/meaning.h"
#include "codec/references/expansion/expand.h"
#include "codec/syntax/notation/writer.h"
#include "codec/syntax/path/path.h"
#include "codec/tasks/check/check.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/random_cbor.h"
#include "tests/support/suite.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

class CheckTest : public QObject {
    Q_OBJECT
private slots:
    void findsErrors_data();
    void findsErrors();
    void keysCompareByValue_data();
    void keysCompareByValue();
    void findsDuplicateInLargeMap();
    void notesAreNotErrors();
    void pacesAgree();
    void findingsBeyondTheLimitAreCounted();
    void validRandomItemsAreClean();
    void deeplyEmbeddedCborNeedsNoRecursion();
    void appendixAVectors();
    void workingGroupVectors();
    void realFilesHaveNoFalseFindings();
};

namespace {

/// "offset path" for each error and warning.
QStringList placesOfFindings(const ByteVector& bytes)
{
    const SourcePtr source = Source::own(bytes);
    const Item top = openTop(source, {});
    const CheckReport report = checkSource(source, {});
    QStringList places;
    for (const Finding& finding : report.findings.listed()) {
        if (finding.severity != Severity::Note) {
            places.append(QString::number(finding.range().begin) + u' ' +
                          pathText(trailOfFinding(finding, top, {}, meaningGuide(top, {}))));
        }
    }
    return places;
}

} // namespace

void CheckTest::findsErrors_data()
{
    QTest::addColumn<QString>("hex");
    QTest::addColumn<QStringList>("places");
    QTest::newRow("duplicate key of another width") << "a2 07 6161 1807 6162" << QStringList{"4 [7]"};
    QTest::newRow("cut character") << "83 6261c3 80 05" << QStringList{"3 [0]"};
    QTest::newRow("encoded surrogate") << "63 eda080" << QStringList{"1 ."};
    QTest::newRow("overlong") << "62 c0ae" << QStringList{"1 ."};
    QTest::newRow("character split over chunks") << "7f 61c3 61a9 ff" << QStringList{"2 .", "4 ."};
    QTest::newRow("cut string") << "a2 6161 01 6162 83 02 65 6865" << QStringList{"8 .b[1]"};
    QTest::newRow("cut embedded item") << "d818 42 8201" << QStringList{"3 ."};
    QTest::newRow("two embedded items") << "d818 42 0101" << QStringList{"2 ."};
    QTest::newRow("inside embedded CBOR") << "81 d818 45 a201000100" << QStringList{"7 [0][1]"};
    QTest::newRow("invalid before a fault") << "83 61ff 1c 00" << QStringList{"2 [0]", "3 [1]"};
    QTest::newRow("a sequence is fine") << "a1 01 02 03 04" << QStringList();
    QTest::newRow("in each of two like maps")
        << "d871 82 81 6161 83 a2e000 616200 a2e000 616100 a2e000 616100" << QStringList{"16 [1].a", "22 [2].a"};
    QTest::newRow("duplicate only after expansion") << "d871 82 81 6161 a2 6161 00 e0 01" << QStringList{"10 .a"};
}

void CheckTest::findsErrors()
{
    QFETCH(QString, hex);
    QFETCH(QStringList, places);
    QCOMPARE(placesOfFindings(fromHex(hex)), places);
}

void CheckTest::keysCompareByValue_data()
{
    QTest::addColumn<QString>("first");
    QTest::addColumn<QString>("second");
    QTest::addColumn<bool>("equal");
    const auto row = [](const QString& first, const QString& second, bool equal) {
        QTest::newRow(qPrintable(first.left(20) + " and " + second.right(20))) << first << second << equal;
    };
    // RFC 8949 5.6.1
    row("\"ab\"", "\"ab\"", true);
    row("\"ab\"", "(_ \"a\", \"b\")", true);
    row("\"ab\"", "'ab'", false);
    row("1", "1.0", false);
    row("1", "2(h'01')", false);
    row("2", "simple(2)", false);
    row("1.5", "1.5_3", true);
    row("0.0", "-0.0", true);
    row("NaN", "NaN_3", true);
    row("NaN", "float'7e01'", false);
    row("[1, 2]", "[_ 1, 2_0]", true);
    row("{1: 2, 3: 4}", "{3: 4, 1: 2}", true);
    row("{1: 2, 3: 4}", "{3: 2, 1: 4}", false);
    row("7000(1)", "7001(1)", false);
    row("\"same start 1 same end\"", "\"same start 2 same end\"", false);
    const QString longText(5000, u'x');
    row("[\"" + longText + "\", 1]", "[\"" + longText + "\", 1_0]", true);
    row("[\"" + longText + "\", 1]", "[\"" + longText + "\", 2]", false);
}

void CheckTest::keysCompareByValue()
{
    QFETCH(QString, first);
    QFETCH(QString, second);
    QFETCH(bool, equal);
    QCOMPARE(placesOfFindings(fromNotation(QStringLiteral("{%1: 0, %2: 0}").arg(first, second))).size(), equal ? 1 : 0);
}

void CheckTest::findsDuplicateInLargeMap()
{
    ByteVector bytes;
    appendHead(bytes, MajorType::Map, 20'001);
    for (std::uint64_t key = 0; key <= 20'000; ++key) {
        appendHead(bytes, MajorType::Unsigned, key < 20'000 ? key : 777);
        bytes.push_back(0);
    }
    QCOMPARE(placesOfFindings(bytes), QStringList{QString::number(bytes.size() - 4) + " [777]"});
}

void CheckTest::notesAreNotErrors()
{
    const Findings findings = checkSource(Source::own(fromNotation("[_ 1.5_3, 7_1, 7]")), {}).findings;
    QCOMPARE(findings.count(Severity::Error), 0U);
    QCOMPARE(findings.count(Severity::Note), 3U);
    QCOMPARE(findings.listed().at(2).sentence(), "this head takes 3 bytes where 1 would do");
}

void CheckTest::pacesAgree()
{
    const auto findingsAt = [](const SourcePtr& source, Pace pace) {
        const CheckReport report = checkSource(source, {.pace = pace});
        QStringList lines;
        for (const Finding& finding : report.findings.listed()) {
            lines.append(QString::number(finding.range().begin) + u' ' + finding.sentence());
        }
        // Findings at one offset come in no set order.
        lines.sort();
        return lines;
    };
    RandomCbor random(21);
    QStringList all;
    for (int round = 0; round < 200; ++round) {
        // Few different keys, of lengths on both sides of a word, with a stray byte that may not be UTF-8.
        const std::uint64_t entries = random.below(round % 10 == 0 ? 60 : 6);
        ByteVector bytes = encodeHead(shortestHead(MajorType::Map, entries));
        for (std::uint64_t entry = 0; entry < entries; ++entry) {
            ByteVector key(1 + random.below(26), 'k');
            key[random.below(key.size())] = std::array<Byte, 4>{'k', 'k', 'x', 0x80}.at(random.below(4));
            appendString(bytes, MajorType::TextString, key);
            append(bytes, random.item());
        }
        bytes.resize(bytes.size() - random.below(2));
        const SourcePtr source = Source::own(bytes);
        const QStringList fast = findingsAt(source, Pace::Fast);
        QCOMPARE(fast, findingsAt(source, Pace::General));
        all.append(fast);
    }
    QVERIFY(all.filter("duplicate key").size() > 20);
    QVERIFY(all.filter("not UTF-8").size() > 20);
}

void CheckTest::findingsBeyondTheLimitAreCounted()
{
    ByteVector bytes;
    for (std::size_t i = 0; i < limits::listedFindings + 5; ++i) {
        append(bytes, std::array<Byte, 2>{0x61, 0xff});
    }
    const Findings findings = checkSource(Source::own(bytes), {}).findings;
    QCOMPARE(findings.listed().size(), limits::listedFindings);
    QCOMPARE(findings.count(Severity::Error), limits::listedFindings + 5);
}

void CheckTest::validRandomItemsAreClean()
{
    RandomCbor random(9, {.invalid = false});
    for (int round = 0; round < 500; ++round) {
        const ByteVector bytes = random.item();
        QVERIFY2(checkSource(Source::own(bytes), {}).findings.count(Severity::Error) == 0, qPrintable(toHex(bytes)));
    }
}

void CheckTest::deeplyEmbeddedCborNeedsNoRecursion()
{
    ByteVector bytes{0x00};
    const auto embed = [&bytes] {
        ByteVector outer{0xd8, 24};
        appendString(outer, MajorType::ByteString, bytes);
        bytes = std::move(outer);
    };
    for (std::size_t level = 0; level < limits::nesting; ++level) {
        embed();
    }
    QCOMPARE(checkSource(Source::own(bytes), {}).findings.count(Severity::Error), 0U);
    embed();
    QVERIFY(checkSource(Source::own(bytes), {}).findings.listed().at(0).sentence().contains("limit of 4,096"));
}

void CheckTest::appendixAVectors()
{
    SKIP_WITHOUT_CORPUS();
    const QJsonArray vectors =
        QJsonDocument::fromJson(
            toByteArray(readFile(corpusPath("vectors/cbor-test-vectors-appendix-a/appendix_a.json"))))
            .array();
    QVERIFY(vectors.size() > 80);
    for (const auto& vector : vectors) {
        const QString hex = vector.toObject().value("hex").toString();
        // RFC 7049 allowed this one.
        QVERIFY2(placesOfFindings(fromHex(hex)).isEmpty() == (hex != u"f818"), qPrintable(hex));
        if (const QString notation = vector.toObject().value("diagnostic").toString();
            !notation.isEmpty() && hex != u"f818") {
            QVERIFY2(sameValue(itemFromHex(hex), itemFromNotation(notation)), qPrintable(hex));
        }
    }
}

void CheckTest::workingGroupVectors()
{
    SKIP_WITHOUT_CORPUS();
    const QStringList onlyInvalid{"62c0ae", "c1a1616100", "c0a1616100"};
    int tried = 0;
    for (const QString& path : corpusFiles("vectors/cbor-wg-cbor-test-vectors", "*.cbor")) {
        const Item set = itemFromBytes(readFile(path));
        const auto fails = [](const Item& item) {
            return item.find("fail") && item.find("fail")->isSimple(simpleTrue);
        };
        for (const Item& test : set.find("tests")->children()) {
            const ByteVector encoded = toVector(test.find("encoded")->payload().bytes());
            const Item item = itemFromBytes(encoded);
            const QString hex = toHex(encoded);
            ++tried;
            if (fails(set) || fails(test)) {
                QVERIFY2(!placesOfFindings(encoded).isEmpty() || item.kind() == Kind::Sequence, qPrintable(hex));
                QVERIFY2((item.source()->isWellFormed() && item.kind() != Kind::Sequence) == onlyInvalid.contains(hex),
                         qPrintable(hex));
                continue;
            }
            QVERIFY2(placesOfFindings(encoded).isEmpty(), qPrintable(hex));
            // A bignum that would fit a head is listed as that integer.
            QVERIFY2(sameValue(item, *test.find("decoded")) || item.isTag(2) || item.isTag(3), qPrintable(hex));
            QVERIFY2(fromNotation(notationText(item)) == encoded, qPrintable(hex));
        }
    }
    QVERIFY(tried > 200);
}

void CheckTest::realFilesHaveNoFalseFindings()
{
    SKIP_WITHOUT_CORPUS();
    QStringList found;
    for (const QString& path : corpusFiles("real", "*.cbor")) {
        const CheckReport report = checkSource(Source::own(readFile(path)), {});
        for (const Finding& finding : report.findings.listed()) {
            if (finding.severity != Severity::Note) {
                found.append(path.section(u'/', -2) + ": " + finding.sentence());
            }
        }
    }
    QVERIFY2(found.isEmpty(), qPrintable(found.join(u'\n')));
}

CBOR_TEST_SUITE(CheckTest)
#include "check_test.moc"
