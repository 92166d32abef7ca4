#include "codec/analysis/cddl/explain/explainer.h"

#include "codec/analysis/cddl/grammar/queries.h"
#include "codec/analysis/cddl/match/content.h"
#include "codec/analysis/cddl/syntax/near_name.h"
#include "codec/core/base/wording.h"

namespace cbor::cddl {

using Link = TrailReporter::Link;
using Verdict = Placement::Verdict;

void Explainer::check(const Node& type, const Item& item, Place place)
{
    if (m_matcher.matches(type, item)) {
        noteFeatures(type, item, place);
    } else {
        explain(type, item, {type, place});
    }
}

bool Explainer::isNew(const Node& type, const Item& item)
{
    const auto& reference = item.reference();
    return !reference || reference->memoKey == nullptr || (kinds::of(item) & kinds::nested) == 0 ||
           m_shared.insert({{&type, reference->memoKey}, reference}).second;
}

void Explainer::explain(const Node& type, const Item& item, Expectation expectation)
{
    if (!m_matcher.budget().descend()) {
        return;
    }
    expectation.place.passThrough(type);
    if (!m_matcher.admits(type, item)) {
        reportExpected(expectation, item);
        return;
    }
    if (type.form == Form::Named) {
        explain(type.part(), item, std::move(expectation));
    } else if (!isNew(type, item)) {
        ++m_explained;
    } else if (type.form == Form::Choice) {
        explainChoice(type, item, std::move(expectation));
    } else if (type.form == Form::Control) {
        explainControl(type, item, expectation);
    } else if (type.form == Form::Array || type.form == Form::Map) {
        explainContainer(type, item, expectation);
    } else if (type.form == Form::Tag) {
        const Item content = item.content();
        const TrailReporter::Visit visit(m_reporter, content, 0);
        explain(type.part(), content, {type.part(), expectation.place});
    } else {
        reportExpected(expectation, item);
    }
}

void Explainer::explainChoice(const Node& choice, const Item& item, Expectation expectation)
{
    LikelyType likely = likelyAlternative(m_matcher, choice, item, fullInsight);
    const bool isNested = (kinds::of(item) & kinds::nested) != 0;
    if (likely.type == nullptr || (!isNested && likely.type->resolved->form != Form::Control)) {
        reportExpected(expectation, item);
        return;
    }
    expectation.pick = std::move(likely.pick);
    explain(*likely.type, item, std::move(expectation));
}

void Explainer::explainControl(const Node& control, const Item& item, const Expectation& expectation)
{
    if (!m_matcher.matches(control.target(), item)) {
        explain(control.target(), item, expectation);
        return;
    }
    if (isIntersection(control.op)) {
        Expectation inner{item.isContainer() ? control.controller() : expectation.type, expectation.place};
        explain(control.controller(), item, std::move(inner));
        return;
    }
    QString reason;
    if (item.isString() && (embedsCbor(control.op) || isConversion(control.op))) {
        const auto content = contentOf(control.op, item, m_matcher.options().read);
        if (content) {
            checkContent(control, item, *content, expectation.place);
            return;
        }
        reason = content.error().sentence();
    } else if (control.op == Operator::Size && item.isString()) {
        reason = Tr::tr("has %1").arg(byteCount(item.stringSize()));
    } else if (control.op == Operator::Bits && (item.kind() == Kind::Unsigned || item.kind() == Kind::ByteString)) {
        const auto bit = item.isString() ? firstForbiddenBit(control, item, m_matcher.budget())
                                         : firstForbiddenBit(control, item.argument());
        reason = bit ? Tr::tr("sets bit %1").arg(*bit) : reason;
    } else if (control.op == Operator::Default) {
        reason = Tr::tr("is the default and must be left out");
    }
    reportExpected(expectation, item, reason);
}

void Explainer::checkContent(const Node& control, const Item& string, const Item& content, Place place)
{
    const bool isWrapper = control.op == Operator::CborSequence && content.kind() != Kind::Sequence;
    const Link link = !embedsCbor(control.op) ? Link::Decoded : isWrapper ? Link::Wrapper : Link::Slot;
    const Matcher::Detour detour(m_matcher, control, string);
    const TrailReporter::Visit visit(m_reporter, content, 0, link);
    check(control.controller(), content, place);
}

void Explainer::explainContainer(const Node& container, const Item& item, const Expectation& expectation)
{
    const std::uint64_t before = m_explained;
    const bool isComplete = item.isComplete();
    bool hasEnded = false;
    const PlacementSink tell = [&](const Placement& placement) {
        // An array ends too early only once, and a damaged container is known to.
        const bool isMissing = placement.verdict == Verdict::Missing;
        if (!isMissing || (isComplete && !hasEnded)) {
            explainPlacement(container, item, placement, expectation.place);
        }
        hasEnded = hasEnded || (isMissing && container.form == Form::Array);
        return true;
    };
    align(m_matcher, container, item, fullInsight,
          [&](const Placement& placement) { return expectation.pick.forward(placement, tell); });
    if (m_explained == before && isComplete && !m_matcher.budget().halted()) {
        ++m_explained;
        m_reporter.report(Severity::Error, [&] {
            return Tr::tr("%1 does not match its group%2").arg(describeItem(item), expectation.place.suffix(m_grammar));
        });
    }
}

void Explainer::explainPlacement(const Node& container, const Item& item, const Placement& placement,
                                 const Place& outer)
{
    const auto reportError = [this](const auto& wording) {
        ++m_explained;
        m_reporter.report(Severity::Error, wording);
    };
    if (placement.verdict == Verdict::Missing) {
        reportError([&] { return missingText(container, item, *placement.member, outer); });
        return;
    }
    if (placement.verdict == Verdict::Extra &&
        kinds::of(placement.key ? *placement.key : *placement.item) == kinds::all) {
        // Damage has its own finding.
        ++m_explained;
        return;
    }
    const TrailReporter::Visit visit(m_reporter, *placement.item, placement.slot);
    // The entries of built-in types go by the place of their container.
    const bool isBuiltIn = placement.member != nullptr && placement.member->where.file == Location::builtIn;
    const Place place = isBuiltIn ? outer : Place{placement.member};
    if (placement.verdict == Verdict::Matches) {
        if (placement.key != nullptr) {
            noteFeatures(*placement.member->key, *placement.key, place);
        }
        noteFeatures(placement.member->part(), *placement.item, place);
    } else if (placement.verdict == Verdict::Extra) {
        reportError([&] { return extraText(container, item, placement, outer); });
    } else if (placement.verdict == Verdict::Conflict) {
        reportError([&] {
            return Tr::tr("key %1 does not go with the other entries%2: its group is incomplete, full, or not the one "
                          "chosen")
                .arg(describeItem(*placement.key), place.suffix(m_grammar));
        });
    } else if (!placement.rivals.empty()) {
        reportError([&] {
            return Tr::tr("expected %1%2, found %3")
                .arg(describeValues(placement.rivals), Place{placement.rivals[0]}.suffix(m_grammar),
                     describeItem(*placement.item));
        });
    } else {
        explain(placement.member->part(), *placement.item, {placement.member->part(), place});
    }
}

void Explainer::noteFeatures(const Node& type, const Item& item, Place place)
{
    if (!type.hasFeatures || kinds::of(item) == kinds::all || !m_reporter.findings().hasRoomFor(Severity::Note) ||
        !m_matcher.budget().descend() || !isNew(type, item)) {
        return;
    }
    place.passThrough(type);
    if (type.form == Form::Named) {
        noteFeatures(type.part(), item, place);
    } else if (type.form == Form::Choice) {
        const auto first =
            std::ranges::find_if(type.parts, [&](const Node* part) { return m_matcher.matches(*part, item); });
        if (first != type.parts.end()) {
            noteFeatures(**first, item, place);
        }
    } else if (type.form == Form::Tag) {
        const Item content = item.content();
        const TrailReporter::Visit visit(m_reporter, content, 0);
        noteFeatures(type.part(), content, place);
    } else if (type.form == Form::Array || type.form == Form::Map) {
        align(m_matcher, type, item, 0, [&](const Placement& placement) {
            if (placement.verdict == Verdict::Matches) {
                explainPlacement(type, item, placement, place);
            }
            return m_reporter.findings().hasRoomFor(Severity::Note);
        });
    } else if (type.form == Form::Control) {
        noteFeatures(type.target(), item, place);
        if (type.op == Operator::Feature) {
            m_reporter.report(Severity::Note, [&] {
                return Tr::tr("%1 uses the feature %2%3")
                    .arg(describeItem(item), featureName(type), place.suffix(m_grammar));
            });
        } else if (isIntersection(type.op)) {
            noteFeatures(type.controller(), item, place);
        } else if (type.controller().hasFeatures && (embedsCbor(type.op) || isConversion(type.op))) {
            if (const auto content = contentOf(type.op, item, m_matcher.options().read)) {
                checkContent(type, item, *content, place);
            }
        }
    }
}

void Explainer::reportExpected(const Expectation& expectation, const Item& item, const QString& reason)
{
    if (m_matcher.budget().halted()) {
        return;
    }
    ++m_explained;
    m_reporter.report(Severity::Error, [&] {
        const QString found =
            reason.isEmpty() ? describeItem(item) : Tr::tr("%1, which %2").arg(describeItem(item), reason);
        return Tr::tr("expected %1%2, found %3")
            .arg(describeType(expectation.type), expectation.place.suffix(m_grammar), found);
    });
}

QString Explainer::missingText(const Node& container, const Item& item, const Node& missing, Place outer) const
{
    const bool inMap = container.form == Form::Map;
    const bool isBuiltIn = missing.where.file == Location::builtIn;
    const QString rule = (isBuiltIn ? outer : Place{nullptr, missing.rule}).name();
    const QString suffix = isBuiltIn ? outer.suffix(m_grammar)
                                     : Tr::tr(" (in %1, %2)").arg(rule, describeLocation(m_grammar, missing.where));
    if (missing.form == Form::GroupChoice && missing.parts.empty()) {
        return Tr::tr("the schema needs %1 here, but defines no choice for it (%2)")
            .arg(rule, describeLocation(m_grammar, missing.where));
    }
    if (inMap) {
        if (missing.form == Form::GroupChoice) {
            return Tr::tr("missing one of the keys %1%2").arg(describeOpenings(missing, true), suffix);
        }
        if (missing.key == nullptr) {
            return Tr::tr("%1 has no key, so no map can match%2").arg(describeKey(missing), suffix);
        }
        return (missing.key->isLiteral() ? Tr::tr("missing key %1%2") : Tr::tr("missing an entry whose key is %1%2"))
            .arg(describeKey(missing), suffix);
    }
    const QString found =
        item.count() == 0
            ? Tr::tr("an empty array")
            : Tr::tr("the end of the array after %1").arg(counted(item.count(), Tr::tr("element"), Tr::tr("elements")));
    if (missing.form == Form::GroupChoice) {
        return Tr::tr("expected %1%2, found %3").arg(describeOpenings(missing, false), suffix, found);
    }
    Place place = isBuiltIn ? outer : Place{&missing};
    place.passThrough(missing.part());
    return Tr::tr("expected %1%2, found %3").arg(describeType(missing.part()), place.suffix(m_grammar), found);
}

QString Explainer::extraText(const Node& container, const Item& item, const Placement& extra, Place outer) const
{
    const QString suffix = (outer.rule != nullptr ? Place{nullptr, outer.rule} : outer).suffix(m_grammar);
    if (extra.key == nullptr) {
        const std::uint64_t surplus = item.count() - extra.slot;
        const QString found =
            surplus == 1 ? describeItem(*extra.item) : Tr::tr("%1 more elements").arg(groupedNumber(surplus));
        return Tr::tr("expected the end of the array%1, found %2").arg(suffix, found);
    }
    const QString message = Tr::tr("unexpected key %1%2").arg(describeItem(*extra.key), suffix);
    QStringList textKeys;
    for (const Node* member : container.members) {
        if (member->key != nullptr && member->key->resolved->form == Form::String) {
            textKeys << describeKey(*member);
        }
    }
    constexpr std::uint64_t shortestWorthGuessing = 3;
    const bool isWord = extra.key->kind() == Kind::TextString && extra.key->stringSize() >= shortestWorthGuessing;
    return isWord ? withNearName(message, describeItem(*extra.key), textKeys) : message;
}

} // namespace cbor::cddl
