#pragma once

#include "codec/core/io/os_files.h"
#include "model/recovery/recovery_file.h"

#include <QFile>
#include <QTimer>

#include <functional>

namespace cbor {

class Document;

/// A recovery file, locked against other running copies of the program for as long as this object lives.
class ClaimedFile {
public:
    explicit ClaimedFile(const QString& path) : m_path(path), m_lock(path + QStringLiteral(".lock")) {}

    [[nodiscard]] const QString& path() const { return m_path; }
    [[nodiscard]] bool isClaimed() const { return !m_lock.isHeldElsewhere(); }
    void remove() const { QFile::remove(m_path); }

private:
    QString m_path;
    os::FileLock m_lock;
};

/// The folder of recovery files, which only the user can read.
QString recoveryFolder();
/// The recovery files that no running program is writing, oldest first.
std::vector<std::unique_ptr<ClaimedFile>> abandonedRecoveryFiles();

/// Appends each edit of a document to a recovery file before the edit is made, so that unsaved work survives a crash.
/// How the document is read, and its drafts, follow within a moment. The file goes when nothing is left unsaved, or
/// when the document is closed.
class Journal : public QObject {
    Q_OBJECT
public:
    /// Becomes a child of the document.
    explicit Journal(Document& document);
    ~Journal() override;

    void setDrafts(Drafts drafts);
    /// Writes now what would follow within a moment.
    void writeNotes();
    /// For content that must not reach the disk unasked: there is no recovery file from now on.
    void turnOff();
    [[nodiscard]] bool isOff() const { return m_isOff; }

signals:
    /// Edits are not protected from now until the next save.
    void failed(const QString& message);

private:
    void writeNotesSoon();
    /// Brings the notes up to date, and then appends the edit if there is one. Starts the file where needed.
    void record(const Edit* edit);
    /// Takes the latest edit out of the file again, if the document has not made that edit.
    void withdraw();
    bool begin();
    /// `bytes` is about how many `write` writes.
    bool append(std::uint64_t bytes, const std::function<void(Sink&)>& write);
    void startOver();
    void removeFile();
    void end();

    Document& m_document;
    std::optional<ClaimedFile> m_claim;
    QFile m_file;
    Drafts m_drafts;
    Notes m_writtenNotes;
    QTimer m_notesDue;
    /// The size of the file before the latest edit; nothing until that edit is about to be written.
    std::optional<qint64> m_sizeBeforeEdit;
    /// Document::spliceCount() when the latest edit was announced.
    std::optional<std::uint64_t> m_announcedAt;
    std::uint64_t m_editCount = 0;
    bool m_hasHeader = false;
    bool m_failed = false;
    bool m_isOff = false;
};

} // namespace cbor
