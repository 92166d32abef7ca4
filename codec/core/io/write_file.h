#pragma once

#include "codec/core/base/result.h"
#include "codec/core/base/sink.h"

#include <functional>

class QIODevice;

namespace cbor {

/// Stops at the first failed write; the device then says why.
class DeviceSink final : public Sink {
public:
    explicit DeviceSink(QIODevice& device) : m_device(device) {}

private:
    bool consume(std::string_view piece) override;

    QIODevice& m_device;
};

/// Produces some output. It need not flush.
using Producer = std::function<Status(Sink&)>;

/// Writes a file atomically: unless all of it is produced and reaches the disk, a file that was there stays whole.
/// It keeps that file's permissions and follows symbolic links. Devices and pipes are written directly.
Status writeFileSafely(const QString& path, const Producer& produce, const Progress& progress = Progress::unwatched());

Status writeStandardOutput(const Producer& produce);

} // namespace cbor
