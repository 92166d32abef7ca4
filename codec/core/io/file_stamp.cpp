#include "codec/core/io/file_stamp.h"

#include <QDateTime>
#include <QFileInfo>

namespace cbor {

std::optional<FileStamp> FileStamp::of(const QString& path)
{
    const QFileInfo file(path);
    if (!file.isFile()) {
        return std::nullopt;
    }
    return FileStamp{file.size(), file.lastModified().toMSecsSinceEpoch(),
                     file.metadataChangeTime().toMSecsSinceEpoch()};
}

} // namespace cbor
