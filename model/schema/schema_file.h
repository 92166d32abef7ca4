#pragma once

#include "codec/core/base/result.h"

namespace cbor {

/// One text of a schema, as it is being edited.
struct SchemaFile {
    /// Empty if it has never been saved. It may be a resource, which cannot be written.
    QString path;
    QString text;
    /// The text when it was last read or written.
    QString savedText;

    static Result<SchemaFile> read(const QString& path);
    /// Writes it safely. A file that is there keeps its encoding, byte-order mark and kind of line break.
    Status write(const QString& destination);

    [[nodiscard]] bool isModified() const { return text != savedText; }
    [[nodiscard]] bool isOnDisk() const { return !path.isEmpty() && !path.startsWith(u":/"); }
    /// The file's name without its folder, printable().
    [[nodiscard]] QString title() const;
};

} // namespace cbor
