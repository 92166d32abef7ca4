#include "codec/core/io/read_file.h"

#include "codec/core/base/wording.h"
#include "codec/core/io/codes.h"
#include "codec/core/io/os.h"
#include "codec/core/io/os_files.h"
#include "codec/core/wire/scanner.h"

#include <QElapsedTimer>
#include <QFile>

#include <condition_variable>
#include <mutex>
#include <system_error>
#include <thread>

namespace cbor {
namespace {

constexpr std::uint64_t readPortion = std::uint64_t{1} << 20U;
constexpr qint64 millisecondsBetweenSnapshots = 200;

Problem tooLargeForMemory(std::uint64_t size)
{
    return {codes::outOfMemory, Tr::tr("there is not enough memory for %1; a file must fit in memory"),
            roundedSize(size)};
}

Status openForReading(QFile& file, const QString& path)
{
    if (const auto status = os::statusOf(path); status && status->kind == os::FileStatus::Kind::Folder) {
        return readFailure(path, Tr::tr("it is a folder"));
    }
    if (isResource(path)) {
        file.setFileName(path);
        return file.open(QIODevice::ReadOnly) ? Status() : readFailure(path, file.errorString());
    }
    const Status opened = os::openToRead(file, path);
    return opened ? opened : readFailure(path, opened.error());
}

/// For input of unknown size. The buffer moves as it grows, so nobody can look at it meanwhile.
Status readStream(QFile& file, const QString& path, Buffer& buffer, const Progress& progress)
{
    if (file.handle() < 0) {
        // A resource, which is in memory already.
        const bool copied = buffer.apply({{{}, toVector(asBytes(file.readAll()))}});
        return copied ? Status() : readFailure(path, tooLargeForMemory(static_cast<std::uint64_t>(file.size())));
    }
    std::uint64_t size = 0;
    for (std::int64_t count = 1; count > 0 && !progress.cancelled();) {
        if (!buffer.resize(size + readPortion)) {
            return readFailure(path, tooLargeForMemory(size + readPortion));
        }
        if (os::waitForInput(file.handle())) {
            count = os::readAvailable(file.handle(), {buffer.data() + size, readPortion});
            if (count < 0) {
                return readFailure(path, qt_error_string());
            }
            size += static_cast<std::uint64_t>(count);
        }
    }
    static_cast<void>(buffer.resize(size));
    return {};
}

/// A stream may never end, so cancelling keeps all that has arrived.
Result<ScannedBytes> readAndScanStream(QFile& file, const QString& path, const Progress& progress)
{
    const auto buffer = std::make_shared<Buffer>();
    if (const Status read = readStream(file, path, *buffer, progress); !read) {
        return read.error();
    }
    const bool whole = !progress.cancelled();
    const Bytes input = buffer->bytes();
    Scanner scanner;
    scanner.advance(input);
    return ScannedBytes{
        buffer, std::make_shared<const Source>(input, whole ? scanner.finish(input) : scanner.snapshot(input), buffer)};
}

/// Fills a buffer from a file on a thread of its own, so that the caller can scan at the same time.
class BackgroundRead {
public:
    struct State {
        std::uint64_t size = 0;
        bool ended = false;
        bool failed = false;
    };

    BackgroundRead(QFile& file, std::span<Byte> into)
        : m_thread([this, &file, into](const std::stop_token& stop) { run(file, into, stop); })
    {
    }

    /// Waits until more than `size` bytes are there, or no more will come.
    State waitBeyond(std::uint64_t size)
    {
        std::unique_lock lock(m_mutex);
        m_changed.wait(lock, [&] { return m_state.size > size || m_state.ended; });
        return m_state;
    }

private:
    void run(QFile& file, std::span<Byte> into, const std::stop_token& stop)
    {
        for (State state; !state.ended;) {
            const auto wanted = static_cast<qint64>(std::min(readPortion, into.size() - state.size));
            const qint64 count = file.read(reinterpret_cast<char*>(into.data() + state.size), wanted);
            state.size += static_cast<std::uint64_t>(std::max<qint64>(count, 0));
            state.failed = count < 0;
            state.ended = count <= 0 || state.size == into.size() || stop.stop_requested();
            const std::scoped_lock lock(m_mutex);
            m_state = state;
            m_changed.notify_one();
        }
    }

    std::mutex m_mutex;
    std::condition_variable m_changed;
    State m_state;
    std::jthread m_thread;
};

} // namespace

bool isResource(const QString& path)
{
    return path.startsWith(u":/") && !os::statusOf(path) && QFile::exists(path);
}

Problem readFailure(const QString& path, const Problem& cause)
{
    return cause.within(Tr::tr("cannot read %1: %2"),
                        path == standardInputName ? Tr::tr("standard input") : printablePath(path));
}

Problem readFailure(const QString& path, const QString& cause)
{
    return readFailure(path, Problem(codes::cannotRead, cause));
}

Result<ScannedBytes> readAndScan(const QString& path, Progress& progress, const SnapshotHandler& onSnapshot)
{
    QFile file;
    if (const Status opened = openForReading(file, path); !opened) {
        return opened.error();
    }
    // Files under /proc and the like have content, but no size.
    if (file.isSequential() || file.size() == 0) {
        return readAndScanStream(file, path, progress);
    }
    const auto buffer = std::make_shared<Buffer>();
    const auto size = static_cast<std::uint64_t>(file.size());
    if (!buffer->resize(size)) {
        return readFailure(path, tooLargeForMemory(size));
    }
    std::optional<BackgroundRead> reader;
    try {
        reader.emplace(file, std::span(buffer->data(), size));
    } catch (const std::system_error& /*noRoomForAThread*/) {
        return readFailure(path, tooLargeForMemory(size));
    }

    BackgroundRead::State state;
    Scanner scanner;
    QElapsedTimer sinceSnapshot;
    Bytes input;
    bool finished = false;
    while (!finished && !progress.cancelled()) {
        if (input.size() == state.size && !state.ended) {
            state = reader->waitBeyond(state.size);
        }
        input = buffer->bytes().first(std::min(state.size, input.size() + readPortion));
        scanner.advance(input);
        finished = state.ended && input.size() == state.size;
        progress.report(input.size(), buffer->size());
        if (onSnapshot && !finished &&
            (!sinceSnapshot.isValid() || sinceSnapshot.hasExpired(millisecondsBetweenSnapshots))) {
            onSnapshot(std::make_shared<const Source>(input, scanner.snapshot(input), buffer));
            sinceSnapshot.start();
        }
    }
    reader.reset();
    if (state.failed) {
        return readFailure(path, file.errorString());
    }
    static_cast<void>(buffer->resize(input.size()));
    return ScannedBytes{buffer, std::make_shared<const Source>(
                                    input, finished ? scanner.finish(input) : scanner.snapshot(input), buffer)};
}

Result<ScannedBytes> copyAndScan(Bytes bytes)
{
    const auto buffer = std::make_shared<Buffer>();
    if (!buffer->resize(bytes.size())) {
        return tooLargeForMemory(bytes.size());
    }
    buffer->write(0, bytes);
    return ScannedBytes{
        buffer, std::make_shared<const Source>(buffer->bytes(), scan(buffer->bytes(), {0, bytes.size()}), buffer)};
}

Result<ByteVector> readWholeFile(const QString& path)
{
    QFile file;
    Buffer buffer;
    Status status = openForReading(file, path);
    if (status) {
        status = readStream(file, path, buffer, Progress::unwatched());
    }
    if (!status) {
        return status.error();
    }
    return toVector(buffer.bytes());
}

} // namespace cbor
