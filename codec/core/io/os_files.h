#pragma once

#include "codec/core/base/result.h"

#include <QFile>

#include <cstdint>
#include <optional>
#include <string>

/// The part of the seam to the operating system that handles files. Paths are as file_name.h describes them.
/// A failure's sentence is the system's own, such as "Permission denied".
namespace cbor::os {

struct FileStatus {
    enum class Kind : std::uint8_t { Regular, Folder, Other };
    /// What `chmod`, `chown` and `ln` change.
    struct Access {
        std::uint32_t mode = 0;
        std::uint32_t owner = 0;
        std::uint32_t group = 0;
        std::uint64_t links = 0;

        friend bool operator==(const Access&, const Access&) = default;
    };
    /// Since 1970.
    struct Time {
        std::int64_t seconds = 0;
        std::int64_t nanoseconds = 0;

        friend bool operator==(const Time&, const Time&) = default;
    };

    Kind kind = Kind::Other;
    std::uint64_t device = 0;
    std::uint64_t inode = 0;
    std::uint64_t size = 0;
    Time modified;
    /// Moves with any change of content or access, and no program can set it back.
    Time statusChanged;
    Access access;

    [[nodiscard]] bool isSameFile(const FileStatus& other) const
    {
        return device == other.device && inode == other.inode;
    }
    friend bool operator==(const FileStatus&, const FileStatus&) = default;
};

/// Follows symbolic links; `-` is standard input. Nothing if there is no such file.
std::optional<FileStatus> statusOf(const QString& path);

/// The absolute path with its folders resolved as the system does it: `link/..` is the folder above the link's target.
QString withResolvedFolder(const QString& path);
/// The same, with a link in the last place followed too, even to a file that is not there. Following ends at the
/// name of a descriptor.
QString resolvedPath(const QString& path);
/// Whether a resolved path names an open descriptor, as `/dev/stdout` does, and no place in a folder.
bool namesDescriptor(const QString& resolved);
/// Whether output to a resolved path would land on the user's terminal. A serial port is not that.
bool namesTerminal(const QString& resolved);

Status openToRead(QFile& file, const QString& path);
/// For a device, a pipe or a descriptor, at a resolved path. Nothing is truncated.
Status openToWrite(QFile& file, const QString& resolved);

/// A new file that takes the place of another, or a free place, in one step. Unless committed, it leaves no trace.
class Replacement {
public:
    explicit Replacement(const QString& resolved);
    Replacement(const Replacement&) = delete;
    Replacement& operator=(const Replacement&) = delete;
    ~Replacement();

    Status open();
    [[nodiscard]] QFile& file() { return m_file; }
    /// After the last write: gives the new file the owner, group, mode, ACL and extended attributes of the former one,
    /// and forces it to the disk. The result names each of those that could not be kept.
    Result<QStringList> finish();
    Status commit();

private:
    std::string m_target;
    std::string m_folder;
    std::string m_temporary;
    /// Where the system allows it, the new file has no name until commit().
    bool m_isNamed = false;
    QFile m_file;
};

/// An advisory lock on a file of its own, which the system releases however the process ends. The file's content
/// does not matter.
class FileLock {
public:
    /// Does not wait.
    explicit FileLock(const QString& path);
    FileLock(const FileLock&) = delete;
    FileLock& operator=(const FileLock&) = delete;
    ~FileLock();

    [[nodiscard]] bool isHeldElsewhere() const { return m_isHeldElsewhere; }

private:
    std::string m_path;
    int m_descriptor;
    bool m_isHeldElsewhere;
};

} // namespace cbor::os
