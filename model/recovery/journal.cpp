#include "model/recovery/journal.h"

#include "codec/core/base/wording.h"
#include "codec/core/io/write_file.h"
#include "model/document/document.h"

#include <QDir>
#include <QStandardPaths>
#include <QUuid>

#include <cstdio>

namespace cbor {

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
    m_notesDue.setSingleShot(true);
    connect(&m_notesDue, &QTimer::timeout, this, &Journal::writeNotes);
    connect(&document, &Document::settled, this, &Journal::writeNotesSoon);
    connect(&document, &Document::aboutToSplice, this, [this](const Edit& edit) {
        withdraw();
        m_announcedAt = m_document.spliceCount();
        record(&edit);
    });
    connect(&document, &Document::spliceWithdrawn, this, &Journal::withdraw);
    connect(&document, &Document::loaded, this, &Journal::startOver);
    connect(&document, &Document::saved, this, &Journal::startOver);
    connect(&document.history(), &QUndoStack::cleanChanged, this, [this](bool clean) {
        if (clean) {
            startOver();
        }
    });
    // Edits of a large file are of no use without it, so from here on the recovery file holds all the bytes.
    connect(&document, &Document::keptAgainstDisk, this, [this] {
        end();
        const Edit none;
        record(&none);
    });
}

Journal::~Journal()
{
    end();
}

void Journal::setDrafts(Drafts drafts)
{
    m_drafts = std::move(drafts);
    writeNotesSoon();
}

void Journal::writeNotesSoon()
{
    constexpr int milliseconds = 100;
    if ((m_claim || !m_drafts.isEmpty()) && !m_notesDue.isActive()) {
        m_notesDue.start(milliseconds);
    }
}

void Journal::writeNotes()
{
    if (m_document.jobs().hasTransfer()) {
        // The transfer may be this journal's own.
        writeNotesSoon();
    } else if (m_editCount == 0 && m_drafts.isEmpty()) {
        end();
    } else {
        record(nullptr);
    }
}

void Journal::turnOff()
{
    m_isOff = true;
    end();
}

bool Journal::begin()
{
    constexpr auto ownerOnly = QFile::ReadOwner | QFile::WriteOwner;
    removeFile();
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
    const bool isLargeAndPlain = m_document.form().isPlainCbor() && m_document.bytes().size() > smallFileBytes;
    const bool fileSuffices =
        !header.fingerprint.isEmpty() && !m_document.isModified() && (isLargeAndPlain || !m_document.isWhole());
    const auto content = fileSuffices ? std::nullopt : std::optional(m_document.bytes());
    m_hasHeader =
        append(content ? content->size() : 0, [&](Sink& sink) { writeRecoveryHeader(header, content, sink); });
    return m_hasHeader;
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

void Journal::record(const Edit* edit)
{
    if (edit != nullptr) {
        ++m_editCount;
        m_sizeBeforeEdit.reset();
    }
    if (m_failed || m_isOff) {
        return;
    }
    // A link's name may have told the form, and the file is recovered under its own name.
    std::optional<Form> form = m_document.hints().form;
    if (!form && m_document.origin() != m_document.path()) {
        form = formOfExtension(m_document.origin());
    }
    const auto [framing, offset, length] = m_document.framing();
    const std::uint64_t rest = m_document.bytes().size() - std::min<std::uint64_t>(offset, m_document.bytes().size());
    Notes notes = notesOf(
        {form, m_document.readOptions(), m_drafts, {framing, offset, rest - std::min(length.value_or(rest), rest)}});
    m_failed =
        !(m_hasHeader || begin()) || !append(0, [&](Sink& sink) { writeRecoveryNotes(m_writtenNotes, notes, sink); });
    m_writtenNotes = std::move(notes);
    if (edit != nullptr && !m_failed) {
        m_sizeBeforeEdit = m_file.pos();
        m_failed = !append(volumeOf(*edit), [edit](Sink& sink) { writeRecoveryEdit(*edit, sink); });
    }
    if (m_failed) {
        emit failed(m_file.errorString());
    }
}

void Journal::withdraw()
{
    if (std::exchange(m_announcedAt, std::nullopt) != m_document.spliceCount()) {
        return;
    }
    const bool wasOnlyEdit = m_editCount == 1;
    m_editCount -= m_editCount > 0 ? 1 : 0;
    if (wasOnlyEdit) {
        startOver();
    } else if (m_sizeBeforeEdit && !m_failed) {
        m_failed = !m_file.resize(*m_sizeBeforeEdit) || !m_file.seek(*m_sizeBeforeEdit);
    }
}

/// Drafts outlast a save, so they go into a new file.
void Journal::startOver()
{
    end();
    writeNotesSoon();
}

void Journal::removeFile()
{
    m_file.close();
    if (m_claim) {
        // QFile::remove() would need memory, which may just have run out.
        std::remove(qUtf8Printable(m_claim->path()));
    }
    m_claim.reset();
}

void Journal::end()
{
    m_hasHeader = false;
    m_failed = false;
    m_editCount = 0;
    m_writtenNotes.clear();
    removeFile();
}

} // namespace cbor
