#include "codec/core/spelling/address.h"
#include "codec/meaning/protocols/natural_form.h"
#include "codec/tasks/convert/typed_value.h"
#include "tests/codec/meaning/tags/meaning_support.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

class NaturalFormTest : public QObject {
    Q_OBJECT
private slots:
    void edits_data();
    void edits();
    void refuses_data();
    void refuses();
    void typedValues_data();
    void typedValues();
    void untaggedValues();
    void badAddresses();
};

void NaturalFormTest::edits_data()
{
    QTest::addColumn<QString>("before");
    QTest::addColumn<QString>("text");
    QTest::addColumn<QString>("after");
    const auto row = [](const char* before, const char* text, const char* after) {
        QTest::addRow("%s to %s", before, text) << before << text << after;
    };
    row("1(0)", "2013-03-21T22:04:00+02:00", "1(1363896240)");
    row("1(0)", "2013-03-21T20:04:00.5Z", "1(1363896240.5)");
    row("1(0.5)", "1970-01-01T00:00:02Z", "1(2.0)");
    row("55799(1_1(0_3))", " 1969-12-31T23:59:59Z ", "55799(1_1(-1_3))");
    row("0(\"2000-01-01T00:00:00Z\")", "2013-03-21t20:04:00z", "0(\"2013-03-21T20:04:00Z\")");
    row("100(0)", "1980-12-08", "100(3994)");
    row("1004(\"2000-01-01\")", "1980-12-08", "1004(\"1980-12-08\")");
    row("1001({-10: \"UTC\", 1: 0, -6: 5})", "1970-01-01T00:01:00.5Z", "1001({-10: \"UTC\", 1: 60, -6: 500000})");
    row("1001({1: 0})", "1970-01-01T00:00:00.0001Z", "1001({1: 0, -6: 100})");
    row("1001({1: 0, 10: \"UTC\", -3: 5})", "1970-01-01T00:01:00.5Z", "1001({1: 60, 10: \"UTC\", -3: 500})");
    row("1001({4: [0, 0]})", "1969-12-31T23:59:59.75Z", "1001({4: [-2, -25]})");
    row("2(h'0001')", "18446744073709551616", "2(h'010000000000000000')");
    row("2(h'01')", "-6", "3(h'05')");
    row("4([3, 5])", "-273.150", "4([-3, -273150])");
    row("4([0, 0])", "25e+40", "4([40, 25])");
    row("5([0, 0])", "1.5", "5([-1, 3])");
    row("5([0, 0])", "3*2^999", "5([999, 3])");
    row("30([1, 2])", "-2/5", "30([-2, 5])");
    row("111(h'2b')", "2.25.184830721219540099336690027854602552603",
        "111(h'6982968d8d889bcca8c7b3bdd4c080aaaed78a1b')");
    row("110(h'01')", ".0.128", "110(h'008100')");
    row("112(h'01')", "1.3.6.1.4.1.311.21.1", "112(h'82371501')");
    row("112(h'01')", "1.3.6.1.4.10", "111(h'2b0601040a')");
    row("37(h'8b0d1a20dcc511d9bda90002a5d5c51b')", "00000000-0000-0000-0000-00000000000A",
        "37(h'0000000000000000000000000000000a')");
    row("52(h'00000000')", "192.0.2.0/24", "52([24, h'c00002'])");
    row("52(h'00000000')", "192.0.2.1/24", "52([h'c0000201', 24])");
    row("52([h'c0000201', 24])", "192.0.2.0/24", "52([h'c0000200', 24])");
    row("52(h'00000000')", "::ffff:1.2.3.4", "54(h'00000000000000000000ffff01020304')");
    row("54([0, h''])", "fe80::1%eth0", "54([h'fe800000000000000000000000000001', null, \"eth0\"])");
    row("260(h'00000000')", "01:23:45:67:89:AB", "260(h'0123456789ab')");
}

void NaturalFormTest::edits()
{
    QFETCH(QString, before);
    QFETCH(QString, text);
    QFETCH(QString, after);
    const Trail trail = Explained(before).trail(".");
    const auto encoded = encodeNatural(trail, text, {});
    QCOMPARE(encoded ? QString() : encoded.error().sentence(), QString());
    QCOMPARE(toHex(*encoded), toHex(fromNotation(after)));

    const auto unchanged = encodeNatural(trail, naturalText(trail, {}).value_or(QString()), {});
    QVERIFY(unchanged);
    QCOMPARE(toHex(*unchanged), toHex(fromNotation(before)));
}

