#pragma once

#include "codec/core/base/result.h"
#include "codec/core/base/sink.h"
#include "codec/core/io/file_identity.h"

#include <functional>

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

/// What to do if another program has changed the target of a write since the target's identity was taken.
enum class IfChanged : std::uint8_t { Refuse, Overwrite };

struct WrittenFile {
    FileIdentity identity;
    /// A sentence that names what the new file could not take over from the former one; empty if it has all.
    QString warning;
};

/// Writes a file atomically: unless all of it is produced and reaches the disk, a file that was there stays whole.
/// The new file keeps the owner, group, mode, ACL and extended attributes. A special file is written directly.
Result<WrittenFile> writeFileSafely(const FileIdentity& target, IfChanged ifChanged, const Producer& produce,
                                    const Progress& progress = Progress::unwatched());
/// The same for an export, which overwrites whatever is at the path and gives no warning.
Status writeFileSafely(const QString& path, const Producer& produce, const Progress& progress = Progress::unwatched());

Status writeStandardOutput(const Producer& produce);

} // namespace cbor
