#include "app/cli/commands.h"
#include "app/cli/operand.h"
#include "codec/analysis/compare/compare.h"
#include "codec/analysis/find/search.h"
#include "codec/core/base/wording.h"
#include "codec/syntax/path/path.h"

namespace cbor::cli {

Exit runFind(const Options& options)
{
    const auto query = Query::parse(options.operands.at(1), {options.ignoreCase, options.keys, options.names});
    if (!query) {
        return fail(Exit::Trouble, query.error().sentence());
    }
    const auto operand = Operand::open(options.operands.first(), options);
    if (!operand) {
        return operand.error();
    }
    QString lastPath;
    const Exit status = deliver(options, false, [&](Sink& sink) {
        return search(operand->trail(), operand->itemGuide(), *query, operand->readOptions(),
                      *ShownProgress::ofOutput(options), [&](const Trail& trail) {
                          // A key and its value, or a tag and its content, have one path.
                          if (const QString path = pathText(trail); std::exchange(lastPath, path) != path) {
                              sink.writeText(path + u'\n');
                          }
                          return !sink.stopped();
                      });
    });
    operand->sayFault();
    if (lastPath.isEmpty() && status == Exit::Fine && query->skipsLabelsOf(operand->item())) {
        say(Tr::tr("no match in the data; over %1, names and meanings are searched only with --names")
                .arg(roundedSize(Query::labelledBytes)));
    }
    return std::max(status, lastPath.isEmpty() ? Exit::Data : Exit::Fine);
}

Exit runDiff(const Options& options)
{
    if (options.operands.count(QStringLiteral("-")) > 1) {
        return fail(Exit::Trouble, Tr::tr("only one of the two files can be standard input"));
    }
    const auto left = Operand::open(options.operands.at(0), options);
    const auto right = left ? Operand::open(options.operands.at(1), options) : left;
    if (!right) {
        return right.error();
    }
    const auto sideOf = [](const Operand& operand) {
        return ComparedSide{operand.trail(), operand.topGuide(), operand.readOptions()};
    };
    std::uint64_t listed = 0;
    std::uint64_t unlisted = 0;
    const Exit status = deliver(options, false, [&](Sink& sink) {
        return compare(
            sideOf(*left), sideOf(*right), *ShownProgress::ofOutput(options), [&](const Difference& difference) {
                if (difference.kind == DifferenceKind::Encoding && !options.notes) {
                    ++unlisted;
                    return true;
                }
                ++listed;
                sink.writeText(differenceLine(options.format.value_or(ReportFormat::Text), difference) + u'\n');
                return !sink.stopped();
            });
    });
    left->sayFault();
    right->sayFault();
    if (listed == 0 && unlisted > 0 && status == Exit::Fine) {
        say(Tr::tr("the values are equal, but the bytes are not; --notes lists the %1 in encoding")
                .arg(counted(unlisted, Tr::tr("difference"), Tr::tr("differences"))));
    }
    return std::max(status, listed > 0 ? Exit::Data : Exit::Fine);
}

} // namespace cbor::cli
