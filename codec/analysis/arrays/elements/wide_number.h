#pragma once

#include "codec/analysis/arrays/elements/element_type.h"

#include <string>

#include <gmpxx.h>
#include <mpfr.h>

namespace cbor {

/// A number with far more precision and range than any element, through which text and elements convert with a
/// single rounding. Bits are those of an IEEE 754 float of `size` bytes.
class WideNumber {
public:
    WideNumber();
    WideNumber(const WideNumber&) = delete;
    WideNumber& operator=(const WideNumber&) = delete;
    ~WideNumber();

    /// Reads decimal, `0x` and `0b` numbers, "NaN" and "Infinity". False unless all of the text is one of them.
    bool parse(const std::string& text);
    /// `bits` must be those of a finite float.
    void setFloat(const mpz_class& bits, unsigned size);

    /// The bits of the nearest float; nothing if this is finite and too large for one.
    [[nodiscard]] std::optional<mpz_class> floatBits(unsigned size) const;
    [[nodiscard]] mpfr_srcptr get() const { return &m_value; }

private:
    std::remove_extent_t<mpfr_t> m_value{};
};

/// The bits of the largest finite float.
mpz_class largestFloatBits(unsigned size);
/// The shortest decimal that reads back as these bits of a finite float, in the style of formatFloat().
std::string shortestFloatText(const mpz_class& bits, unsigned size);

mpz_class elementBits(const ElementType& type, const Byte* element);
/// `bits` is not negative, and fits.
ElementBytes elementOfBits(const ElementType& type, const mpz_class& bits);

} // namespace cbor
