#pragma once

#include <QString>

#include <optional>

namespace cbor {

/// What changes when a file does.
struct FileStamp {
    qint64 size = 0;
    /// In milliseconds since 1970. The second also moves when a program sets the first back.
    qint64 modified = 0;
    qint64 statusChanged = 0;

    /// Nothing if there is no such file.
    static std::optional<FileStamp> of(const QString& path);
    friend bool operator==(const FileStamp&, const FileStamp&) = default;
};

} // namespace cbor
