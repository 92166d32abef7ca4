#include "model/recovery/journal.h"

#include "codec/core/base/wording.h"
#include "codec/core/io/write_file.h"
#include "model/document/document.h"

#include <QDir>
#include <QStandardPaths>
#include <QUuid>

namespace cbor {

ClaimedFile::ClaimedFile(const QString& path) : m_path(path), m_lock(path + QStringLiteral(".lock"))
{
    // A lock is stale when its process has ended, not when it is old.
    m_lock.setStaleLockTime(0);
    m_lock.tryLock();
}

QString recoveryFolder()
{
    return QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) +
           QStringLiteral("/cbor-inspector/recovery");
}

std::vector<std::unique_ptr<ClaimedFile>> abandonedRecoveryFiles()
{
    std::vector<std::unique_ptr<ClaimedFile>> files;
    for (const QFileInfo& file :
         QDir(recoveryFolder()).entryInfoList({"*.recovery"}, QDir::Files, QDir::Time | QDir::Reversed)) {
        if (auto claim = std::make_unique<ClaimedFile>(file.filePath()); claim->isClaimed()) {
            files.push_back(std::move(claim));
        }
    }
    return files;
}

Journal::Journal(Document& document) : QObject(&document), m_document(document)
{
    connect(&document, &Document::aboutToSplice, this, &Journal::record);
    connect(&document, &Document::spliceWithdrawn, this, &Journal::record);
    connect(&document, &Document::loaded, this, &Journal::end);
    connect(&document, &Document::saved, this, &Journal::end);
    connect(&document.history(), &QUndoStack::cleanChanged, this, [this](bool clean) {
        if (clean) {
            end();
        }
    });
    // Edits of a large file are of no use without it, so from here on the recovery file holds all the bytes.
    connect(&document, &Document::keptAgainstDisk, this, [this] {
        end();
        record({});
    });
}

Journal::~Journal()
{
    end();
}

bool Journal::begin()
{
    constexpr auto ownerOnly = QFile::ReadOwner | QFile::WriteOwner;
    const QString folder = recoveryFolder();
    QDir().mkpath(folder);
    QFile::setPermissions(folder, ownerOnly | QFile::ExeOwner);
    m_claim.emplace(folder + u'/' + QUuid::createUuid().toString(QUuid::Id128) + QStringLiteral(".recovery"));
    m_file.setFileName(m_claim->path());
    if (!m_file.open(QIODevice::WriteOnly | QIODevice::NewOnly | QIODevice::Unbuffered, ownerOnly)) {
        return false;
    }
    RecoveryHeader header{m_document.title()};
    if (!m_document.path().isEmpty() && m_document.diskState() == DiskState::Unchanged) {
        header.path = m_document.path();
        header.fingerprint = fingerprintOf(header.path);
    }
    const bool fileSuffices = !header.fingerprint.isEmpty() && !m_document.isModified() &&
                              m_document.form().isPlainCbor() && m_document.bytes().size() > smallFileBytes;
    const auto content = fileSuffices ? std::nullopt : std::optional(m_document.bytes());
    return append(content ? content->size() : 0, [&](Sink& sink) { writeRecoveryHeader(header, content, sink); });
}

bool Journal::append(std::uint64_t bytes, const std::function<void(Sink&)>& write)
{
    const auto writeAll = [&](Progress& /*progress*/) {
        DeviceSink sink(m_file);
        write(sink);
        sink.flush();
        return !sink.stopped();
    };
    return m_document.jobs().awaitCopying(bytes, Tr::tr("Writing the recovery file"), writeAll).value_or(false);
}

void Journal::record(const Edit& edit)
{
    if (m_failed) {
        return;
    }
    m_failed = !(m_claim || begin()) || !append(volumeOf(edit), [&edit](Sink& sink) { writeRecoveryEdit(edit, sink); });
    if (m_failed) {
        emit failed(m_file.errorString());
    }
}

void Journal::end()
{
    m_file.close();
    if (m_claim) {
        m_claim->remove();
    }
    m_claim.reset();
    m_failed = false;
}

} // namespace cbor
