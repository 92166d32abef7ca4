#include "codec/meaning/tags/tag_numbers.h"
#include "tests/codec/meaning/tags/meaning_support.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

class TagMeaningTest : public QObject {
    Q_OBJECT
private slots:
    void meaning_data();
    void meaning();
    void findings_data();
    void findings();
    void details_data();
    void details();
    void names();
    void datesIgnoreTheTimeZone();
    void hintsReachNestedBytes();
    void oidsFactor();
    void longNumbersAreCutInTheMiddle();
};

void TagMeaningTest::meaning_data()
{
    QTest::addColumn<QString>("notation");
    QTest::addColumn<QString>("meaning");
    const auto row = [](const char* notation, const char* meaning) { QTest::newRow(notation) << notation << meaning; };

    // RFC 8949 appendix A and RFC 8943; the rest is from Python's datetime, decimal and ipaddress.
    row("1(1363896240)", "2013-03-21T20:04:00Z");
    row("1(1363896240.5)", "2013-03-21T20:04:00.5Z");
    row("1(1363896240.1)", "2013-03-21T20:04:00.1Z");
    row("1(1363896240.0)", "2013-03-21T20:04:00Z");
    row("1(-0.25)", "1969-12-31T23:59:59.75Z");
    row("1(-62135596800)", "0001-01-01T00:00:00Z");
    row("1(-62135596801)", "0000-12-31T23:59:59Z");
    row("1(253402300800)", "+10000-01-01T00:00:00Z");
    row("1(18446744073709551615)", "");
    row("1(-9223372036854775808)", "");
    row("1(1e300)", "");
    row("1(NaN)", "");
    row("1(1760000000123)", "+57742-03-07T08:55:23Z; as milliseconds 2025-10-09T08:53:20.123Z");
    row("1(1760000000123456789)", "as nanoseconds 2025-10-09T08:53:20.123456789Z");
    row("1001({1: 1760000000123})", "+57742-03-07T08:55:23Z; as milliseconds 2025-10-09T08:53:20.123Z");
    row("100(1760000000123)", "as milliseconds 2025-10-09T08:53:20.123Z");
    row("0(\"2013-03-21T22:04:00.50+02:00\")", "2013-03-21T20:04:00.50Z");
    row("0(\"1990-12-31T15:59:60-08:00\")", "1990-12-31T23:59:60Z");
    row("0(\"2013-03-21T20:04:00Z\")", "");
    row("100(3994)", "1980-12-08");
    row("100(-10676)", "1940-10-09");
    row("1004(\"1980-12-08\")", "");

    row("1001({1: 1363896240, -3: 500})", "2013-03-21T20:04:00.500Z");
    row("1001({1: 1363896240, -18: 1})", "2013-03-21T20:04:00.000000000000000001Z");
    row("1001({1: -1, -3: 2500})", "1970-01-01T00:00:01.500Z");
    row("1001({4: [-9, 1363896240123456789]})", "2013-03-21T20:04:00.123456789Z");
    row("1001({5: [-1, 3]})", "1970-01-01T00:00:01.5Z");
    row("1001({4: [1000000000000, 1]})", "1e+1000000000000 s from 1970");
    row("1001({1: 37, 13: 1})", "1970-01-01T00:00:37 TAI");
    row("1001({1: 0, -99: [], \"x\": 1})", "1970-01-01T00:00:00Z");
    row(R"(1001({1: 851042397, -10: "America/Los_Angeles", -11: {"u-ca": "hebrew"}}))",
        "1996-12-20T00:39:57Z[America/Los_Angeles][u-ca=hebrew]");
    row("1002({1: 3600, -6: 5})", "3600.000005 s");
    row("1003([{1: 0}, {1: 60}])", "1970-01-01T00:00:00Z to 1970-01-01T00:01:00Z");
    row("1003([{1: 0}, null, {1: 60}])", "60 s from 1970-01-01T00:00:00Z");
    row("1003([null, {1: 0}, {1: 60}])", "60 s until 1970-01-01T00:00:00Z");

    row("2(h'010000000000000000')", "18446744073709551616");
    row("3(h'010000000000000000')", "-18446744073709551617");
    row("2(h'')", "0");
    row("3((_ h'00', h'01'))", "-2");
    row("4([-2, 27315])", "273.15");
    row("4([-2, 100])", "1.00");
    row("4([-5, -3])", "-0.00003");
    row("4([3, 5])", "5000");
    row("4([18446744073709551615, 7])", "7e+18446744073709551615");
    row("4([-18446744073709551616, 7])", "7e-18446744073709551616");
    row("4([-1, 18446744073709551616])", "1844674407370955161.6");
    row("5([-1, 3])", "1.5");
    row("5([-3, -12])", "-1.5");
    row("5([70, 1])", "1180591620717411303424");
    row("5([1000000000000, 3])", "3*2^1000000000000");
    row("264([18446744073709551616, 1])", "1e+18446744073709551616");
    row("30([-2, 5])", "-2/5");

    // RFC 9090 and RFC 9164.
    row("111(h'608648016503040201')", "2.16.840.1.101.3.4.2.1 sha256");
    row("111(h'6982968d8d889bcca8c7b3bdd4c080aaaed78a1b')", "2.25.184830721219540099336690027854602552603");
    row("111(h'27')", "0.39");
    row("111(h'28')", "1.0");
    row("111(h'8837')", "2.999");
    row("110(h'01011d')", ".1.1.29");
    row("110(h'')", "empty relative OID");
    row("112(h'82371501')", "1.3.6.1.4.1.311.21.1");
    row("37(h'8b0d1a20dcc511d9bda90002a5d5c51b')", "8b0d1a20-dcc5-11d9-bda9-0002a5d5c51b");
    row("52(h'c0000201')", "192.0.2.1");
    row("52([24, h'c00002'])", "192.0.2.0/24");
    row("52([h'c0000201', 24])", "192.0.2.1/24");
    row("54([48, h'20010db81234'])", "2001:db8:1234::/48");
    row("54([128, h''])", "::/128");
    row("54(h'20010db8000000000001000000000001')", "2001:db8::1:0:0:1");
    row("54(h'20010db8000000010001000100010001')", "2001:db8:0:1:1:1:1:1");
    row("54(h'00000000000000000000ffffc0000201')", "::ffff:192.0.2.1");
    row("54([h'fe8000000000020202fffffffe030303', 64, \"eth0\"])", "fe80::202:2ff:ffff:fe03:303%eth0/64");
    row("54([h'fe8000000000020202fffffffe030303', null, 42])", "fe80::202:2ff:ffff:fe03:303%42");
    row("260(h'0123456789ab')", "01:23:45:67:89:ab");
    row("261({h'c0a80000': 24})", "192.168.0.0/24");

    row("21(h'fbff')", "\"-_8\"");
    row("22(h'fbff')", "\"+/8=\"");
    row("23(h'fbff')", "\"FBFF\"");
    row("33(\"-_8\")", "h'fbff'");
    row("34(\"+/8=\")", "h'fbff'");
    row("32(\"https://u:p@[2001:db8::1]:80/a%20b?c=d/?#e\")", "");
    row("32(\"../a:b\")", "");
    row("32(\"\")", "");
    row("35(\"a+(b|c)\")", "");
    row(R"(36("Content-Type: text/html;\r\n charset=utf-8\r\nX: y\r\n\r\nHi"))",
        "text/html, 2 headers, body of 2 bytes");
    row(R"(36("GET / HTTP/1.1\r\nHost: a\r\n\r\n"))", "message/http, 1 header, body of 0 bytes");
    row(R"(36("SIP/2.0 200 OK\r\n\r\n"))", "message/sip, 0 headers, body of 0 bytes");
    row("257(h'0d0aff')", "text/plain, 0 headers, body of 1 byte");
    row("258([1, 1.0, \"1\"])", "");
    // The empty file and the empty directory of IPFS.
    row("42(h'0001551220e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855')",
        "bafkreihdwdcefgh4dqkjv67uzcmw7ojee6xedzdetojuzjevtenxquvyku");
    row("42(h'00122059948439065f29619ef41280cbb932be52c56d99c5966b65e0111239f098bbef')",
        "QmUNLLsPACCz1vLxQVkXqqLX5R1X345qqfHbsf67hvA3Nn");
    row("55799(1(0))", "1970-01-01T00:00:00Z");
    row("(_ 'plain', ' words')", "'plain words'");
    row("h'89504e470d0a1a0a00'", "PNG image");
}

