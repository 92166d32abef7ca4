#include "codec/analysis/arrays/elements/element_text.h"
#include "tests/support/fixtures.h"
#include "tests/support/suite.h"

#include <QTest>

#include <random>

using namespace cbor;
using namespace cbor::test;

class ArrayElementTest : public QObject {
    Q_OBJECT

private slots:
    void text_data();
    void text();
    void input_data();
    void input();
    void textReadsBack();
};

void ArrayElementTest::text_data()
{
    QTest::addColumn<int>("tag");
    QTest::addColumn<QString>("bytes");
    QTest::addColumn<QString>("decimal");
    QTest::addColumn<QString>("hex");
    QTest::newRow("sint8") << 72 << "80" << "-128" << "0x80";
    QTest::newRow("uint16le") << 69 << "0102" << "513" << "0x0201";
    QTest::newRow("largest uint64") << 67 << "ffffffffffffffff" << "18446744073709551615" << "0xffffffffffffffff";
    QTest::newRow("lowest sint64le") << 79 << "0000000000000080" << "-9223372036854775808" << "0x8000000000000000";
    QTest::newRow("binary16 tenth") << 80 << "2e66" << "0.1" << "0x2e66";
    QTest::newRow("smallest binary16") << 84 << "0100" << "6.0e-8" << "0x0001";
    QTest::newRow("largest binary16") << 80 << "7bff" << "65500.0" << "0x7bff";
    QTest::newRow("binary16 negative zero") << 80 << "8000" << "-0.0" << "0x8000";
    QTest::newRow("binary32 tenth") << 85 << "cdcccc3d" << "0.1" << "0x3dcccccd";
    QTest::newRow("binary32 NaN") << 81 << "ffc00123" << "NaN" << "0xffc00123";
    QTest::newRow("binary128 third") << 83 << "3ffd5555555555555555555555555555"
                                     << "0.3333333333333333333333333333333333" << "0x3ffd5555555555555555555555555555";
    QTest::newRow("smallest binary128") << 87 << "01000000000000000000000000000000" << "6.0e-4966"
                                        << "0x00000000000000000000000000000001";
    QTest::newRow("binary128 infinity") << 83 << "ffff0000000000000000000000000000" << "-Infinity"
                                        << "0xffff0000000000000000000000000000";
}

void ArrayElementTest::text()
{
    QFETCH(int, tag);
    QFETCH(QString, bytes);
    const ElementType type = *ElementType::ofTag(static_cast<unsigned>(tag));
    QTEST(elementText(type, fromHex(bytes).data()), "decimal");
    QTEST(elementText(type, fromHex(bytes).data(), Radix::Hex), "hex");
}

void ArrayElementTest::input_data()
{
    QTest::addColumn<int>("tag");
    QTest::addColumn<QString>("typed");
    QTest::addColumn<QString>("outcome");
    QTest::newRow("negative") << 77 << " -2 " << "feff";
    QTest::newRow("whole float") << 65 << "1e3" << "03e8";
    QTest::newRow("hex number") << 64 << "0xff" << "ff";
    QTest::newRow("too large") << 64 << "256" << "! 256 is out of range: uint8 holds 0 to 255";
    QTest::newRow("too small") << 72 << "-129" << "! -129 is out of range: sint8 holds -128 to 127";
    QTest::newRow("2^64") << 67 << "18446744073709551616"
                          << "! 18446744073709551616 is out of range: uint64 holds 0 to 18446744073709551615";
    QTest::newRow("fraction") << 64 << "1.5" << "! 1.5 is not a whole number: uint8 holds 0 to 255";
    QTest::newRow("integer NaN") << 64 << "NaN" << "! NaN is not a whole number: uint8 holds 0 to 255";
    QTest::newRow("decimal comma") << 81 << "1,5" << "! \"1,5\" is not a number";
    QTest::newRow("nothing") << 81 << "" << "! \"\" is not a number";
    QTest::newRow("clamped high") << 68 << "1e30" << "ff 1e30 was clamped to 255";
    QTest::newRow("clamped low") << 68 << "-3" << "00 -3 was clamped to 0";
    QTest::newRow("clamped tie") << 68 << "2.5" << "02 2.5 was clamped to 2";
    QTest::newRow("exact float") << 81 << "1.5" << "3fc00000";
    QTest::newRow("rounded") << 81 << "0.1" << "3dcccccd 0.1 was rounded to 0.10000000149011612, the nearest float32";
    QTest::newRow("double reads back") << 82 << "0.1" << "3fb999999999999a";
    QTest::newRow("no double rounding") << 80 << "2049.00000000000000001"
                                        << "6801 2049.00000000000000001 was rounded to 2050.0, the nearest float16";
    QTest::newRow("underflow") << 80 << "-1e-99999999999999999999"
                               << "8000 -1e-99999999999999999999 was rounded to -0.0, the nearest float16";
    QTest::newRow("overflow") << 80 << "65520" << "! 65520 is out of range: float16 holds -65504 to 65504";
    QTest::newRow("vast exponent") << 80 << "1e99999999999999999999"
                                   << "! 1e99999999999999999999 is out of range: float16 holds -65504 to 65504";
    QTest::newRow("infinity") << 84 << "-Infinity" << "00fc";
    QTest::newRow("NaN") << 81 << "NaN" << "7fc00000";
    QTest::newRow("binary128 tenth") << 83 << "0.1" << "3ffb999999999999999999999999999a";
}

void ArrayElementTest::input()
{
    QFETCH(int, tag);
    QFETCH(QString, typed);
    const ElementType type = *ElementType::ofTag(static_cast<unsigned>(tag));
    const auto parsed = parseElement(type, typed);
    QTEST(parsed ? (toHex({parsed->bytes.data(), type.size}) + " " + parsed->adjustment).trimmed()
                 : "! " + parsed.error().sentence(),
          "outcome");
}

void ArrayElementTest::textReadsBack()
{
    std::mt19937 random(8746);
    for (const ElementType& type : ElementType::all()) {
        for (int round = 0; round < 200; ++round) {
            ElementBytes bytes{};
            std::generate_n(bytes.begin(), type.size, [&random] { return static_cast<Byte>(random()); });
            for (const Radix radix : {Radix::Decimal, Radix::Hex}) {
                const QString text = elementText(type, bytes.data(), radix);
                const auto parsed = parseElement(type, text, radix);
                QVERIFY2(parsed && (text == "NaN" || parsed->bytes == bytes), qPrintable(type.name() + " " + text));
            }
        }
    }
}

CBOR_TEST_SUITE(ArrayElementTest)
#include "array_element_test.moc"
