#include "codec/analysis/arrays/elements/element_load.h"

#include "codec/core/wire/float.h"

#include <cmath>

namespace cbor {

std::vector<float> allBinary16Values()
{
    std::vector<float> values(0x10000);
    for (std::size_t bits = 0; bits < values.size(); ++bits) {
        values[bits] = static_cast<float>(floatValue({MajorType::Simple, Width::Two, bits}));
    }
    return values;
}

Binary128::operator long double() const
{
    constexpr int bias = 16383;
    constexpr int highFractionBits = 48;
    constexpr std::uint64_t hiddenBit = std::uint64_t{1} << highFractionBits;
    const auto exponent = static_cast<int>((high >> highFractionBits) & 0x7fffU);
    const std::uint64_t fraction = high & (hiddenBit - 1);

    long double magnitude = 0;
    if (exponent == 0x7fff) {
        using Limits = std::numeric_limits<long double>;
        magnitude = (fraction | low) == 0 ? Limits::infinity() : Limits::quiet_NaN();
    } else {
        const long double significand = static_cast<long double>(exponent == 0 ? fraction : fraction | hiddenBit) +
                                        (static_cast<long double>(low) * 0x1p-64L);
        // The very largest numbers would round up to infinity.
        magnitude = std::min(std::ldexp(significand, std::max(exponent, 1) - bias - highFractionBits),
                             std::numeric_limits<long double>::max());
    }
    return (high >> 63U) != 0 ? -magnitude : magnitude;
}

bool Binary128::operator<(const Binary128& other) const
{
    const auto rank = [](const Binary128& number) {
        constexpr std::uint64_t sign = std::uint64_t{1} << 63U;
        return (number.high & sign) != 0 ? std::pair(~number.high, ~number.low)
                                         : std::pair(number.high | sign, number.low);
    };
    return rank(*this) < rank(other);
}

double elementValue(const ElementType& type, const Byte* element)
{
    return withLoader(type, [element](auto loader) { return static_cast<double>(loader.load(element)); });
}

} // namespace cbor
