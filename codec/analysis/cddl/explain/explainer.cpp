#include "codec/analysis/cddl/explain/explainer.h"

#include "codec/analysis/cddl/explain/wordings.h"
#include "codec/analysis/cddl/match/content.h"
#include "codec/core/base/wording.h"

namespace cbor::cddl {

using Link = TrailReporter::Link;
using Verdict = Placement::Verdict;

void Explainer::check(const Node& type, const Item& item, RuleSite site)
{
    if (m_matcher.matches(type, item)) {
        noteFeatures(type, item, site);
    } else {
        explain(type, item, {type, site});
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
    expectation.site.passThrough(type);
    if (!m_matcher.admits(type, item)) {
        // To a reader, -1 is of the same type as 0..100.
        const bool isOutOfRange = item.isInteger() && !type.integers.empty() && (type.allOf & kinds::integer) == 0;
        reportExpected(isOutOfRange ? codes::wrongValue : codes::wrongType, expectation, item);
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
        explain(type.part(), content, {type.part(), expectation.site});
    } else if (type.form == Form::String && literalText(type) == describeItem(item)) {
        // Both strings are shortened in the message, so nothing there would tell them apart.
        const Payload payload = item.payload(type.bytes.size() + 1);
        const auto offset = std::ranges::mismatch(type.bytes, payload.text()).in1 - type.bytes.begin();
        reportExpected(codes::wrongValue, expectation, item, Tr::tr("differs from byte %1 on").arg(offset));
    } else {
        reportExpected(codes::wrongValue, expectation, item);
    }
}

void Explainer::explainChoice(const Node& choice, const Item& item, Expectation expectation)
{
    LikelyType likely = likelyAlternative(m_matcher, choice, item, fullInsight);
    const bool isNested = (kinds::of(item) & kinds::nested) != 0;
    if (likely.type == nullptr || (!isNested && likely.type->resolved->form != Form::Control)) {
        reportExpected(likely.type == nullptr ? codes::wrongType : codes::wrongValue, expectation, item);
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
        Expectation inner{item.isContainer() ? control.controller() : expectation.type, expectation.site};
        explain(control.controller(), item, std::move(inner));
        return;
    }
    ProblemCode code = codes::schemaFailedControl;
    QString reason;
    if (item.isString() && (embedsCbor(control.op) || isConversion(control.op))) {
        const auto content = contentOf(control.op, item, m_matcher.options().read);
        if (content) {
            checkContent(control, item, *content, expectation.site);
            return;
        }
        code = content.error().code();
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
    reportExpected(code, expectation, item, reason, &control);
}

void Explainer::checkContent(const Node& control, const Item& string, const Item& content, RuleSite site)
{
    const bool isWrapper = control.op == Operator::CborSequence && content.kind() != Kind::Sequence;
    const Link link = !embedsCbor(control.op) ? Link::Decoded : isWrapper ? Link::Wrapper : Link::Slot;
    const Matcher::Detour detour(m_matcher, control, string);
    const TrailReporter::Visit visit(m_reporter, content, 0, link);
    check(control.controller(), content, site);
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
            explainPlacement(container, item, placement, expectation.site);
        }
        hasEnded = hasEnded || (isMissing && container.form == Form::Array);
        return true;
    };
    align(m_matcher, container, item, fullInsight,
          [&](const Placement& placement) { return expectation.pick.forward(placement, tell); });
    if (m_explained == before && isComplete && !m_matcher.budget().halted()) {
        ++m_explained;
        m_reporter.report(Severity::Error, [&] {
            return Problem(codes::wrongValue, Tr::tr("%1 does not match its group%2"), describeItem(item),
                           expectation.site.suffix(m_grammar));
        });
    }
}

void Explainer::explainPlacement(const Node& container, const Item& item, const Placement& placement,
                                 const RuleSite& outer)
{
    const auto reportError = [this](const auto& makeProblem) {
        ++m_explained;
        m_reporter.report(Severity::Error, makeProblem);
    };
    if (placement.verdict == Verdict::Missing) {
        reportError([&] {
            if (placement.takenBy != nullptr) {
                return shadowedProblem(m_grammar, placement);
            }
            const Problem problem = missingProblem(m_grammar, container, item, *placement.member, outer);
            return lostToGreed(container, item, *placement.member) ? withGreedHint(problem) : problem;
        });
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
    const RuleSite site = isBuiltIn ? outer : RuleSite{placement.member};
    if (placement.verdict == Verdict::Matches) {
        if (placement.key != nullptr) {
            noteFeatures(*placement.member->key, *placement.key, site);
        }
        noteFeatures(placement.member->part(), *placement.item, site);
    } else if (placement.verdict == Verdict::Extra) {
        reportError([&] { return extraProblem(m_grammar, container, item, placement, outer); });
    } else if (placement.verdict == Verdict::Conflict) {
        reportError([&] {
            return Problem(
                codes::schemaUnexpectedKey,
                Tr::tr("key %1 does not go with the other entries%2: its group is incomplete, full, or not the one "
                       "chosen"),
                describeItem(*placement.key), site.suffix(m_grammar));
        });
    } else if (!placement.rivals.empty()) {
        reportError([&] {
            return Problem(codes::wrongValue, Tr::tr("expected %1%2, found %3"), describeValues(placement.rivals),
                           RuleSite{placement.rivals[0]}.suffix(m_grammar), describeItem(*placement.item));
        });
    } else {
        explain(placement.member->part(), *placement.item, {placement.member->part(), site});
    }
}

void Explainer::noteFeatures(const Node& type, const Item& item, RuleSite site)
{
    if (!type.hasFeatures || kinds::of(item) == kinds::all || !m_reporter.findings().hasRoomFor(Severity::Note) ||
        !m_matcher.budget().descend() || !isNew(type, item)) {
        return;
    }
    site.passThrough(type);
    if (type.form == Form::Named) {
        noteFeatures(type.part(), item, site);
    } else if (type.form == Form::Choice) {
        const auto first =
            std::ranges::find_if(type.parts, [&](const Node* part) { return m_matcher.matches(*part, item); });
        if (first != type.parts.end()) {
            noteFeatures(**first, item, site);
        }
    } else if (type.form == Form::Tag) {
        const Item content = item.content();
        const TrailReporter::Visit visit(m_reporter, content, 0);
        noteFeatures(type.part(), content, site);
    } else if (type.form == Form::Array || type.form == Form::Map) {
        align(m_matcher, type, item, 0, [&](const Placement& placement) {
            if (placement.verdict == Verdict::Matches) {
                explainPlacement(type, item, placement, site);
            }
            return m_reporter.findings().hasRoomFor(Severity::Note);
        });
    } else if (type.form == Form::Control) {
        noteFeatures(type.target(), item, site);
        if (type.op == Operator::Feature) {
            m_reporter.report(Severity::Note, [&] {
                return Problem(codes::schemaFeature, Tr::tr("%1 uses the feature %2%3"), describeItem(item),
                               featureName(type), site.suffix(m_grammar));
            });
        } else if (isIntersection(type.op)) {
            noteFeatures(type.controller(), item, site);
        } else if (type.controller().hasFeatures && (embedsCbor(type.op) || isConversion(type.op))) {
            if (const auto content = contentOf(type.op, item, m_matcher.options().read)) {
                checkContent(type, item, *content, site);
            }
        }
    }
}

bool Explainer::lostToGreed(const Node& array, const Item& item, const Node& missing)
{
    if (array.form != Form::Array || !array.flat || missing.form != Form::Member ||
        item.count() < std::max<std::uint64_t>(array.part().resolved->shortest, 1)) {
        return false;
    }
    const Item last = item.child(item.count() - 1);
    const auto competeForLast = [&](const FlatEntry& earlier, const FlatEntry& later) {
        return earlier.max > earlier.min && later.min > 0 && later.value == missing.part().resolved &&
               m_matcher.matches(*earlier.value, last) && m_matcher.matches(*later.value, last);
    };
    return std::ranges::adjacent_find(*array.flat, competeForLast) != array.flat->end();
}

void Explainer::reportExpected(ProblemCode code, const Expectation& expectation, const Item& item,
                               const QString& reason, const Node* failedControl)
{
    if (m_matcher.budget().halted()) {
        return;
    }
    ++m_explained;
    m_reporter.report(Severity::Error, [&] {
        const QString found =
            reason.isEmpty() ? describeItem(item) : Tr::tr("%1, which %2").arg(describeItem(item), reason);
        const Problem problem(code, Tr::tr("expected %1%2, found %3"), describeType(expectation.type),
                              expectation.site.suffix(m_grammar), found);
        return failedControl != nullptr && hasFalseAnchor(*failedControl) ? withAnchorHint(problem) : problem;
    });
}

} // namespace cbor::cddl
