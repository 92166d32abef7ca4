#include "codec/analysis/cddl/naming/reading.h"

#include "codec/analysis/cddl/explain/fit.h"
#include "codec/analysis/cddl/grammar/queries.h"

namespace cbor::cddl {
namespace {

bool namesConstant(const Node& named, const Item& item)
{
    // `label = JSON<"label"> / CBOR<1>` names the 1, though it is not its only value.
    const bool isConstant = named.isLiteral() || (item.isInteger() && named.integers.isSingle());
    return named.origin == Origin::Enumerator || (named.origin == Origin::Rule && isConstant);
}

const Node* chosenAlternative(Matcher& matcher, const Node& choice, const Item& item, bool matches)
{
    if (!matches) {
        const LikelyType likely = likelyAlternative(matcher, choice, item, fullInsight);
        const bool isGuesswork = likely.pick.isUndecided() || (kinds::of(item) & (kinds::nested | kinds::bytes)) == 0;
        return isGuesswork ? nullptr : likely.type;
    }
    std::vector<const Node*> admitted;
    std::ranges::copy_if(choice.parts, std::back_inserter(admitted),
                         [&](const Node* part) { return matcher.admits(*part, item); });
    for (const Node* alternative : admitted) {
        if (alternative == admitted.back() || matcher.matches(*alternative, item)) {
            return alternative;
        }
    }
    return nullptr;
}

/// Of two types that both apply, the one that says more.
const Node* tellingOperand(const Node& control)
{
    const Node& target = *control.target().resolved;
    const bool isVague = target.form == Form::Any || target.form == Form::Major;
    return isIntersection(control.op) && isVague ? &control.controller() : &control.target();
}

} // namespace

Reading readingOf(Matcher& matcher, const Node& type, const Item& item)
{
    Reading reading;
    reading.matches = matcher.matches(type, item);
    const Node* node = kinds::of(item) == kinds::all ? nullptr : &type;
    while (node != nullptr) {
        if (node->isUserRule() && (node->origin == Origin::Rule || reading.rule == nullptr)) {
            reading.rule = node;
        }
        if (!matcher.admits(*node, item)) {
            break;
        }
        if (node->form == Form::Named) {
            const bool isNamed = reading.constant != nullptr && reading.constant->origin == Origin::Enumerator;
            reading.constant = reading.matches && !isNamed && namesConstant(*node, item) ? node : reading.constant;
            node = &node->part();
        } else if (node->form == Form::Choice) {
            node = chosenAlternative(matcher, *node, item, reading.matches);
        } else if (node->form == Form::Control && !embedsCbor(node->op)) {
            reading.bits = node->op == Operator::Bits ? node : reading.bits;
            if (node->op == Operator::Feature && reading.matches) {
                reading.features.push_back(node);
            }
            node = tellingOperand(*node);
        } else {
            reading.enclosure = node->parts.empty() || node->form == Form::Range ? nullptr : node;
            break;
        }
    }
    return reading;
}

std::vector<const Node*> constantsOf(const Node& type)
{
    const Node* inner = &type;
    while (inner->resolved->form == Form::Control && inner->resolved->op != Operator::Bits) {
        inner = tellingOperand(*inner->resolved);
    }
    std::vector<const Node*> constants = alternativesOf(*inner);
    std::erase_if(constants, [](const Node* alternative) {
        const IntegerSet& simple = alternative->resolved->arguments;
        const bool isSimpleValue = alternative->resolved->form == Form::Simple && simple.isSingle() &&
                                   (alternative->someOf & kinds::simple) != 0;
        return !alternative->isLiteral() && !isSimpleValue;
    });
    return constants;
}

QStringList namesOfBits(const Node& control, const Item& item)
{
    constexpr std::uint64_t mostBytes = 32;
    const Payload payload = item.payload(mostBytes);
    const std::uint64_t bitCount = item.isString() ? 8 * payload.bytes().size() : 64;
    const std::vector<const Node*> names = constantsOf(control.controller());
    QStringList result;
    for (std::uint64_t bit = 0; bit < bitCount; ++bit) {
        const std::uint64_t from =
            item.isString() ? std::uint64_t{payload.bytes()[bit / 8]} >> (bit % 8) : item.argument() >> bit;
        if ((from & 1U) != 0) {
            const auto named = std::ranges::find_if(
                names, [bit](const Node* name) { return name->form == Form::Named && name->integers.contains(bit); });
            result << (named != names.end() ? (*named)->name : QStringLiteral("bit %1").arg(bit));
        }
    }
    return result;
}

} // namespace cbor::cddl
