#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/core/spelling/decimal.h"
#include "codec/meaning/tags/built_in.h"
#include "codec/meaning/tags/common_interpreters.h"

namespace cbor {

namespace {

/// Bigfloats with larger exponents are shown as a product.
constexpr unsigned maxShownBinaryExponent = 128;
/// Decimal text with a larger exponent is not turned into a bigfloat.
constexpr unsigned maxTypedExponent = 4096;
constexpr qsizetype maxMeaningDigits = 100;

Status expectInteger(const Item& item, bool bignumAllowed)
{
    return bignumAllowed && (item.isTag(2) || item.isTag(3)) ? Status()
                                                             : expectKind(item, {Kind::Unsigned, Kind::Negative});
}

/// The values of an array of two integers.
std::optional<std::pair<mpz_class, mpz_class>> integerPair(const Item& item)
{
    if (item.kind() != Kind::Array || item.count() != 2) {
        return std::nullopt;
    }
    auto first = integerOf(item.child(0));
    auto second = integerOf(item.child(1));
    return first && second ? std::optional(std::pair(std::move(*first), std::move(*second))) : std::nullopt;
}

NaturalValue naturalPair(const mpz_class& first, const mpz_class& second)
{
    NaturalValue value;
    appendHead(value.content, MajorType::Array, 2);
    appendInteger(value.content, first);
    appendInteger(value.content, second);
    return value;
}

/// A number whose meaning is its natural text, with the middle of a long one left to Details.
class ExactNumber : public Interpreter {
public:
    QString meaning(const InterpretedItem& seen) const override
    {
        QString text = naturalText(seen).value_or(QString());
        constexpr qsizetype kept = 24;
        if (text.size() <= maxMeaningDigits) {
            return text;
        }
        const auto digits = std::ranges::count_if(text, [](QChar character) { return character.isDigit(); });
        return Tr::tr("%1…%2 (%3 digits)")
            .arg(text.first(kept), text.last(kept), groupedNumber(static_cast<std::uint64_t>(digits)));
    }

    std::vector<Detail> details(const InterpretedItem& seen) const override
    {
        const QString text = naturalText(seen).value_or(QString());
        return text.size() > maxMeaningDigits ? std::vector<Detail>{{Tr::tr("Exact value"), text}}
                                              : std::vector<Detail>();
    }
};

/// Tags 2 and 3 (RFC 8949 3.4.3).
class Bignum final : public ExactNumber {
public:
    Status check(const InterpretedItem& seen) const override { return expectKind(seen.item, {Kind::ByteString}); }

    std::optional<QString> naturalText(const InterpretedItem& seen) const override
    {
        const Item& bytes = seen.item;
        if (bytes.kind() != Kind::ByteString || !bytes.isComplete() || bytes.stringSize() > limits::bignumBytes) {
            return std::nullopt;
        }
        const mpz_class magnitude = integerFromBytes(bytes.payload().bytes());
        return toQString((seen.tag == 3 ? mpz_class(-1 - magnitude) : magnitude).get_str());
    }

    Result<NaturalValue> fromNatural(const InterpretedItem& seen, std::string_view text) const override
    {
        const auto number = parseInteger(text);
        if (!number) {
            return Problem(codes::wrongValue, Tr::tr("a bignum is written in decimal digits"));
        }
        const bool negative = *number < 0;
        NaturalValue value;
        appendString(value.content, MajorType::ByteString, integerToBytes(negative ? -1 - *number : *number));
        if (const std::uint64_t tag = negative ? 3 : 2; tag != seen.tag) {
            value.otherTag = tag;
        }
        return value;
    }
};

/// An exponent and a mantissa (RFC 8949 3.4.4). Only tags 264 and 265 allow a bignum as the exponent.
class ScaledNumber : public ExactNumber {
public:
    Designation child(const InterpretedItem& parent, std::uint64_t slot, const Item* /*key*/) const override
    {
        return parent.item.kind() == Kind::Array && slot < 2
                   ? Designation{slot == 0 ? Tr::tr("exponent") : Tr::tr("mantissa")}
                   : Designation();
    }

    Status check(const InterpretedItem& seen) const override
    {
        if (Status status = expectArray(seen.item, 2, 2); !status) {
            return status;
        }
        if (const Status status = expectInteger(seen.item.child(0), allowsWideExponent(seen)); !status) {
            return within(Tr::tr("exponent"), status);
        }
        const Status status = expectInteger(seen.item.child(1), true);
        return status ? status : within(Tr::tr("mantissa"), status);
    }

protected:
    static Result<NaturalValue> scaled(const InterpretedItem& seen, const mpz_class& exponent,
                                       const mpz_class& mantissa)
    {
        const mpz_class limit = integerPower(2, 64);
        if (!allowsWideExponent(seen) && (exponent >= limit || exponent < -limit)) {
            return Problem(codes::wrongValue, Tr::tr("the exponent does not fit in 64 bits"));
        }
        return naturalPair(exponent, mantissa);
    }

private:
    static bool allowsWideExponent(const InterpretedItem& seen) { return seen.tag == 264 || seen.tag == 265; }
};

class DecimalFraction final : public ScaledNumber {
public:
    std::optional<QString> naturalText(const InterpretedItem& seen) const override
    {
        const auto pair = integerPair(seen.item);
        return pair ? std::optional(toQString(decimalText({pair->second, pair->first}))) : std::nullopt;
    }

