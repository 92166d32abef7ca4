#include "codec/core/spelling/decimal.h"

#include "codec/core/base/limits.h"
#include "codec/core/item/item.h"
#include "codec/core/spelling/text_reader.h"
#include "codec/core/wire/float.h"

namespace cbor {

namespace {

/// Zeros that positional notation may add to the digits.
constexpr int maxPaddingZeros = 24;

std::optional<std::uint64_t> narrowMagnitude(const mpz_class& value)
{
    if (mpz_sizeinbase(value.get_mpz_t(), 2) > 64) {
        return std::nullopt;
    }
    std::uint64_t magnitude = 0;
    mpz_export(&magnitude, nullptr, 1, sizeof magnitude, 0, 0, value.get_mpz_t());
    return magnitude;
}

} // namespace

mpz_class wideInteger(std::uint64_t value)
{
    // GMP's constructors take a long, which may have 32 bits.
    mpz_class result;
    mpz_import(result.get_mpz_t(), 1, 1, sizeof value, 0, 0, &value);
    return result;
}

mpz_class wideInteger(std::int64_t value)
{
    if (value >= 0) {
        return wideInteger(static_cast<std::uint64_t>(value));
    }
    return -1 - wideInteger(static_cast<std::uint64_t>(-1 - value));
}

std::optional<std::int64_t> narrowInteger(const mpz_class& value)
{
    if (mpz_sizeinbase(value.get_mpz_t(), 2) > 63) {
        return std::nullopt;
    }
    const auto magnitude = static_cast<std::int64_t>(*narrowMagnitude(value));
    return value < 0 ? -magnitude : magnitude;
}

mpz_class integerPower(unsigned base, unsigned exponent)
{
    mpz_class result;
    mpz_ui_pow_ui(result.get_mpz_t(), base, exponent);
    return result;
}

mpz_class integerFromBytes(Bytes bytes)
{
    mpz_class result;
    if (!bytes.empty()) {
        mpz_import(result.get_mpz_t(), bytes.size(), 1, 1, 1, 0, bytes.data());
    }
    return result;
}

ByteVector integerToBytes(const mpz_class& value)
{
    if (value == 0) {
        return {};
    }
    ByteVector bytes((mpz_sizeinbase(value.get_mpz_t(), 2) + 7) / 8);
    mpz_export(bytes.data(), nullptr, 1, 1, 1, 0, value.get_mpz_t());
    return bytes;
}

std::optional<mpz_class> integerOf(const Item& item)
{
    mpz_class magnitude;
    if (item.isInteger()) {
        magnitude = wideInteger(item.argument());
    } else if (item.isTag(2) || item.isTag(3)) {
        const Item content = item.content();
        if (content.kind() != Kind::ByteString || content.stringSize() > limits::bignumBytes) {
            return std::nullopt;
        }
        magnitude = integerFromBytes(content.payload().bytes());
    } else {
        return std::nullopt;
    }
    if (item.kind() == Kind::Negative || item.isTag(3)) {
        magnitude = -1 - magnitude;
    }
    return magnitude;
}

void appendInteger(ByteVector& out, const mpz_class& value)
{
    const bool negative = value < 0;
    const mpz_class magnitude = negative ? mpz_class(-1 - value) : value;
    if (const auto argument = narrowMagnitude(magnitude)) {
        appendHead(out, negative ? MajorType::Negative : MajorType::Unsigned, *argument);
        return;
    }
    appendHead(out, MajorType::Tag, negative ? 3 : 2);
    appendString(out, MajorType::ByteString, integerToBytes(magnitude));
}

std::optional<mpz_class> parseInteger(std::string_view text)
{
    TextReader reader(text);
    const bool negative = !reader.skip("+") && reader.skip("-");
    const std::string digits(reader.digits());
    if (digits.empty() || !reader.atEnd()) {
        return std::nullopt;
    }
    const mpz_class magnitude(digits, 10);
    return negative ? mpz_class(-magnitude) : magnitude;
}

std::optional<Decimal> decimalOf(const Item& number)
{
    if (number.isInteger()) {
        return Decimal{*integerOf(number), 0};
    }
    if (number.kind() != Kind::Float) {
        return std::nullopt;
    }
    auto decimal = parseDecimal(floatText(floatValue(number.head())));
    while (decimal && decimal->exponent < 0 && decimal->mantissa % 10 == 0) {
        decimal->mantissa /= 10;
        ++decimal->exponent;
    }
    return decimal;
}

std::optional<Decimal> decimalOfBinary(const mpz_class& mantissa, const mpz_class& exponent, unsigned maxExponent)
{
    if (mantissa == 0) {
        return Decimal{};
    }
    if (abs(exponent) > maxExponent) {
        return std::nullopt;
    }
    const auto shift = static_cast<unsigned>(exponent.get_ui());
    if (exponent >= 0) {
        return Decimal{mantissa << shift, 0};
    }
    // Each factor of two that the mantissa lacks takes one decimal place.
    const auto spare = static_cast<unsigned>(std::min<mp_bitcnt_t>(mpz_scan1(mantissa.get_mpz_t(), 0), shift));
    const unsigned places = shift - spare;
    return Decimal{(mantissa >> spare) * integerPower(5, places), -mpz_class(places)};
}

std::optional<Decimal> parseDecimal(std::string_view text)
{
    TextReader reader(text);
    std::string digits = !reader.skip("+") && reader.skip("-") ? "-" : "";
    digits += reader.digits();
    const std::string_view fraction = reader.skip(".") ? reader.digits() : std::string_view();
    digits += fraction;

    std::optional<mpz_class> exponent = 0;
    if (reader.skip("e") || reader.skip("E")) {
        exponent = parseInteger(reader.rest());
    } else if (!reader.atEnd()) {
        return std::nullopt;
    }
    const auto mantissa = parseInteger(digits);
    if (!mantissa || !exponent) {
        return std::nullopt;
    }
    return Decimal{*mantissa, *exponent - wideInteger(std::uint64_t{fraction.size()})};
}

std::string decimalText(const Decimal& number)
{
    const std::string sign = number.mantissa < 0 ? "-" : "";
    std::string digits = mpz_class(abs(number.mantissa)).get_str();
    if (number.exponent > maxPaddingZeros ||
        -number.exponent > wideInteger(std::uint64_t{digits.size()}) + maxPaddingZeros) {
        return sign + digits + (number.exponent > 0 ? "e+" : "e") + number.exponent.get_str();
    }
    const std::size_t shift = number.exponent.get_ui();
    if (number.exponent >= 0) {
        return sign + digits + std::string(number.mantissa == 0 ? 0 : shift, '0');
    }
    if (digits.size() <= shift) {
        digits.insert(0, shift + 1 - digits.size(), '0');
    }
    return sign + digits.insert(digits.size() - shift, ".");
}

} // namespace cbor
