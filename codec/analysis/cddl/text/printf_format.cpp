#include "codec/analysis/cddl/text/printf_format.h"

#include "codec/analysis/cddl/grammar/codes.h"
#include "codec/core/base/utf8.h"
#include "codec/core/base/wording.h"
#include "codec/core/spelling/characters.h"

#include <charconv>
#include <cmath>

namespace cbor::cddl {
namespace {

constexpr int widestField = 1000;
/// Digits of the largest double, with room for a sign, a prefix and an exponent.
constexpr std::size_t longestNumeral = 330;

bool isOneOf(char letter, std::string_view letters)
{
    return letters.find(letter) != std::string_view::npos;
}

bool printsFloat(char letter)
{
    return isOneOf(ascii::toLower(letter), "fega");
}

int radixOf(char letter)
{
    const char lower = ascii::toLower(letter);
    return lower == 'x' || lower == 'a' ? 16 : lower == 'o' ? 8 : lower == 'b' ? 2 : 10;
}

std::string floatDigits(double magnitude, char style, std::optional<int> precision, bool alternate)
{
    std::string buffer(longestNumeral + widestField + 1, '\0');
    const auto written = [&](auto... format) {
        const auto end = std::to_chars(buffer.data(), buffer.data() + buffer.size(), magnitude, format...);
        return std::string(buffer.data(), end.ptr);
    };
    const int digits = precision.value_or(6);
    std::string text;
    if (style == 'a') {
        text = precision ? written(std::chars_format::hex, digits) : written(std::chars_format::hex);
    } else if (style != 'g') {
        text = written(style == 'f' ? std::chars_format::fixed : std::chars_format::scientific, digits);
    } else if (!alternate || !std::isfinite(magnitude)) {
        text = written(std::chars_format::general, std::max(digits, 1));
    } else {
        // %#g keeps its trailing zeros.
        const int decimals = std::max(digits, 1) - 1;
        text = written(std::chars_format::scientific, decimals);
        const int exponent = std::stoi(text.substr(text.find('e') + 1));
        text = exponent < -4 || exponent > decimals ? text : written(std::chars_format::fixed, decimals - exponent);
    }
    if (alternate && std::isfinite(magnitude) && text.find('.') == std::string::npos) {
        text.insert(std::min(text.find(style == 'a' ? 'p' : 'e'), text.size()), ".");
    }
    return text;
}

std::string integerDigits(Integer magnitude, int radix, std::size_t fewest)
{
    std::string digits;
    for (; magnitude != 0 || digits.size() < fewest; magnitude /= radix) {
        digits += "0123456789abcdef"[static_cast<int>(magnitude % radix)];
    }
    std::ranges::reverse(digits);
    return digits;
}

std::string padded(const Conversion& conversion, const std::string& lead, const std::string& body, bool zeros)
{
    const std::size_t gap = conversion.width - std::min(conversion.width, lead.size() + body.size());
    if (isOneOf('-', conversion.flags)) {
        return lead + body + std::string(gap, ' ');
    }
    return zeros ? lead + std::string(gap, '0') + body : std::string(gap, ' ') + lead + body;
}

std::optional<std::string> printNumber(const Conversion& conversion, const Number& number)
{
    const auto has = [&](char flag) { return isOneOf(flag, conversion.flags); };
    const char style = ascii::toLower(conversion.letter);
    const bool isSigned = isOneOf(style, "difega");
    const bool negative = number.isFloat ? std::signbit(number.real) : number.integer < 0;
    if ((negative && !isSigned) || (number.isFloat && !printsFloat(style))) {
        return std::nullopt;
    }
    std::string lead = negative ? "-" : isSigned && has('+') ? "+" : isSigned && has(' ') ? " " : "";
    std::string body;
    bool zeros = has('0');
    if (printsFloat(style)) {
        body = floatDigits(std::abs(number.toDouble()), style, conversion.precision, has('#'));
        zeros = zeros && std::isfinite(number.toDouble());
        lead += style == 'a' && std::isfinite(number.toDouble()) ? "0x" : "";
    } else {
        body = integerDigits(negative ? -number.integer : number.integer, radixOf(style),
                             static_cast<std::size_t>(conversion.precision.value_or(1)));
        zeros = zeros && !conversion.precision;
        if (has('#') && style == 'o' && !body.starts_with('0')) {
            body.insert(0, 1, '0');
        } else if (has('#') && isOneOf(style, "xb") && number.integer != 0) {
            lead = {'0', style};
        }
    }
    const std::string text = padded(conversion, lead, body, zeros);
    return style == conversion.letter ? text : QByteArray::fromStdString(text).toUpper().toStdString();
}

std::optional<Number> readNumber(std::string_view text, char letter)
{
    const std::string lowered = toByteArray(asBytes(text)).trimmed().toLower().toStdString();
    std::string_view digits = lowered;
    const bool negative = digits.starts_with('-');
    digits.remove_prefix(negative || digits.starts_with('+') ? 1 : 0);
    const int radix = radixOf(letter);
    digits.remove_prefix((radix == 16 && digits.starts_with("0x")) || (radix == 2 && digits.starts_with("0b")) ? 2 : 0);
    if (printsFloat(letter)) {
        double value = 0;
        std::from_chars(digits.data(), digits.data() + digits.size(), value,
                        radix == 16 ? std::chars_format::hex : std::chars_format::general);
        return Number::ofFloat(negative ? -value : value);
    }
    Integer value = 0;
    for (const char digit : digits) {
        if (value > largestInteger || !ascii::isHexDigit(digit)) {
            return std::nullopt;
        }
        value = (value * radix) + ascii::digitValue(digit);
    }
    return Number::ofInteger(negative ? -value : value);
}

/// Reads a format string, taking arguments as it goes.
class FormatReader {
public:
    explicit FormatReader(const std::vector<const Node*>& elements) : m_elements(elements), m_text(elements[0]->bytes)
    {
    }

