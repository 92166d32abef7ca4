#include "codec/syntax/notation/parse/numbers.h"

#include "codec/core/base/codes.h"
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

std::string_view readDigits(NotationLexer& lexer, unsigned base)
{
    const std::size_t start = lexer.offset();
    lexer.moveTo(ascii::skipWhile(lexer.text(), start, [base](char c) { return ascii::digitValue(c) < base; }));
    return lexer.text().substr(start, lexer.offset() - start);
}

unsigned readBase(NotationLexer& lexer)
{
    const char letter = lexer.peek() == '0' && !lexer.isJson() ? ascii::toLower(lexer.peek(1)) : '\0';
    if (letter != 'x' && letter != 'o' && letter != 'b') {
        return 10;
    }
    lexer.advance(2);
    if (letter == 'x') {
        return 16;
    }
    return letter == 'o' ? 8 : 2;
}

bool readExponent(NotationLexer& lexer, Numeral& numeral)
{
    if (ascii::toLower(lexer.peek()) != (numeral.base == 16 ? 'p' : 'e')) {
        return numeral.base == 10 || !numeral.isFloat || lexer.failExpecting(Tr::tr("'p' and a binary exponent"));
    }
    lexer.advance();
    const std::size_t start = lexer.offset();
    if (!lexer.accept('-')) {
        lexer.accept('+');
    }
    if (readDigits(lexer, 10).empty()) {
        return lexer.failExpecting(Tr::tr("the digits of an exponent"));
    }
    numeral.exponent = lexer.text().substr(start, lexer.offset() - start);
    numeral.isFloat = true;
    return true;
}

bool readNumeral(NotationLexer& lexer, Numeral& numeral)
{
    numeral.start = lexer.offset();
    numeral.negative = lexer.accept('-');
    if (!numeral.negative) {
        lexer.accept('+');
    }
    numeral.base = readBase(lexer);
    const std::size_t bodyStart = lexer.offset();
    numeral.whole = readDigits(lexer, numeral.base);
    if (numeral.base >= 10 && !(lexer.isJson() && numeral.whole.empty()) && lexer.accept('.')) {
        numeral.isFloat = true;
        numeral.fraction = readDigits(lexer, numeral.base);
    }
    if (numeral.fraction.empty() && (numeral.whole.empty() || (lexer.isJson() && numeral.isFloat))) {
        return lexer.failExpecting(Tr::tr("a digit"));
    }
    if (numeral.base == 10 && numeral.whole.size() > 1 && numeral.whole.front() == '0') {
        return lexer.fail(bodyStart, Tr::tr("a decimal number cannot have leading zeros"));
    }
    if (numeral.base >= 10 && !readExponent(lexer, numeral)) {
        return false;
    }
    numeral.body = lexer.text().substr(bodyStart, lexer.offset() - bodyStart);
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

bool convertFloat(NotationLexer& lexer, const Numeral& numeral, Number& number)
{
    double value = 0;
    const auto format = numeral.base == 16 ? std::chars_format::hex : std::chars_format::general;
    const std::string_view body = numeral.body;
    if (std::from_chars(body.data(), body.data() + body.size(), value, format).ec != std::errc()) {
        if (!isBelowOne(numeral)) {
            return lexer.fail(numeral.start, Tr::tr("this number is too large for a float64"));
        }
        value = 0;
    }
    number.head = shortestFloatOf(numeral.negative ? -value : value);
    return true;
}

bool convertBigInteger(NotationLexer& lexer, const Numeral& numeral, Number& number)
{
    if (numeral.whole.size() > maxIntegerDigits) {
        return lexer.fail(numeral.start,
                          Tr::tr("an integer can have at most %1 digits; write this one as 2(h'...')")
                              .arg(groupedNumber(maxIntegerDigits)),
                          codes::overLimit);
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

bool readNumber(NotationLexer& lexer, Number& number)
{
    Numeral numeral;
    if (!readNumeral(lexer, numeral)) {
        return false;
    }
    if (numeral.isFloat) {
        return convertFloat(lexer, numeral, number);
    }
    number.isPlainDecimal = lexer.offset() - numeral.start == numeral.whole.size();
    std::uint64_t value = 0;
    const std::string_view digits = numeral.whole;
    if (std::from_chars(digits.data(), digits.data() + digits.size(), value, static_cast<int>(numeral.base)).ec !=
        std::errc()) {
        return convertBigInteger(lexer, numeral, number);
    }
    number.head = numeral.negative && value != 0 ? shortestHead(MajorType::Negative, value - 1)
                                                 : shortestHead(MajorType::Unsigned, value);
    return true;
}

} // namespace cbor::notation