void NaturalFormTest::refuses_data()
{
    QTest::addColumn<QString>("before");
    QTest::addColumn<QString>("text");
    QTest::addColumn<QString>("part");
    const auto row = [](const char* before, const char* text, const char* part) {
        QTest::addRow("%s to %s", before, text) << before << text << part;
    };
    row("1", "2", "no natural form");
    row("1(0)", "1(5)", "has the form");
    row("1(0)", "2013-02-30T00:00:00Z", "no day 30");
    row("1001({1: 0})", "1970-01-01T00:00:00.0000000000000000001Z", "more digits");
    row("2(h'')", "1.5", "decimal digits");
    row("4([0, 0])", "1e18446744073709551616", "64 bits");
    row("5([0, 0])", "0.1", "no bigfloat");
    row("30([1, 2])", "1/0", "above zero");
    row("111(h'2b')", "1.40", "at most 39");
    row("111(h'2b')", "3.1", "0, 1 or 2");
    row("111(h'2b')", ".1", "does not start with a dot");
    row("111(h'2b')", "1..2", "dots between");
    row("110(h'01')", "1.2", "starts with a dot");
    row("52(h'00000000')", "1.2.3.4/33", "from 0 to 32");
}

void NaturalFormTest::refuses()
{
    QFETCH(QString, before);
    QFETCH(QString, text);
    QFETCH(QString, part);
    const auto encoded = encodeNatural(Explained(before).trail("."), text, {});
    QVERIFY(!encoded);
    QVERIFY2(encoded.error().sentence().contains(part), qPrintable(encoded.error().sentence()));
}

void NaturalFormTest::typedValues_data()
{
    QTest::addColumn<QString>("before");
    QTest::addColumn<QString>("text");
    QTest::addColumn<QString>("after");
    QTest::addColumn<QString>("warning");
    const auto row = [](const char* before, const char* text, const char* after, const QString& lost = {}) {
        QTest::addRow("%s to %s", before, text)
            << before << text << after << (lost.isEmpty() ? lost : "This change also removes a tag: " + lost);
    };
    row("4([-2, 2150])", "2.50", "4([-2, 250])");
    row("4([-2, 2150])", "7", "4([0, 7])");
    row("5([0, 1])", "1.5", "5([-1, 3])");
    row("30([1, 2])", "3", "30([3, 1])");
    row("111(h'550406')", "2.5", "111(h'55')");
    row("2(h'01')", "-6", "3(h'05')");
    row("2(h'010000000000000000')", "-18446744073709551617", "3(h'010000000000000000')");
    row("4([-2, 2150])", "4([-1, 25])", "4([-1, 25])");
    row("1(0)", "100(0)", "100(0)");
    row("7", "2.50", "2.5");

    row("4([-2, 2150])", "2.5_1", "2.5", "decimal fraction (tag 4). To keep it, write 4(…) or a value like 21.50.");
    row("5([0, 1])", "0.1", "0.1", "bigfloat (tag 5). To keep it, write 5(…) or a value like 1.");
    row("2(h'010000000000000000')", "5", "5", "bignum (tag 2). To keep it, write 2(…).");
    row("9999(1)", "2", "2", "tag 9999. To keep it, write 9999(…).");
    row("9998(9999(1))", "9998(2)", "9998(2)", "tag 9999. To keep it, write 9999(…).");
}

void NaturalFormTest::typedValues()
{
    QFETCH(QString, before);
    QFETCH(QString, text);
    QFETCH(QString, after);
    QFETCH(QString, warning);
    const Trail trail = Explained(before).trail(".");
    const auto typed = readTypedValue(trail, text, {});
    QVERIFY(typed);
    QCOMPARE(toHex(applied(fromNotation(before), *typed->planner(trail))), toHex(fromNotation(after)));
    QCOMPARE(typed->tagWarning.value_or(""), warning);
}

void NaturalFormTest::untaggedValues()
{
    const Trail expiry = Explained("18([h'', {}, <<{4: 1444064944}>>, h''])").trail(".[2][4]");
    QCOMPARE(naturalText(expiry, {}).value_or(""), "2015-10-05T17:09:04Z");
    QCOMPARE(toHex(*encodeNatural(expiry, "2015-10-05T17:09:05Z", {})), "1a5612aeb1");

    const Trail factored = Explained("112([h'01'])").trail(".[0]");
    QCOMPARE(toHex(*encodeNatural(factored, "1.3.6.1.4.1.2", {})), "4102");
    QVERIFY(!encodeNatural(factored, "2.5.4.6", {}));
}

void NaturalFormTest::badAddresses()
{
    for (const char* text :
         {"", "1.2.3", "1.2.3.4.5", "1.2.3.256", "1.2.3.04", "1.2.3.4/", "1.2.3.4/024", "1.2.3.4/24", ":::", "1::2::3",
          "1:2:3:4:5:6:7", "1:2:3:4:5:6:7::8", "12345::", "1.2.3.4::", "::1%2", ":1"}) {
        QVERIFY2(!encodeIp(text), text);
    }
}

CBOR_TEST_SUITE(NaturalFormTest)
#include "natural_form_test.moc"
