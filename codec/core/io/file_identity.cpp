#include "codec/core/io/file_identity.h"

#include <QHash>

namespace cbor {
namespace {

std::optional<std::size_t> hashOfSample(const QString& path, std::uint64_t size)
{
    const auto sample = sampleOfFile(path, size);
    return sample ? std::optional(qHash(*sample)) : std::nullopt;
}

} // namespace

FileIdentity::FileIdentity(const QString& path)
    : m_givenPath(path),
      m_path(os::resolvedPath(path)),
      m_status(os::statusOf(m_path)),
      m_isSpecial(os::namesDescriptor(m_path) || (m_status && m_status->kind != os::FileStatus::Kind::Regular))
{
    if (m_status && !m_isSpecial) {
        m_sampleHash = hashOfSample(m_path, m_status->size);
    }
}

bool FileIdentity::isReachedBy(const QString& otherPath) const
{
    const auto other = m_status && !m_isSpecial ? os::statusOf(otherPath) : std::nullopt;
    return other && other->isSameFile(*m_status);
}

DiskState FileIdentity::diskState() const
{
    if (m_path.isEmpty() || m_isSpecial) {
        return DiskState::Unchanged;
    }
    const auto now = os::statusOf(m_path);
    if (!now || now->kind != os::FileStatus::Kind::Regular) {
        return m_status ? DiskState::Gone : DiskState::Unchanged;
    }
    if (!m_status || now->size != m_status->size || now->modified != m_status->modified) {
        return DiskState::Changed;
    }
    // A program can write and then set the time back. The sample shows that for a small file. For a large one, a change
    // of status counts as such a write unless a change of access explains it.
    const bool isExplained = now->statusChanged == m_status->statusChanged || now->access != m_status->access;
    if (now->size > smallFileBytes && !(now->isSameFile(*m_status) && isExplained)) {
        return DiskState::Changed;
    }
    const auto hash = hashOfSample(m_path, now->size);
    return hash && m_sampleHash && hash != m_sampleHash ? DiskState::Changed : DiskState::Unchanged;
}

std::optional<QByteArray> sampleOfFile(const QString& path, std::uint64_t size)
{
    constexpr qint64 blocks = 64;
    constexpr qint64 blockBytes = 16'384;
    QFile file;
    if (!os::openToRead(file, path)) {
        return std::nullopt;
    }
    if (size <= smallFileBytes) {
        return file.read(static_cast<qint64>(size));
    }
    QByteArray sample;
    for (qint64 block = 0; block < blocks; ++block) {
        file.seek(block * (static_cast<qint64>(size) - blockBytes) / (blocks - 1));
        sample += file.read(blockBytes);
    }
    return sample;
}

} // namespace cbor