    Result<PrintfFormat> run()
    {
        PrintfFormat format;
        while (m_at < m_text.size()) {
            if (!accept('%') || ascii::at(m_text, m_at) == '%') {
                format.suffix += m_text[m_at++];
                continue;
            }
            Conversion conversion{std::exchange(format.suffix, {})};
            if (const Status status = read(conversion); !status) {
                return status.error();
            }
            format.conversions.push_back(std::move(conversion));
        }
        if (m_used != m_elements.size()) {
            return Problem(codes::schemaBrokenPattern, Tr::tr("this format takes %1, not %2"),
                           counted(m_used - 1, Tr::tr("argument"), Tr::tr("arguments")),
                           QString::number(m_elements.size() - 1));
        }
        return format;
    }

private:
    bool accept(char c)
    {
        const bool found = ascii::at(m_text, m_at) == c;
        m_at += found ? 1 : 0;
        return found;
    }

    const Node* nextArgument() { return m_used++ < m_elements.size() ? m_elements[m_used - 1] : nullptr; }

    std::optional<int> field()
    {
        Integer value = 0;
        if (accept('*')) {
            const Node* argument = nextArgument();
            if (argument == nullptr || argument->form != Form::Number || argument->number.isFloat) {
                return std::nullopt;
            }
            value = argument->number.integer;
        }
        for (; ascii::isDigit(ascii::at(m_text, m_at)) && value <= widestField && value >= 0; ++m_at) {
            value = (value * 10) + ascii::digitValue(m_text[m_at]);
        }
        return value >= -widestField && value <= widestField ? std::optional(static_cast<int>(value)) : std::nullopt;
    }

    Status read(Conversion& conversion)
    {
        while (isOneOf(ascii::at(m_text, m_at), "-+ #0")) {
            conversion.flags += m_text[m_at++];
        }
        const auto width = field();
        const auto precision = accept('.') ? field() : -1;
        if (!width || !precision) {
            return Problem(codes::schemaBrokenPattern,
                           Tr::tr("a width or a precision must be a literal integer up to %1"),
                           QString::number(widestField));
        }
        conversion.flags += *width < 0 ? "-" : "";
        conversion.width = static_cast<std::size_t>(std::abs(*width));
        conversion.precision = *precision < 0 ? std::nullopt : precision;
        conversion.letter = ascii::at(m_text, m_at++);
        conversion.type = nextArgument();
        if (!isOneOf(conversion.letter, "diuoxXbBfFeEgGaAcs")) {
            return Problem(codes::schemaBrokenPattern,
                           Tr::tr("a conversion must end in one of diuoxXbBfFeEgGaAcs, with no length modifier"));
        }
        return {};
    }

    const std::vector<const Node*>& m_elements;
    std::string_view m_text;
    std::size_t m_at = 0;
    std::size_t m_used = 1;
};

} // namespace

std::optional<std::string> Conversion::print(const PrintfValue& value) const
{
    const auto* number = std::get_if<Number>(&value);
    if ((number == nullptr) != (letter == 's')) {
        return std::nullopt;
    }
    if (letter == 's') {
        const Bytes text = asBytes(std::get<std::string>(value));
        const std::size_t size = precision ? std::min(text.size(), static_cast<std::size_t>(*precision)) : text.size();
        return padded(*this, {}, std::string(asText(withoutCutCharacter(text.first(size)))), false);
    }
    if (letter != 'c') {
        return printNumber(*this, *number);
    }
    const auto code = static_cast<char32_t>(number->integer);
    if (number->isFloat || code != number->integer || code > QChar::LastValidCodePoint || QChar::isSurrogate(code)) {
        return std::nullopt;
    }
    std::string character;
    appendUtf8(character, code);
    return padded(*this, {}, character, false);
}

std::vector<PrintfValue> Conversion::readings(std::string_view text) const
{
    std::vector<PrintfValue> values;
    if (letter != 's' && letter != 'c') {
        if (const auto number = readNumber(text, letter)) {
            values.emplace_back(*number);
            if (number->isFloat && number->isIntegral()) {
                values.emplace_back(Number::ofInteger(number->floor()));
            }
        }
        return values;
    }
    // Each blank at the padded end may be padding or content.
    const bool mayBePadded = text.size() == width;
    const bool padsRight = isOneOf('-', flags);
    while (true) {
        if (letter == 's') {
            values.emplace_back(std::string(text));
        } else if (const auto character = decodeUtf8(asBytes(text))) {
            values.emplace_back(Number::ofInteger(character->value));
        }
        if (!mayBePadded || !(padsRight ? text.ends_with(' ') : text.starts_with(' '))) {
            return values;
        }
        text = text.substr(padsRight ? 0 : 1, text.size() - 1);
    }
}

std::size_t Conversion::longestText() const
{
    return letter == 's' ? std::string::npos : width + static_cast<std::size_t>(precision.value_or(0)) + longestNumeral;
}

Result<PrintfFormat> PrintfFormat::compile(const std::vector<const Node*>& elements)
{
    if (elements.empty() || elements[0]->form != Form::String) {
        return Problem(codes::schemaBrokenPattern,
                       Tr::tr(".printf needs an array of a literal format string and its arguments"));
    }
    return FormatReader(elements).run();
}

} // namespace cbor::cddl
