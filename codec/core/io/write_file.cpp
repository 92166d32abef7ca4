#include "codec/core/io/write_file.h"

#include "codec/core/base/wording.h"
#include "codec/core/io/codes.h"

#include <QFileInfo>
#include <QSaveFile>

#include <cstdio>

namespace cbor {
namespace {

Problem writeFailure(const QString& name, const QString& cause)
{
    return {codes::cannotWrite, Tr::tr("cannot write %1: %2"), printable(name), cause};
}

Status produceInto(QFileDevice& device, const QString& name, const Producer& produce, const Progress& progress)
{
    DeviceSink sink(device);
    sink.watch(progress);
    Status produced = produce(sink);
    sink.flush();
    if (progress.cancelled()) {
        return Problem::cancelled();
    }
    // QSaveFile::commit() would ignore a failed last flush, and put a short file in the original's place.
    if (sink.stopped() || !device.flush()) {
        return writeFailure(name, device.errorString());
    }
    return produced;
}

constexpr auto writeMode = QIODevice::WriteOnly | QIODevice::Unbuffered;

} // namespace

bool DeviceSink::consume(std::string_view piece)
{
    // A short write names no cause; the next one does.
    while (!piece.empty()) {
        const qint64 written = m_device.write(&piece.front(), std::ssize(piece));
        if (written <= 0) {
            return false;
        }
        piece.remove_prefix(static_cast<std::size_t>(written));
    }
    return true;
}

Status writeFileSafely(const QString& path, const Producer& produce, const Progress& progress)
{
    if (const QFileInfo existing(path); existing.exists() && !existing.isFile()) {
        QFile device(path);
        return device.open(writeMode) ? produceInto(device, path, produce, progress)
                                      : writeFailure(path, device.errorString());
    }
    QSaveFile file(path);
    if (!file.open(writeMode)) {
        return writeFailure(path, file.errorString());
    }
    if (Status written = produceInto(file, path, produce, progress); !written) {
        return written;
    }
    return file.commit() ? Status() : writeFailure(path, file.errorString());
}

Status writeStandardOutput(const Producer& produce)
{
    QFile device;
    const QString name = Tr::tr("standard output");
    return device.open(fileno(stdout), writeMode) ? produceInto(device, name, produce, Progress::unwatched())
                                                  : writeFailure(name, device.errorString());
}

} // namespace cbor