    Result<NaturalValue> fromNatural(const InterpretedItem& seen, std::string_view text) const override
    {
        const auto number = parseDecimal(text);
        if (!number) {
            return Problem(codes::wrongValue, Tr::tr("a decimal fraction is written like 273.15 or 25e+40"));
        }
        return scaled(seen, number->exponent, number->mantissa);
    }
};

class Bigfloat final : public ScaledNumber {
public:
    std::optional<QString> naturalText(const InterpretedItem& seen) const override
    {
        const auto pair = integerPair(seen.item);
        if (!pair) {
            return std::nullopt;
        }
        const auto decimal = decimalOfBinary(pair->second, pair->first, maxShownBinaryExponent);
        return toQString(decimal ? decimalText(*decimal) : pair->second.get_str() + "*2^" + pair->first.get_str());
    }

    Result<NaturalValue> fromNatural(const InterpretedItem& seen, std::string_view text) const override
    {
        constexpr std::string_view timesTwoTo = "*2^";
        if (const std::size_t at = text.find(timesTwoTo); at != std::string_view::npos) {
            const auto mantissa = parseInteger(text.substr(0, at));
            const auto exponent = parseInteger(text.substr(at + timesTwoTo.size()));
            if (mantissa && exponent) {
                return scaled(seen, *exponent, *mantissa);
            }
        }
        const auto number = parseDecimal(text);
        if (!number || abs(number->exponent) > maxTypedExponent) {
            return Problem(codes::wrongValue, Tr::tr("a bigfloat is written like 1.5 or 3*2^-1"));
        }
        const auto places = static_cast<unsigned>(number->exponent.get_ui());
        if (number->exponent >= 0) {
            return scaled(seen, 0, number->mantissa * integerPower(10, places));
        }
        const mpz_class fives = integerPower(5, places);
        if (number->mantissa % fives != 0) {
            return Problem(codes::wrongValue, Tr::tr("no bigfloat has exactly this value; write one like 3*2^-1"));
        }
        return scaled(seen, number->exponent, number->mantissa / fives);
    }
};

/// Tag 30: a numerator and a positive denominator.
class Rational final : public ExactNumber {
public:
    Designation child(const InterpretedItem& parent, std::uint64_t slot, const Item* /*key*/) const override
    {
        return parent.item.kind() == Kind::Array && slot < 2
                   ? Designation{slot == 0 ? Tr::tr("numerator") : Tr::tr("denominator")}
                   : Designation();
    }

    Status check(const InterpretedItem& seen) const override
    {
        if (Status status = expectArray(seen.item, 2, 2); !status) {
            return status;
        }
        if (const Status status = expectInteger(seen.item.child(0), true); !status) {
            return within(Tr::tr("numerator"), status);
        }
        const Item denominator = seen.item.child(1);
        if (const Status status = expectInteger(denominator, true); !status) {
            return within(Tr::tr("denominator"), status);
        }
        const bool positive = denominator.kind() == Kind::Unsigned
                                  ? denominator.argument() > 0
                                  : denominator.isTag(2) && integerOf(denominator).value_or(1) > 0;
        return positive ? Status() : Problem(codes::wrongValue, Tr::tr("the denominator must be above zero"));
    }

    std::optional<QString> naturalText(const InterpretedItem& seen) const override
    {
        const auto pair = integerPair(seen.item);
        return pair && pair->second > 0 ? std::optional(toQString(pair->first.get_str() + '/' + pair->second.get_str()))
                                        : std::nullopt;
    }

    Result<NaturalValue> fromNatural(const InterpretedItem& /*seen*/, std::string_view text) const override
    {
        const std::size_t slash = text.find('/');
        const auto numerator = parseInteger(text.substr(0, slash));
        const auto denominator = parseInteger(slash == std::string_view::npos ? "1" : text.substr(slash + 1));
        if (!numerator || !denominator || *denominator <= 0) {
            return Problem(codes::wrongValue, Tr::tr("a rational is written like -2/5, with a denominator above zero"));
        }
        return naturalPair(*numerator, *denominator);
    }
};

} // namespace

const Interpreter& interpreters::decimalFraction()
{
    return instanceOf<DecimalFraction>();
}

const Interpreter& interpreters::bigfloat()
{
    return instanceOf<Bigfloat>();
}

void builtIn::numbers(Registry& registry)
{
    registry.add({.name = "bignum", .interpreter = instanceOf<Bignum>, .tags = {2, 3}});
    registry.add({.name = "decimal-fraction", .interpreter = interpreters::decimalFraction, .tags = {4, 264}});
    registry.add({.name = "bigfloat", .interpreter = interpreters::bigfloat, .tags = {5, 265}});
    registry.add({.name = "rational", .interpreter = instanceOf<Rational>, .tags = {30}});
}

} // namespace cbor
