#include "app/cli/commands.h"
#include "app/cli/operand.h"
#include "codec/core/base/wording.h"
#include "codec/core/wire/fault_text.h"
#include "codec/meaning/protocols/meaning.h"
#include "codec/tasks/repair/repair.h"

namespace cbor::cli {
namespace {

/// Each round takes a check of the whole input. More than one or two are needed only for faults within one string.
constexpr int mostRepairRounds = 64;

Findings faultOf(const Source& source)
{
    Findings findings;
    findings.add(Severity::Error, source.index().fault->range, faultProblem(source));
    return findings;
}

StoredDocument storedDocumentOf(const Operand& operand)
{
    ReadOptions options = operand.readOptions();
    options.expand = false;
    const Item top = Item::top(operand.source());
    return {top, options, meaningGuide(top, options)};
}

} // namespace

Exit runRepair(const Options& options)
{
    auto operand = Operand::open(options.operands.first(), options);
    if (!operand) {
        return operand.error();
    }
    Findings findings;
    for (int round = 0;; ++round) {
        // The fault of the input itself comes first, and is known without a check.
        const SourcePtr source = operand->source();
        findings = source->isWellFormed() ? operand->check(*ShownProgress(Tr::tr("checking"))) : faultOf(*source);
        const Repair repair = planRepair(findings, storedDocumentOf(*operand));
        if (repair.accounts.empty() || round == mostRepairRounds) {
            break;
        }
        for (const Problem& account : repair.accounts) {
            say(Tr::tr("repaired at %1: %2").arg(hexOffset(account.range()->begin), account.sentence()));
        }
        auto changed = operand->edited(repair.edit);
        if (!changed) {
            return fail(Exit::Trouble, changed.error().sentence());
        }
        *operand = std::move(*changed);
    }
    operand->sayFindings(findings);
    if (!operand->source()->isWellFormed()) {
        return fail(Exit::Data, Tr::tr("this cannot be repaired, so nothing was written"));
    }
    return writeChecked(*operand, options);
}

} // namespace cbor::cli
