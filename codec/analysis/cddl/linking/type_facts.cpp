#include "codec/analysis/cddl/linking/type_facts.h"

#include "codec/analysis/cddl/grammar/queries.h"
#include "codec/core/base/wording.h"

namespace cbor::cddl {
namespace {

void setKinds(Node& type, unsigned someOf, unsigned allOf)
{
    type.someOf = static_cast<kinds::Set>(someOf);
    type.allOf = static_cast<kinds::Set>(allOf);
}

/// Makes the integer kinds agree with the integers.
void deriveIntegerKinds(Node& type)
{
    unsigned someOf = type.someOf & ~unsigned{kinds::integer};
    unsigned allOf = type.allOf & ~unsigned{kinds::integer};
    for (const auto& [low, high] : type.integers.intervals()) {
        someOf |= (high >= 0 ? kinds::unsignedInteger : 0U) | (low < 0 ? kinds::negativeInteger : 0U);
        if (type.integersAreExact) {
            allOf |= low <= 0 && high == largestInteger ? kinds::unsignedInteger : 0U;
            allOf |= low == smallestInteger && high >= -1 ? kinds::negativeInteger : 0U;
        }
    }
    setKinds(type, someOf, allOf);
}

/// The unsigned integers of a type that stands for sizes, bit numbers or the number in a head.
Status takeArguments(Node& type, const Node* numbers, const QString& what)
{
    type.arguments = IntegerSet(0, largestInteger);
    if (numbers == nullptr) {
        return {};
    }
    if (!numbers->integersAreExact || (numbers->someOf != 0 && (numbers->someOf & kinds::unsignedInteger) == 0)) {
        return Problem(codes::schemaWrongOperand,
                       Tr::tr("%1 needs unsigned integers, ranges of them, or a choice of those"), what);
    }
    type.arguments = type.arguments.intersected(numbers->integers);
    return {};
}

/// RFC 8610 2.2.3: the values that can be written with that additional information, however they are written.
Status deriveMajor(Node& type)
{
    constexpr Integer indefinite = 31;
    const Integer info = type.key != nullptr ? type.key->number.integer : indefinite;
    if (info > 27 && (info != indefinite || (type.key != nullptr && type.major <= MajorType::Negative))) {
        return Problem(codes::schemaWrongOperand, Tr::tr("no item of this major type has that additional information"));
    }
    const Integer highest = info < 24 ? info : info > 27 ? largestInteger : (Integer{1} << (8 << (info - 24))) - 1;
    const Integer lowest = info < 24 ? info : 0;
    type.arguments = IntegerSet(lowest, highest);
    setKinds(type, kinds::ofMajor(type.major), highest == largestInteger ? kinds::ofMajor(type.major) : 0U);
    if (type.major <= MajorType::Negative) {
        type.integers = type.major == MajorType::Unsigned ? type.arguments : IntegerSet(-1 - highest, -1 - lowest);
    }
    return {};
}

/// RFC 9682 3.2: from 24 to 31 the number is additional information, and otherwise the simple value.
Status deriveSimple(Node& type)
{
    if (const Status status = takeArguments(type, type.key, QStringLiteral("#7")); !status) {
        return status;
    }
    if (type.arguments.contains(24)) {
        type.arguments = type.arguments.united({32, 255});
    }
    type.arguments = type.arguments.intersected(IntegerSet({{0, 23}, {25, 27}, {32, 255}}));
    for (const auto& [low, high] : type.arguments.intervals()) {
        for (auto number = static_cast<std::uint64_t>(low); number <= high; ++number) {
            const kinds::Set kind = number >= 25 && number <= 27 ? kinds::floating : kinds::ofSimple(number);
            const bool isWhole = number == 27 || (number >= simpleFalse && number <= simpleUndefined);
            setKinds(type, type.someOf | kind, type.allOf | (isWhole ? kind : 0U));
        }
    }
    return {};
}

/// For a literal or a range. Integers beyond 64 bits are bignums, and so tags (RFC 8949 3.4.3).
void deriveNumbers(Node& type, bool isFloat)
{
    if (isFloat) {
        type.someOf = kinds::floating;
        return;
    }
    const auto [low, high] = integerBoundsOf(type);
    type.integers = IntegerSet(low, high);
    type.someOf = low <= high && (low < smallestInteger || high > largestInteger) ? kinds::tag : 0;
}

Status deriveRange(Node& type)
{
    const Node& low = *type.part(0).resolved;
    const Node& high = *type.part(1).resolved;
    if (low.form != Form::Number || high.form != Form::Number || low.number.isFloat != high.number.isFloat) {
        return Problem(codes::schemaWrongOperand, Tr::tr("a range needs two integers or two floats"));
    }
    deriveNumbers(type, low.number.isFloat);
    return {};
}

void deriveChoice(Node& type)
{
    std::vector<IntegerSet::Interval> intervals;
    for (const Node* alternative : type.parts) {
        setKinds(type, type.someOf | alternative->someOf, type.allOf | alternative->allOf);
        std::ranges::copy(alternative->integers.intervals(), std::back_inserter(intervals));
        type.integersAreExact = type.integersAreExact && alternative->integersAreExact;
    }
    type.integers = IntegerSet(std::move(intervals));
}

IntegerSet integersOrderedBy(Operator op, const Number& bound)
{
    const bool boundGoesBelow = op == Operator::LessOrEqual || op == Operator::Greater || !bound.isIntegral();
    const IntegerSet below(smallestInteger, bound.floor() - (boundGoesBelow ? 0 : 1));
    return op == Operator::Less || op == Operator::LessOrEqual ? below : below.complement();
}

/// What a control lets through, before it is intersected with its target.
Status deriveConstraint(Node& type)
{
    const Node& controller = type.controller();
    if (type.op == Operator::Size || type.op == Operator::Bits) {
        if (const Status status = takeArguments(type, &controller, operatorName(type.op)); !status) {
            return status;
        }
        const Integer largest = type.arguments.empty() ? -1 : type.arguments.intervals().back().high;
        const Integer bits = type.op == Operator::Size ? 8 * largest : largest + 1;
        type.someOf = type.op == Operator::Size ? kinds::string : kinds::bytes;
        type.integers = IntegerSet(0, bits < 0 ? -1 : (Integer{1} << std::min<Integer>(bits, 64)) - 1);
        type.integersAreExact = type.op == Operator::Size;
    } else if (isOrdering(type.op)) {
        if (controller.resolved->form != Form::Number) {
            return Problem(codes::schemaWrongOperand, Tr::tr("%1 needs a number on its right"), operatorName(type.op));
        }
        // The tags are those of bignums.
        type.someOf = kinds::floating | kinds::tag;
        type.integers = integersOrderedBy(type.op, controller.resolved->number);
    } else if (isEquality(type.op) || isIntersection(type.op)) {
        const Node& value = *controller.resolved;
        const bool byValue = isEquality(type.op) && value.form == Form::Number;
        const bool negated = type.op == Operator::NotEqual || type.op == Operator::Default;
        type.integers = byValue && value.number.isIntegral() ? IntegerSet(value.number.floor(), value.number.floor())
                                                             : controller.integers;
        type.integersAreExact = controller.integersAreExact;
        setKinds(type, controller.someOf | (byValue ? kinds::floating | kinds::tag : 0U), controller.allOf);
        if (negated) {
            setKinds(type, kinds::all & ~unsigned{type.allOf}, kinds::all & ~unsigned{type.someOf});
            type.integers = type.integersAreExact ? type.integers.complement() : IntegerSet::all();
        }
    } else if (type.op == Operator::Feature) {
        setKinds(type, kinds::all, kinds::all);
        type.integers = IntegerSet::all();
    } else if (type.op == Operator::Abnf || type.op == Operator::AbnfBytes || type.op == Operator::Join) {
        type.someOf = kinds::string;
    } else {
        const bool onBytes = embedsCbor(type.op) || (type.op >= Operator::Sdnv && type.op <= Operator::Oid);
        type.someOf = onBytes ? kinds::bytes : kinds::text;
    }
    return {};
}

Status deriveControl(Node& type)
{
    if (const Status status = deriveConstraint(type); !status) {
        return status;
    }
    const Node& target = type.target();
    setKinds(type, type.someOf & target.someOf, type.allOf & target.allOf);
    type.integers = type.integers.intersected(target.integers);
    type.integersAreExact = type.integers.empty() || (type.integersAreExact && target.integersAreExact);
    return {};
}

Status deriveOwnFacts(Node& type)
{
    switch (type.form) {
    case Form::Any:
        setKinds(type, kinds::all, kinds::all);
        type.integers = IntegerSet::all();
        return {};
    case Form::Major:
        return deriveMajor(type);
    case Form::Simple:
        return deriveSimple(type);
    case Form::Number:
        deriveNumbers(type, type.number.isFloat);
        return {};
    case Form::String:
        type.someOf = kinds::ofMajor(type.major);
        return {};
    case Form::Range:
        return deriveRange(type);
    case Form::Array:
    case Form::Map:
        type.someOf = type.form == Form::Array ? kinds::array : kinds::map;
        return {};
    case Form::Tag:
        type.someOf = kinds::tag;
        return takeArguments(type, type.key, QStringLiteral("#6"));
    case Form::Control:
        return deriveControl(type);
    default:
        deriveChoice(type);
        return {};
    }
}

} // namespace

Status deriveTypeFacts(Node& type)
{
    setKinds(type, 0, 0);
    const Status status = deriveOwnFacts(type);
    deriveIntegerKinds(type);
    return status;
}

bool needsControllerFacts(Operator op)
{
    return op == Operator::Size || op == Operator::Bits || isOrdering(op) || isEquality(op) || isIntersection(op) ||
           isComputed(op);
}

} // namespace cbor::cddl
