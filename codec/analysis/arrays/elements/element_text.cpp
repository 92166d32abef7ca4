#include "codec/analysis/arrays/elements/element_text.h"

#include "codec/analysis/arrays/elements/element_load.h"
#include "codec/analysis/arrays/elements/wide_number.h"
#include "codec/core/base/wording.h"
#include "codec/core/wire/float.h"

#include <atomic>
#include <charconv>
#include <cmath>

namespace cbor {
namespace {

double readDouble(std::string_view text)
{
    double value = 0;
    std::from_chars(text.data(), text.data() + text.size(), value);
    return value;
}

/// The double that prints as the shortest text of a finite binary16.
double shortestBinary16(std::uint16_t bits)
{
    // The search takes microseconds, and an export asks for the same few values millions of times.
    static std::vector<std::atomic<double>> known(0x10000);
    double value = known[bits].load(std::memory_order_relaxed);
    if (value == 0) {
        value = readDouble(shortestFloatText(bits, 2));
        known[bits].store(value, std::memory_order_relaxed);
    }
    return value;
}

char* formatFloatElement(char* out, const ElementType& type, const Byte* element)
{
    const ElementBytes bytes = type.reordered(element);
    if (type.size == 16) {
        if (std::isfinite(static_cast<long double>(ElementLoader<Binary128, 16, false>::load(bytes.data())))) {
            return std::ranges::copy(shortestFloatText(elementBits(type, element), type.size), out).out;
        }
    }
    const double value = elementValue(type, element);
    if (type.size >= 8 || !std::isfinite(value) || value == 0) {
        return formatFloat(out, value);
    }
    if (type.size == 2) {
        return formatFloat(out, shortestBinary16(loadBits<std::uint16_t, false>(bytes.data())));
    }
    char* end = std::to_chars(out, out + maxElementText, static_cast<float>(value), std::chars_format::scientific).ptr;
    return formatFloat(out, readDouble({out, end}));
}

Problem outOfRange(const ElementType& type, const QString& typed, const QString& lowest, const QString& highest)
{
    return Problem(codes::wrongValue, Tr::tr("%1 is out of range: %2 holds %3 to %4"), typed, type.name(), lowest,
                   highest);
}

Result<ParsedElement> toFloatElement(const ElementType& type, const WideNumber& number, const QString& typed)
{
    const auto bits = number.floatBits(type.size);
    if (!bits) {
        const ElementBytes largest = elementOfBits(type, largestFloatBits(type.size));
        const QString highest =
            type.size == 2 ? QString::number(elementValue(type, largest.data())) : elementText(type, largest.data());
        return outOfRange(type, typed, QLatin1Char('-') + highest, highest);
    }
    ParsedElement parsed{elementOfBits(type, *bits)};
    if (mpfr_number_p(number.get()) == 0) {
        return parsed;
    }
    WideNumber stored;
    stored.setFloat(*bits, type.size);
    if (mpfr_equal_p(stored.get(), number.get()) != 0) {
        return parsed;
    }
    // A narrow float is spelt out as a double, since its own shortest text would hide the rounding.
    const std::string shown =
        type.size <= 8 ? floatText(elementValue(type, parsed.bytes.data())) : shortestFloatText(*bits, type.size);
    if (!stored.parse(shown) || mpfr_equal_p(stored.get(), number.get()) == 0) {
        parsed.adjustment = Tr::tr("%1 was rounded to %2, the nearest %3").arg(typed, toQString(shown), type.name());
    }
    return parsed;
}

/// ToUint8Clamp of ECMAScript: NaN is 0, and ties go to the even number.
ParsedElement toClampedElement(const WideNumber& number, const QString& typed)
{
    const bool isNan = mpfr_nan_p(number.get()) != 0;
    const long value = isNan ? 0 : std::clamp(mpfr_get_si(number.get(), MPFR_RNDN), 0L, 255L);
    ParsedElement parsed{{static_cast<Byte>(value)}};
    if (isNan || mpfr_cmp_si(number.get(), value) != 0) {
        parsed.adjustment = Tr::tr("%1 was clamped to %2").arg(typed, QString::number(value));
    }
    return parsed;
}

Result<ParsedElement> toIntegerElement(const ElementType& type, const WideNumber& number, const QString& typed)
{
    const mpz_class modulus = mpz_class(1) << (type.size * 8UL);
    const mpz_class lowest = type.numberClass == NumberClass::Signed ? mpz_class(-modulus / 2) : mpz_class(0);
    const mpz_class highest = lowest + modulus - 1;
    const QString lowestText = toQString(lowest.get_str());
    const QString highestText = toQString(highest.get_str());
    if (mpfr_cmp_z(number.get(), lowest.get_mpz_t()) < 0 || mpfr_cmp_z(number.get(), highest.get_mpz_t()) > 0) {
        return outOfRange(type, typed, lowestText, highestText);
    }
    if (mpfr_integer_p(number.get()) == 0) {
        return Problem(codes::wrongValue, Tr::tr("%1 is not a whole number: %2 holds %3 to %4"), typed, type.name(),
                       lowestText, highestText);
    }
    mpz_class value;
    mpfr_get_z(value.get_mpz_t(), number.get(), MPFR_RNDN);
    return ParsedElement{elementOfBits(type, value < 0 ? mpz_class(value + modulus) : value)};
}

bool isHexInteger(std::string_view text)
{
    return (text.starts_with("0x") || text.starts_with("0X")) && text.find_first_of(".pP") == std::string_view::npos;
}

} // namespace

char* formatElement(char* out, const ElementType& type, const Byte* element, Radix radix)
{
    if (radix == Radix::Hex) {
        const ElementBytes bytes = type.reordered(element);
        return std::ranges::copy("0x" + toByteArray({bytes.data(), type.size}).toHex(), out).out;
    }
    if (type.isFloat()) {
        return formatFloatElement(out, type, element);
    }
    return withLoader(type, [&]<class Loader>(Loader loader) {
        if constexpr (std::is_integral_v<typename Loader::Value>) {
            return std::to_chars(out, out + maxElementText, loader.load(element)).ptr;
        } else {
            return out;
        }
    });
}

QString elementText(const ElementType& type, const Byte* element, Radix radix)
{
    std::array<char, maxElementText> text{};
    return QString::fromLatin1(text.data(), formatElement(text.data(), type, element, radix) - text.data());
}

QString entryText(const QString& entry)
{
    constexpr qsizetype longest = 48;
    const QString trimmed = entry.trimmed();
    return printable(trimmed.size() > longest ? trimmed.left(longest) + u'…' : trimmed);
}

Result<ParsedElement> parseElement(const ElementType& type, const QString& text, Radix radix)
{
    const QString typed = entryText(text);
    const std::string digits = text.trimmed().toStdString();
    WideNumber number;
    if (!number.parse(digits)) {
        return Problem(codes::wrongValue, Tr::tr("\"%1\" is not a number"), typed);
    }
    if (type.clamped) {
        return toClampedElement(number, typed);
    }
    if (radix == Radix::Hex && isHexInteger(digits)) {
        const ElementType bits{NumberClass::Unsigned, type.size, type.littleEndian};
        auto parsed = toIntegerElement(bits, number, typed);
        if (!parsed) {
            return outOfRange(type, typed, "0x0", "0x" + QString(qsizetype{2} * type.size, u'f'));
        }
        return parsed;
    }
    return type.isFloat() ? toFloatElement(type, number, typed) : toIntegerElement(type, number, typed);
}

} // namespace cbor
