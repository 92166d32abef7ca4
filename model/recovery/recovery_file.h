#pragma once

#include "codec/core/base/result.h"
#include "codec/core/wire/splice.h"
#include "model/recovery/recovery_notes.h"

#include <optional>

/// The format of recovery files: a CBOR sequence of a header, and then edits of the bytes and changes of
/// the notes. docs/files.md describes it.
namespace cbor {

class Sink;

/// What a recovery file says about the document before its edits.
struct RecoveryHeader {
    QString title;
    /// Empty if the document has no file, or if the file had changed already.
    QString path;
    /// fingerprintOf(path)
    QByteArray fingerprint;
};

struct Recovery {
    RecoveryHeader header;
    /// The bytes before the edits; nothing if the file has those bytes.
    std::optional<ByteVector> content;
    /// Each applies to the result of the one before.
    std::vector<Edit> edits;
    /// As they were last.
    Notes notes;
};

/// Tells whether a file is still the same, in a few milliseconds. Empty if it cannot be read.
QByteArray fingerprintOf(const QString& path);

void writeRecoveryHeader(const RecoveryHeader& header, std::optional<Bytes> content, Sink& sink);
void writeRecoveryEdit(const Edit& edit, Sink& sink);
/// Writes only the bytes that differ, so that typing in a long text adds little.
void writeRecoveryNotes(const Notes& before, const Notes& after, Sink& sink);
/// Reads versions 1 and 2. A last record that is cut off is left out: the program ended before it made that change.
Result<Recovery> parseRecovery(ByteVector bytes);

/// Whether an edit's splices are in order, and lie within that many bytes.
bool editFits(const Edit& edit, std::uint64_t size);

} // namespace cbor
