#include "app/cli/commands.h"
#include "app/cli/operand.h"
#include "codec/analysis/outline/outline_writer.h"
#include "codec/core/base/wording.h"
#include "codec/tasks/check/leftover.h"

namespace cbor::cli {
namespace {

Exit statusOf(const Findings& findings)
{
    return findings.count(Severity::Error) > 0 ? Exit::Data : Exit::Fine;
}

} // namespace

Exit runCheck(const Options& options)
{
    const auto operand = Operand::open(options.operands.first(), options);
    if (!operand) {
        return operand.error();
    }
    const Strictness strictness{options.encoding, options.single};
    const Findings findings = operand->check(*ShownProgress(Tr::tr("checking")), strictness);
    if (const auto likely =
            options.notes || strictness.wantsOneItem() ? std::nullopt : likelyLeftover(operand->source())) {
        say(Tr::tr("note: at %1, %2; --single makes this an error")
                .arg(hexOffset(likely->range()->begin), likely->sentence()));
    }
    const Exit written = deliver(options, false, [&](Sink& sink) {
        for (const QString& line : operand->findingLines(findings, options.format.value_or(ReportFormat::Text))) {
            sink.writeText(line + u'\n');
        }
        return Status();
    });
    return std::max(written, statusOf(findings));
}

Exit runTree(const Options& options)
{
    const auto operand = Operand::open(options.operands.first(), options);
    if (!operand) {
        return operand.error();
    }
    const Exit written = deliver(options, false, [&](Sink& sink) {
        const Row top = Row::at(operand->trail(), operand->itemGuide(), operand->readOptions());
        return writeOutline(top, operand->readOptions(), options.depth, sink, *ShownProgress::ofOutput(options));
    });
    const Findings findings = operand->check(*ShownProgress(Tr::tr("checking")));
    operand->sayFindings(findings);
    return std::max(written, statusOf(findings));
}

} // namespace cbor::cli
