#include "app/cli/commands.h"
#include "codec/core/base/wording.h"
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
        return findCommand(options->command)->run(*options);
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
        arguments.append(QString::fromLocal8Bit(argument));
    }
    cbor::os::surviveFileSizeLimit();
    return static_cast<int>(cbor::cli::run(arguments));
}
