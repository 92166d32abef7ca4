#pragma once

#include "codec/core/io/file_identity.h"

namespace cbor {

/// One text of a schema, as it is being edited.
struct SchemaFile {
    /// Empty if the text has never been saved. The path may be that of a resource, which cannot be written.
    QString path;
    QString text;
    /// The text when it was last read or written.
    QString savedText;
    /// The file at that time.
    FileIdentity identity;
    /// WrittenFile::warning of the last write.
    QString warning;

    static Result<SchemaFile> read(const QString& path);
    /// Writes the text safely. A file that is there keeps its encoding, byte-order mark and kind of line break.
    /// What another program did to the file before is for the caller to ask about.
    Status write(const QString& destination);

    [[nodiscard]] bool isModified() const { return text != savedText; }
    [[nodiscard]] bool isOnDisk() const { return !path.isEmpty() && !path.startsWith(u":/"); }
    /// The file's name without its folder, printable().
    [[nodiscard]] QString title() const;
};

} // namespace cbor
