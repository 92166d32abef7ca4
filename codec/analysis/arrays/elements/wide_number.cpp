#include "codec/analysis/arrays/elements/wide_number.h"

namespace cbor {
namespace {

constexpr mpfr_prec_t widePrecision = 256;

/// The parameters of a binary interchange format (IEEE 754 table 3.5).
struct FloatFormat {
    explicit FloatFormat(unsigned size)
        : signBit((size * 8) - 1), fractionBits(size == 2 ? 10 : (size == 4 ? 23 : (size == 8 ? 52 : 112)))
    {
    }

    [[nodiscard]] long exponentValues() const { return 1L << (signBit - fractionBits); }
    /// The smallest positive number is two to this power.
    [[nodiscard]] long lowestPower() const { return 2 - (exponentValues() / 2) - static_cast<long>(fractionBits); }
    [[nodiscard]] mpz_class infinity() const { return mpz_class(exponentValues() - 1) << fractionBits; }

    unsigned long signBit;
    unsigned long fractionBits;
};

/// `digits` stand for 0.digits times ten to the power of `point`.
std::string placeDecimalPoint(std::string digits, long point)
{
    const std::string sign = digits.front() == '-' ? "-" : "";
    digits.erase(0, sign.size());
    digits.erase(digits.find_last_not_of('0') + 1);
    if (point > 16 || point < -5) {
        const std::string fraction = digits.size() > 1 ? digits.substr(1) : "0";
        return sign + digits.front() + '.' + fraction + (point > 0 ? "e+" : "e") + std::to_string(point - 1);
    }
    if (point <= 0) {
        return sign + "0." + std::string(static_cast<std::size_t>(-point), '0') + digits;
    }
    const auto whole = static_cast<std::size_t>(point);
    digits.resize(std::max(digits.size(), whole + 1), '0');
    return sign + digits.insert(whole, 1, '.');
}

} // namespace

WideNumber::WideNumber()
{
    mpfr_init2(&m_value, widePrecision);
}

WideNumber::~WideNumber()
{
    mpfr_clear(&m_value);
}

bool WideNumber::parse(const std::string& text)
{
    // MPFR would also take the decimal comma of a locale, and exponents after an "@".
    if (text.empty() || text.find_first_of(",@") != std::string::npos) {
        return false;
    }
    char* end = nullptr;
    const bool exact = mpfr_strtofr(&m_value, text.c_str(), &end, 0, MPFR_RNDZ) == 0;
    // Rounding to odd keeps a later rounding to fewer bits correct.
    if (!exact && mpfr_min_prec(&m_value) < widePrecision) {
        (mpfr_signbit(&m_value) != 0 ? mpfr_nextbelow : mpfr_nextabove)(&m_value);
    }
    return end == text.c_str() + text.size();
}

void WideNumber::setFloat(const mpz_class& bits, unsigned size)
{
    const FloatFormat format(size);
    mpz_class significand = bits;
    mpz_clrbit(significand.get_mpz_t(), format.signBit);
    const bool negative = significand != bits;
    // Subnormal numbers and the first normal ones share a scale, and there the bits are the significand.
    const long steps = std::max(mpz_class(significand >> format.fractionBits).get_si() - 1, 0L);
    significand -= mpz_class(steps) << format.fractionBits;
    mpfr_set_z_2exp(&m_value, significand.get_mpz_t(), format.lowestPower() + steps, MPFR_RNDN);
    if (negative) {
        mpfr_neg(&m_value, &m_value, MPFR_RNDN);
    }
}

std::optional<mpz_class> WideNumber::floatBits(unsigned size) const
{
    const FloatFormat format(size);
    mpz_class bits;
    if (mpfr_nan_p(&m_value) != 0) {
        return mpz_class(format.infinity() + (mpz_class(1) << (format.fractionBits - 1)));
    }
    if (mpfr_inf_p(&m_value) != 0) {
        bits = format.infinity();
    } else if (mpfr_zero_p(&m_value) == 0) {
        const long power =
            std::max(mpfr_get_exp(&m_value) - 1 - static_cast<long>(format.fractionBits), format.lowestPower());
        WideNumber scaled;
        mpfr_mul_2si(&scaled.m_value, &m_value, -power, MPFR_RNDN);
        mpfr_get_z(bits.get_mpz_t(), scaled.get(), MPFR_RNDN);
        // The hidden bit, and a carry from rounding, add to the exponent.
        bits = abs(bits) + (mpz_class(power - format.lowestPower()) << format.fractionBits);
        if (bits >= format.infinity()) {
            return std::nullopt;
        }
    }
    if (mpfr_signbit(&m_value) != 0) {
        mpz_setbit(bits.get_mpz_t(), format.signBit);
    }
    return bits;
}

mpz_class largestFloatBits(unsigned size)
{
    return FloatFormat(size).infinity() - 1;
}

std::string shortestFloatText(const mpz_class& bits, unsigned size)
{
    WideNumber number;
    number.setFloat(bits, size);
    if (mpfr_zero_p(number.get()) != 0) {
        return bits == 0 ? "0.0" : "-0.0";
    }

    const auto withDigits = [&](std::size_t count) -> std::optional<std::string> {
        // Above a power of two the gaps are wider, so the farther neighbour may read back where the nearer does not.
        for (const mpfr_rnd_t rounding : {MPFR_RNDN, MPFR_RNDA}) {
            std::array<char, 48> digits{};
            mpfr_exp_t point = 0;
            mpfr_get_str(digits.data(), &point, 10, count, number.get(), rounding);
            std::string text = placeDecimalPoint(digits.data(), point);
            WideNumber readBack;
            if (readBack.parse(text) && readBack.floatBits(size) == bits) {
                return text;
            }
        }
        return std::nullopt;
    };

    std::size_t tooFew = 0;
    std::size_t enough = mpfr_get_str_ndigits(10, static_cast<mpfr_prec_t>(FloatFormat(size).fractionBits) + 1);
    while (enough - tooFew > 1) {
        const std::size_t middle = (tooFew + enough) / 2;
        (withDigits(middle) ? enough : tooFew) = middle;
    }
    return *withDigits(enough);
}

mpz_class elementBits(const ElementType& type, const Byte* element)
{
    mpz_class bits;
    mpz_import(bits.get_mpz_t(), type.size, type.littleEndian ? -1 : 1, 1, 0, 0, element);
    return bits;
}

ElementBytes elementOfBits(const ElementType& type, const mpz_class& bits)
{
    ElementBytes bytes{};
    mpz_export(bytes.data(), nullptr, -1, 1, 0, 0, bits.get_mpz_t());
    if (!type.littleEndian) {
        std::reverse(bytes.begin(), bytes.begin() + type.size);
    }
    return bytes;
}

} // namespace cbor
