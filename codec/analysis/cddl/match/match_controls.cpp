#include "codec/analysis/cddl/match/content.h"
#include "codec/analysis/cddl/match/matcher.h"
#include "codec/analysis/cddl/match/pieces.h"
#include "codec/analysis/cddl/text/abnf.h"
#include "codec/analysis/cddl/text/regexp.h"
#include "codec/core/base/utf8.h"
#include "codec/core/wire/float.h"

namespace cbor::cddl {
namespace {

bool passesComparison(Operator op, std::partial_ordering order)
{
    switch (op) {
    case Operator::Less:
        return std::is_lt(order);
    case Operator::LessOrEqual:
        return std::is_lteq(order);
    case Operator::Greater:
        return std::is_gt(order);
    case Operator::GreaterOrEqual:
        return std::is_gteq(order);
    default:
        return std::is_eq(order) == (op == Operator::Equal);
    }
}

/// RFC 8610 3.8.6: on their own, numbers are compared by value, whether they are integers or floats.
std::optional<bool> passesNumerically(const Node& control, const std::optional<Number>& number)
{
    const Node& bound = *control.controller().resolved;
    if (number && bound.form == Form::Number) {
        return passesComparison(control.op, compare(*number, bound.number));
    }
    return isOrdering(control.op) ? std::optional(false) : std::nullopt;
}

/// RFC 8610 2.2.3: the width of a float type limits the value, not how it is written.
bool isAmongSimple(const IntegerSet& numbers, const Head& head)
{
    if (!head.isFloat()) {
        return numbers.contains(head.argument);
    }
    return numbers.contains(27) || (numbers.contains(26) && floatHead(doubleBits(head), Width::Four)) ||
           (numbers.contains(25) && floatHead(doubleBits(head), Width::Two));
}

/// An integer as a float, or an integral float as an integer.
std::optional<Head> otherJsonReading(const Head& head)
{
    const auto number = Number::of(head);
    if (!number || !number->isIntegral()) {
        return std::nullopt;
    }
    return number->isFloat ? integerHead(number->floor()) : shortestFloatOf(number->toDouble());
}

std::optional<std::u32string> charactersOf(Bytes bytes, bool decode)
{
    if (!decode) {
        return std::u32string(bytes.begin(), bytes.end());
    }
    return isUtf8(bytes) ? std::optional(toQString(asText(bytes)).toStdU32String()) : std::nullopt;
}

} // namespace

bool Matcher::matchesScalar(const Node& type, const Head& head)
{
    if (matchesScalarExactly(type, head)) {
        return true;
    }
    const auto other = m_json ? otherJsonReading(head) : std::nullopt;
    return other && matchesScalarExactly(type, *other);
}

bool Matcher::matchesScalarExactly(const Node& type, const Head& head)
{
    const kinds::Set kind = kinds::of(head);
    if ((type.someOf & kind) == 0 || (type.allOf & kind) != 0) {
        return (type.allOf & kind) != 0;
    }
    if ((kind & kinds::integer) != 0 && type.integersAreExact) {
        return type.integers.contains(integerValue(head));
    }
    const auto matchesPart = [&](const Node* part) {
        return m_budget.descend() && matchesScalarExactly(*part->resolved, head);
    };
    switch (type.form) {
    case Form::Simple:
        // Draft -11, A.1: a precision has no effect on JSON.
        return (type.isDraft11 && m_json && head.isFloat()) || isAmongSimple(type.arguments, head);
    case Form::Number:
        return floatValue(head) == type.number.real;
    case Form::Range: {
        const double value = floatValue(head);
        const double high = type.part(1).resolved->number.real;
        return value >= type.part(0).resolved->number.real && (type.exclusive ? value < high : value <= high);
    }
    case Form::Choice:
        return std::ranges::any_of(type.parts, matchesPart);
    case Form::Control:
        return matchesPart(&type.target()) && scalarPassesControl(type, head);
    default:
        return false;
    }
}

bool Matcher::scalarPassesControl(const Node& control, const Head& head)
{
    const Node& controller = *control.controller().resolved;
    if (isOrdering(control.op) || isEquality(control.op)) {
        const auto passes = passesNumerically(control, Number::of(head));
        return passes ? *passes : matchesScalar(controller, head) == (control.op == Operator::Equal);
    }
    if (control.op == Operator::Size || control.op == Operator::Bits) {
        return head.major == MajorType::Unsigned && control.integers.contains(head.argument) &&
               (control.op == Operator::Size || !firstForbiddenBit(control, head.argument));
    }
    return control.op == Operator::Feature || (isIntersection(control.op) && matchesScalar(controller, head));
}

bool Matcher::passesControl(const Node& control, const Item& item)
{
    const Node& controller = control.controller();
    if (isOrdering(control.op) || isEquality(control.op)) {
        const auto passes = passesNumerically(control, numberOf(item));
        return passes ? *passes : matches(controller, item) == (control.op == Operator::Equal);
    }
    if (isIntersection(control.op)) {
        return matches(controller, item);
    }
    return control.op == Operator::Feature || (item.isString() && stringPassesControl(control, item));
}

bool Matcher::stringPassesControl(const Node& control, const Item& string)
{
    const bool isChunked = !string.isComposed() && string.head().isIndefinite();
    const bool needsBytes = control.op != Operator::Size || isChunked;
    const std::uint64_t size = isChunked ? string.range().size() : string.argument();
    if (needsBytes && m_budget.glances() && size > longestStringAtAGlance) {
        return true;
    }
    if (control.op == Operator::Size) {
        return control.arguments.contains(string.stringSize());
    }
    if (!m_budget.spend(4 + (size / 16))) {
        return false;
    }
    if (embedsCbor(control.op) || isConversion(control.op)) {
        const auto content = contentOf(control.op, string, m_options.read);
        const Detour detour(*this, control, string);
        return content && matches(control.controller(), *content);
    }
    if (control.op == Operator::Bits) {
        return !firstForbiddenBit(control, string, m_budget) && !m_budget.halted();
    }
    // What follows needs several times the string's size in memory.
    constexpr std::uint64_t longestParsed = std::uint64_t{64} << 20U;
    if (size > longestParsed) {
        return m_budget.stop(Halt::TooCostly);
    }
    const Payload payload = string.payload();
    if (control.op == Operator::Regexp) {
        const auto matched = control.regexp->matches(toQString(payload.text()), m_budget.glances());
        return matched ? *matched : m_budget.stop(Halt::TooCostly);
    }
    if (control.abnf) {
        const auto characters = charactersOf(payload.bytes(), control.op == Operator::Abnf);
        return characters && control.abnf->matches(*characters, m_budget);
    }
    return control.op == Operator::Printf ? matchesPrintf(*this, *control.format, payload.text())
                                          : matchesJoin(*this, control.controller(), payload.text(), kinds::of(string));
}

} // namespace cbor::cddl
