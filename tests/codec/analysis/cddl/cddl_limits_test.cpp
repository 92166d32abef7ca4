#include "codec/core/base/limits.h"
#include "codec/references/expansion/expand.h"
#include "tests/codec/analysis/cddl/schema_cases.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

/// Damaged, deep, large and shared data, and schemas that backtrack.
class CddlLimitsTest : public QObject {
    Q_OBJECT

private slots:
    void deepDataValidates_data()
    {
        QTest::addColumn<QString>("schema");
        QTest::newRow("flat") << "a = [a] / 1";
        QTest::newRow("group choice") << "a = [(0, 0) // a] / 1";
    }
    void deepDataValidates()
    {
        QFETCH(QString, schema);
        const QString nest = QString("81").repeated(limits::nesting);
        QCOMPARE(errorLines(*loadSchema(schema), itemFromHex(nest + "01")), QStringList());
        const QStringList errors = errorLines(*loadSchema(schema), itemFromHex(nest + "02"));
        QCOMPARE(errors.size(), 1);
        QVERIFY2(errors[0].contains("found 2 (" + QString("[0]").repeated(limits::nesting)),
                 qPrintable(errors[0].left(200)));
    }

    void backtrackingOverItemsIsRemembered()
    {
        const auto schema = loadSchema("a = [a, 1] / [a, 2] / 0");
        const auto nested = [](const char* innermost) {
            return itemFromHex(QString("82").repeated(200) + innermost + QString("02").repeated(200));
        };
        QCOMPARE(errorLines(*schema, nested("00")), QStringList());
        const QStringList errors = errorLines(*schema, nested("05"));
        QVERIFY2(errors.size() == 1 && errors[0].contains("found 5"), qPrintable(errors.value(0)));
    }

    void exponentialGroupsEndWithAMessage()
    {
        const auto schema = loadSchema("root = [tstr, a]\na = [g]\ng = (0, g, 1 // 0, g, 2 // 3)");
        const QStringList errors = errorLines(*schema, itemFromHex("82 60 9840" + QString("00").repeated(64)));
        QCOMPARE(errors.size(), 1);
        QVERIFY2(errors[0].contains("too many steps (a, line 2)") && errors[0].endsWith("([1])"),
                 qPrintable(errors[0]));
    }

    void catastrophicPatternsEndWithAMessage()
    {
        const auto schema = loadSchema("a = tstr .regexp \"(a|a?)+[bc]\"");
        const QStringList errors = errorLines(*schema, itemFromNotation('"' + QString(60, u'a') + '"'));
        QVERIFY2(errors.size() == 1 && errors[0].contains("too many steps"), qPrintable(errors.value(0)));
    }

    void longTextMatchesAGroupedPattern()
    {
        const auto schema = loadSchema("a = tstr .regexp \"(ab|c)*\"");
        QCOMPARE(errorLines(*schema, itemFromNotation('"' + QString("abc").repeated(50'000) + '"')), QStringList());
    }

    void longTextMatchesAnyClass_data()
    {
        QTest::addColumn<QString>("characters");
        for (const char* characters :
             {R"([\\w.])", R"([\\w-])", R"([\\S\\d])", R"([^\\W_])", R"([\\p{L}-[b-z]])", R"([\\P{IsGreek}\\I])"}) {
            QTest::newRow(characters) << characters;
        }
    }
    void longTextMatchesAnyClass()
    {
        QFETCH(QString, characters);
        const auto errorsOf = [&](const char* repetition, std::size_t size) {
            ByteVector text;
            appendString(text, MajorType::TextString, ByteVector(size, 'a'));
            return errorLines(*loadSchema("a = tstr .regexp \"" + characters + repetition + '"'), itemFromBytes(text));
        };
        QCOMPARE(errorsOf("*", 2'000'000), QStringList());
        QCOMPARE(errorsOf("{1,4096}", 4096), QStringList());
        QVERIFY(errorsOf("{1,4096}", 4097).value(0).startsWith("error: expected tstr .regexp"));
    }

    void largeMapsWithChoicesTakeLinearTime()
    {
        constexpr std::uint64_t count = 20'000;
        ByteVector bytes;
        appendHead(bytes, MajorType::Map, count);
        for (std::uint64_t key = 0; key < count; ++key) {
            appendHead(bytes, key % 2 == 0 ? MajorType::Unsigned : MajorType::Negative, key);
            bytes.push_back(0);
        }
        QCOMPARE(errorLines(*loadSchema("m = {* (uint => 0 // nint => 0)}"), itemFromBytes(bytes)), QStringList());
    }

    void findingsBeyondTheLimitAreCounted()
    {
        constexpr std::size_t count = limits::listedFindings + 5;
        ByteVector bytes;
        appendHead(bytes, MajorType::Array, count);
        bytes.resize(bytes.size() + count);
        Findings findings;
        QVERIFY(cddl::validate(*loadSchema("a = [* tstr]"), {}, itemFromBytes(bytes), {}, findings));
        QCOMPARE(findings.listed().size(), limits::listedFindings);
        QCOMPARE(findings.count(Severity::Error), count);
    }

    void damageIsNotReportedAgain()
    {
        const auto schema = loadSchema("a = [uint, {k: bstr .size 3, l: uint}, tstr]");
        const ByteVector whole = fromNotation(R"([1, {"k": 'abc', "l": 1}, "end"])");
        for (std::size_t size = 0; size < whole.size(); ++size) {
            QCOMPARE(errorLines(*schema, itemFromBytes(toVector(Bytes(whole).first(size)))), QStringList());
        }
        QCOMPARE(errorLines(*schema, itemFromHex("83 20 a2")),
                 QStringList("error: expected uint (in a, line 1), found -1 ([0])"));
    }

    void cancelledWorkReportsNothing()
    {
        Progress progress;
        progress.cancel();
        Findings findings;
        QVERIFY(cddl::validate(*loadSchema("a = [* tstr]"), {}, itemFromNotation("[1]"), {}, findings, progress));
        QCOMPARE(findings.count(Severity::Error), 0U);
    }

    void seesThroughReferences()
    {
        const auto schema = loadSchema("a = [* {age: uint}]");
        const auto packed = [](const QString& notation) { return openTop(Source::own(fromNotation(notation)), {}); };
        QCOMPARE(errorLines(*schema, packed(R"(113([["age", 5], [{simple(0): simple(1)}]]))")), QStringList());
        QCOMPARE(errorLines(*schema, packed(R"(113([["age", {simple(0): -1}], [{"age": 1}, simple(1)]]))")),
                 QStringList("error: expected uint (age in a, line 1), found -1 ([1].age)"));
    }

    void sharedItemsAreJudgedOnce()
    {
        QString notation = "[28([LEAF])";
        for (int level = 0; level < 100; ++level) {
            notation += QStringLiteral(", 28([29(%1), 29(%1)])").arg(level);
        }
        const auto errorsWith = [&](const char* leaf) {
            const ByteVector bytes = fromNotation(QString(notation).replace("LEAF", leaf) + u']');
            return errorLines(*loadSchema("a = [* a] / 1"), openTop(Source::own(bytes), {}));
        };
        QCOMPARE(errorsWith("1"), QStringList());
        const QStringList errors = errorsWith("2");
        QVERIFY2(!errors.isEmpty() && errors.size() <= 2 && errors.filter("found 2") == errors,
                 qPrintable(errors.join(u'\n').left(600)));
    }
};

CBOR_TEST_SUITE(CddlLimitsTest)
#include "cddl_limits_test.moc"