void TagMeaningTest::meaning()
{
    QFETCH(QString, notation);
    const Explained document(notation);
    QTEST(document.row().label().meaning, "meaning");
    QCOMPARE(document.findings(), "");
}

void TagMeaningTest::findings_data()
{
    QTest::addColumn<QString>("notation");
    QTest::addColumn<QString>("part");
    const auto row = [](const char* notation, const char* part) { QTest::newRow(notation) << notation << part; };

    row("0(1)", "error: invalid date/time (tag 0): expected a text string, found an unsigned integer");
    row("0(\"2023-02-29T00:00:00Z\")", "month 2 of 2023 has no day 29");
    row("0(\"2013-03-21t20:04:00Z\")", "has the form");
    row("0(\"2013-03-21T20:04:00\")", "ends with Z or an offset");
    row("0(\"2013-03-21T24:00:00Z\")", "no time of day 24:00:00");
    row("0(\"2013-03-21T20:04:60Z\")", "leap second");
    row("1({\"a\": 0})", "error: invalid epoch time (tag 1): expected an integer or a float, found a map");
    row("1(2(h'01'))", "found tag 2");
    row("1(true)", "found bool");
    row("100(1.5)", "expected an integer");
    row("1004(\"1980-13-08\")", "there is no month 13");
    row("1001({})", "no base time");
    row("1001({1: 0, 4: [0, 0]})", "key 1 gives a base time already");
    row("1001({1: 0, 7: 0})", "key 7: an unsigned key must be understood");
    row("1001({1: 0.5, -3: 1})", "key -3 needs an integer under key 1");
    row("1001({1: 0, -3: 1, -6: 1})", "gives a fraction already");
    row("1001({1: 0, -3: -1})", "expected an unsigned integer");
    row("1001({1: 0, -1: 0, 13: 0})", "timescale already");
    row("1001({1: 0, -2: 256})", "from 0 to 255");
    row("1001({1: 0, -7: {-3: 1}})", "key -7 (uncertainty): it has no base time");
    row("1001({1: 0, -10: \"../x\"})", "America/Los_Angeles");
    row(R"(1001({1: 0, 10: "UTC", -10: "UTC"}))", "time zone already");
    row(R"(1001({1: 0, 11: {"a": "b"}, -11: {"a": "c"}}))", "under both");
    row(R"(1001({1: 0, 11: {"a": ["b"]}}))", "expected suffixes");
    row("1001({0: \"2013-03-21T20:04:00Z\"})", "the dialect time-00 reads it");
    row("1003([{1: 0}, null])", "expected [start, end]");
    row("1003([{1: 0}, {1: 0}, {1: 0}])", "expected [start, end]");
    row("1003([{1: 0}, 1001({1: 0})])", "end: expected a map, found tag 1001");
    row("2(1)", "expected a byte string");
    row("4([1])", "expected 2 elements, found 1");
    row("4([2(h'01'), 1])", "exponent: expected an integer");
    row("5([1, 1.5])", "mantissa: expected an integer");
    row("30([1, 0])", "above zero");
    row("30([1, 2(h'00')])", "above zero");
    row("111(h'')", "cannot be empty");
    row("111(h'2b8001')", "0x80");
    row("110(h'81')", "cut off");
    row("111([[h'2b', h'80']])", "0x80");
    row("111({h'81': 1})", "cut off");
    row("111(\"1.2\")", "expected a byte string, an array or a map");
    row("37(h'00')", "expected 16 bytes, found 1");
    row("37([])", "expected a byte string");
    row("52(h'00')", "expected 4 bytes");
    row("52([33, h''])", "from 0 to 32");
    row("54([44, h'20010db81233'])", "bits are set after the prefix of 44");
    row("54([44, h'20010db8123012'])", "bits are set");
    row("54([64, h'20010db800'])", "zero byte");
    row("24(1)", "expected a byte string");
    row("24(h'8201')", "error: ");
    row("24(h'0102')", "error: ");
    row("63(h'0182')", "error: ");
    row("24(<<1(\"x\")>>)", "invalid epoch time");
    row("32(\"a b\")", "the character \" \" must be percent-encoded");
    row(R"(32("http://x/\u00fc"))", "percent-encoded");
    row("32(\"http://x/%2\")", "percent sign");
    row("32(\"1a:b\")", "no scheme");
    row("32(\"http://x:y/\")", "port");
    row("32(\"http://[x]/\")", "IPv6");
    row("33(\"AA==\")", "error: invalid base64url");
    row("33(\"AB\")", "error: invalid base64url");
    row("34(\"AA\")", "error: invalid base64");
    row("34(\"-_8=\")", "error: invalid base64");
    row("35(\"a(b\")", "warning: the regular expression is not valid PCRE");
    row("35(1)", "error: invalid regex");
    row("36(\"no header\")", "line 1 is no header");
    row("36('A: b')", "expected a text string");
    row("257(\"A: b\")", "expected a byte string");
    row("258([1, 2, 1_1])", "element 2 repeats element 0");
    row("258({})", "expected an array");
    row("42(h'01')", "zero byte");
    row("42(h'0001551220e3')", "length that it states");
    row("256([\"not a date\", 0(25(0))])", "invalid date/time");
}

void TagMeaningTest::findings()
{
    QFETCH(QString, notation);
    QFETCH(QString, part);
    const QString findings = Explained(notation).findings();
    QVERIFY2(findings.contains(part) && !findings.contains(u'\n'), qPrintable(findings));
}

void TagMeaningTest::details_data()
{
    QTest::addColumn<QString>("notation");
    QTest::addColumn<QString>("line");
    const auto row = [](const char* notation, const char* line) { QTest::newRow(line) << notation << line; };

    row("1(0)", "Tag 1: epoch time, RFC 8949");
    row("0(\"2013-03-21T20:04:00.5Z\")", "Seconds since 1970: 1363896240.5");
    row("1001({1: 851042397, -10: \"-08:00\"})", "Local time there: 1996-12-19T16:39:57-08:00");
    row("1001({1: 0, -7: {1: 0, -6: 1000}})", "Uncertainty: 0.001000 s");
    row("1001({1: 0, -8: 0.5})", "Guarantee: 0.5 s");
    row("1001({1: 0, -4: 32})", "Clock accuracy: within 25 ns");
    row("1001({1: 0, -4: 47})", "Clock accuracy: within 1 s");
    row("1001({1: 0, -2: 6})", "Clock class: 6");
    row("37(h'8b0d1a20dcc511d9bda90002a5d5c51b')", "UUID version: 1");
    row("32(\"coap://h:1/p?q#f\")", "Authority: h:1");
    row(R"(36("Subject: a\n b\n\nHello"))", "Subject: a b");
    row(R"(36("Subject: a\n b\n\nHello\u001b"))", "Body: Hello\\u001b");
    row("42(h'0001710000')", "Codec: dag-cbor");
}

void TagMeaningTest::details()
{
    QFETCH(QString, notation);
    QFETCH(QString, line);
    const QStringList details = Explained(notation).details();
    QVERIFY2(details.contains(line), qPrintable(details.join(u'\n')));
}

void TagMeaningTest::names()
{
    QCOMPARE(tagName(18), "COSE_Sign1");
    QCOMPARE(tagName(1279), "");
    QCOMPARE(tagName(1280), "alternative");
    QCOMPARE(tagName(1400), "alternative");
    QCOMPARE(tagName(1401), "");
    QCOMPARE(tagName(noTag), "invalid tag");
    QCOMPARE(Explained("55799({})").row().label().type, "self-described");
    QCOMPARE(Explained("55799(258([]))").row().label().type, "set");
    QCOMPARE(Explained("40([[1, 2], 64(h'8100')])").row().label().type, "uint8[1 x 2]");
}

void TagMeaningTest::datesIgnoreTheTimeZone()
{
    const QByteArray before = qgetenv("TZ");
    const auto restore = qScopeGuard([&] { before.isNull() ? qunsetenv("TZ") : qputenv("TZ", before); });
    for (const char* zone : {"America/Los_Angeles", "Pacific/Kiritimati"}) {
        qputenv("TZ", zone);
        const Explained document("[100(20000), 100(-1), 1(0)]");
        QCOMPARE(document.row(".[0]").label().meaning, "2024-10-04");
        QCOMPARE(document.row(".[1]").label().meaning, "1969-12-31");
        QCOMPARE(document.row(".[2]").label().meaning, "1970-01-01T00:00:00Z");
    }
}

void TagMeaningTest::hintsReachNestedBytes()
{
    const Explained document("22([{1: 258([h'ff'])}, 23([h'ff']), h'ff'])");
    QCOMPARE(document.row(".[0][1][0]").label().meaning, "\"/w==\"");
    QCOMPARE(document.row(".[1][0]").label().meaning, "\"FF\"");
    QCOMPARE(document.row(".[2]").label().meaning, "\"/w==\"");
}

void TagMeaningTest::oidsFactor()
{
    const Explained document("111([[h'550403'], {h'550406': h'80'}, \"text\", 110(h'01'), 9999(h'80')])");
    QCOMPARE(document.label(".[0][0]"), " | OID | 2.5.4.3 commonName");
    QCOMPARE(document.label(".[1][h'550406']"), "2.5.4.6 countryName |  | ");
    QCOMPARE(document.label(".[3]"), " | relative OID | .1");
    QCOMPARE(document.label(".[4]"), " |  | ");
    QCOMPARE(document.findings(), "");
    QCOMPARE(Explained("{111(h'550406'): 1}").rows().back().label().name, "2.5.4.6 countryName");
}

void TagMeaningTest::longNumbersAreCutInTheMiddle()
{
    const QString digits = u'1' + QString(299, u'0');
    const Explained document(digits);
    QCOMPARE(document.row().label().meaning, digits.left(24) + u'…' + digits.right(24) + " (300 digits)");
    QVERIFY(document.details().contains("Exact value: " + digits));
    QCOMPARE(Explained("2(h'" + QString(qsizetype{2} * 65537, u'f') + "')").row().label().meaning, "");
}

CBOR_TEST_SUITE(TagMeaningTest)
#include "tag_meaning_test.moc"
