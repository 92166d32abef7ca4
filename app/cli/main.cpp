#include "app/cli/commands.h"
#include "codec/core/base/wording.h"
#include "codec/core/io/file_name.h"
#include "codec/core/io/number_memory.h"
#include "codec/core/io/os.h"

#include <system_error>

namespace cbor::cli {
namespace {

Exit run(const QStringList& arguments)
{
    const Result<Options> options = parseOptions(arguments);
    if (!options) {
        return fail(Exit::Trouble, Tr::tr("%1; see cbor-inspector-cli --help").arg(options.error().sentence()));
    }
    if (options->help || options->version) {
        return deliver({}, false, [&options](Sink& sink) {
            sink.writeText(options->help ? helpText(options->command)
                                         : QStringLiteral("cbor-inspector-cli " CBOR_VERSION "\n"));
            return Status();
        });
    }
    reserveMemoryForNumbers();
    try {
        const Command& command = *findCommand(options->command);
        for (qsizetype at = 0; at < command.operands.size(); ++at) {
            // Only a file's name can hold bytes that are not UTF-8.
            if (command.operands[at] != u"FILE" && !options->operands[at].isValidUtf16()) {
                return fail(
                    Exit::Trouble,
                    Tr::tr("%1 is not UTF-8: %2").arg(command.operands[at], printablePath(options->operands[at])));
            }
        }
        identifyOutput(*options);
        const Exit installed = installProfiles(*options);
        return installed == Exit::Fine ? command.run(*options) : installed;
    } catch (const std::bad_alloc&) {
        return fail(Exit::Trouble, Tr::tr("there is not enough memory"));
    } catch (const std::system_error&) {
        return fail(Exit::Trouble, Tr::tr("there is not enough memory for another thread, or there are too many"));
    } catch (const std::exception& error) {
        return fail(Exit::Trouble, Tr::tr("internal error: %1").arg(QString::fromLocal8Bit(error.what())));
    }
}

} // namespace
} // namespace cbor::cli

// What could escape is a failure to allocate a few bytes, or to say so.
// NOLINTNEXTLINE(bugprone-exception-escape)
int main(int argc, char** argv)
{
    // Without a QCoreApplication, which would complain about any locale but a UTF-8 one.
    QStringList arguments;
    for (const char* argument : std::span(argv, static_cast<std::size_t>(argc)).subspan(1)) {
        arguments.append(cbor::pathFromBytes(argument));
    }
    cbor::os::surviveFileSizeLimit();
    return static_cast<int>(cbor::cli::run(arguments));
}
