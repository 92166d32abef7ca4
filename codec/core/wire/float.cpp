#include "codec/core/wire/float.h"

#include <bit>
#include <charconv>
#include <cmath>

namespace cbor {
namespace {

/// An IEEE 754 binary format. Conversions work on bits, since hardware would quieten a signalling NaN.
struct FloatFormat {
    unsigned exponentBits;
    unsigned fractionBits;

    [[nodiscard]] constexpr int bias() const { return (1 << (exponentBits - 1)) - 1; }
    [[nodiscard]] constexpr std::uint64_t maxExponent() const { return (std::uint64_t{1} << exponentBits) - 1; }
    [[nodiscard]] constexpr std::uint64_t exponentOf(std::uint64_t bits) const
    {
        return bits >> fractionBits & maxExponent();
    }
    [[nodiscard]] constexpr std::uint64_t fractionOf(std::uint64_t bits) const
    {
        return bits & ((std::uint64_t{1} << fractionBits) - 1);
    }
    [[nodiscard]] constexpr std::uint64_t signOf(std::uint64_t bits) const
    {
        return bits >> (exponentBits + fractionBits) & 1U;
    }
    [[nodiscard]] constexpr std::uint64_t join(std::uint64_t sign, std::uint64_t exponent, std::uint64_t fraction) const
    {
        return (sign << exponentBits | exponent) << fractionBits | fraction;
    }
};

constexpr FloatFormat binary16{5, 10};
constexpr FloatFormat binary32{8, 23};
constexpr FloatFormat binary64{11, 52};

std::uint64_t widened(std::uint64_t bits, FloatFormat from)
{
    const std::uint64_t sign = from.signOf(bits);
    const std::uint64_t exponent = from.exponentOf(bits);
    const std::uint64_t fraction = from.fractionOf(bits);
    if (exponent == 0) {
        const double magnitude =
            std::ldexp(static_cast<double>(fraction), 1 - from.bias() - static_cast<int>(from.fractionBits));
        return binary64.join(sign, 0, 0) | std::bit_cast<std::uint64_t>(magnitude);
    }
    const auto rebias = static_cast<std::uint64_t>(binary64.bias() - from.bias());
    return binary64.join(sign, exponent == from.maxExponent() ? binary64.maxExponent() : exponent + rebias,
                         fraction << (binary64.fractionBits - from.fractionBits));
}

std::optional<std::uint64_t> narrowed(std::uint64_t bits, FloatFormat to)
{
    const unsigned dropped = binary64.fractionBits - to.fractionBits;
    const std::uint64_t fraction = binary64.fractionOf(bits);
    if (static_cast<unsigned>(std::countr_zero(fraction)) < dropped) {
        return std::nullopt;
    }
    const std::uint64_t sign = binary64.signOf(bits);
    if (binary64.exponentOf(bits) == binary64.maxExponent()) {
        return to.join(sign, to.maxExponent(), fraction >> dropped);
    }
    if (bits << 1U == 0) {
        return to.join(sign, 0, 0);
    }
    const int exponent = static_cast<int>(binary64.exponentOf(bits)) - binary64.bias() + to.bias();
    if (exponent >= static_cast<int>(to.maxExponent())) {
        return std::nullopt;
    }
    if (exponent > 0) {
        return to.join(sign, static_cast<std::uint64_t>(exponent), fraction >> dropped);
    }
    const std::uint64_t significand = fraction | std::uint64_t{1} << binary64.fractionBits;
    const unsigned subnormalShift = dropped + static_cast<unsigned>(1 - exponent);
    if (static_cast<unsigned>(std::countr_zero(significand)) < subnormalShift) {
        return std::nullopt;
    }
    return to.join(sign, 0, significand >> subnormalShift);
}

char* copyText(char* out, std::string_view text)
{
    return std::ranges::copy(text, out).out;
}

} // namespace

std::uint64_t doubleBits(const Head& head)
{
    return head.width == Width::Eight ? head.argument
                                      : widened(head.argument, head.width == Width::Two ? binary16 : binary32);
}

double floatValue(const Head& head)
{
    return std::bit_cast<double>(doubleBits(head));
}

std::optional<Head> floatHead(std::uint64_t bits, Width width)
{
    if (width == Width::Eight) {
        return Head{MajorType::Simple, width, bits};
    }
    if (width != Width::Two && width != Width::Four) {
        return std::nullopt;
    }
    const auto narrow = narrowed(bits, width == Width::Two ? binary16 : binary32);
    return narrow ? std::optional(Head{MajorType::Simple, width, *narrow}) : std::nullopt;
}

Head shortestFloat(std::uint64_t bits)
{
    const auto single = floatHead(bits, Width::Four);
    return single ? floatHead(bits, Width::Two).value_or(*single) : Head{MajorType::Simple, Width::Eight, bits};
}

Head shortestFloatOf(double value)
{
    return shortestFloat(std::bit_cast<std::uint64_t>(value));
}

char* formatFloat(char* out, double value)
{
    if (std::isnan(value)) {
        return copyText(out, "NaN");
    }
    if (std::isinf(value)) {
        return copyText(out, value < 0 ? "-Infinity" : "Infinity");
    }
    // The switch between the two forms, and the exponent's spelling, are those of RFC 8949 appendix A.
    const double magnitude = std::fabs(value);
    if (magnitude == 0 || (magnitude >= 1e-6 && magnitude < 1e16)) {
        char* const end = std::to_chars(out, out + maxFloatText, value, std::chars_format::fixed).ptr;
        return value == std::trunc(value) ? copyText(end, ".0") : end;
    }
    std::array<char, maxFloatText> buffer{};
    const std::string_view text(
        buffer.data(),
        std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, std::chars_format::scientific).ptr);
    const std::size_t exponent = text.find('e');
    out = copyText(out, text.substr(0, exponent));
    if (text.find('.') == std::string_view::npos) {
        out = copyText(out, ".0");
    }
    out = copyText(out, text.substr(exponent, 2));
    return copyText(out, text.substr(exponent + (text[exponent + 2] == '0' ? 3 : 2)));
}

std::string floatText(double value)
{
    std::array<char, maxFloatText> buffer{};
    return {buffer.data(), formatFloat(buffer.data(), value)};
}

} // namespace cbor
