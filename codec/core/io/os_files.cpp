#include "codec/core/io/os_files.h"

#include "codec/core/base/wording.h"
#include "codec/core/io/codes.h"
#include "codec/core/io/file_name.h"

#include <QRandomGenerator>
#include <QRegularExpression>

#include <algorithm>
#include <array>
#include <cerrno>
#include <filesystem>

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef Q_OS_LINUX
#include <linux/limits.h>
#include <sys/xattr.h>
#endif

namespace cbor::os {
namespace {

namespace fs = std::filesystem;

constexpr mode_t ownerOnlyMode = S_IRUSR | S_IWUSR;

Problem lastSystemError(ProblemCode code)
{
    return {code, qt_error_string(errno)};
}

FileStatus statusFrom(const struct stat& raw)
{
    using Kind = FileStatus::Kind;
    const Kind irregular = S_ISDIR(raw.st_mode) ? Kind::Folder : Kind::Other;
    return {.kind = S_ISREG(raw.st_mode) ? Kind::Regular : irregular,
            .device = raw.st_dev,
            .inode = raw.st_ino,
            .size = static_cast<std::uint64_t>(raw.st_size),
            .modified = {raw.st_mtim.tv_sec, raw.st_mtim.tv_nsec},
            .statusChanged = {raw.st_ctim.tv_sec, raw.st_ctim.tv_nsec},
            .access = {raw.st_mode & ALLPERMS, raw.st_uid, raw.st_gid, raw.st_nlink}};
}

std::optional<FileStatus> statusOfDescriptor(int descriptor)
{
    struct stat raw{};
    return fstat(descriptor, &raw) == 0 ? std::optional(statusFrom(raw)) : std::nullopt;
}

std::optional<FileStatus> statusOfName(const std::string& name)
{
    struct stat raw{};
    return stat(name.c_str(), &raw) == 0 ? std::optional(statusFrom(raw)) : std::nullopt;
}

/// Captures the process, if the path names one, and the descriptor.
QRegularExpressionMatch matchDescriptor(const QString& resolved)
{
    static const QRegularExpression pattern(QStringLiteral("\\A/(?:dev|proc/(\\d+)(?:/task/\\d+)?)/fd/(\\d{1,9})\\z"));
    return pattern.match(resolved.isValidUtf16() ? resolved : QString());
}

std::optional<int> ownDescriptor(const QString& resolved)
{
    const QRegularExpressionMatch match = matchDescriptor(resolved);
    const bool isOwn = match.hasMatch() && (match.captured(1).isEmpty() || match.captured(1).toInt() == getpid());
    return isOwn ? std::optional(match.captured(2).toInt()) : std::nullopt;
}

Status adoptDescriptor(QFile& file, int descriptor, QIODevice::OpenMode mode)
{
    const ProblemCode code = mode.testFlag(QIODevice::WriteOnly) ? codes::cannotWrite : codes::cannotRead;
    if (descriptor < 0) {
        return lastSystemError(code);
    }
    if (!file.open(descriptor, mode | QIODevice::Unbuffered, QFile::AutoCloseHandle)) {
        close(descriptor);
        return Problem(code, file.errorString());
    }
    return {};
}

#ifdef Q_OS_LINUX

/// Returns what could not be copied.
QStringList copyExtendedAttributes(const std::string& from, int to)
{
    const std::string acl = "system.posix_acl_access";
    // The folder may have handed down an ACL that the former file does not have.
    fremovexattr(to, acl.c_str());
    QByteArray list(XATTR_LIST_MAX, Qt::Uninitialized);
    list.truncate(std::max<qsizetype>(listxattr(from.c_str(), list.data(), XATTR_LIST_MAX), 0));
    QByteArrayList names = list.split('\0');
    // The kernel derives these two from the content.
    names.removeIf(
        [](const QByteArray& name) { return name.isEmpty() || name == "security.ima" || name == "security.evm"; });
    // The ACL comes last, since it can take away the right to set the others.
    std::ranges::partition(names, [&acl](const QByteArray& name) { return name != acl.c_str(); });

    QStringList lost;
    std::string value(XATTR_SIZE_MAX, '\0');
    for (const QByteArray& name : std::as_const(names)) {
        const ssize_t size = getxattr(from.c_str(), name.constData(), value.data(), value.size());
        if (size < 0 || fsetxattr(to, name.constData(), value.data(), static_cast<std::size_t>(size), 0) != 0) {
            lost.append(name == acl.c_str() ? Tr::tr("its access control list")
                                            : Tr::tr("its attribute %1").arg(printable(asText(asBytes(name)))));
        }
    }
    return lost;
}

/// Negative where the file system has no unnamed files, or where such a file could not be named later.
int openUnnamed(const std::string& folder, mode_t mode)
{
    return access("/proc/self/fd", F_OK) == 0 ? open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, mode) : -1;
}

#else

QStringList copyExtendedAttributes(const std::string& /*from*/, int /*to*/)
{
    return {};
}

int openUnnamed(const std::string& /*folder*/, mode_t /*mode*/)
{
    return -1;
}

#endif

/// Returns what could not be copied.
QStringList copyAccess(const std::string& from, const FileStatus::Access& former, int to)
{
    QStringList lost;
    mode_t mode = former.mode;
    if (fchown(to, static_cast<uid_t>(-1), former.group) != 0) {
        lost.append(Tr::tr("its group"));
        // The new group must not gain what only the former one was allowed.
        mode &= ~static_cast<mode_t>(S_ISGID | S_IRWXG) | ((mode & S_IRWXO) << 3U);
    }
    if (fchown(to, former.owner, static_cast<gid_t>(-1)) != 0) {
        lost.append(Tr::tr("its owner"));
        mode &= ~static_cast<mode_t>(S_ISUID);
    }
    lost += copyExtendedAttributes(from, to);
    fchmod(to, mode);
    if (statusOfDescriptor(to).value_or(FileStatus()).access.mode != former.mode) {
        lost.append(Tr::tr("its permissions"));
    }
    if (former.links > 1) {
        lost.append(Tr::tr("its other hard links, which keep the former content"));
    }
    return lost;
}

} // namespace

