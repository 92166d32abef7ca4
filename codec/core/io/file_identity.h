#pragma once

#include "codec/core/io/os_files.h"

namespace cbor {

/// How a file compares with what it was when its identity was taken.
enum class DiskState : std::uint8_t { Unchanged, Changed, Gone };

/// Which file a path led to at one moment, and what state that file was in. Take the identity before reading a file
/// and write through it afterwards: then the file written is the file read, and a change in between is noticed.
class FileIdentity {
public:
    /// Of no file.
    FileIdentity() = default;
    /// The file need not exist. Takes a few milliseconds at most, since it reads sampleOfFile().
    explicit FileIdentity(const QString& path);

    /// The path as it was given, for messages.
    [[nodiscard]] const QString& givenPath() const { return m_givenPath; }
    /// Absolute, and free of symbolic links.
    [[nodiscard]] const QString& path() const { return m_path; }
    /// Nothing if there was no such file.
    [[nodiscard]] const std::optional<os::FileStatus>& status() const { return m_status; }
    /// A device, a pipe, a folder or a descriptor: something that no new file can replace.
    [[nodiscard]] bool isSpecial() const { return m_isSpecial; }
    /// Whether another path, or `-` for standard input, leads to this regular file.
    [[nodiscard]] bool isReachedBy(const QString& otherPath) const;

    /// Looks at the disk again. Other permissions or another owner are no change. A special file never changes.
    [[nodiscard]] DiskState diskState() const;

private:
    QString m_givenPath;
    QString m_path;
    std::optional<os::FileStatus> m_status;
    bool m_isSpecial = false;
    std::optional<std::size_t> m_sampleHash;
};

/// Files up to this size are compared by all their bytes.
inline constexpr std::uint64_t smallFileBytes = std::uint64_t{4} << 20U;

/// All of a small file, or 64 evenly spread blocks of a larger one. Nothing if the file cannot be read.
/// Recovery files hold hashes of these bytes, so the choice of blocks must stay.
std::optional<QByteArray> sampleOfFile(const QString& path, std::uint64_t size);

} // namespace cbor
