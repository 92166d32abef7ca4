#include "codec/analysis/cddl/validate.h"

#include "codec/analysis/cddl/explain/explainer.h"
#include "codec/core/base/wording.h"

namespace cbor::cddl {
namespace {

void reportHalt(const Budget& budget, const Grammar& grammar, const Node& root, const Item& item, Findings& findings)
{
    const Node* type = budget.haltedType();
    const RuleSite site{nullptr, type != nullptr && type->rule->isUserRule() ? type->rule : &root};
    const QString suffix = site.rule->isUserRule() ? site.suffix(grammar) : QString();
    const Problem problem =
        budget.halt() == Halt::TooDeep
            ? Problem(codes::tooDeep, Tr::tr("validation stopped: the data and the rules nest too deeply here%1"),
                      suffix)
            : Problem(
                  codes::schemaTooManySteps,
                  Tr::tr(
                      "validation stopped: matching this item takes too many steps%1; look for alternatives that begin "
                      "alike, which make it backtrack exponentially"),
                  suffix);
    findings.add(Severity::Error, budget.haltedRange().empty() ? item.site().range() : budget.haltedRange(), problem);
}

} // namespace

Status validate(const Schema& schema, const QString& rule, const Item& item, const MatchOptions& options,
                Findings& findings, Progress& progress)
{
    const auto root = schema.root(rule);
    if (!root) {
        return root.error();
    }
    const std::uint64_t errorsBefore = findings.count(Severity::Error);
    runOnLargeStack([&](StackLimit stack) {
        const Item top = item.borrowed();
        Budget budget(top, schema.grammar().nodes.size(), stack, progress);
        Matcher matcher(options, budget);
        TrailReporter reporter(top, findings);
        Explainer explainer(schema.grammar(), matcher, reporter);
        if (top.kind() == Kind::Sequence) {
            for (Children items = top.children(); !items.atEnd() && !budget.halted(); items.advance()) {
                const TrailReporter::Visit visit(reporter, items.current(), items.slot());
                explainer.check(**root, items.current());
            }
        } else {
            explainer.check(**root, top);
        }
        if (budget.halted() && budget.halt() != Halt::Cancelled) {
            reportHalt(budget, schema.grammar(), **root, top, findings);
        }
    });
    const Node* group = schema.grammar().leadingGroup;
    if (rule.isEmpty() && group != nullptr && findings.count(Severity::Error) > errorsBefore) {
        findings.add(Severity::Warning, item.site().range(),
                     {codes::schemaUnfitRoot, Tr::tr("the first rule, %1, is a group and no type, so the root is %2"),
                      group->name, (*root)->name});
    }
    return {};
}

} // namespace cbor::cddl
