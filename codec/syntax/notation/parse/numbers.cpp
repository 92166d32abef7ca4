#include "codec/syntax/notation/parse/numbers.h"

#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/core/spelling/decimal.h"
#include "codec/core/wire/float.h"

#include <charconv>

namespace cbor::notation {
namespace {

/// Enough for the largest bignum that is shown as a number, even in binary.
constexpr std::size_t maxIntegerDigits = 8 * limits::bignumBytes;

/// A number as it is written, in parts.
struct Numeral {
    std::size_t start = 0;
    bool negative = false;
    unsigned base = 10;
    std::string_view whole;
    std::string_view fraction;
    /// With its sign.
    std::string_view exponent;
    bool isFloat = false;
    /// All of it but the sign and the prefix of the base.
    std::string_view body;
};

std::string_view readDigits(Scanner& scanner, unsigned base)
{
    const std::size_t start = scanner.offset();
    scanner.moveTo(ascii::skipWhile(scanner.text(), start, [base](char c) { return ascii::digitValue(c) < base; }));
    return scanner.text().substr(start, scanner.offset() - start);
}

unsigned readBase(Scanner& scanner)
{
    const char letter = scanner.peek() == '0' && !scanner.isJson() ? ascii::toLower(scanner.peek(1)) : '\0';
    if (letter != 'x' && letter != 'o' && letter != 'b') {
        return 10;
    }
    scanner.advance(2);
    if (letter == 'x') {
        return 16;
    }
    return letter == 'o' ? 8 : 2;
}

bool readExponent(Scanner& scanner, Numeral& numeral)
{
    if (ascii::toLower(scanner.peek()) != (numeral.base == 16 ? 'p' : 'e')) {
        return numeral.base == 10 || !numeral.isFloat || scanner.failExpecting(Tr::tr("'p' and a binary exponent"));
    }
    scanner.advance();
    const std::size_t start = scanner.offset();
    if (!scanner.accept('-')) {
        scanner.accept('+');
    }
    if (readDigits(scanner, 10).empty()) {
        return scanner.failExpecting(Tr::tr("the digits of an exponent"));
    }
    numeral.exponent = scanner.text().substr(start, scanner.offset() - start);
    numeral.isFloat = true;
    return true;
}

bool readNumeral(Scanner& scanner, Numeral& numeral)
{
    numeral.start = scanner.offset();
    numeral.negative = scanner.accept('-');
    if (!numeral.negative) {
        scanner.accept('+');
    }
    numeral.base = readBase(scanner);
    const std::size_t bodyStart = scanner.offset();
    numeral.whole = readDigits(scanner, numeral.base);
    if (numeral.base >= 10 && !(scanner.isJson() && numeral.whole.empty()) && scanner.accept('.')) {
        numeral.isFloat = true;
        numeral.fraction = readDigits(scanner, numeral.base);
    }
    if (numeral.fraction.empty() && (numeral.whole.empty() || (scanner.isJson() && numeral.isFloat))) {
        return scanner.failExpecting(Tr::tr("a digit"));
    }
    if (numeral.base == 10 && numeral.whole.size() > 1 && numeral.whole.front() == '0') {
        return scanner.fail(bodyStart, Tr::tr("a decimal number cannot have leading zeros"));
    }
    if (numeral.base >= 10 && !readExponent(scanner, numeral)) {
        return false;
    }
    numeral.body = scanner.text().substr(bodyStart, scanner.offset() - bodyStart);
    return true;
}

/// Tells the two ways apart in which a float can be out of range.
bool isBelowOne(const Numeral& numeral)
{
    const std::size_t leadingZeros = numeral.whole.find_first_not_of('0');
    const double digits = leadingZeros == std::string_view::npos
                              ? -static_cast<double>(numeral.fraction.find_first_not_of('0'))
                              : static_cast<double>(numeral.whole.size() - leadingZeros);
    double exponent = 0;
    for (const char c : numeral.exponent) {
        exponent = ascii::isDigit(c) ? (exponent * 10) + ascii::digitValue(c) : exponent;
    }
    return (digits * (numeral.base == 16 ? 4 : 1)) + (numeral.exponent.starts_with('-') ? -exponent : exponent) < 0;
}

bool convertFloat(Scanner& scanner, const Numeral& numeral, Number& number)
{
    double value = 0;
    const auto format = numeral.base == 16 ? std::chars_format::hex : std::chars_format::general;
    const std::string_view body = numeral.body;
    if (std::from_chars(body.data(), body.data() + body.size(), value, format).ec != std::errc()) {
        if (!isBelowOne(numeral)) {
            return scanner.fail(numeral.start, Tr::tr("this number is too large for a float64"));
        }
        value = 0;
    }
    number.head = shortestFloatOf(numeral.negative ? -value : value);
    return true;
}

bool convertBigInteger(Scanner& scanner, const Numeral& numeral, Number& number)
{
    if (numeral.whole.size() > maxIntegerDigits) {
        return scanner.fail(numeral.start, Tr::tr("an integer can have at most %1 digits; write this one as 2(h'...')")
                                               .arg(groupedNumber(maxIntegerDigits)));
    }
    const mpz_class magnitude(std::string(numeral.whole), static_cast<int>(numeral.base));
    appendInteger(number.bignum, numeral.negative ? mpz_class(-magnitude) : magnitude);
    number.head = decodeHead(number.bignum.data());
    // -2^64 is no bignum, although its magnitude is beyond 64 bits.
    if (number.head.major != MajorType::Tag) {
        number.bignum.clear();
    }
    return true;
}

} // namespace

bool readNumber(Scanner& scanner, Number& number)
{
    Numeral numeral;
    if (!readNumeral(scanner, numeral)) {
        return false;
    }
    if (numeral.isFloat) {
        return convertFloat(scanner, numeral, number);
    }
    number.isPlainDecimal = scanner.offset() - numeral.start == numeral.whole.size();
    std::uint64_t value = 0;
    const std::string_view digits = numeral.whole;
    if (std::from_chars(digits.data(), digits.data() + digits.size(), value, static_cast<int>(numeral.base)).ec !=
        std::errc()) {
        return convertBigInteger(scanner, numeral, number);
    }
    number.head = numeral.negative && value != 0 ? shortestHead(MajorType::Negative, value - 1)
                                                 : shortestHead(MajorType::Unsigned, value);
    return true;
}

} // namespace cbor::notation
