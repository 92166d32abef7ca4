#include "codec/analysis/cddl/grammar/queries.h"
#include "codec/analysis/cddl/match/content.h"
#include "codec/analysis/cddl/sample/sampler.h"
#include "codec/analysis/cddl/sample/strings.h"
#include "codec/analysis/cddl/text/printf_format.h"
#include "codec/core/base/utf8.h"
#include "codec/core/wire/float.h"

#include <cmath>

namespace cbor::cddl {
namespace {

Item decodedSample(const ByteVector& encoded)
{
    return Item::top(Source::own(encoded));
}

/// Narrows the floats that a type allows, as far as its ranges and comparisons tell.
void narrowBounds(const Node& type, double& low, double& high)
{
    for (const Node* node = type.resolved;; node = node->target().resolved) {
        if (node->form == Form::Range) {
            low = std::max(low, node->part(0).resolved->number.toDouble());
            high = std::min(high, node->part(1).resolved->number.toDouble());
        }
        if (node->form != Form::Control) {
            return;
        }
        const Node& controller = *node->controller().resolved;
        if (node->op == Operator::Less || node->op == Operator::LessOrEqual || node->op == Operator::Equal) {
            high = std::min(high, controller.number.toDouble());
        }
        if (node->op == Operator::Greater || node->op == Operator::GreaterOrEqual || node->op == Operator::Equal) {
            low = std::max(low, controller.number.toDouble());
        }
    }
}

} // namespace

/// For a range, or a control that may allow numbers.
Sampler::Sample Sampler::proposeNumber(const Node& type)
{
    if (!type.integers.empty() && ((type.someOf & kinds::floating) == 0 || m_dice.below(2) == 0)) {
        return encodeHead(*integerHead(m_dice.memberOf(type.integers, (m_fussyTags > 0 ? 2 : 100) + m_variety)));
    }
    if (type.form == Form::Range && (type.someOf & kinds::tag) != 0) {
        const auto [low, high] = integerBoundsOf(type);
        return encodedNumber(
            Number::ofInteger(low + m_dice.below(static_cast<std::uint64_t>(std::min<Integer>(high - low, 100)) + 1)));
    }
    constexpr double largest = std::numeric_limits<double>::max();
    double low = -largest;
    double high = largest;
    narrowBounds(type, low, high);
    // Stay near zero, or else near the bound that is closest to it.
    const double anchor = std::clamp(0.0, std::min(low, high), high);
    const double reach = std::max(100.0, std::abs(anchor));
    low = std::max(low, anchor < high ? anchor : anchor - reach);
    high = std::min(high, anchor + reach);
    constexpr std::uint64_t parts = 16;
    const double value = std::lerp(low, high, static_cast<double>(m_dice.below(parts + 1)) / parts);
    const double rounded = std::round(value * 4) / 4;
    return encodeHead(shortestFloatOf(rounded > low && rounded < high ? rounded : value));
}

Sampler::Sample Sampler::proposeBits(const Node& control)
{
    Sample target = sample(control.target());
    const Item item = target ? decodedSample(*target) : Item();
    const bool isString = item.kind() == Kind::ByteString;
    std::string bytes(isString ? item.stringSize() : 0, '\0');
    const IntegerSet bits = control.arguments.intersected({0, isString ? (8 * Integer{bytes.size()}) - 1 : 63});
    std::uint64_t number = 0;
    for (std::uint64_t count = bits.empty() ? 0 : m_dice.below(4); count > 0; --count) {
        const auto bit = static_cast<std::size_t>(m_dice.memberOf(bits, 63));
        if (isString) {
            bytes[bit / 8] = static_cast<char>(bytes[bit / 8] | (1 << (bit % 8)));
        } else {
            number |= std::uint64_t{1} << bit;
        }
    }
    return isString ? encodedString(MajorType::ByteString, bytes)
                    : encodeHead(shortestHead(MajorType::Unsigned, number));
}

Sampler::Sample Sampler::proposeControl(const Node& control)
{
    const Node& target = *control.target().resolved;
    const bool onlyText = (control.someOf & kinds::bytes) == 0;
    const MajorType major = onlyText || ((control.someOf & kinds::text) != 0 && m_dice.below(2) == 0)
                                ? MajorType::TextString
                                : MajorType::ByteString;
    // A target with constraints of its own may be the harder side to satisfy, so it leads half of the time.
    const bool isPlainTarget = target.form == Form::Any || target.form == Form::Major;
    const bool targetLeads = !isPlainTarget && m_dice.below(2) == 0;
    if (control.op == Operator::Feature || targetLeads) {
        return sample(target);
    }
    if (isIntersection(control.op) || (control.op == Operator::Equal && !control.controller().isLiteral())) {
        const bool onlyIntegers = (control.someOf & ~kinds::integer) == 0;
        // The left side of `.within` is the more specific one.
        return onlyIntegers ? proposeNumber(control)
                            : sample(control.op == Operator::Within && !isPlainTarget ? target : control.controller());
    }
    if (control.op == Operator::NotEqual || control.op == Operator::Default) {
        return (control.someOf & ~kinds::integer) == 0 ? proposeNumber(control) : sample(target);
    }
    if (control.op == Operator::Bits) {
        return proposeBits(control);
    }
    if (control.op == Operator::Equal &&
        ((control.someOf & kinds::number) == 0 || (control.someOf & kinds::string) != 0)) {
        return sample(control.controller());
    }
    if ((control.someOf & kinds::string) == 0) {
        return (control.someOf & kinds::number) != 0 ? proposeNumber(control) : sample(target);
    }
    if (control.op == Operator::Size) {
        return proposeMajor(major, control.arguments);
    }
    ++m_depth;
    const auto payload = proposePayload(control);
    --m_depth;
    const bool fits = payload && (major == MajorType::ByteString || isUtf8(asBytes(*payload)));
    return fits ? Sample(encodedString(major, *payload)) : std::nullopt;
}

std::optional<std::string> Sampler::proposePayload(const Node& control)
{
    std::string payload;
    if (control.op == Operator::Regexp) {
        return sampleOfRegexp(m_dice, *control.regexp, m_stack);
    }
    if (control.op == Operator::Printf) {
        return proposePrintf(control);
    }
    if (control.abnf) {
        for (const char32_t character : sampleOfAbnf(m_dice, *control.abnf, m_stack)) {
            if (control.op == Operator::Abnf) {
                appendUtf8(payload, character);
            } else {
                payload += static_cast<char>(character);
            }
        }
        m_steps += payload.size();
        return payload;
    }
    const Sample content = sample(control.controller());
    if (!content) {
        return std::nullopt;
    }
    const Item item = decodedSample(*content);
    if (isConversion(control.op)) {
        const auto spelled = spellContent(control.op, item);
        return spelled ? std::optional(std::string(asText(*spelled))) : std::nullopt;
    }
    if (control.op == Operator::Cbor) {
        return std::string(asText(*content));
    }
    for (const Item& element : item.children()) {
        payload += control.op == Operator::Join ? element.payload().text() : asText(element.storedBytes());
    }
    return payload;
}

std::optional<std::string> Sampler::proposePrintf(const Node& control)
{
    std::string text;
    for (const Conversion& conversion : control.format->conversions) {
        const Sample argument = sample(*conversion.type);
        if (!argument) {
            return std::nullopt;
        }
        const Item item = decodedSample(*argument);
        const auto number = numberOf(item);
        const auto printed = conversion.print(number ? PrintfValue(*number) : std::string(item.payload().text()));
        if (!printed) {
            return std::nullopt;
        }
        text += conversion.prefix + *printed;
    }
    return text + control.format->suffix;
}

} // namespace cbor::cddl
