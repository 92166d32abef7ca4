#include "app/cli/commands.h"
#include "app/cli/operand.h"
#include "codec/analysis/structure/inferred_schema.h"
#include "codec/analysis/structure/lines.h"
#include "codec/core/base/wording.h"

namespace cbor::cli {

Exit runSummary(const Options& options)
{
    const auto operand = Operand::open(options.operands.first(), options);
    if (!operand) {
        return operand.error();
    }
    const Exit status = deliver(options, false, [&](Sink& sink) -> Status {
        const auto summary = structure::summarise(operand->trail(), operand->itemGuide(), operand->readOptions(),
                                                  *ShownProgress(Tr::tr("summarising")));
        if (!summary) {
            return summary.error();
        }
        if (!options.toSchema) {
            structure::writeLines(structure::linesOf(summary->top), sink);
            return summary->shortfall ? Status(*summary->shortfall) : Status();
        }
        const Result<QString> schema = structure::inferSchema(*summary);
        if (!schema) {
            return schema.error();
        }
        sink.writeText(*schema);
        return {};
    });
    operand->sayFault();
    return std::max(status, operand->item().site().isComplete() ? Exit::Fine : Exit::Data);
}

} // namespace cbor::cli
