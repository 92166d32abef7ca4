#pragma once

#include "codec/core/base/bytes.h"

#include <optional>
#include <string>

#include <gmpxx.h>

/// Exact numbers of any size.
namespace cbor {

class Item;

/// mantissa × 10^exponent
struct Decimal {
    mpz_class mantissa;
    mpz_class exponent;
};

mpz_class wideInteger(std::uint64_t value);
mpz_class wideInteger(std::int64_t value);
std::optional<std::int64_t> narrowInteger(const mpz_class& value);
mpz_class integerPower(unsigned base, unsigned exponent);

/// A big-endian magnitude.
mpz_class integerFromBytes(Bytes bytes);
/// The magnitude, big-endian and without leading zeros.
ByteVector integerToBytes(const mpz_class& value);

/// The value of an integer or a bignum (tags 2 and 3); nothing for other items, and beyond limits::bignumBytes.
std::optional<mpz_class> integerOf(const Item& item);
/// Writes an integer, as a bignum only if it has to be one.
void appendInteger(ByteVector& out, const mpz_class& value);
/// An optional sign and decimal digits.
std::optional<mpz_class> parseInteger(std::string_view text);

/// The value of an integer, or the shortest decimal that reads back as a finite float.
std::optional<Decimal> decimalOf(const Item& number);
/// mantissa × 2^exponent; nothing if the exponent lies beyond ±`maxExponent`.
std::optional<Decimal> decimalOfBinary(const mpz_class& mantissa, const mpz_class& exponent, unsigned maxExponent);
/// "273.15", "-1.50", "25e+40". Keeps the digits as they are written.
std::optional<Decimal> parseDecimal(std::string_view text);
/// Exact, and positional unless that would take a long run of zeros.
std::string decimalText(const Decimal& number);

} // namespace cbor
