#include "codec/analysis/cddl/match/matcher.h"

#include "codec/analysis/cddl/grammar/queries.h"
#include "codec/analysis/cddl/match/array_match.h"
#include "codec/analysis/cddl/match/content.h"
#include "codec/analysis/cddl/match/map_match.h"
#include "codec/core/wire/float.h"

namespace cbor::cddl {

Matcher::Detour::Detour(Matcher& matcher, bool json)
    : m_matcher(matcher),
      m_outerMemo(std::exchange(matcher.m_memo, {})),
      m_outerJson(std::exchange(matcher.m_json, json))
{
}

Matcher::Detour::Detour(Matcher& matcher, const Node& control, const Item& string)
    : m_matcher(matcher), m_outerJson(std::exchange(matcher.m_json, control.op == Operator::Json))
{
    if (!embedsCbor(control.op) || !string.payloadRange()) {
        m_outerMemo = std::exchange(matcher.m_memo, {});
    }
}

Matcher::Detour::~Detour()
{
    m_matcher.m_json = m_outerJson;
    if (m_outerMemo) {
        m_matcher.m_memo = std::move(*m_outerMemo);
    }
}

bool Matcher::admits(const Node& type, const Item& item) const
{
    const kinds::Set kind = kinds::of(item);
    if (m_json && (kind & kinds::number) != 0) {
        return (type.someOf & kinds::number) != 0;
    }
    const bool otherTag = item.kind() == Kind::Tag && type.resolved->form == Form::Tag &&
                          !type.resolved->arguments.contains(item.argument());
    return (type.someOf & kind) != 0 && !otherTag;
}

bool Matcher::matches(const Node& type, const Item& item)
{
    if (!m_budget.beginGlance()) {
        return matchesItem(*type.resolved, item);
    }
    const bool matched = matchesItem(*type.resolved, item);
    return m_budget.endGlance() ? admits(type, item) : matched;
}

bool Matcher::matchesItem(const Node& type, const Item& item)
{
    if (!m_budget.descend()) {
        return false;
    }
    const kinds::Set kind = kinds::of(item);
    if (kind == kinds::all || (type.allOf & kind) != 0) {
        return true;
    }
    if ((kind & (kinds::string | kinds::nested)) == 0) {
        return matchesScalar(type, item.head());
    }
    if (m_json && item.kind() == Kind::Tag) {
        // Only an integer beyond 64 bits becomes a tag, and it is a number like any other.
        const auto number = numberOf(item);
        if (number && matchesScalar(type, shortestFloatOf(number->toDouble()))) {
            return true;
        }
    }
    if ((type.someOf & kind) == 0) {
        return false;
    }

    const Budget::Account account(m_budget, type, item);
    const auto match = [&] { return matchesThroughItem(type, item); };
    const auto& reference = item.reference();
    return reference && reference->memoKey != nullptr
               ? remembering(type, reference->memoKey, costlyForSharedItem, match, reference)
               : match();
}

bool Matcher::matchesThroughItem(const Node& type, const Item& item)
{
    if (item.kind() == Kind::Sequence) {
        return matchesForm(type, item);
    }
    const Byte* const at = item.source()->buffer().data() + item.offset();
    m_budget.reach(at);
    if (!item.isComplete()) {
        return item.isString() || matchesForm(type, item);
    }
    const bool hasNoReferences = item.isPlain() || (item.isString() && !item.isComposed());
    if (!hasNoReferences) {
        return matchesForm(type, item);
    }
    return m_options.pace == Pace::Fast
               ? stored(type, at, item.source()) != nullptr
               : remembering(type, at, costlyForStoredItem, [&] { return matchesForm(type, item); });
}

bool Matcher::matchesForm(const Node& type, const Item& item)
{
    switch (type.form) {
    case Form::Major:
        return type.arguments.contains(item.isString() ? item.stringSize() : item.count());
    case Form::String:
        return item.payload(type.bytes.size() + 1).text() == type.bytes;
    case Form::Number:
    case Form::Range: {
        // A bignum stands for an integer only where major types 0 and 1 cannot.
        const auto number = numberOf(item);
        const auto [low, high] = integerBoundsOf(type);
        return number && !number->isFloat && !integerHead(number->integer) && number->integer >= low &&
               number->integer <= high;
    }
    case Form::Choice:
        return std::ranges::any_of(type.parts, [&](const Node* part) { return matchesItem(*part->resolved, item); });
    case Form::Array:
        return ArrayMatch(*this, item).matchesAll(type);
    case Form::Map:
        return MapMatch(*this, item).matchesAll(type);
    case Form::Tag:
        return type.arguments.contains(item.argument()) && matchesItem(*type.part().resolved, item.content());
    case Form::Control:
        return matchesItem(*type.target().resolved, item) && passesControl(type, item);
    default:
        return false;
    }
}

} // namespace cbor::cddl
