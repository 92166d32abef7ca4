#pragma once

#include "model/recovery/recovery_file.h"

#include <QFile>
#include <QLockFile>
#include <QObject>

#include <functional>

namespace cbor {

class Document;

/// A recovery file, locked against other running copies of the program for as long as this lives.
class ClaimedFile {
public:
    explicit ClaimedFile(const QString& path);

    [[nodiscard]] const QString& path() const { return m_path; }
    [[nodiscard]] bool isClaimed() const { return m_lock.isLocked(); }
    void remove() const { QFile::remove(m_path); }

private:
    QString m_path;
    QLockFile m_lock;
};

/// Only the user can read it.
QString recoveryFolder();
/// The recovery files that no running program is writing, oldest first.
std::vector<std::unique_ptr<ClaimedFile>> abandonedRecoveryFiles();

/// Appends each change of a document to a recovery file before it is made, so that unsaved edits survive a crash.
/// The file goes when the document is saved, undone to its saved state, or closed.
class Journal : public QObject {
    Q_OBJECT
public:
    /// Becomes a child of the document.
    explicit Journal(Document& document);
    ~Journal() override;

signals:
    /// Edits are not protected from now until the next save.
    void failed(const QString& message);

private:
    void record(const Edit& edit);
    bool begin();
    /// `bytes` is about how many `write` writes.
    bool append(std::uint64_t bytes, const std::function<void(Sink&)>& write);
    void end();

    Document& m_document;
    std::optional<ClaimedFile> m_claim;
    QFile m_file;
    bool m_failed = false;
};

} // namespace cbor
