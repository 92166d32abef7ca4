#include "app/cli/console.h"

#include "codec/core/base/wording.h"
#include "codec/core/io/os.h"

#include <QFileInfo>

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

bool overwritesInput(const Options& options)
{
    const QString target = QFileInfo(options.output).canonicalFilePath();
    return !target.isEmpty() && std::ranges::any_of(options.operands, [&](const QString& operand) {
        return QFileInfo(operand).canonicalFilePath() == target;
    });
}

Exit deliver(const Options& options, bool binary, const Producer& produce)
{
    const bool toFile = !options.output.isEmpty() && options.output != u"-";
    if (binary && !toFile && os::isTerminal(stdout)) {
        return fail(Exit::Trouble,
                    Tr::tr("binary output is never written to a terminal; use -o FILE, a pipe, or --to diag"));
    }
    Status produced;
    bool abandoned = false;
    const auto keepingPartialOutput = [&](Sink& sink) {
        produced = produce(sink);
        abandoned = !produced && !sink.stopped() && (sink.position() == 0 || overwritesInput(options));
        return abandoned ? produced : Status();
    };
    const Status written =
        toFile ? writeFileSafely(options.output, keepingPartialOutput) : writeStandardOutput(keepingPartialOutput);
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
