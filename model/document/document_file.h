#pragma once

#include "codec/core/io/write_file.h"
#include "codec/tasks/convert/open_input.h"

namespace cbor {

/// Where a document's bytes come from and go to: a file, a stream, a built-in sample, or input that is kept in memory.
/// A plain value. A job that loads or saves works on a copy.
struct DocumentFile {
    /// Printable.
    QString title;
    /// What to load again: a path whose last part may be a symbolic link, a resource or "-"; empty for kept input.
    QString origin;
    /// The file as it was last read or written; of no file unless `origin` leads to a regular one, or to none yet.
    FileIdentity identity;
    InputHints hints;
    InputForm form;
    /// Input that has no file to be read from again.
    std::shared_ptr<const ByteVector> keptInput;
    /// Of the input, before it is read. Nothing for a stream.
    std::optional<std::uint64_t> size = 0;

    /// Takes the file's identity, and reads nothing yet.
    static DocumentFile at(const QString& path, InputHints hints);
    static DocumentFile inMemory(const QString& title, ByteVector input, InputHints hints);

    [[nodiscard]] bool canReadAgain() const;
    [[nodiscard]] Result<OpenedInput> read(Progress& progress, const SnapshotHandler& onSnapshot) const;
    /// Makes this the file that has been written, perhaps in a new form. `path` is what the user called that file.
    void adopt(const QString& path, FileIdentity written, const std::optional<InputForm>& newForm);
};

/// Writes `content` with progress, unless another program changes the target first.
Result<WrittenFile> saveContent(const FileIdentity& target, Bytes content, Progress& progress);

} // namespace cbor
