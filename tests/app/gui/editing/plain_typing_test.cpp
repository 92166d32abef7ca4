#include "app/gui/widgets/banners.h"
#include "tests/app/gui/window_driver.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QApplication>
#include <QClipboard>
#include <QLabel>
#include <QPushButton>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

/// Editing for those who do not know notation.
class PlainTypingTest : public QObject {
    Q_OBJECT

private slots:
    void saysWhatAnEntryBecomes_data();
    void saysWhatAnEntryBecomes();
    void takesADateForATokensExpiry();
    void insertsByType();
    void offersANewTabForAPastedMessage();
};

void PlainTypingTest::saysWhatAnEntryBecomes_data()
{
    QTest::addColumn<QString>("before");
    QTest::addColumn<QString>("entry");
    QTest::addColumn<QString>("line");
    QTest::addColumn<QString>("after");
    const auto row = [](const char* before, const char* entry, const char* line, const char* after) {
        QTest::addRow("%s over %s", entry, before) << before << entry << line << after;
    };
    row(R"("erikw")", "alice", "text, 5 bytes", R"("alice")");
    row(R"("a"_1)", "it's 3 o'clock", "text, 14 bytes", R"("it's 3 o'clock"_1)");
    row(R"("a")", "2031-01-01", "text, 10 bytes", R"("2031-01-01")");
    row(R"(9999("a"_0))", "b c", "text, 3 bytes", R"(9999("b c"_0))");
    row(R"("a")", "42", "changes the type to integer", "42");
    row(R"("a")", "[1, 2]", "changes the type to array, 2 items", "[1, 2]");
    row("1", "-1", "integer", "-1");
    row("1(0)", "2031-01-01", "midnight in UTC", "1(1924992000)");
    row(R"(0("2020-01-01T10:00:00Z"))", "2031-01-01", "midnight in UTC", R"(0("2031-01-01T00:00:00Z"))");
    row("100(0)", "1970-01-03", "stored as 100(2)", "100(2)");
    row("null", "2031-01-01", "tag 1004", R"(1004("2031-01-01"))");
    // A slip in notation does not become text.
    row(R"("a")", R"("alice)", "not a value yet", R"("a")");
    row(R"("a")", "h'0", "not a value yet", R"("a")");
    row(R"("a")", "32(x", "not a value yet", R"("a")");
    row("1", "alice", "not a value yet", "1");
    row("1(0)", "2031-02-30", "not a value yet", "1(0)");
}

void PlainTypingTest::saysWhatAnEntryBecomes()
{
    QFETCH(const QString, before);
    QFETCH(const QString, entry);
    QFETCH(const QString, line);
    WindowDriver driver;
    driver.openNotation(before);
    driver.press("F2");
    driver.type(entry);
    const QString shown = driver.view().findChild<QLabel*>("inline-message")->text();
    QVERIFY2(shown.contains(line, Qt::CaseInsensitive), qPrintable(shown));
    driver.press("Return");
    QTEST(driver.notation(), "after");
    driver.press("Esc");
}

void PlainTypingTest::takesADateForATokensExpiry()
{
    WindowDriver driver;
    driver.openNotation("18([<<{1: -7}>>, {}, <<{2: \"erikw\", 4: 1444064944}>>, h'00'])");
    driver.goTo(".payload.exp");
    driver.editValue("2031-01-01");
    QCOMPARE(driver.hex(), toHex(fromNotation("18([<<{1: -7}>>, {}, <<{2: \"erikw\", 4: 1924992000}>>, h'00'])")));
}

void PlainTypingTest::insertsByType()
{
    WindowDriver driver;
    driver.openNotation(R"({"a": 1})");
    QVERIFY(driver.trigger("insert-text"));
    for (const char* entry : {"name", "Ada Lovelace"}) {
        driver.type(entry);
        driver.press("Return");
    }
    QCOMPARE(driver.notation(), R"({"a": 1, "name": "Ada Lovelace"})");
    driver.press("Ctrl+Z");
    QCOMPARE(driver.notation(), R"({"a": 1})");

    QVERIFY(driver.trigger("insert-array"));
    driver.press("Return");
    QVERIFY(driver.trigger("insert-date"));
    driver.type("2031-01-01");
    driver.press("Return");
    QVERIFY(driver.trigger("insert-null"));
    QCOMPARE(driver.notation(), R"({"a": 1, "key": [1(1924992000), null]})");
}

void PlainTypingTest::offersANewTabForAPastedMessage()
{
    WindowDriver driver;
    DocumentView& first = driver.openNotation("[1]");
    QApplication::clipboard()->setText("7");
    driver.press("Ctrl+V");
    QCOMPARE(driver.banners(), "");
    QApplication::clipboard()->setText("a1 01 02");
    driver.press("Ctrl+V");
    QCOMPARE(driver.notation(), "[1, 7, {1: 2}]");
    QTest::mouseClick(first.banners().findChild<QPushButton*>(), Qt::LeftButton);
    driver.settle();
    QVERIFY(&driver.view() != &first);
    QCOMPARE(driver.notation(), "{1: 2}");
    QCOMPARE(toHex(first.document().bytes()), "820107");
}

CBOR_TEST_SUITE(PlainTypingTest)
#include "plain_typing_test.moc"
