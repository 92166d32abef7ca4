#include "codec/analysis/cddl/explain/wordings.h"

#include "codec/analysis/cddl/syntax/near_name.h"
#include "codec/analysis/cddl/text/regexp.h"
#include "codec/core/base/wording.h"

namespace cbor::cddl {

bool hasFalseAnchor(const Node& type)
{
    return type.resolved->regexp && type.resolved->regexp->hasFalseAnchor();
}

Problem withAnchorHint(const Problem& problem)
{
    return problem.within(
        Tr::tr("%1; ^ and $ are ordinary characters in .regexp, which always matches the whole string"));
}

Problem withGreedHint(const Problem& problem)
{
    return Problem(codes::schemaShadowedEntry,
                   Tr::tr("%1; the entry before it takes the last element, and a repetition gives nothing back"),
                   problem.sentence());
}

Problem shadowedProblem(const Grammar& grammar, const Placement& missing)
{
    return Problem(
        codes::schemaShadowedEntry,
        Tr::tr("key %1 goes to the earlier entry for %2 (%3), which leaves nothing for the later one%4; put the more "
               "general entry last"),
        describeItem(*missing.key), describeKey(*missing.takenBy),
        describeLine(missing.takenBy->where, grammar.fileNames),
        Tr::tr(" (in %1, %2)").arg(missing.member->rule->name, describeLine(missing.member->where, grammar.fileNames)));
}

Problem missingProblem(const Grammar& grammar, const Node& container, const Item& item, const Node& missing,
                       RuleSite outer)
{
    const bool inMap = container.form == Form::Map;
    const bool isBuiltIn = missing.where.file == Location::builtIn;
    const QString rule = (isBuiltIn ? outer : RuleSite{nullptr, missing.rule}).name();
    const QString suffix = isBuiltIn ? outer.suffix(grammar)
                                     : Tr::tr(" (in %1, %2)").arg(rule, describeLine(missing.where, grammar.fileNames));
    if (missing.form == Form::GroupChoice && missing.parts.empty()) {
        return Problem(codes::schemaUnsatisfied, Tr::tr("the schema needs %1 here, but defines no choice for it (%2)"),
                       rule, describeLine(missing.where, grammar.fileNames));
    }
    if (inMap) {
        if (missing.form == Form::GroupChoice) {
            return Problem(codes::schemaMissingKey, Tr::tr("missing one of the keys %1%2"),
                           describeOpenings(missing, true), suffix);
        }
        if (missing.key == nullptr) {
            return Problem(codes::schemaUnsatisfied, Tr::tr("%1 has no key, so no map can match%2"),
                           describeKey(missing), suffix);
        }
        return Problem(codes::schemaMissingKey,
                       missing.key->isLiteral() ? Tr::tr("missing key %1%2")
                                                : Tr::tr("missing an entry whose key is %1%2"),
                       describeKey(missing), suffix);
    }
    const QString found =
        item.count() == 0
            ? Tr::tr("an empty array")
            : Tr::tr("the end of the array after %1").arg(counted(item.count(), Tr::tr("element"), Tr::tr("elements")));
    if (missing.form == Form::GroupChoice) {
        return Problem(codes::wrongLength, Tr::tr("expected %1%2, found %3"), describeOpenings(missing, false), suffix,
                       found);
    }
    RuleSite site = isBuiltIn ? outer : RuleSite{&missing};
    site.passThrough(missing.part());
    return Problem(codes::wrongLength, Tr::tr("expected %1%2, found %3"), describeType(missing.part()),
                   site.suffix(grammar), found);
}

Problem extraProblem(const Grammar& grammar, const Node& container, const Item& item, const Placement& extra,
                     RuleSite outer)
{
    const QString suffix = (outer.rule != nullptr ? RuleSite{nullptr, outer.rule} : outer).suffix(grammar);
    if (extra.key == nullptr) {
        const std::uint64_t surplus = item.count() - extra.slot;
        const QString found =
            surplus == 1 ? describeItem(*extra.item) : Tr::tr("%1 more elements").arg(groupedNumber(surplus));
        return Problem(codes::wrongLength, Tr::tr("expected the end of the array%1, found %2"), suffix, found);
    }
    const Problem problem(codes::schemaUnexpectedKey, Tr::tr("unexpected key %1%2"), describeItem(*extra.key), suffix);
    QStringList textKeys;
    for (const Node* member : container.members) {
        if (member->key != nullptr && member->key->resolved->form == Form::String) {
            textKeys << describeKey(*member);
        } else if (member->key != nullptr && extra.key->kind() == Kind::TextString && hasFalseAnchor(*member->key)) {
            return withAnchorHint(problem);
        }
    }
    constexpr std::uint64_t shortestWorthGuessing = 3;
    const bool isWord = extra.key->kind() == Kind::TextString && extra.key->stringSize() >= shortestWorthGuessing;
    return isWord ? withNearName(problem, describeItem(*extra.key), textKeys) : problem;
}

} // namespace cbor::cddl
