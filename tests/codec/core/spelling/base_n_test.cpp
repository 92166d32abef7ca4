#include "codec/core/spelling/base_n.h"
#include "codec/core/spelling/characters.h"
#include "tests/support/fixtures.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

class BaseNTest : public QObject {
    Q_OBJECT

private slots:
    void matchesRfc4648();
    void matchesQtOnLongInput();
    void keepsToItsRules();
    void matchesRfc9285();
};

namespace {

QString decodedOrError(const Result<ByteVector, TextError>& result)
{
    return result ? toQString(asText(*result))
                  : QStringLiteral("%1: %2").arg(result.error().offset).arg(result.error().message);
}

} // namespace

void BaseNTest::matchesRfc4648()
{
    const std::vector<std::pair<Base, QStringList>> vectors{
        {Base::Base64, {"", "Zg==", "Zm8=", "Zm9v", "Zm9vYg==", "Zm9vYmE=", "Zm9vYmFy"}},
        {Base::Base32, {"", "MY======", "MZXQ====", "MZXW6===", "MZXW6YQ=", "MZXW6YTB", "MZXW6YTBOI======"}},
        {Base::Base32Hex, {"", "CO======", "CPNG====", "CPNMU===", "CPNMUOG=", "CPNMUOJ1", "CPNMUOJ1E8======"}},
        {Base::UpperHex, {"", "66", "666F", "666F6F", "666F6F62", "666F6F6261", "666F6F626172"}},
    };
    for (const auto& [base, texts] : vectors) {
        for (qsizetype size = 0; size < texts.size(); ++size) {
            const QByteArray plain = QByteArray("foobar").left(size);
            const std::string unpadded = QString(texts[size]).remove('=').toStdString();
            QCOMPARE(encodeBase(asBytes(plain), base, Padding::With), texts[size].toStdString());
            QCOMPARE(encodeBase(asBytes(plain), base), unpadded);
            QCOMPARE(decodedOrError(decodeBase(texts[size].toStdString(), base)), QString(plain));
            QCOMPARE(decodedOrError(decodeBase(unpadded, base)), QString(plain));
        }
    }
}

void BaseNTest::matchesQtOnLongInput()
{
    QByteArray plain;
    MemorySink out;
    BaseSink encoder(out, Base::Base64Url, Padding::With);
    for (int size = 0; size < 400; ++size) {
        const QByteArray piece(size, static_cast<char>(size * 7));
        plain += piece;
        encoder.write(asBytes(piece));
    }
    encoder.finish();
    QCOMPARE(toByteArray(out.bytes()), plain.toBase64(QByteArray::Base64UrlEncoding));
}

void BaseNTest::keepsToItsRules()
{
    const auto read = [](const char* text, const BaseRules& rules) {
        return decodedOrError(decodeBase(text, Base::Base64, rules));
    };
    QCOMPARE(read("Pj4-", {}), "3: '-' is not a base64 digit");
    QCOMPARE(read("Pj4-", {.anyAlphabet = true}), ">>>");
    QCOMPARE(read("Zg", {.padding = Padding::With}), "2: the padding should be 2 '=', not 0");
    QCOMPARE(read("Zg==", {.padding = Padding::Without}), "2: padding is not allowed here");
    QCOMPARE(read("Zg==Zg", {}), "4: 'Z' follows the padding");
    QCOMPARE(read("Zm9vY", {}), "4: the base64 text ends in the middle of a byte");
    QVERIFY(read("Zh", {}).startsWith("1: the unused bits"));
    QCOMPARE(read("Zh", {.anySpareBits = true}), "f");
    QCOMPARE(read(" Z g= =\n", {.skip = ascii::skipBlanks}), "f");
    QCOMPARE(decodedOrError(decodeBase("666", Base::Hex)), "2: the number of hex digits is odd");
}

void BaseNTest::matchesRfc9285()
{
    QCOMPARE(encodeBase45(asBytes(std::string_view("Hello!!"))), "%69 VD92EX0");
    QCOMPARE(decodedOrError(decodeBase45("QED8WEX0")), "ietf!");
    QCOMPARE(decodedOrError(decodeBase45("BB8GGW")), "3: this group of base45 digits is out of range");
    QCOMPARE(decodedOrError(decodeBase45("BB8a")), "3: 'a' is not a base45 digit");
}

CBOR_TEST_SUITE(BaseNTest)
#include "base_n_test.moc"