std::optional<FileStatus> statusOf(const QString& path)
{
    return path == standardInputName ? statusOfDescriptor(STDIN_FILENO) : statusOfName(bytesOfPath(path));
}

QString withResolvedFolder(const QString& path)
{
    const fs::path given = bytesOfPath(path);
    const fs::path folder = given.has_parent_path() ? given.parent_path() : fs::path(".");
    std::error_code failure;
    const fs::path resolved = fs::canonical(folder, failure);
    return path.isEmpty() ? path : pathFromBytes(((failure ? folder : resolved) / given.filename()).native());
}

QString resolvedPath(const QString& path)
{
    constexpr int mostLinks = 40;
    QString resolved = withResolvedFolder(path);
    for (int links = 0; links < mostLinks && !namesDescriptor(resolved); ++links) {
        const fs::path link = bytesOfPath(resolved);
        std::error_code isNoLink;
        const fs::path target = fs::read_symlink(link, isNoLink);
        if (isNoLink) {
            break;
        }
        resolved = withResolvedFolder(pathFromBytes((link.parent_path() / target).native()));
    }
    return resolved;
}

bool namesDescriptor(const QString& resolved)
{
    return resolved.contains(u"/fd/") && matchDescriptor(resolved).hasMatch();
}

bool namesTerminal(const QString& resolved)
{
    if (const auto descriptor = ownDescriptor(resolved)) {
        return isatty(*descriptor) != 0;
    }
    const auto named = statusOf(resolved);
    return resolved == u"/dev/tty" ||
           std::ranges::any_of(std::array{STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}, [&named](int descriptor) {
               return named && isatty(descriptor) != 0 &&
                      named->isSameFile(statusOfDescriptor(descriptor).value_or(FileStatus()));
           });
}

Status openToRead(QFile& file, const QString& path)
{
    const std::string name = bytesOfPath(path);
    return adoptDescriptor(file,
                           path == standardInputName ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                                     : open(name.c_str(), O_RDONLY | O_CLOEXEC | O_NOCTTY),
                           QIODevice::ReadOnly);
}

Status openToWrite(QFile& file, const QString& resolved)
{
    const auto descriptor = ownDescriptor(resolved);
    const std::string name = bytesOfPath(resolved);
    const int flags = O_WRONLY | O_CLOEXEC | O_NOCTTY | (namesDescriptor(resolved) ? O_APPEND : 0);
    return adoptDescriptor(file, descriptor ? fcntl(*descriptor, F_DUPFD_CLOEXEC, 0) : open(name.c_str(), flags),
                           QIODevice::WriteOnly);
}

// The temporary name does not contain the target's, which may be as long as a name can be.
Replacement::Replacement(const QString& resolved)
    : m_target(bytesOfPath(resolved)),
      m_folder(fs::path(m_target).parent_path()),
      m_temporary(m_folder + "/.cbor-inspector-" + std::to_string(QRandomGenerator::system()->generate64()))
{
}

Replacement::~Replacement()
{
    if (m_isNamed) {
        unlink(m_temporary.c_str());
    }
}

Status Replacement::open()
{
    // Renaming needs no right to write the former file, but a file that is read-only is meant to stay.
    const bool replaces = faccessat(AT_FDCWD, m_target.c_str(), W_OK, AT_EACCESS) == 0;
    if (!replaces && errno != ENOENT) {
        return lastSystemError(codes::cannotWrite);
    }
    const mode_t mode = replaces ? ownerOnlyMode : DEFFILEMODE;
    int descriptor = openUnnamed(m_folder, mode);
    if (descriptor < 0) {
        descriptor = ::open(m_temporary.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode);
        m_isNamed = descriptor >= 0;
    }
    return adoptDescriptor(m_file, descriptor, QIODevice::WriteOnly);
}

Result<QStringList> Replacement::finish()
{
    const auto former = statusOfName(m_target);
    QStringList lost = former ? copyAccess(m_target, former->access, m_file.handle()) : QStringList();
    if (fsync(m_file.handle()) != 0 && errno != EINVAL) {
        return lastSystemError(codes::cannotWrite);
    }
    return lost;
}

Status Replacement::commit()
{
    const std::string unnamed = "/proc/self/fd/" + std::to_string(m_file.handle());
    m_isNamed = m_isNamed || linkat(AT_FDCWD, unnamed.c_str(), AT_FDCWD, m_temporary.c_str(), AT_SYMLINK_FOLLOW) == 0;
    if (!m_isNamed || rename(m_temporary.c_str(), m_target.c_str()) != 0) {
        return lastSystemError(codes::cannotWrite);
    }
    m_isNamed = false;
    m_file.close();
    // The new name must reach the disk too, since the recovery file goes next.
    if (const int folder = ::open(m_folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC); folder >= 0) {
        fsync(folder);
        close(folder);
    }
    return {};
}

FileLock::FileLock(const QString& path)
    : m_path(bytesOfPath(path)),
      m_descriptor(open(m_path.c_str(), O_CREAT | O_RDWR | O_CLOEXEC, ownerOnlyMode)),
      m_isHeldElsewhere(flock(m_descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
{
}

FileLock::~FileLock()
{
    if (m_descriptor < 0) {
        return;
    }
    if (!m_isHeldElsewhere) {
        unlink(m_path.c_str());
    }
    close(m_descriptor);
}

} // namespace cbor::os
