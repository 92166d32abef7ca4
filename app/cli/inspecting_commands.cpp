#include "app/cli/commands.h"
#include "app/cli/subject.h"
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
    const auto subject = Subject::open(options.operands.first(), options);
    if (!subject) {
        return subject.error();
    }
    Findings findings = subject->check(*ShownProgress(Tr::tr("checking")));
    if (const auto leftover = options.single ? leftoverOf(subject->source()) : std::nullopt) {
        findings.add(Severity::Error, *leftover->range(), *leftover);
        findings.sort();
    } else if (const auto likely = options.notes ? std::nullopt : likelyLeftover(subject->source())) {
        say(Tr::tr("note: at %1, %2; --single makes this an error")
                .arg(hexOffset(likely->range()->begin), likely->sentence()));
    }
    const Exit written = deliver(options, false, [&](Sink& sink) {
        for (const QString& line : subject->findingLines(findings, options.format.value_or(ReportFormat::Text))) {
            sink.writeText(line + u'\n');
        }
        return Status();
    });
    return std::max(written, statusOf(findings));
}

Exit runTree(const Options& options)
{
    const auto subject = Subject::open(options.operands.first(), options);
    if (!subject) {
        return subject.error();
    }
    const Exit written = deliver(options, false, [&](Sink& sink) {
        const Row top = Row::at(subject->trail(), subject->itemGuide(), subject->readOptions());
        return writeOutline(top, subject->readOptions(), options.depth, sink, *ShownProgress::ofOutput(options));
    });
    const Findings findings = subject->check(*ShownProgress(Tr::tr("checking")));
    subject->sayFindings(findings);
    return std::max(written, statusOf(findings));
}

} // namespace cbor::cli
