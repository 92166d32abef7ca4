#include "app/cli/console.h"

#include "app/cli/commands.h"
#include "codec/core/base/wording.h"
#include "codec/core/io/os.h"

#include <condition_variable>
#include <mutex>

namespace cbor::cli {
namespace {

constexpr auto eraseLine = "\r\033[K";

void showProgress(const std::stop_token& stop, const QByteArray& title, const Progress& progress)
{
    using namespace std::chrono_literals;
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any never;
    bool shown = false;
    while (!never.wait_for(lock, stop, shown ? 200ms : 1000ms, [&stop] { return stop.stop_requested(); })) {
        std::fprintf(stderr, "%s%s %d%%", eraseLine, title.constData(), static_cast<int>(100 * progress.fraction()));
        shown = true;
    }
    std::fputs(shown ? eraseLine : "", stderr);
}

/// The one output of this process, as it was before anything was read.
struct Output {
    /// Of no file for standard output.
    FileIdentity file;
    bool isOperand = false;
    /// An operand, a schema or the dictionary.
    bool isRead = false;
};

Output& theOutput()
{
    static Output output;
    return output;
}

bool writesToFile(const Options& options)
{
    return !options.output.isEmpty() && options.output != u"-";
}

Status writeOutputFile(const Producer& produce, IfChanged ifChanged)
{
    const auto written = writeFileSafely(theOutput().file, ifChanged, produce);
    if (written && !written->warning.isEmpty()) {
        say(Tr::tr("warning: %1").arg(written->warning));
    }
    return written ? Status() : written.error();
}

} // namespace

void sayLine(const QString& line)
{
    std::fprintf(stderr, "%s%s\n", os::isTerminal(stderr) ? eraseLine : "", line.toUtf8().constData());
}

void say(const QString& message)
{
    sayLine(QStringLiteral("cbor-inspector-cli: ") + message);
}

Exit fail(Exit status, const QString& message)
{
    if (!message.isEmpty()) {
        say(message);
    }
    return status;
}

void identifyOutput(const Options& options)
{
    if (!writesToFile(options)) {
        return;
    }
    Output& output = theOutput();
    output.file = FileIdentity(options.output);
    const auto isOutput = [&output](const QString& path) { return output.file.isReachedBy(path); };
    const qsizetype files = findCommand(options.command)->operands.count(u"FILE");
    output.isOperand = std::ranges::any_of(options.operands.first(files), isOutput);
    output.isRead = output.isOperand || isOutput(options.dictionary) || std::ranges::any_of(options.schemas, isOutput);
}

bool overwritesInput(const Options& /*options*/)
{
    return theOutput().isOperand;
}

Exit deliver(const Options& options, bool binary, const Producer& produce)
{
    const bool toFile = writesToFile(options);
    if (binary && (toFile ? os::namesTerminal(theOutput().file.path()) : os::isTerminal(stdout))) {
        return fail(Exit::Trouble,
                    Tr::tr("binary output is never written to a terminal; use -o FILE, a pipe, or --to diag"));
    }
    const bool overInput = theOutput().isRead;
    Status produced;
    bool abandoned = false;
    const auto keepingPartialOutput = [&](Sink& sink) {
        produced = produce(sink);
        abandoned = !produced && !sink.stopped() && (sink.position() == 0 || overInput);
        return abandoned ? produced : Status();
    };
    const Status written =
        toFile ? writeOutputFile(keepingPartialOutput, overInput ? IfChanged::Refuse : IfChanged::Overwrite)
               : writeStandardOutput(keepingPartialOutput);
    if (!written && !abandoned) {
        return fail(Exit::Trouble, written.error().sentence());
    }
    return produced ? Exit::Fine : fail(Exit::Data, produced.error().sentence());
}

ShownProgress ShownProgress::ofOutput(const Options& options)
{
    return ShownProgress(options.output.isEmpty() && os::isTerminal(stdout) ? QString() : Tr::tr("writing"));
}

ShownProgress::ShownProgress(const QString& title)
{
    if (!title.isEmpty() && os::isTerminal(stderr)) {
        m_thread = std::jthread(&showProgress, title.toUtf8(), std::cref(m_progress));
    }
}

} // namespace cbor::cli
