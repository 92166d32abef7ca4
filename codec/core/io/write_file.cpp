#include "codec/core/io/write_file.h"

#include "codec/core/base/wording.h"
#include "codec/core/io/codes.h"
#include "codec/core/io/file_name.h"

#include <cstdio>

namespace cbor {
namespace {

Problem writeFailure(const QString& name, const QString& cause)
{
    return {codes::cannotWrite, Tr::tr("cannot write %1: %2"), printablePath(name), cause};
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

Result<WrittenFile> writeFileSafely(const FileIdentity& target, IfChanged ifChanged, const Producer& produce,
                                    const Progress& progress)
{
    const QString& name = target.givenPath();
    if (target.isSpecial()) {
        QFile device;
        if (const Status opened = os::openToWrite(device, target.path()); !opened) {
            return writeFailure(name, opened.error().sentence());
        }
        const Status written = produceInto(device, name, produce, progress);
        return written ? Result<WrittenFile>({target, {}}) : written.error();
    }
    os::Replacement replacement(target.path());
    if (const Status opened = replacement.open(); !opened) {
        return writeFailure(name, opened.error().sentence());
    }
    if (const Status written = produceInto(replacement.file(), name, produce, progress); !written) {
        return written.error();
    }
    const auto lost = replacement.finish();
    if (!lost) {
        return writeFailure(name, lost.error().sentence());
    }
    // As late as can be: forcing a large file to the disk takes seconds.
    if (ifChanged == IfChanged::Refuse && target.diskState() == DiskState::Changed) {
        return Problem(codes::fileChanged, Tr::tr("another program has changed %1 meanwhile, so it is not overwritten"),
                       printablePath(name));
    }
    if (const Status committed = replacement.commit(); !committed) {
        return writeFailure(name, committed.error().sentence());
    }
    return WrittenFile{FileIdentity(target.path()),
                       lost->isEmpty() ? QString()
                                       : Tr::tr("%1 is written, but could not keep %2")
                                             .arg(printablePath(name), lost->join(QStringLiteral(", ")))};
}

Status writeFileSafely(const QString& path, const Producer& produce, const Progress& progress)
{
    const auto written = writeFileSafely(FileIdentity(path), IfChanged::Overwrite, produce, progress);
    return written ? Status() : written.error();
}

Status writeStandardOutput(const Producer& produce)
{
    QFile device;
    const QString name = Tr::tr("standard output");
    return device.open(fileno(stdout), writeMode) ? produceInto(device, name, produce, Progress::unwatched())
                                                  : writeFailure(name, device.errorString());
}

} // namespace cbor
